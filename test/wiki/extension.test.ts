import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, createServer as createTcpServer } from 'node:net';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { eventually, Waymark } from '../../scripts/lib/waymark.js';
import { Person, type Reply } from '../../scripts/wiki/person.js';
import { ACCOUNTS, freePort, ScratchWiki } from '../../scripts/wiki/scratch.js';
import type { PagePlan } from '../../src/plan/types.js';
import { launchBrowser } from '../support/browser.js';
import { create, HOSTILE, LOCKS, skip } from '../unit/report/samples.js';
import { errorsOf, extensionSettings, rowsOf, SECRET } from './extension-support.js';

let wiki: ScratchWiki;
let admin: Person;
let browser: Browser;
let page: Page;

// A stand-in for the daemon's listener, which can also misbehave.
let requests: string[];
let respond: (response: ServerResponse, request: IncomingMessage) => void;
const listener = createServer((request, response) => {
  requests.push(`${request.method} ${request.url}`);
  if (request.headers.authorization === `Bearer ${SECRET}`) respond(response, request);
  else response.writeHead(401).end('{"error": "wrong secret"}');
});
const portOf = (server: { address(): unknown }) => (server.address() as AddressInfo).port;
const serve = (plan: PagePlan & Record<string, unknown>) => {
  respond = (response) => response.end(JSON.stringify(plan));
};

function configure(more = ''): void {
  wiki.configure(extensionSettings(wiki, portOf(listener)) + more);
}

beforeAll(async () => {
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  [wiki, browser] = await Promise.all([ScratchWiki.start(), launchBrowser()]);
  admin = await wiki.login('admin');
  for (const title of ['Locks', 'Fences', 'Semaphore', 'Secret plans', 'Paris, Texas'])
    await admin.save(title, '== Barrier ==');
  // The page needs no script, and a wiki takes seconds to build its own.
  page = await browser.newPage({ viewport: { width: 1040, height: 720 } });
  await page.route(/load\.php.*only=scripts/, (route) => route.abort());
});

beforeEach(() => {
  requests = [];
  respond = (response) => response.writeHead(204).end();
  configure();
});

afterEach(() => expect(errorsOf(wiki)).toEqual([]));

afterAll(async () => {
  listener.close().closeAllConnections();
  await Promise.all([browser?.close(), wiki?.stop()]);
});

const ping = async (person = admin) => (await person.api({ action: 'waymarkping' })).waymarkping.status;

