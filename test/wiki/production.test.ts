// The main flows on nginx, PHP-FPM and MariaDB with a replica entry, a parser cache and no job runs on requests.
// There a save is answered before recent changes and link tables know of it.
import { expect, test } from 'vitest';
import { eventually, writesOf } from '../../scripts/lib/waymark.js';
import { colourOfLink } from '../../scripts/wiki/audit.js';
import { freePort, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { BOTS_MAY_DELETE, notLanding, scene, section } from '../support/scene.js';
import { errorsOf, extensionSettings, SECRET } from './extension-support.js';

async function withExtension() {
  const port = await freePort();
  // Only the extension's wake-up can tell the daemon of a save in time.
  const made = await scene({
    production: true,
    settings: { pollSeconds: 600, listen: { port, secret: SECRET } },
  });
  made.wiki.configure(NO_RATE_LIMITS + BOTS_MAY_DELETE + extensionSettings(made.wiki, port));
  return made;
}

test('init, backfill, watch, a button and undo all show on the page that links', async () => {
  const { wiki, waymark, editor, admin, redirects } = await withExtension();
  const turns = (colour: string, page: string, name: string) =>
    eventually(async () => (await colourOfLink(wiki, page, name)) === colour, `${name} to turn ${colour}`);
  const body = 'Rotations bring each node that is used up to the root of the tree.';
  expect(await waymark.run('init', '--pages-only')).toMatchObject({ code: 0 });
  await editor.save('Locks', section('Ticket lock'));
  await editor.save('Talk:Locks', '[[Ticket lock]] [[Latch]] [[Splay tree]]');
  await eventually(async () => (await admin.list('backlinks', { bltitle: 'Latch' })).length);
  await turns('red', 'Talk:Locks', 'Ticket lock');
  expect(writesOf(await waymark.json('backfill'))).toMatchObject([{ title: 'Ticket lock' }]);
  expect(await colourOfLink(wiki, 'Talk:Locks', 'Ticket lock')).toBe('blue');

  const daemon = await waymark.watch();
  await editor.save('Trees', section('Splay tree', body));
  await turns('blue', 'Talk:Locks', 'Splay tree');
  await editor.save('Notes', '[[Splay trees]]');
  await turns('blue', 'Notes', 'Splay trees');
  await editor.save('Trees', section('Self-adjusting tree', body));
  await eventually(async () => (await redirects())['Splay tree'] === 'Trees#Self-adjusting tree');
  await editor.act('waymarkdecide', { verdict: 'accept', name: 'Latch', page: 'Locks' });
  await turns('blue', 'Talk:Locks', 'Latch');
  await eventually(async () => (await notLanding(admin, await redirects())).length === 0);

  expect(writesOf(await waymark.json('undo', '--page', 'Ticket lock'))).toMatchObject([{ action: 'delete' }]);
  await turns('red', 'Talk:Locks', 'Ticket lock');
  expect(await waymark.run('doctor')).toMatchObject({ code: 0 });
  expect([await daemon.stop(), errorsOf(wiki)]).toEqual([0, []]);
});

test('two editors who press buttons at once lose no line', async () => {
  const { wiki, waymark, admin, editor } = await withExtension();
  await waymark.watch();
  const pressed = await Promise.all(
    [admin, editor].map(async (person, who) => {
      const names = Array.from({ length: 10 }, (_, press) => `Name ${who} ${press}`);
      for (const name of names) await person.act('waymarkdecide', { verdict: 'refuse', name });
      return names.map((name) => `* refuse: ${name}`);
    }),
  );
  const lines = (await admin.text('Project:Waymark decisions'))?.match(/^\* refuse: Name.*/gm);
  expect(lines?.sort()).toEqual(pressed.flat().sort());
  await eventually(async () => (await waymark.json('status'))[0].decisions.refused === 20);
  expect(errorsOf(wiki)).toEqual([]);
});
