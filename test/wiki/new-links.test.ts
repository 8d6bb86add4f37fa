import { expect, test } from 'vitest';
import { eventually } from '../../scripts/lib/waymark.js';
import { colourOfLink } from '../../scripts/wiki/audit.js';
import { NO_JOB_RUNS, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { YOUNG_ARTICLES } from '../../src/plan/generous.js';
import { dumpOf } from '../support/dump.js';
import { FILLERS } from '../support/grown.js';
import { editsBy, scene, section } from '../support/scene.js';

test("a wiki says once that it has grown, and its author's new links still turn blue", async () => {
  const { waymark, editor, admin, wiki, redirects } = await scene({ php: NO_RATE_LIMITS + NO_JOB_RUNS });
  // With the main page and "Old", the wiki is as large as a young one can be.
  const pages = {
    ...Object.fromEntries(Object.entries(FILLERS).slice(0, YOUNG_ARTICLES - 2)),
    Old: '[[Herd]]',
  };
  await wiki.maintain(
    'importDump.php',
    '--no-updates',
    `${waymark.dir}/${waymark.file('pages.xml', dumpOf(pages))}`,
  );
  const daemon = await waymark.watch();
  await waymark.quiet();
  expect(await waymark.json('status')).toMatchObject([{ generous: true }]);

  await editor.save(
    'Notes',
    ['Convoy', 'Herd', 'Latch'].map((name) => section(name, 'Run:\n reboot')).join(''),
  );
  await waymark.quiet();
  await admin.save('Wishes', '[[Latch]]');
  await editor.save('Old', '[[Herd]] and [[convoy]]');
  await eventually(async () => (await colourOfLink(wiki, 'Old', 'Convoy')) === 'blue', 'a blue link');
  await waymark.quiet();
  expect(await redirects()).toEqual({ Convoy: 'Notes#Convoy' });

  await editor.save('Talk:Notes', '[[Herd]]');
  await waymark.quiet();
  expect((await editsBy(admin)).map(({ comment }) => comment)).toEqual(
    Array(2).fill('Waymark (heading): redirect for [[Notes]], requested by a link from Editor'),
  );
  expect(daemon.stderr.match(/generous: true/g)).toHaveLength(1);
  expect((await waymark.run('status')).stdout).toMatch(/over 60 articles.*"generous: true"/);
});