describe('the wake-up', () => {
  it('follows each kind of change, once recent changes show it', async () => {
    // A slow commit, so that a wake-up sent before it would find nothing. The proxy must not be used.
    configure(`
      $wgHTTPProxy = 'http://127.0.0.1:${await freePort()}';
      $wgHooks['RecentChange_save'][] = static function () {
        MediaWiki\\MediaWikiServices::getInstance()->getDBLoadBalancer()->getConnection( DB_PRIMARY )
          ->onTransactionPreCommitOrIdle( static fn () => usleep( 200000 ), 'test' );
      };
      `);
    const seen: string[] = [];
    respond = async (response) => {
      response.writeHead(204).end();
      const reply = await fetch(
        `${wiki.apiUrl}?action=query&list=recentchanges&rclimit=1&rcprop=loginfo&format=json`,
      );
      const [row] = ((await reply.json()) as Reply).query.recentchanges;
      seen.push(row.logaction ?? row.type);
    };
    const xml = `<mediawiki version="0.11"><page><title>Imported</title><ns>0</ns><revision>
      <timestamp>2020-01-01T00:00:00Z</timestamp><text>a</text></revision></page></mediawiki>`;
    const changes = {
      new: () => admin.save('Latch', 'a [[Category:Locks]]'),
      edit: () => admin.save('Latch', 'b'),
      move: () => admin.act('move', { from: 'Latch', to: 'Latches' }),
      delete: () => admin.act('delete', { title: 'Latches' }),
      restore: () => admin.act('undelete', { title: 'Latches' }),
      upload: () => importXml(xml),
    };
    for (const [index, change] of Object.values(changes).entries()) {
      await change();
      await vi.waitUntil(() => seen.length > index, 20_000);
    }
    expect(seen).toEqual(Object.keys(changes));
    expect(new Set(requests)).toEqual(new Set(['POST /wake']));
  });

  it("is not sent for the bot's own edits", async () => {
    await admin.save('Own edit', '#REDIRECT [[Locks]]', { summary: 'Waymark (heading): from [[Locks]]' });
    await vi.waitUntil(
      async () => (await admin.list('recentchanges', { rctitle: 'Own edit' })).length > 0,
      20_000,
    );
    expect(await ping()).toBe('ok');
    expect(requests).toHaveLength(1);
  });

  it('hangs up on a daemon that never answers', async () => {
    let hungUp = false;
    respond = (response) => response.on('close', () => (hungUp = true));
    await admin.save('Unanswered', 'a');
    await vi.waitUntil(() => hungUp, 20_000);
    expect(await admin.text('Unanswered')).toBe('a');
  });

  it('fails no save when the daemon is down or the settings are nonsense', async () => {
    for (const url of [`'http://127.0.0.1:${await freePort()}'`, "'http://'", '8731', 'null']) {
      configure(`$wgWaymarkUrl = ${url};`);
      await admin.save('Undisturbed', url);
      expect(await admin.text('Undisturbed')).toBe(url);
    }
  });

  it('pauses after a connection that timed out', async () => {
    let connections = 0;
    const silent = createTcpServer((socket) => {
      connections++;
      socket.resume();
    }).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    // Its own cache keys, so that the pause ends with this test. The TLS handshake is what times out.
    configure(`$wgCachePrefix = 'paused'; $wgWaymarkUrl = 'https://127.0.0.1:${portOf(silent)}';`);
    const editor = await wiki.login('editor');
    await editor.save('Paused', 'a');
    await vi.waitUntil(() => connections > 0, 20_000);
    for (const text of ['b', 'c', 'd']) await editor.save('Paused', text);
    await new Promise((closed) => silent.close(closed));
    expect(connections).toBe(1);
  });
});

/** Uploads as Special:Import does. The API's own client here sends no files. */
async function importXml(xml: string): Promise<void> {
  const { request } = await browser.newContext();
  const api = async (multipart: Reply) =>
    (await request.post(wiki.apiUrl, { multipart: { format: 'json', ...multipart } })).json();
  const token = async (type: string) =>
    (await api({ action: 'query', meta: 'tokens', type })).query.tokens[`${type}token`];
  const { username: lgname, password: lgpassword } = ACCOUNTS.admin;
  await api({ action: 'login', lgname, lgpassword, lgtoken: await token('login') });
  const file = { name: 'export.xml', mimeType: 'text/xml', buffer: Buffer.from(xml) };
  const reply = await api({
    action: 'import',
    interwikiprefix: 'other',
    xml: file,
    token: await token('csrf'),
  });
  expect(reply.import).toHaveLength(1);
}

describe('action=waymarkping', () => {
  it('belongs to an extension that siteinfo lists', async () => {
    const { query } = await admin.api({ action: 'query', meta: 'siteinfo', siprop: 'extensions' });
    expect(query.extensions).toContainEqual(expect.objectContaining({ name: 'Waymark' }));
  });

  it('tells what is wrong', async () => {
    const statuses = [];
    const down = `$wgWaymarkUrl = 'http://127.0.0.1:${await freePort()}';`;
    for (const settings of ['', "$wgWaymarkSecret = '';", down, "$wgWaymarkSecret = 'wrong';"]) {
      configure(settings);
      statuses.push(await ping());
    }
    expect(statuses).toEqual(['ok', 'unconfigured', 'unreachable', 'refused']);
  });

  it('needs a login, and is limited', async () => {
    await expect(ping(new Person(wiki.apiUrl))).rejects.toThrow('notloggedin');
    configure("unset( $wgRateLimits['waymark-ping'] );");
    const editor = await wiki.login('editor');
    const flood = async () => {
      for (let count = 0; count < 25; count++) await ping(editor);
    };
    await expect(flood()).rejects.toThrow('ratelimited');
  });
});

