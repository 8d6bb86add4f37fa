// The built command on a dump, so that no wiki is needed.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, Waymark } from '../../../scripts/lib/waymark.js';
import { dumpOf } from '../../support/dump.js';

/** Unlike fetch, it sends the Host header that it is given. */
async function send(url: URL, headers = {}, body?: unknown) {
  const method = body === undefined ? 'GET' : 'POST';
  const [response] = await once(request(url, { method, headers }).end(JSON.stringify(body)), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function start(waymark: Waymark, dump: string) {
  const running = waymark.start('review', '--dump', dump);
  const link = new URL(await eventually(() => running.stdout.trim(), 'the link'));
  const opened = await send(link);
  const own = {
    cookie: opened.headers['set-cookie'][0].split(';')[0],
    origin: link.origin,
    'content-type': 'application/json',
  };
  const api = (route: string, body: unknown, headers = {}) =>
    send(new URL(`api/${route}`, link), { ...own, ...headers }, body);
  const items = async (view: string) => JSON.parse((await api('items', { view })).body);
  const names = async (view: string) => (await items(view)).map(({ name }) => name);
  return { running, link, opened, own, api, items, names };
}

test('only the browser that opened the link can read or decide, and a later review goes on from the file', async () => {
  const waymark = new Waymark(undefined, { select: 'distinct' }, {});
  onTestFinished(() => waymark.dispose());
  const pages = {
    Locks: '== Ticket lock ==\nFair.\n== Futex ==\nFast.',
    Queues: 'See [[semaphore]].\n== Ticket lock ==\nA line.',
    // No dump says that these lead to another wiki.
    Stacks: [...'ABCDE'].map((letter) => `[[fr:Pile ${letter}]]`).join(' '),
  };
  const dump = waymark.file('dump.xml', dumpOf(pages));
  const { running, link, opened, own, api, names } = await start(waymark, dump);
  const decisions = () => readFileSync(join(waymark.dir, 'waymark-decisions.txt'), 'utf8');
  expect(link.hostname).toBe('127.0.0.1');
  expect(opened.headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect([await names('tied'), await names('planned'), await names('wanted')]).toEqual([
    ['Ticket lock'],
    ['Futex'],
    ['Semaphore'],
  ]);

  const refusal = [{ name: 'Futex', choice: { verdict: 'refuse' }, at: 2 }];
  const strangers = [
    { cookie: '' },
    { cookie: `${own.cookie}x` },
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { 'sec-fetch-site': 'same-site' },
    { host: `other.example:${link.port}`, origin: `http://other.example:${link.port}` },
  ];
  for (const headers of strangers)
    expect((await api('decide', refusal, headers)).status, JSON.stringify(headers)).toBe(403);
  expect((await api('decide', refusal, { 'content-type': 'text/plain' })).status).toBe(400);
  for (const name of ['Talk:A', 'A\n* accept: B', ''])
    expect((await api('decide', [{ ...refusal[0], name }])).status).toBe(400);
  for (const path of ['/', './', './?token=', 'main.js'])
    expect((await send(new URL(path, link))).status).toBe(403);
  expect((await send(new URL('..%2Fserver.js', link), own)).status).toBe(404);
  expect(decisions()).toBe('');

  expect((await send(link)).status).toBe(403);
  const second = await eventually(() => running.stdout.split('\n')[1], 'a new link');
  expect((await send(new URL(second))).status).toBe(200);

  await api('decide', refusal);
  await api('decide', [{ name: 'Futex', choice: null, at: 1 }]);
  expect(decisions()).toBe('* refuse: Futex\n');
  expect(await running.stop('SIGINT')).toBe(0);
  expect(await (await start(waymark, dump)).names('planned')).toEqual([]);
}, 60_000);

test('a low heading is on its page with what speaks against it, and a decided page does not come again', async () => {
  const waymark = new Waymark(undefined, { threshold: 1 }, {});
  onTestFinished(() => waymark.dispose());
  const sections = (...names: string[]) => names.map((name) => `== ${name} ==\n* Do it.\n`).join('');
  const filler = Array.from({ length: 70 }, (_, index) => [`Article ${index}`, 'Nothing here.']);
  const pages = {
    ...Object.fromEntries(filler),
    Kilns: sections('Soaking', 'Cooling', 'Step 3', 'See also'),
  };
  const dump = waymark.file('dump.xml', dumpOf(pages));
  const first = await start(waymark, dump);
  const [sheet, ...others] = await first.items('agenda');
  expect([sheet.page, others]).toEqual(['Kilns', []]);
  expect(sheet.items.map(({ name }) => name).sort()).toEqual(['Cooling', 'Soaking']);
  expect(await first.names('suggested')).toEqual([]);
  expect(sheet.items[0]).toMatchObject({ ticked: false, withPage: true });
  expect(sheet.items[0].places[0].cons).not.toEqual([]);

  await first.api('decide', [{ name: '#Kilns', choice: { verdict: 'accept' }, at: 1 }]);
  const second = await start(waymark, dump);
  expect(await second.items('agenda')).toEqual([]);
  expect((await second.names('planned')).sort()).toEqual(['Cooling', 'Soaking']);
});
