// What the extension shows of a plan, whatever the daemon answers.
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually, Waymark } from '../../scripts/lib/waymark.js';
import type { Person } from '../../scripts/wiki/person.js';
import { freePort, ScratchWiki } from '../../scripts/wiki/scratch.js';
import type { PagePlan } from '../../src/plan/types.js';
import { create, HOSTILE, LOCKS, skip } from '../unit/report/samples.js';
import { errorsOf, extensionSettings, rowsOf, SECRET, StandInListener } from './extension-support.js';

let wiki: ScratchWiki;
let admin: Person;
let browser: Browser;
let page: Page;

const listener = new StandInListener();
const serve = (plan: PagePlan & Record<string, unknown>) => {
  listener.respond = (response) => response.end(JSON.stringify(plan));
};

function configure(more = ''): void {
  wiki.configure(extensionSettings(wiki, listener.port) + more);
}

beforeAll(async () => {
  await listener.start();
  [wiki, browser] = await Promise.all([ScratchWiki.start(), launchBrowser()]);
  admin = await wiki.login('admin');
  for (const title of ['Locks', 'Fences', 'Semaphore', 'Secret plans', 'Paris, Texas'])
    await admin.save(title, '== Barrier ==');
  // The page needs no script, and a wiki takes seconds to build its own.
  page = await browser.newPage({ viewport: { width: 1040, height: 720 } });
  await page.route(/load\.php.*only=scripts/, (route) => route.abort());
});

beforeEach(() => {
  listener.reset();
  configure();
});

afterEach(() => expect(errorsOf(wiki)).toEqual([]));

afterAll(async () => {
  listener.stop();
  await Promise.all([browser?.close(), wiki?.stop()]);
});

const ping = async () => (await admin.api({ action: 'waymarkping' })).waymarkping.status;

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
    await eventually(async () => (await admin.text('Futex')) && admin.text('Ticket lock'));
    await open(title);
    expect((await rows('exists')).map(([name]) => name)).toContain('Ticket lock');
    expect((await rows('skip')).map(([name]) => name)).toContain('<img src=x onerror=alert(1)>');
  });

  it('sorts the plan', async () => {
    serve({ ...LOCKS, actions: [...LOCKS.actions, skip('Fences', 'exists')] });
    await open('Locks');
    expect(listener.requests).toEqual(['GET /preview?title=Locks', 'GET /decisions']);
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
    configure(`$wgHooks['getUserPermissionsErrors'][] = static function ( $title, $user, $action, &$result ) {
      $result = 'badaccess-group0';
      return strpos( $title->getText(), 'Secret' ) !== 0;
    };`);
    await open('Secret plans');
    expect(await page.title()).toContain('Login required');
    expect(listener.requests.filter((request) => request.startsWith('GET'))).toEqual([]);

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
    expect(listener.requests.filter((request) => request.startsWith('GET'))).toEqual([]);
  });

  it.each([
    [401, '', 'does not accept'],
    [404, '', 'no page with this title'],
    [429, '', 'is busy'],
    [503, '', 'is busy'],
    [200, '<html>', 'is not a plan'],
    [200, '{"actions": [5]}', 'is not a plan'],
  ])('explains status %i %s without the secret', async (status, body, words) => {
    listener.respond = (response) =>
      response.writeHead(status).end(body || JSON.stringify({ error: SECRET }));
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
    listener.respond = () => {};
    const asked = () => listener.requests.filter((request) => request.startsWith('GET'));
    for (const url of [
      wiki.pageUrl('Locks'),
      wiki.pageUrl('Gate'),
      `${wiki.pageUrl('Special:Search')}&search=gate`,
    ])
      expect(await (await fetch(url)).text()).toContain('ext.waymark.notice');
    expect(asked()).toEqual([]);
    for (const kind of ['redlink', 'search']) {
      const { waymarknotice } = await admin.api({ action: 'waymarknotice', kind, title: 'Gate' });
      expect(waymarknotice).toEqual({ html: '', pending: false, unanswered: true });
    }
    expect(asked()).toEqual(['GET /name?title=Gate&exact=1']);
  });
});
