// What a reader sees, on a wiki that caches its pages and runs no jobs.
import { expect, test } from 'vitest';
import { eventually } from '../../scripts/lib/waymark.js';
import { colourOfLink } from '../../scripts/wiki/audit.js';
import { NO_JOB_RUNS, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { isListingLinks, isPurge } from '../support/proxy.js';
import { BOTS_MAY_DELETE, scene, section } from '../support/scene.js';

const CACHING = NO_RATE_LIMITS + NO_JOB_RUNS + BOTS_MAY_DELETE;

test('commands leave links blue after a creation and red after a deletion, in any namespace', async () => {
  const { wiki, waymark, editor, proxy } = await scene({ php: CACHING });
  const readers = ['Notes', 'Talk:Locks', 'Help:Boxed'];
  const colours = (name: string) => Promise.all(readers.map((page) => colourOfLink(wiki, page, name)));
  await editor.save('Locks', section('Ticket lock'));
  for (const page of ['Notes', 'Talk:Locks', 'Template:Box'])
    await editor.save(page, '[[Ticket lock]] [[Latch]] [[Bolt]]');
  await editor.save('Help:Boxed', '{{Box}}');
  expect(await colours('Ticket lock')).toEqual(['red', 'red', 'red']);

  await waymark.json('backfill');
  expect(await colours('Ticket lock')).toEqual(['blue', 'blue', 'blue']);
  await waymark.json('accept', 'Latch', '--to', 'Locks');
  expect(await colours('Latch')).toEqual(['blue', 'blue', 'blue']);
  await waymark.json('undo', '1');
  expect(await colours('Ticket lock')).toEqual(['red', 'red', 'red']);

  proxy.handler = (exchange) => (isPurge(exchange) ? { status: 403, body: 'Forbidden' } : undefined);
  const refused = await waymark.run('accept', 'Bolt', '--to', 'Locks');
  expect(refused).toMatchObject({ code: 0, stderr: expect.stringContaining('keep their old colour') });
  expect(await editor.text('Bolt')).toContain('#REDIRECT');
  expect(await colours('Bolt')).toEqual(['red', 'red', 'red']);
});

test('a much-linked name keeps within the limit on purges, and leaves room for the next save', async () => {
  const limit = (seconds: number) => `${CACHING} $wgRateLimits['purge']['user'] = [ 12, ${seconds} ];`;
  const { wiki, waymark, editor, proxy } = await scene({ php: limit(3000), settings: { select: 'wanted' } });
  const crowd = Array.from({ length: 14 }, (_, index) => `Page ${index}`);
  for (const page of crowd) await editor.save(page, '[[Ticket lock]]');
  const purged = () => proxy.seen.filter(isPurge).flatMap(({ params }) => params.titles.split('|'));
  const turnsBlue = (page: string, name: string) =>
    eventually(
      async () => (await colourOfLink(wiki, page, name)) === 'blue',
      `${name} to turn blue on ${page}`,
    );
  const daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  // A view caches the page for certain, and a save does not.
  expect(await colourOfLink(wiki, 'Page 0', 'Ticket lock')).toBe('red');
  await editor.save('Locks', section('Ticket lock') + section('Spin lock'));
  await eventually(() => purged().length >= 8);
  expect(purged()[0]).toBe('Page 13');
  expect(purged()).not.toContain('Page 0');
  expect(await colourOfLink(wiki, 'Page 0', 'Ticket lock')).toBe('red');

  // The link table knows nothing of this save yet.
  proxy.handler = (exchange) =>
    isListingLinks(exchange) ? { status: 200, body: '{"batchcomplete":true}' } : undefined;
  await editor.save('User:Editor', '[[Spin lock]]');
  await turnsBlue('User:Editor', 'Spin lock');
  expect(purged().length).toBeLessThanOrEqual(12);

  await daemon.stop();
  wiki.configure(limit(1));
  await waymark.watch();
  for (const page of crowd) await turnsBlue(page, 'Ticket lock');
});
