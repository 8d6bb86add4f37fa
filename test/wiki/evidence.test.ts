import { expect, test } from 'vitest';
import { actionsOf, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { dumpOf } from '../support/dump.js';
import { FILLERS, GLOSSARY, POTTERY } from '../support/grown.js';
import { notLanding, scene } from '../support/scene.js';

test('a grown wiki is weighed alike by every command, and a score that falls removes nothing', async () => {
  const { waymark, editor, admin, wiki, redirects } = await scene();
  const pages = {
    ...FILLERS,
    ...POTTERY,
    'Total harmonic distortion': 'Text.',
    Notes: '[[Total harmonic distortion|THD]] [[Kilns#Bottle kiln]] [[Total harmonic distorsion]]',
  };
  await wiki.maintain(
    'importDump.php',
    '--no-updates',
    `${waymark.dir}/${waymark.file('pages.xml', dumpOf(FILLERS))}`,
  );
  for (const [title, text] of Object.entries(pages)) if (!(title in FILLERS)) await editor.save(title, text);

  // Without an index, preview still knows that the wiki is not young.
  expect(outcomes(await waymark.json('preview', 'Studio'))['Wedging bench']).toBe('suggested');
  const dryRun = await waymark.json('backfill', '--dry-run');
  const dump = waymark.file('dump.xml', await wiki.maintain('dumpBackup.php', '--current', '--quiet'));
  expect(await waymark.json('backfill', '--dry-run', '--dump', dump)).toEqual(dryRun);
  for (const title of ['Kilns', 'Studio', 'Total harmonic distortion'])
    expect(await waymark.json('preview', title)).toEqual(dryRun.filter(({ page }) => page === title));
  expect(outcomes(dryRun)).toMatchObject({
    'Total harmonic distorsion': 'suggested',
    'Wedging bench': 'suggested',
  });
  await waymark.json('backfill');
  expect(Object.keys(await redirects())).toEqual(GLOSSARY);

  const daemon = await waymark.watch();
  await editor.save('Diary', '[[Wedging bench]] [[Total harmonic distortion|THD]]');
  await waymark.quiet();
  const made = await redirects();
  expect(made).toMatchObject({ 'Wedging bench': 'Studio#Wedging bench', THD: 'Total harmonic distortion' });
  expect(await notLanding(admin, made)).toEqual([]);

  // A link creates a name whose section has only been begun.
  await editor.save('Jottings', '== Ticket lock ==\nThreads wait in turn.\n== See also ==\n* [[Kilns]]');
  await waymark.quiet();
  expect(await redirects()).toEqual(made);
  await editor.save('Diary', '[[Ticket lock]]');
  await waymark.quiet();
  made['Ticket lock'] = 'Jottings#Ticket lock';
  expect(await redirects()).toEqual(made);

  await editor.save('Diary', 'No links.');
  await editor.save('Notes', 'No links.');
  await editor.save('Kilns', GLOSSARY.map((name) => `== ${name} ==\n`).join(''));
  await waymark.quiet();
  await daemon.stop();
  waymark.configure({ threshold: 1, maintenance: { delete: true, graceSeconds: 0 } });
  const later = await waymark.json('backfill');
  expect(writesOf(later)).toEqual([]);
  expect(await redirects()).toEqual(made);
  expect(actionsOf(later).find(({ title }) => title === 'Bottle kiln')).toMatchObject({
    reason: 'up-to-date',
    score: expect.any(Number),
  });
});
