// Editors decide in a browser, with a real daemon behind the wiki.
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually, type Running, Waymark } from '../../scripts/lib/waymark.js';
import type { Person } from '../../scripts/wiki/person.js';
import { freePort, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { escapeText } from '../../src/plan/wikitext.js';
import { section } from '../support/scene.js';
import { HOSTILE } from '../unit/report/samples.js';
import { editorsPage, errorsOf, extensionSettings, rowsOf, SECRET } from './extension-support.js';

const LIST = 'Project:Waymark decisions';
const ODD_NAMES = ['Tom & "Jerry" $1 lock', "O''Neill __NOINDEX__ = lock"];
const LOCKS = [
  '{{Aliases|Locking}} A lock lets one thread at a time use a resource.\n',
  ...['Ticket lock', 'Spin lock', 'Queue lock', 'Sequence lock', 'Memory barrier', 'See also'].map((name) =>
    section(name),
  ),
].join('');

let wiki: ScratchWiki;
let waymark: Waymark;
let daemon: Running;
let browser: Browser;
let admin: Person;
let editor: Person;
/** The editor's. */
let page: Page;
let port: number;
const scriptErrors: string[] = [];

const configure = (more = '') =>
  wiki.configure(`${extensionSettings(wiki, port)} $wgGroupPermissions['*']['edit'] = false; ${more}`);
const open = (title: string, on = page) => on.goto(wiki.pageUrl(title));
const loaded = (module: string, on = page) =>
  on.waitForFunction((name) => window.mw?.loader.getState(name) === 'ready', module);
const row = (name: string, on = page) =>
  on
    .locator('.mw-waymark-table tr')
    .filter({ has: on.locator('td:first-child').getByText(name, { exact: true }) });
const lines = async (title = LIST) =>
  (await admin.text(title))?.split('\n').filter((line) => line.startsWith('*')) ?? [];

async function click(name: string, button: string, outcome: string | RegExp) {
  await loaded('ext.waymark.decide');
  await row(name).getByRole('button', { name: button }).click();
  await row(name).getByRole('status').filter({ hasText: outcome }).waitFor();
}

beforeAll(async () => {
  [wiki, browser, port] = await Promise.all([ScratchWiki.start(), launchBrowser(), freePort()]);
  configure();
  [admin, editor] = [await wiki.login('admin'), await wiki.login('editor')];
  await admin.save('Template:Aliases', '');
  // No score reaches 1, so every plausible heading is a suggestion.
  const settings = { threshold: 1, maintenance: { graceSeconds: 0 }, listen: { port, secret: SECRET } };
  waymark = new Waymark(wiki.apiUrl, settings);
  daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  await admin.save('Fences, barriers and gates', section('Memory barrier') + section('Store buffer'));
  await admin.save('Locks', LOCKS);
  await waymark.quiet();

  page = await editorsPage(browser, wiki, scriptErrors);
});

beforeEach(() => configure());
afterEach(() => expect([...errorsOf(wiki), ...scriptErrors]).toEqual([]));
afterAll(() => Promise.all([browser?.close(), waymark?.dispose(), wiki?.stop()]));

describe('on the special page', () => {
  it("Accept and Refuse are the editor's own edits, which the bot obeys", async () => {
    await open('Special:Waymark/Locks');
    await loaded('ext.waymark.decide');
    expect(await row('Memory barrier').innerText()).toContain('(Fences, barriers and gates)');
    await click('Ticket lock', 'Accept', 'Accepted');
    await click('Spin lock', 'Accept', 'Accepted');
    await eventually(() => admin.text('Spin lock'));
    await row('Spin lock').getByRole('button', { name: 'Change' }).click();
    await click('Spin lock', 'Refuse', 'Refused');
    await click('Queue lock', 'Refuse', 'Refused');

    expect(await lines()).toEqual([
      '* accept: Ticket lock -> Locks#Ticket lock',
      '* accept: Spin lock -> Locks#Spin lock',
      '* refuse: Spin lock',
      '* refuse: Queue lock',
    ]);
    const { query } = await admin.api({ action: 'query', titles: LIST, prop: 'revisions', rvlimit: 9 });
    expect(query.pages[0].revisions.map(({ user }) => user)).toEqual(Array(4).fill('Editor'));
    expect(await eventually(() => admin.text('Ticket lock'))).toContain('#REDIRECT [[Locks#Ticket lock]]');
    await waymark.quiet('grace');
    await page.reload();
    expect((await rowsOf(page, 'exists')).map((cells) => cells.slice(0, 2))).toContainEqual([
      'Ticket lock',
      'Locks#Ticket lock',
    ]);
    expect(await row('Queue lock').getByRole('button').allInnerTexts()).toEqual(['Accept']);
    expect(await admin.text('Queue lock')).toBeNull();

    expect(await row('Spin lock').innerText()).toContain('refused this name, so the redirect is retired');
    expect(await admin.text('Spin lock')).toContain('[[Locks]]');
    await click('Spin lock', 'Accept', 'Accepted');
    await eventually(async () => (await admin.text('Spin lock'))?.includes('[[Locks#Spin lock]]'));
  });

  it('hostile names stay text, and odd ones get their redirect', async () => {
    const headings = [...ODD_NAMES, ...HOSTILE.slice(0, 2)].map((name) =>
      section(`<nowiki>${name}</nowiki>`, 'A kind of lock that few know.'),
    );
    await admin.save('Odd locks', headings.join(''));
    await open('Special:Waymark/Odd locks');
    expect(await page.locator('#mw-content-text :is(script, img)').count()).toBe(0);
    expect(await row(HOSTILE[0]).count()).toBe(1);
    expect(await row(HOSTILE[0]).getByRole('button').count()).toBe(0);
    await click(ODD_NAMES[0], 'Accept', 'Accepted');
    expect(await eventually(() => admin.text(ODD_NAMES[0]))).toContain(`[[Odd locks#${ODD_NAMES[0]}]]`);

    const hostile = `${HOSTILE.join(' ')}\n* refuse: Locking`;
    const before = await lines();
    await editor.act('waymarkdecide', {
      verdict: 'accept',
      name: ODD_NAMES[1],
      page: 'Odd locks',
      section: hostile,
    });
    const name = escapeText("O''Neill NOINDEX = lock");
    expect(await lines()).toEqual([...before, `* accept: ${name} -> Odd locks#${escapeText(hostile)}`]);
    const { parse } = await admin.api({ action: 'parse', page: LIST });
    expect([parse.links, parse.templates, parse.categories, parse.externallinks].flat()).toEqual([]);
    for (const name of ['a]]b', 'Talk:Lock', 'Lock#part', 'Special:Version'])
      await expect(editor.act('waymarkdecide', { verdict: 'refuse', name })).rejects.toThrow('waymark-name');
  });

  it('a reader without rights gets no buttons, and the wiki has the last word', async () => {
    const before = await admin.text(LIST);
    const stranger = await browser.newPage({ javaScriptEnabled: false });
    await open('Special:Waymark/Locks', stranger);
    expect(await row('Sequence lock', stranger).count()).toBe(1);
    expect(await stranger.locator('.mw-waymark-decide').count()).toBe(0);
    expect(await stranger.locator('#mw-content-text').innerText()).toContain('you must be able to edit');
    const post = async (on: Page, token: string) => {
      const form = { verdict: 'refuse', name: 'Sequence lock', token };
      return (await on.request.post(wiki.pageUrl('Special:Waymark/Locks'), { form })).text();
    };
    expect(await post(stranger, '+\\')).toMatch(/mw-waymark-error.*limited to users in the group/s);
    expect(await post(page, '+\\')).toMatch(/mw-waymark-error.*login session/s);
    await stranger.close();

    // The buttons were shown before each of these came about.
    await open('Special:Waymark/Locks');
    await admin.act('block', { user: 'Editor', expiry: '1 hour', reason: 'Testing' });
    await click('Sequence lock', 'Refuse', /blocked/);
    await admin.act('unblock', { user: 'Editor' });
    await admin.act('protect', { title: LIST, protections: 'edit=sysop' });
    await click('Sequence lock', 'Refuse', /protected/);
    await admin.act('protect', { title: LIST, protections: 'edit=all' });
    configure("$wgSpamRegex = [ '/Sequence/' ];");
    await click('Sequence lock', 'Refuse', /spam/);
    configure("$wgRateLimits['edit'] = [ 'user' => [ 1, 600 ], 'newbie' => [ 1, 600 ] ];");
    // This uses up the limit, unless earlier edits have.
    await editor.save('Sandbox', 'Text.').catch((error) => expect(error.message).toContain('ratelimited'));
    await click('Sequence lock', 'Refuse', /limit/);
    expect(await admin.text(LIST)).toBe(before);
  });

  it('it shows that the bot is stopped', async () => {
    await admin.save('MediaWiki:Waymark-stop', 'Stop.');
    await daemon.logged(/has text/);
    await open('Special:Waymark/Locks');
    expect(await page.locator('.mw-waymark-stopped').innerText()).toContain(
      'MediaWiki:Waymark-stop has text',
    );
    await admin.save('MediaWiki:Waymark-stop', '');
    await daemon.logged(/blank again/);
  });
});

describe('the list of decisions', () => {
  it('loses none that are made at once, or beside an edit by hand, and goes on in a subpage', async () => {
    configure('$wgRateLimits = [];');
    const names = Array.from({ length: 8 }, (_, index) => `Crowded ${index}`);
    const decide = (name: string, index = 0) =>
      [editor, admin][index % 2].act('waymarkdecide', { verdict: 'refuse', name });
    await Promise.all(names.map(decide));
    expect(await lines()).toEqual(expect.arrayContaining(names.map((name) => `* refuse: ${name}`)));

    // The same person saves the list after the extension has read it, within the same second.
    configure(`$wgRateLimits = [];
      $wgHooks['EditPage::attemptSave'][] = static function ( $form ) {
        static $done = false;
        if ( $done ) return;
        $done = true;
        $page = MediaWiki\\MediaWikiServices::getInstance()->getWikiPageFactory()->newFromTitle( $form->getTitle() );
        $content = $page->getContentHandler()->unserializeContent( $page->getContent()->getText() . "\\n* refuse: By hand" );
        $page->doUserEditContent( $content, $form->getContext()->getUser(), 'By hand' );
      };`);
    await decide('Overtaken');
    expect((await lines()).slice(-2)).toEqual(['* refuse: By hand', '* refuse: Overtaken']);

    configure('$wgRateLimits = [];');
    await admin.save(LIST, `${await admin.text(LIST)}\n<!-- ${'x'.repeat(200_000)} -->`);
    await Promise.all(['Overflow', 'Spill'].map(decide));
    expect((await lines(`${LIST}/2`)).sort()).toEqual(['* refuse: Overflow', '* refuse: Spill']);
    await admin.act('protect', { title: LIST, protections: 'edit=sysop' });
    await expect(decide('Sneaked in')).rejects.toThrow('waymark-closed');
    await admin.act('protect', { title: LIST, protections: 'edit=all' });
  });

  it('takes decisions about pages, and takes decisions back', async () => {
    configure('$wgRateLimits = [];');
    const decide = (params: Record<string, string>) => editor.act('waymarkdecide', params);
    const all = async () => [...(await lines()), ...(await lines(`${LIST}/2`))];
    const before = await all();
    await decide({ verdict: 'refuse', scope: 'page', page: 'odd_locks' });
    await decide({ verdict: 'refuse', scope: 'page', page: 'Locks', section: 'See_also' });
    expect((await all()).slice(-2)).toEqual(['* refuse page: Odd locks', '* refuse page: Locks#See_also']);
    await expect(decide({ verdict: 'accept', scope: 'page', page: 'None' })).rejects.toThrow('waymark-page');

    await decide({ verdict: 'take-back', scope: 'page', page: 'Odd locks' });
    await decide({ verdict: 'take-back', scope: 'page', page: 'Locks', section: 'See also' });
    await decide({ verdict: 'take-back', name: 'Spin lock' });
    expect(await all()).toEqual(before.filter((line) => !line.includes(': Spin lock')));
    await expect(decide({ verdict: 'take-back', name: 'Spin lock' })).rejects.toThrow('waymark-unlisted');
  });

  it('has the lines that do nothing listed on the special pages, as text', async () => {
    configure('$wgRateLimits = [];');
    await admin.save(`${LIST}/3`, '* acept: <img src=x onerror=alert(1)>\n* accept: Bolt -> Lokcs');
    await daemon.logged(/Lokcs/);
    for (const title of ['Special:Waymark', 'Special:WaymarkSuggestions']) {
      await open(title);
      const shown = await page.locator('.mw-waymark-idle').textContent();
      expect(shown).toMatch(/acept: <img src=x.*Write "\* accept.*Bolt -> Lokcs.*does not have an article/s);
    }
  });

  it("takes a visitor's second decision, although the first may make a temporary account", async () => {
    // 1.39 has only the beginnings of temporary accounts, so there the visitor stays an IP address.
    configure(`$wgGroupPermissions['*']['edit'] = true; $wgRateLimits = [];
      $wgAutoCreateTempUser['enabled'] = version_compare( MW_VERSION, '1.43', '>=' );`);
    await admin.save('Clocks', section('Vector clock') + section('Lamport clock'));
    const visitor = await browser.newPage();
    visitor.setDefaultTimeout(120_000);
    await open('Special:Waymark/Clocks', visitor);
    await loaded('ext.waymark.decide', visitor);
    for (const name of ['Vector clock', 'Lamport clock']) {
      await row(name, visitor).getByRole('button', { name: 'Refuse' }).click();
      expect(await row(name, visitor).getByRole('status').innerText()).toContain('Refused');
    }
    const { query } = await admin.api({
      action: 'query',
      titles: `${LIST}/2`,
      prop: 'revisions',
      rvlimit: 2,
    });
    const [second, first] = query.pages[0].revisions.map(({ user }) => user);
    expect([first, second]).toEqual([
      expect.stringMatching(process.env.MW_VERSION === '1.43' ? /^~/ : /^127/),
      first,
    ]);
    await visitor.close();
  });

  it('takes decisions while the daemon is down', async () => {
    await open('Special:Waymark/Semaphores');
    await daemon.stop();
    await click('Binary semaphore', 'Accept', 'Accepted');
    expect((await lines(`${LIST}/2`)).at(-1)).toBe(
      '* accept: Binary semaphore -> Semaphores#Binary semaphore',
    );
  });
});