describe('the special page', () => {
  const open = (title: string) => page.goto(wiki.pageUrl(`Special:Waymark/${title}`));
  const content = () => page.locator('#mw-content-text').innerText();
  const rows = (section: string) => rowsOf(page, section);

  it('shows the plan of a real daemon, which a save then wakes', async ({ onTestFinished }) => {
    const title = 'Mutex vs spin lock';
    const headings = ['Spin lock', 'Ticket lock', 'Compare-and-swap (CAS)', 'Semaphore', 'See also'];
    const text = headings.map((heading) => `== ${heading} ==\nText.`).join('\n');
    await admin.save(title, text);
    const port = await freePort();
    // It would not poll again before the test gives up.
    const waymark = new Waymark(wiki.apiUrl, {
      select: 'distinct',
      pollSeconds: 120,
      listen: { port, secret: SECRET },
    });
    onTestFinished(() => waymark.dispose());
    const daemon = await waymark.watch();
    await daemon.logged(/index is complete/);
    configure(`$wgWaymarkUrl = 'http://127.0.0.1:${port}';`);
    expect(await ping()).toBe('ok');

    await page.goto(wiki.pageUrl(title));
    // Vector 2022 keeps the tools in a menu.
    for (const menu of await page.locator('#vector-page-tools-dropdown-checkbox').all()) await menu.check();
    await page.getByRole('link', { name: 'Redirects from this page' }).click();
    await page.waitForURL(/Special:Waymark/);
    expect(await rows('create')).toContainEqual(['Ticket lock', `${title}#Ticket lock`, 'Heading']);
    expect(await content()).toContain('when the page is next saved');

    await page.getByRole('link', { name: '#Ticket lock' }).click();
    expect(await page.locator(':target').innerText()).toBe('Ticket lock');

    await admin.save(title, `${text}\n== <nowiki><img src=x onerror=alert(1)></nowiki> ==\n== Futex ==`);
    await eventually(() => admin.text('Futex'));
    await open(title);
    expect((await rows('exists')).map(([name]) => name)).toContain('Ticket lock');
    expect((await rows('skip')).map(([name]) => name)).toContain('<img src=x onerror=alert(1)>');
  });

  it('sorts the plan', async () => {
    serve({ ...LOCKS, actions: [...LOCKS.actions, skip('Fences', 'exists')] });
    await open('Locks');
    expect(requests).toEqual(['GET /preview?title=Locks']);
    expect(await rows('create')).toEqual([
      ['Mutex', 'Locks#Mutex', 'Heading'],
      ['Latch', 'Locks', 'Declared by the author'],
    ]);
    expect(await rows('change')).toEqual([
      ['Spinlock', 'Locks#Spin lock\nIts heading has another anchor now.', 'Heading'],
    ]);
    expect(await rows('exists')).toEqual([['Fences', 'A page with this title exists.', 'Heading']]);
    expect(await rows('skip')).toEqual([
      ['See also', 'Many pages could have this heading.', 'Heading'],
      ['Barrier', 'Another page has a stronger claim to this name. (Fences)', 'Heading'],
    ]);
    expect(await content()).toContain('There is no index yet.');
  });

  it('names rivals with commas, where redirects point, and ids that it has no message for', async () => {
    await admin.save('Paling', '#REDIRECT [[Fences#Barrier]]');
    const actions = [
      skip('Barrier', 'ambiguous', { detail: 'Paris, Texas, Fences', rivals: ['Paris, Texas', 'Fences'] }),
      skip('Gate', 'newer', { rule: 'newest', why: ['3 pages link to it', '<b>bold</b>'] }),
      skip('Paling', 'exists'),
    ];
    serve({ page: 'Locks', actions, words: { reason: { newer: 'A <new> reason.' } } });
    await open('Locks');
    expect(await page.locator('#mw-waymark-skip a').allInnerTexts()).toEqual(['Paris, Texas', 'Fences']);
    expect((await rows('skip'))[1]).toEqual([
      'Gate',
      'A <new> reason.\n3 pages link to it; <b>bold</b>',
      'newest',
    ]);
    expect((await rows('exists'))[0]?.[1]).toMatch(/^Fences#Barrier\n/);
  });

  it('says when the plan will be carried out', async () => {
    serve({ ...LOCKS, when: 'limit', until: Date.UTC(2030, 0, 1, 14, 5) / 1000 });
    configure("$wgLocaltimezone = 'UTC'; $wgLocalTZoffset = 0;");
    await open('Locks');
    expect(await content()).toContain('hourly limit, and will go on at about 14:05');
  });

  it('is offered only where it has something to show', async () => {
    for (const title of ['No such page', 'Special:Version']) {
      expect(await (await fetch(wiki.pageUrl(title))).text()).not.toContain('t-waymark');
    }
  });

  it('keeps hostile headings text', async () => {
    const actions = HOSTILE.flatMap((text) => [create(text), skip(text, 'exists', { detail: text })]);
    serve({ page: 'Locks', actions: [...actions, skip('a\u202eb\x1b', 'invalid')], notes: HOSTILE });
    await open('Locks');
    expect(await rows('create')).toEqual(HOSTILE.map((text) => [text, `Locks#${text}`, 'Heading']));
    expect((await rows('exists')).map(([name]) => name)).toEqual(HOSTILE);
    expect((await rows('skip'))[0]?.[0]).toBe('a\ufffdb\ufffd');
    expect(await page.locator('.mw-waymark-note [lang]').allInnerTexts()).toEqual(HOSTILE);
    expect(await page.locator('#mw-content-text :is(script, img, b, a.external)').count()).toBe(0);
  });

  it('asks nothing and names nothing that the reader may not read', async () => {
    await admin.save('Way in', '#REDIRECT [[Secret plans#Barrier]]');
    await admin.save('Secret plans', '[[Fences|Classified label]] [[Classified spelling]] [[Open spelling]]');
    await admin.save('Gates', '[[Locks|Open label]] [[Open spelling]]');
    await eventually(async () => (await admin.list('backlinks', { bltitle: 'Open spelling' })).length === 2);
    configure(`$wgHooks['getUserPermissionsErrors'][] = static function ( $title, $user, $action, &$result ) {
      $result = 'badaccess-group0';
      return strpos( $title->getText(), 'Secret' ) !== 0;
    };`);
    await open('Secret plans');
    expect(await page.title()).toContain('Login required');
    expect(requests.filter((request) => request.startsWith('GET'))).toEqual([]);

    const actions = [
      create('Mutex', { action: 'update', reason: 'moved', target: 'Secret plans' }),
      skip('Secret plans', 'exists'),
      skip('Barrier', 'ambiguous', { rivals: ['Secret plans', 'Fences'] }),
      skip('Gate', 'ambiguous', { rivals: ['Secret plans'] }),
      skip('Bolt', 'claimed-elsewhere', { detail: 'Secret plans' }),
      skip('Way in', 'exists'),
      skip('Classified label', 'suggested', { rule: 'link-label', target: 'Fences' }),
      skip('Open label', 'suggested', { rule: 'link-label' }),
      create('Classified spelling', { rule: 'spelling' }),
      create('Open spelling', { rule: 'spelling' }),
      skip('Latch', 'refused', { detail: 'see Secret plans' }),
    ];
    serve({ page: 'Locks', actions });
    await open('Locks');
    expect((await rows('skip')).map(([name, why]) => [name, why])).toEqual([
      ['Barrier', expect.stringMatching(/\(Fences\)$/)],
      ['Gate', 'Waymark does not make this redirect unasked.'],
      ['Bolt', 'Waymark does not make this redirect unasked.'],
      ['Latch', expect.stringContaining('filter')],
    ]);
    expect(await content()).toMatch(/Open label.*Open spelling.*Way in/s);
    expect(await page.content()).not.toMatch(/Secret|Classified/);

    // The list and the notices go through the same sieve, each by its own way.
    const made = skip('Classified redirect', 'up-to-date', { target: 'Secret plans' });
    const hidden = skip('Classified heading', 'suggested', { target: 'Secret plans' });
    serve({
      page: 'Locks',
      actions: [made, hidden, ...actions.filter(({ reason }) => reason === 'suggested')],
    });
    const notice = `${wiki.apiUrl}?action=waymarknotice&format=json`;
    const views = ['redlink&title=Gate', 'search&title=Gate', 'saved&title=Locks'].map(
      (rest) => `${notice}&kind=${rest}`,
    );
    for (const url of [wiki.pageUrl('Special:WaymarkSuggestions'), ...views]) {
      const html = await (await fetch(url)).text();
      expect(html).toContain('Locks');
      expect(html).not.toMatch(/Secret|Classified/);
    }
    const { waymarknotice } = await (await fetch(`${notice}&kind=saved&title=Secret plans`)).json();
    expect(waymarknotice.html).toBe('');
    const decision = { verdict: 'accept', name: 'Gate', page: 'Secret plans' };
    await expect(admin.act('waymarkdecide', decision)).rejects.toThrow('waymark-target');
  });

  it('is closed to strangers on a private wiki, even when whitelisted', async () => {
    configure(
      "$wgGroupPermissions['*']['read'] = false; $wgWhitelistRead = [ 'Special:Waymark', 'Special:WaymarkSuggestions' ];",
    );
    for (const title of ['Special:Waymark/Locks', 'Special:WaymarkSuggestions']) {
      await page.goto(wiki.pageUrl(title));
      expect(await page.title()).toContain('Login required');
    }
    expect(requests.filter((request) => request.startsWith('GET'))).toEqual([]);
  });

  it.each([
    [401, '', 'does not accept'],
    [404, '', 'no page with this title'],
    [429, '', 'is busy'],
    [503, '', 'is busy'],
    [200, '<html>', 'is not a plan'],
    [200, '{"actions": [5]}', 'is not a plan'],
  ])('explains status %i %s without the secret', async (status, body, words) => {
    respond = (response) => response.writeHead(status).end(body || JSON.stringify({ error: SECRET }));
    const html = await (await fetch(wiki.pageUrl('Special:Waymark/Locks'))).text();
    expect(html).toContain(words);
    expect(html).not.toContain(SECRET);
  });

  it('explains a wrong title and a daemon that is down', async () => {
    configure(`$wgWaymarkUrl = 'http://127.0.0.1:${await freePort()}';`);
    const expected = { Locks: 'does not answer', 'Talk:Locks': 'main namespace', Nothing: 'no page with' };
    for (const [title, words] of Object.entries(expected)) {
      await page.goto(`${wiki.pageUrl('Special:Waymark')}&target=${title}`);
      expect(await page.locator('.mw-waymark-error').innerText()).toContain(words);
    }
  });

  it('is limited', async () => {
    configure("unset( $wgRateLimits['waymark-preview'] );");
    serve(LOCKS);
    let status = 200;
    for (let count = 0; count < 25 && status === 200; count++) {
      status = (await fetch(wiki.pageUrl('Special:Waymark/Locks'))).status;
    }
    expect(status).toBe(429);
  });
});

describe('a notice', () => {
  it('never makes a page ask the daemon, and is dropped for a while when the daemon hangs', async () => {
    configure("$wgCachePrefix = 'hanging';");
    respond = () => {};
    const asked = () => requests.filter((request) => request.startsWith('GET'));
    for (const url of [
      wiki.pageUrl('Locks'),
      wiki.pageUrl('Gate'),
      `${wiki.pageUrl('Special:Search')}&search=gate`,
    ])
      expect(await (await fetch(url)).text()).toContain('ext.waymark.notice');
    expect(asked()).toEqual([]);
    for (const kind of ['redlink', 'search']) {
      const { waymarknotice } = await admin.api({ action: 'waymarknotice', kind, title: 'Gate' });
      expect(waymarknotice).toEqual({ html: '', pending: false });
    }
    expect(asked()).toEqual(['GET /name?title=Gate&exact=1']);
  });
});
