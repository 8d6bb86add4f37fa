// What the special pages show is what is saved. Each test has pages and names of its own.
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually, type Running, Waymark } from '../../scripts/lib/waymark.js';
import { Person } from '../../scripts/wiki/person.js';
import { freePort, NO_RATE_LIMITS, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { escapeText } from '../../src/plan/wikitext.js';
import { section } from '../support/scene.js';
import { HOSTILE } from '../unit/report/samples.js';
import { editorsPage, errorsOf, extensionSettings, SECRET } from './extension-support.js';

const LIST = 'Project:Waymark decisions';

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

const configure = (more = '') => wiki.configure(`${extensionSettings(wiki, port)} ${NO_RATE_LIMITS} ${more}`);
const lines = async () => (await admin.text(LIST))?.match(/^\*.*/gm) ?? [];
const linesAbout = async (word: string) => (await lines()).filter((line) => line.includes(word));
const targetOf = async (name: string) => (await admin.text(name))?.match(/\[\[(.*?)\]\]/)?.[1];
const row = (name: string, on = page) =>
  on
    .locator('.mw-waymark-table tr')
    .filter({ has: on.locator('td:first-child').getByText(name, { exact: true }) });
const sheet = (title: string) =>
  page.locator('.mw-waymark-sheet', { has: page.getByRole('heading', { name: title }) });
const box = (name: string) => page.getByRole('checkbox', { name, exact: true });

async function open(title: string, on = page) {
  await on.goto(wiki.pageUrl(title));
  await on.waitForFunction(() => window.mw?.loader.getState('ext.waymark.tables') === 'ready');
}

async function article(title: string, ...headings: string[]) {
  await admin.save(title, headings.map((heading) => section(heading)).join(''));
  await waymark.quiet('grace');
}

async function press(name: string, button: string, outcome: string | RegExp, on = page) {
  await row(name, on).getByRole('button', { name: button, exact: true }).click();
  await row(name, on).locator('[role=status], [role=alert]').filter({ hasText: outcome }).waitFor();
}

async function pick(words: string, place: string) {
  const picker = page.locator('.mw-waymark-picker.oo-ui-window-ready');
  await picker.locator('input[type=search]').fill(words);
  await picker.locator(`:not([aria-busy]) > [data-place="${place}"] strong`).click();
  await picker.getByRole('button', { name: 'Lead here' }).click();
}

/** Decides through the API, and returns what is said once the bot has dealt with it. */
async function decide(person: Person, fields: Record<string, string>): Promise<string> {
  const { name, revision } = (await person.act('waymarkdecide', fields)).waymarkdecide;
  return standing(name, revision, fields.scope === 'page' ? 'page' : 'name');
}

async function standing(names: string, revision: number, scope = 'name'): Promise<string> {
  const { html } = await eventually(async () => {
    const [one] = (await admin.api({ action: 'waymarkstanding', names, revision, scope })).waymarkstanding;
    return !one.pending && one;
  });
  return html.replace(/<.*?>/g, '');
}

beforeAll(async () => {
  [wiki, browser, port] = await Promise.all([ScratchWiki.start(), launchBrowser(), freePort()]);
  configure();
  [admin, editor] = [await wiki.login('admin'), await wiki.login('editor')];
  // No score reaches 1, so every plausible heading is a suggestion.
  waymark = new Waymark(wiki.apiUrl, { threshold: 1, listen: { port, secret: SECRET } });
  daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  page = await editorsPage(browser, wiki, scriptErrors);
});
beforeEach(() => configure());
afterEach(() => expect([...errorsOf(wiki), ...scriptErrors.splice(0)]).toEqual([]));
afterAll(() => Promise.all([browser?.close(), waymark?.dispose(), wiki?.stop()]));

test('a name can be accepted, taken back, turned down and refused in any order, with no reload', async () => {
  await article('Locks', 'Ticket lock', 'Spin lock');
  await open('Special:Waymark/Locks');
  const leads = 'Accepted by Editor. It leads to Locks#Ticket lock.';
  await press('Ticket lock', 'Accept', leads);
  await press('Ticket lock', 'Take back', /retired.*acceptance was taken back/);
  await open('Special:Waymark/Locks');
  expect(await row('Ticket lock').innerText()).toMatch(/retired.*acceptance was taken back/s);
  await press('Ticket lock', 'Accept', leads);
  expect(await targetOf('Ticket lock')).toBe('Locks#Ticket lock');
  await press('Ticket lock', 'Not this place', /Locks#Ticket lock was turned down by Editor.*retired/);
  expect(await targetOf('Ticket lock')).toBe('Locks');

  await press('Spin lock', 'Refuse the name', 'Refused by Editor. Waymark makes no redirect.');
  await press('Spin lock', 'Accept', 'It leads to Locks#Spin lock.');
});

test("a button asks before it overrides somebody else's decision", async () => {
  await article('Clocks', 'Vector clock');
  await open('Special:Waymark/Clocks');
  await decide(admin, { verdict: 'refuse', name: 'Vector clock' });
  await page.evaluate(() => {
    const answers = [false, true];
    window.confirm = (question) => /what Admin decided/.test(question) && answers.shift();
  });
  await press('Vector clock', 'Accept', 'would override what Admin decided');
  expect(await linesAbout('Vector')).toEqual(['* refuse: Vector clock']);
  await press('Vector clock', 'Accept', 'It leads to Clocks#Vector clock.');
});

test('no box is lost to a button of another checklist, a failed save or a moved page', async () => {
  const kinds = 'Amber Birch Cedar Dune Elm Flint Garnet'.split(' ');
  for (const thing of ['kiln', 'glaze', 'vase']) {
    const sections = kinds.map((kind) => section(`${kind} ${thing}`));
    await admin.save(
      `Pottery ${thing}s`,
      sections.join('') + section(`Odd ${thing[0]} notes`, 'Run:\n reboot'),
    );
  }
  await waymark.quiet('grace');
  await eventually(async () => {
    await open('Special:WaymarkSuggestions');
    return (await page.getByRole('heading', { name: 'Pottery' }).count()) === 3;
  });
  expect(await sheet('Pottery kilns').innerText()).toMatch(
    /creates all its plain headings.*not ticked: Odd k notes/,
  );
  await sheet('Pottery kilns')
    .locator('li', { hasText: 'Elm kiln' })
    .getByRole('button', { name: 'Somewhere' })
    .click();
  await pick('Pottery glazes#', 'Pottery glazes#Elm glaze');
  await sheet('Pottery kilns').getByText('It leads to Pottery glazes#Elm glaze.').waitFor();
  await box('Odd k notes').check();
  await box('Birch glaze').uncheck();
  const accept = () => sheet('Pottery vases').getByRole('button', { name: 'Accept the ticked' }).click();

  configure("$wgSpamRegex = [ '/Birch/' ];");
  await accept();
  expect(await page.locator('.mw-waymark-error').innerText()).toContain('was not saved');
  const ticks = ['Odd k notes', 'Birch glaze', 'Cedar glaze'].map((name) => box(name).isChecked());
  expect(await Promise.all(ticks)).toEqual([true, false, true]);

  configure();
  await admin.act('move', { from: 'Pottery vases', to: 'Vases' });
  await accept();
  expect(await page.locator('.mw-waymark-error').innerText()).toMatch(
    /7 decisions were not saved.*Cedar vase.*moved/s,
  );
  for (const outcome of ['It leads to Pottery kilns#Odd k notes.', 'Birch glaze Refused by Editor.'])
    await page.locator('.mw-waymark-outcomes li', { hasText: outcome }).waitFor();
  expect((await lines()).filter((line) => /kiln|glaze|vase/.test(line)).sort()).toEqual([
    '* accept: Elm kiln -> Pottery glazes#Elm glaze',
    '* accept: Odd k notes -> Pottery kilns#Odd k notes',
    '* refuse: Birch glaze',
  ]);
});

test('the picker adds a name, and sends a row somewhere else', async () => {
  await article('Joints', 'Dovetail joint', 'Mortise joint');
  await open('Special:Waymark/Joints');
  await page.getByRole('button', { name: 'Add a name' }).click();
  await page.locator('.mw-waymark-picker.oo-ui-window-ready input[type=text]').fill('swallowtail');
  await pick('dovetail', 'Joints#Dovetail joint');
  await page.locator('.mw-waymark-add').getByText('It leads to Joints#Dovetail joint.').waitFor();
  await row('Mortise joint').getByRole('button', { name: 'Somewhere else' }).click();
  await pick('Joints#', 'Joints#');
  await row('Mortise joint').getByText('It leads to Joints.').waitFor();
  expect([await targetOf('Swallowtail'), await targetOf('Mortise joint')]).toEqual([
    'Joints#Dovetail joint',
    'Joints',
  ]);
});

test('whoever saves the list with a bad line is told there, and the special pages list it as text', async () => {
  await page.goto(`${wiki.pageUrl(`${LIST}/3`)}&action=edit`);
  await page.fill('#wpTextbox1', '* acept: <img src=x onerror=alert(1)>\n* accept: Bolt -> Lokcs');
  await page.click('#wpSave');
  const listed = /acept: <img src=x.*Write "\* accept.*Bolt -> Lokcs.*does not have an article/s;
  expect(await page.locator('.mw-waymark-outcome .mw-waymark-idle').textContent()).toMatch(listed);
  await open('Special:WaymarkSuggestions');
  expect(await page.locator('.mw-waymark-idle').textContent()).toMatch(listed);
});

test("many ticks wait until a stated time, unless they are an admin's", async () => {
  await article('Minerals', 'Quartz');
  const tickAll = async (prefix: string) => {
    const rows = Array.from({ length: 26 }, (_, at) => [
      [
        `rows[${at}]`,
        JSON.stringify({ sheet: '0', kind: 'mixed', names: `${prefix} ${at}`, page: 'Minerals' }),
      ],
      [`ticked[${at}]`, '1'],
    ]);
    await open('Special:Waymark');
    const token = await page.evaluate(() => window.mw.user.tokens.get('csrfToken'));
    const form = { ...Object.fromEntries(rows.flat()), key: 'accept:0:', token };
    await page.request.post(wiki.pageUrl('Special:WaymarkSuggestions'), { form, maxRedirects: 0 });
    await open('Special:WaymarkSuggestions');
    return page.locator('.mw-waymark-outcomes li').last();
  };
  await (await tickAll('Stone'))
    .getByText(/Accepted by Editor for Minerals\. This waits until about \d\d:\d\d\./)
    .waitFor();
  expect(await admin.text('Stone 25')).toBeNull();

  const { userrightstoken: token } = (
    await admin.api({ action: 'query', meta: 'tokens', type: 'userrights' })
  ).query.tokens;
  await admin.api({ action: 'userrights', user: 'Editor', add: 'sysop', token });
  try {
    await (await tickAll('Stone')).getByText('It leads to').waitFor();
  } finally {
    await admin.api({ action: 'userrights', user: 'Editor', remove: 'sysop', token });
  }
});

test("a line in any form can be taken back at once, also the list's only one", async () => {
  await article('Minutes', 'Spring meeting');
  await editor.save(`${LIST}/4`, '* refuse page: "Minutes" ~~~~');
  await waymark.quiet('grace');
  await eventually(async () => (await standing('Minutes', 0, 'page')).includes('Refused by Editor'));
  await open('Special:Waymark/Minutes');
  const reloaded = page.waitForEvent('load');
  await page.locator('[data-standing]').getByRole('button', { name: 'Take back' }).click();
  await reloaded;
  expect(await page.locator('#mw-waymark-suggested').innerText()).toContain('Spring meeting');
  expect(await admin.text(`${LIST}/4`)).toBe('');
});

test('a misspelt refusal is listed, and its hint quotes no page that the reader may not read', async () => {
  await article('Secret latches', 'Reader-writer latch');
  await decide(admin, { verdict: 'accept', name: 'Reader-writer latch', page: 'Secret latches' });
  await decide(admin, { verdict: 'refuse', name: 'Reader-writer lach' });
  await open('Special:Waymark');
  expect(await page.locator('.mw-waymark-idle').textContent()).toContain(
    'Did you mean "Reader-writer latch"?',
  );
  configure(`$wgHooks['getUserPermissionsErrors'][] = static function ( $title, $user, $action, &$result ) {
    $result = 'badaccess-group0';
    return strpos( $title->getText(), 'Secret' ) !== 0 || $user->getName() !== 'Editor';
  };`);
  await open('Special:Waymark');
  expect(await page.content()).not.toMatch(/writer latch|Secret/);
  const told = await editor.api({ action: 'waymarkstanding', names: 'Reader-writer latch' });
  expect(JSON.stringify(told)).not.toContain('Secret');
});

test('a user who is blocked from articles only makes requests, which somebody with the right confirms', async () => {
  await article('Queues', 'Ring buffer', 'Priority queue', 'Work queue');
  const at = (name: string) => ({ verdict: 'accept', name, page: 'Queues', section: name });
  await decide(admin, at('Work queue'));
  await admin.act('block', {
    user: 'Editor',
    expiry: '1 hour',
    partial: true,
    allowusertalk: true,
    namespacerestrictions: 0,
  });
  try {
    const held = /only a request.*blocked/;
    expect(await decide(editor, at('Ring buffer'))).toMatch(held);
    expect(await decide(editor, { verdict: 'refuse', name: 'Work queue' })).toMatch(held);
    expect(await decide(editor, { verdict: 'accept', scope: 'page', page: 'Queues' })).toMatch(held);
    const revision = await editor.save(LIST, `${await admin.text(LIST)}\n* accept: Priority queue -> Queues`);
    expect(await standing('Priority queue', revision)).toMatch(held);
  } finally {
    await admin.act('unblock', { user: 'Editor' });
  }
  await decide(admin, { verdict: 'refuse', name: 'Any other name' });
  const targets = () => Promise.all(['Ring buffer', 'Priority queue', 'Work queue'].map(targetOf));
  expect(await targets()).toEqual([undefined, undefined, 'Queues#Work queue']);
  await open('Special:Waymark/Queues');
  expect(await page.locator('.mw-waymark-idle').textContent()).toMatch(/Ring buffer.*Editor is blocked/);

  expect(await decide(admin, at('Ring buffer'))).toContain('Accepted by Admin. It leads to');
  expect((await waymark.run('accept', 'Priority queue', '--to', 'Queues')).code).toBe(0);
  await expect.poll(targets).toEqual(['Queues#Ring buffer', 'Queues', 'Queues#Work queue']);
});

test('a visitor who may not create pages cannot have them created, and may still refuse', async () => {
  await article('Trees', 'Splay tree', 'Suffix tree');
  await decide(admin, { verdict: 'refuse', name: 'Suffix tree' });
  configure("$wgGroupPermissions['*']['createpage'] = false;");
  const visitor = new Person(wiki.apiUrl);
  const held = /only a request.*may not create/;
  const revision = await visitor.save(LIST, `${await admin.text(LIST)}\n* accept: Splay tree -> Trees`);
  expect(await standing('Splay tree', revision)).toMatch(held);
  expect(await decide(visitor, { verdict: 'take-back', name: 'Suffix tree' })).toMatch(held);
  expect(await decide(visitor, { verdict: 'refuse', name: 'Splay tree' })).toMatch(
    /^Refused by a visitor\. Waymark makes no/,
  );
  expect(await admin.text('Splay tree')).toBeNull();
});

test('hostile names stay text, and odd ones get their redirect', async () => {
  const odd = ['Tom & "Jerry" $1 lock', "O''Neill __NOINDEX__ = lock"];
  const headings = [...odd, ...HOSTILE.slice(0, 2)].map((name) =>
    section(`<nowiki>${name}</nowiki>`, 'A kind of lock that few know.'),
  );
  await admin.save('Odd locks', headings.join(''));
  await open('Special:Waymark/Odd locks');
  expect(await row(HOSTILE[0]).count()).toBe(1);
  expect(await row(HOSTILE[0]).getByRole('button').count()).toBe(0);
  await press(odd[0], 'Accept', `It leads to Odd locks#${odd[0]}.`);
  expect(await page.locator('#mw-content-text :is(script, img)').count()).toBe(0);

  const hostile = `${HOSTILE.join(' ')}\n* refuse: Locking`;
  const before = await lines();
  const fields = { verdict: 'accept', name: odd[1], page: 'Odd locks', section: hostile };
  const { name, revision } = (await editor.act('waymarkdecide', fields)).waymarkdecide;
  expect(await lines()).toEqual([
    ...before,
    `* accept: ${escapeText("O''Neill NOINDEX = lock")} -> Odd locks#${escapeText(hostile)}`,
  ]);
  expect(await standing(name, revision)).toMatch(/It is not made.*has no section.*&lt;/);
  const { parse } = await admin.api({
    action: 'parse',
    text: (await lines()).at(-1),
    contentmodel: 'wikitext',
  });
  expect([parse.links, parse.templates, parse.categories, parse.externallinks].flat()).toEqual([]);
  for (const name of ['a]]b', 'Talk:Lock', 'Lock#part', 'C#', 'Special:Version'])
    await expect(editor.act('waymarkdecide', { verdict: 'refuse', name })).rejects.toThrow('waymark-name');
});

test('a reader without rights gets no buttons, and the wiki has the last word', async () => {
  await article('Readers', 'Sequence lock');
  await editor.act('waymarkdecide', { verdict: 'refuse', name: 'Anything' });
  configure("$wgGroupPermissions['*']['edit'] = false;");
  const before = await admin.text(LIST);
  const stranger = await browser.newPage({ javaScriptEnabled: false });
  await stranger.goto(wiki.pageUrl('Special:Waymark/Readers'));
  expect(await stranger.locator('.mw-waymark-decide, .mw-waymark-pick').count()).toBe(0);
  expect(await stranger.locator('#mw-content-text').innerText()).toMatch(
    /you must be able to edit.*Sequence lock/s,
  );
  const post = async (on: Page, token: string) => {
    const form = { verdict: 'refuse', name: 'Sequence lock', token };
    return (await on.request.post(wiki.pageUrl('Special:Waymark/Readers'), { form })).text();
  };
  expect(await post(stranger, '+\\')).toMatch(/mw-waymark-error.*limited to users in the group/s);
  expect(await post(page, '+\\')).toMatch(/mw-waymark-error.*login session/s);
  await stranger.close();

  // The buttons were shown before each of these came about.
  await open('Special:Waymark/Readers');
  const refuse = (error: RegExp) => press('Sequence lock', 'Refuse the name', error);
  await admin.act('block', { user: 'Editor', expiry: '1 hour', reason: 'Testing' });
  await refuse(/blocked/).finally(() => admin.act('unblock', { user: 'Editor' }));
  await admin.act('protect', { title: LIST, protections: 'edit=sysop' });
  await refuse(/protected/).finally(() => admin.act('protect', { title: LIST, protections: 'edit=all' }));
  configure("$wgSpamRegex = [ '/Sequence/' ];");
  await refuse(/spam/);
  expect(await row('Sequence lock').getByRole('alert').innerText()).not.toMatch(/<\w+/);
  configure("$wgRateLimits['edit'] = [ 'user' => [ 1, 600 ], 'newbie' => [ 1, 600 ] ];");
  // This uses up the limit, unless earlier edits have.
  await editor.save('Sandbox', 'Text.').catch((error) => expect(error.message).toContain('ratelimited'));
  await refuse(/limit/);
  expect(await admin.text(LIST)).toBe(before);
});

test('a decision is saved while the bot is stopped or down, and the page says that nothing came of it', async () => {
  await article('Semaphores', 'Binary semaphore', 'Counting semaphore');
  await admin.save('MediaWiki:Waymark-stop', 'Stop.');
  try {
    await daemon.logged(/has text/);
    await open('Special:Waymark/Semaphores');
    expect(await page.locator('.mw-waymark-stopped').innerText()).toContain(
      'MediaWiki:Waymark-stop has text',
    );
    await press('Binary semaphore', 'Accept', 'Nothing changes while Waymark is stopped');
    await daemon.stop();
    await press('Counting semaphore', 'Accept', 'does not answer');
  } finally {
    await admin.save('MediaWiki:Waymark-stop', '');
    await daemon.stop();
    daemon = await waymark.watch();
  }
  await expect.poll(() => targetOf('Counting semaphore')).toBe('Semaphores#Counting semaphore');
});

test('the list loses no decision that is made at once or beside an edit by hand, and goes on in a subpage', async () => {
  const names = Array.from({ length: 4 }, (_, index) => `Crowded ${index}`);
  const refuse = (name: string, index = 0) =>
    [editor, admin][index % 2].act('waymarkdecide', { verdict: 'refuse', name });
  await Promise.all(names.map(refuse));
  expect(await lines()).toEqual(expect.arrayContaining(names.map((name) => `* refuse: ${name}`)));

  // The same person saves the list after the extension has read it, within the same second.
  configure(`$wgHooks['EditPage::attemptSave'][] = static function ( $form ) {
    static $done = false;
    if ( $done ) return;
    $done = true;
    $page = MediaWiki\\MediaWikiServices::getInstance()->getWikiPageFactory()->newFromTitle( $form->getTitle() );
    $content = $page->getContentHandler()->unserializeContent( $page->getContent()->getText() . "\\n* refuse: By hand" );
    $page->doUserEditContent( $content, $form->getContext()->getUser(), 'By hand' );
  };`);
  await refuse('Overtaken');
  expect((await lines()).slice(-2)).toEqual(['* refuse: By hand', '* refuse: Overtaken']);

  configure();
  const text = (await admin.text(LIST)) ?? '';
  await admin.save(LIST, `${text}\n<!-- ${'x'.repeat(200_000)} -->`);
  try {
    await Promise.all(['Overflow', 'Spill'].map(refuse));
    expect((await admin.text(`${LIST}/2`))?.split('\n').sort()).toEqual([
      '* refuse: Overflow',
      '* refuse: Spill',
    ]);
    await admin.act('protect', { title: LIST, protections: 'edit=sysop' });
    await expect(refuse('Sneaked in')).rejects.toThrow('waymark-closed');
  } finally {
    await admin.act('protect', { title: LIST, protections: 'edit=all' });
    await admin.save(LIST, text);
  }
});

test('the API takes decisions about pages and places, and takes them back', async () => {
  await article('Heaps', 'See also');
  const act = (fields: Record<string, string>) => editor.act('waymarkdecide', fields);
  const all = [
    { scope: 'page', page: 'heaps' },
    { scope: 'page', page: 'Heaps', section: 'See_also' },
    { scope: 'place', name: 'pile', page: 'Heaps', section: 'See also' },
  ];
  for (const fields of all) await act({ verdict: 'refuse', ...fields });
  expect(await linesAbout('Heaps')).toEqual([
    '* refuse page: Heaps',
    '* refuse page: Heaps#See_also',
    '* refuse place: Pile -> Heaps#See also',
  ]);
  await expect(act({ verdict: 'accept', scope: 'page', page: 'None' })).rejects.toThrow('waymark-page');
  for (const fields of all) await act({ verdict: 'take-back', ...fields });
  expect(await linesAbout('Heaps')).toEqual([]);
  await expect(act({ verdict: 'take-back', name: 'Pile' })).rejects.toThrow('waymark-unlisted');
});

test("a visitor's second decision is taken, although the first may make a temporary account", async () => {
  // 1.39 has only the beginnings of temporary accounts, so there the visitor stays an IP address.
  configure("$wgAutoCreateTempUser['enabled'] = version_compare( MW_VERSION, '1.43', '>=' );");
  await article('Timers', 'Watchdog timer', 'Interval timer');
  const visitor = await browser.newPage();
  visitor.setDefaultTimeout(120_000);
  await open('Special:Waymark/Timers', visitor);
  await press('Watchdog timer', 'Refuse the name', 'Refused by a visitor.', visitor);
  await press('Interval timer', 'Accept', 'It leads to', visitor);
  const { query } = await admin.api({ action: 'query', titles: LIST, prop: 'revisions', rvlimit: 2 });
  const [second, first] = query.pages[0].revisions.map(({ user }) => user);
  expect([first, second]).toEqual([
    expect.stringMatching(process.env.MW_VERSION === '1.43' ? /^~/ : /^127/),
    first,
  ]);
  await visitor.close();
});
