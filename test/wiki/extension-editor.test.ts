// What an author sees while writing links and after saving them, on a wiki that caches pages and runs no jobs.
// Each test decides about names of its own, so they run in any order.
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually, Waymark } from '../../scripts/lib/waymark.js';
import { Person } from '../../scripts/wiki/person.js';
import { debianExtension } from '../../scripts/wiki/provision.js';
import { freePort, NO_JOB_RUNS, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { section } from '../support/scene.js';
import { editorsPage, errorsOf, extensionSettings, SECRET } from './extension-support.js';

const LIST = 'Project:Waymark decisions';
const PAGES = {
  Locks: [
    section('Ticket lock', 'A ticket lock serves threads in the order in which they came, like a bakery.'),
    section('Ticket spinning', 'Waiting for a ticket without going to sleep.'),
    section('Tick counter', 'It counts the ticks of the clock.'),
    section('Memory barrier', 'A lock implies a barrier on entry and on exit.'),
    section('Sequence lock', "Readers try again if a '''writer''' came between."),
    section('Queue lock', 'Each waiter spins on a flag of its own.'),
    section('History', 'Dekker found the first one.'),
    section('Lamport clock', 'Events are ordered by a Lamport clock.'),
    section('Priority inversion', 'An urgent task waits for an idle one.'),
  ],
  Fences: [
    section('Memory barrier', 'An instruction that orders loads and stores.'),
    section('Store buffer (hardware)', 'It holds <nowiki><img src=x onerror=alert(1)></nowiki> stores.'),
    section('Queue lock'),
    section('Load fence', 'It orders loads only.'),
    section('Cache line (hardware)', 'What is fetched at once.'),
  ],
  Pots: [
    section('2. Enamels and slips', 'An enamel is painted over the glaze.'),
    section('Bisque firing', 'The first heat makes clay hard and porous.'),
    section('Wedging', 'Kneading drives out the air.'),
    section('Trimming', 'A foot is cut when the pot is leather hard.'),
  ],
  Monsters: ['Wolf', 'Golem'].map((name) => `${section(name)}=== Rare drops ===\nNot many.\n`),
  Ticketing: ['How seats are sold.'],
  // Visitors may read it, so the bot indexes it. Only the editor may not.
  'Secret plans': [
    section('Ticket forgery', 'Classified zebras.'),
    section('Memory barrier', 'Classified words.'),
  ],
};

let wiki: ScratchWiki;
let waymark: Waymark;
let port: number;
let browser: Browser;
let admin: Person;
let page: Page;
const scriptErrors: string[] = [];

const settingsFor = (listener: number) => `${extensionSettings(wiki, listener)} ${NO_JOB_RUNS}
    wfLoadExtension( 'CodeMirror', '${debianExtension('CodeMirror')}/extension.json' );
    $wgCodeMirrorV6 = true;
    wfLoadExtensions( [ 'WikiEditor', 'VisualEditor' ] );
    foreach ( [ 'enable', 'hidebetawelcome', 'hideusered' ] as $option )
      $wgDefaultUserOptions["visualeditor-$option"] = 1;
    $wgRateLimits['purge'] = [ 'user' => [ 1, 3600 ] ];
    $wgHooks['getUserPermissionsErrors'][] = static function ( $title, $user, $action, &$result ) {
      $result = 'badaccess-group0';
      return $user->getName() !== 'Editor' || strpos( $title->getText(), 'Secret' ) !== 0;
    };`;
const loaded = (module: string) =>
  page.waitForFunction((name) => window.mw?.loader.getState(name) === 'ready', module);
const notice = () => page.locator('.mw-waymark-outcome');
const part = (name: string) => page.locator(`.mw-waymark-link[data-key="#${name}"]`);
const choice = (name: string, target: string) => part(name).locator(`[data-page="${target}"]`).first();
const press = (within: Locator, name: string) => within.getByRole('button', { name, exact: true }).click();
const picker = () => page.locator('.mw-waymark-picker.oo-ui-window-ready');
const found = (place: string) => picker().locator(`:not([aria-busy]) > [data-place="${place}"]`);
const leadsTo = (name: string, place: string) =>
  eventually(async () => (await admin.text(name))?.includes(`[[${place}]]`));
const link = (label: string) =>
  page.locator('.mw-parser-output').getByRole('link', { name: label, exact: true });
const blue = (label: string) => link(label).and(page.locator('.mw-redirect')).waitFor();
const lines = async () => (await admin.text(LIST))?.split('\n').filter((line) => line.startsWith('*')) ?? [];

async function openForm(title: string) {
  await page.goto(`${wiki.pageUrl(title)}&action=edit`);
  await loaded('ext.waymark.complete');
}

async function saveByForm(title: string, text: string) {
  await openForm(title);
  await page.fill('#wpTextbox1', text);
  await page.click('#wpSave');
}

beforeAll(async () => {
  [wiki, browser] = await Promise.all([ScratchWiki.start(), launchBrowser()]);
  port = await freePort();
  wiki.configure(settingsFor(port));
  admin = await wiki.login('admin');
  for (const [title, sections] of Object.entries(PAGES)) await admin.save(title, sections.join(''));
  await admin.save('Template:Aliases', '');
  // No score reaches 1, so only a link or a person makes a redirect.
  const settings = { threshold: 1, maintenance: { graceSeconds: 0 }, listen: { port, secret: SECRET } };
  waymark = new Waymark(wiki.apiUrl, settings);
  await (await waymark.watch()).logged(/index is complete/);
  page = await editorsPage(browser, wiki, scriptErrors);
});

beforeEach(() => wiki.configure(settingsFor(port)));
afterEach(() => expect([...errorsOf(wiki), ...scriptErrors]).toEqual([]));
afterAll(() => Promise.all([browser?.close(), waymark?.dispose(), wiki?.stop()]));

describe('after a save by the form', () => {
  it('new links turn blue, by themselves or by one click, and stay so', async () => {
    await admin.save('Threads', 'They share a [[queue lock]].');
    await saveByForm(
      'Threads',
      `A [[green thread]] shares a [[queue lock]], [[fibres]], [[sequence locks]], a [[memory barrier]] and a [[store buffer]]. See [[history]]. {{Aliases|Green thread}}`,
    );
    await part('Green thread').getByText('now leads to').waitFor();
    await blue('green thread');
    const keys = await notice().locator('.mw-waymark-name bdi').allInnerTexts();
    expect(keys).toEqual([
      'Memory barrier',
      'Store buffer',
      'History',
      'Green thread',
      'Sequence locks',
      'Fibres',
    ]);
    expect(await part('Sequence locks').innerText()).toMatch(
      /Locks § Sequence lock\s+Readers try again if a writer/,
    );
    expect(await part('Store buffer').innerText()).toContain('It holds <img src=x onerror=alert(1)> stores.');
    expect(await part('Fibres').getByRole('button').allInnerTexts()).toEqual(['Somewhere else…']);

    await press(choice('Memory barrier', 'Locks'), 'Make the redirect');
    await press(choice('History', 'Locks'), 'Make the redirect');
    for (const label of ['sequence locks', 'memory barrier', 'history']) await blue(label);

    await press(part('Memory barrier'), 'Take back');
    await part('Memory barrier').getByText('stays blue until an administrator deletes').waitFor();
    expect(await choice('Memory barrier', 'Locks').count()).toBe(0);
    await press(choice('Memory barrier', 'Fences'), 'Make the redirect');
    await part('Memory barrier').getByText('now leads to').waitFor();
    expect(await admin.text('Memory barrier')).toContain('[[Fences#Memory barrier]]');

    await page.reload();
    const red = await page.locator('.mw-parser-output a.new').allInnerTexts();
    expect(red).toEqual(['queue lock', 'fibres', 'store buffer']);
    await choice('Store buffer', 'Fences').waitFor();
    await link('history').click();
    await page.waitForURL(/Locks#History$/);
  });

  it('the picker points a link anywhere, and offers outlast a failed request', async () => {
    wiki.configure(`${settingsFor(port)} $wgActionPaths['edit'] = '/index.php/edit/$1';`);
    let failures = 2;
    await page.route(/api\.php/, (route) =>
      route.request().postData()?.includes('waymarknotice') && failures-- > 0
        ? route.abort()
        : route.continue(),
    );
    await saveByForm('Tiles', "A [[bisque]] comes after the [[potter's workout]].");
    await press(choice('Bisque', 'Pots'), 'Make the redirect');
    await page.unrouteAll();
    await blue('bisque');

    await press(part("Potter's workout"), 'Somewhere else…');
    await picker().locator('input:focus').fill('kneading air');
    expect(await found('Pots#Wedging').innerText()).toContain('Kneading drives out the air.');
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    await blue("potter's workout");
    expect(await admin.text("Potter's workout")).toContain('[[Pots#Wedging]]');
  });

  it('tells of parameters that have no effect, as text', async () => {
    await saveByForm('Slips', '{{Aliases|categroy=<img src=x onerror=alert(1)>|auto=maybe|template=Stub}}');
    const told = notice().locator('.mw-waymark-part-parameters');
    await told.getByText('has not allowed that template').waitFor();
    expect(await told.locator('code').allInnerTexts()).toEqual([
      'categroy=<img src=x onerror=alert(1)>',
      'auto=maybe',
      'template=Stub',
    ]);
  });

  it('tells of links to a lost heading, and offers to decide for the whole page', async () => {
    const raku = 'Pots are pulled glowing from the fire, and smothered in sawdust until they are black.';
    await admin.save('Kilns', section('Anagama') + section('Climbing kiln') + section('Raku firing', raku));
    await admin.save('Template:Kilns', '<includeonly>[[Kilns#Anagama|Wood]]</includeonly>');
    for (const title of ['Clay', 'Slip']) await admin.save(title, '{{Kilns}}');
    await admin.save('Help:Firing', '[[Kilns#Anagama]]');
    await admin.save('Hills', 'A [[climbing kiln]] needs one.');
    await admin.save('Glazes', '[[Kilns#Anagama]] and [[Kilns#Anagama|wood firing]], or [[raku firing]].');
    await admin.save('Cave kiln', '#REDIRECT [[Kilns#Anagama]]');
    await waymark.quiet('grace');
    const kinds = ['Tunnel oven', 'Bottle oven', 'Salt oven'];
    const ovens = kinds.map((kind) => section(kind, `A ${kind} is hot.`));
    await saveByForm('Kilns', [...ovens, section('Raku ware', raku)].join(''));
    await notice().getByText('One redirect has followed its section').waitFor();
    await notice().getByText('One redirect to the section "Climbing kiln" is retired').waitFor();
    const lost = await notice().locator('.mw-waymark-part-lost').innerText();
    expect(lost).toMatch(
      /4 pages link to the section "Anagama", which is gone: Glazes; Cave kiln; Help:Firing; Template:Kilns/,
    );
    expect(lost).toContain('One page links to the section "Climbing kiln", which is gone: Hills');
    await notice().getByRole('button', { name: 'Accept all headings' }).click();
    await notice().getByText('Accepted: every plain heading').waitFor();
    await notice().getByText('New redirects to this page').waitFor();
    expect(await eventually(() => admin.text('Salt oven'))).toContain('[[Kilns#Salt oven]]');
    await saveByForm('Cave kilns', 'They are dug into a slope.');
    await notice().getByText('Cave kiln still leads to Kilns#Anagama and not to this article').waitFor();
    await waymark.quiet('grace');

    await page.goto(wiki.pageUrl('Special:Waymark/Kilns'));
    await loaded('ext.waymark.decide');
    const form = page.locator('[data-standing]');
    expect(await form.getByRole('button').allInnerTexts()).toEqual(['Take back']);
    await form.getByRole('button').click();
    await form.getByRole('button', { name: 'Refuse all headings' }).click();
    await form.getByText('Refused: no heading').waitFor();
    expect((await lines()).filter((line) => line.includes('page:'))).toEqual(['* refuse page: Kilns']);
  });
});

describe('later', () => {
  it('a search shows the places, to a reader without rights too, and offers the picker to others', async () => {
    await page.goto(`${wiki.pageUrl('Special:Search')}&search=queue+LOCKS&fulltext=1`);
    await choice('Queue lock', 'Fences').waitFor();
    await page.goto(`${wiki.pageUrl('Special:Search')}&search=unheard+of&fulltext=1`);
    await part('Unheard of').getByRole('button', { name: 'Somewhere else…' }).waitFor();

    wiki.configure(`${settingsFor(port)} $wgGroupPermissions['*']['edit'] = false;`);
    const ask = async (title: string) =>
      (await new Person(wiki.apiUrl).api({ action: 'waymarknotice', kind: 'redlink', title })).waymarknotice
        .html;
    expect(await ask('Store buffers')).toContain('Fences § Store buffer');
    expect(await ask('Store buffers')).not.toContain('<button');
    expect(await ask('Unheard of')).toBe('');
  });

  async function pointAt(title: string, place: string, button: string) {
    await picker().getByRole('searchbox').fill(title);
    await found(place).locator('strong').click();
    await press(picker(), button);
  }

  it("a page's tools list its red links, and a button says whose decision it overrides", async () => {
    await admin.save('Studio', 'We do [[enameling]] and [[yodelling]].');
    await admin.act('waymarkdecide', { verdict: 'refuse', name: 'Enameling' });
    await waymark.quiet('grace');
    await page.goto(wiki.pageUrl('Studio'));
    await page.goto(wiki.url + (await page.locator('#t-waymark-links a').getAttribute('href')));
    await part('Yodelling').getByText('has no page').waitFor();
    expect(await part('Enameling').innerText()).toContain('Refused by Admin.');
    await press(choice('Enameling', 'Pots'), 'Override and make it');
    await blue('enameling');
  });

  it('a redirect is pointed elsewhere from "Redirected from" and, once retired, from its own page', async () => {
    await admin.act('waymarkdecide', {
      verdict: 'accept',
      name: 'Turning',
      page: 'Pots',
      section: 'Wedging',
    });
    await leadsTo('Turning', 'Pots#Wedging');
    await page.goto(wiki.pageUrl('Turning'));
    await page.click('#mw-waymark-change');
    await picker().getByText('Accepted by Admin.').waitFor();
    await pointAt('Pots', 'Pots#Trimming', 'Override');
    await part('Turning').getByRole('link', { name: 'Pots § Trimming' }).waitFor();
    await press(part('Turning'), 'Take back');
    await leadsTo('Turning', 'Pots');

    await page.goto(`${wiki.pageUrl('Turning')}&redirect=no`);
    await press(part('Turning'), 'Somewhere else…');
    await pointAt('Monsters#golem', 'Monsters#Rare drops 2', 'Lead here');
    await page.locator('.redirectText', { hasText: /Rare.drops.2/ }).waitFor();
  });

  it('the editor learns no word of a page that they may not read', async () => {
    const editor = await wiki.login('editor');
    await admin.save('Rumours', 'Of [[classified zebras]] and [[forgery]].');
    await waymark.quiet('grace');
    const questions = [
      ...['forg', 'zebras', 'Secret plans', 'Secret plans#'].map((typed) => ({
        action: 'waymarkfind',
        typed,
      })),
      { action: 'waymarkcomplete', typed: 'forg' },
      ...['redlink', 'search'].map((kind) => ({ action: 'waymarknotice', kind, title: 'Forgery' })),
      { action: 'waymarknotice', kind: 'links', title: 'Rumours' },
    ];
    for (const question of questions) {
      expect(JSON.stringify(await admin.api(question))).toContain('Ticket forgery');
      expect(JSON.stringify(await editor.api(question))).not.toMatch(
        /Secret|Ticket forgery|Classified zebras\./,
      );
    }
    for (const typed of ['', '" OR * NEAR(a b) -heading:', '\ufffd#|', 'word '.repeat(1000)])
      expect((await editor.api({ action: 'waymarkfind', typed })).waymarkfind.places).toBeInstanceOf(Array);
  });
});

describe('in the source editor', () => {
  const options = () => page.locator('#mw-waymark-completions').getByRole('option');
  const text = () => page.evaluate(() => window.$('#wpTextbox1').textSelection('getContents'));

  async function openWith(preferences: string, title: string, field: string) {
    await (await wiki.login('editor')).act('options', { change: preferences });
    await openForm(title);
    await page.locator(field).click();
  }
  async function pick(typed: string, option: string) {
    await page.keyboard.type(typed);
    const wanted = options().filter({ hasText: option });
    await wanted.waitFor();
    for (const _ of await options().all())
      if ((await wanted.getAttribute('aria-selected')) !== 'true') await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
  }
  const PLAIN = 'usebetatoolbar=0|usecodemirror=0';
  afterEach(async () => (await wiki.login('editor')).act('options', { change: PLAIN }));

  it.each([
    ['WikiEditor', 'usebetatoolbar=1|usecodemirror=0', '.wikiEditor-ui #wpTextbox1', 'tick counter'],
    ['CodeMirror', 'usebetatoolbar=1|usecodemirror=1', '.CodeMirror-code, .cm-content', 'ticket lock'],
  ])(
    'a name that is picked in %s is accepted if its link is saved',
    async (editor, preferences, field, name) => {
      await openWith(preferences, `User:Editor/${editor}`, field);
      await pick('Take a [[tick', name);
      await page.keyboard.type(' now.');
      expect(await text()).toBe(`Take a [[${name}]] now.`);
      await page.click('#wpPreview');
      await page.waitForURL(/action=submit/);
      await loaded('ext.waymark.complete');
      await page.click('#wpSave');
      await blue(name);
      expect((await lines()).at(-1)?.toLowerCase()).toBe(`* accept: ${name} -> locks#${name}`);
    },
  );

  it("any word is completed within a caption, and a cancelled edit's picks are forgotten", async () => {
    await openWith(PLAIN, 'Essay', '#editform > #wpTextbox1');
    await page.keyboard.type('[[File:Joint.jpg|A  in oak]]');
    for (const _ of ' in oak]]') await page.keyboard.press('ArrowLeft');
    await pick('[[slip', 'Enamels and slips');
    await pick(' [[lamp', 'Lamport clock');
    await pick(' [[drop', 'section in Monsters › Golem');
    expect(await text()).toBe(
      '[[File:Joint.jpg|A [[enamels and slips]] [[Lamport clock]] [[Rare drops]] in oak]]',
    );

    await page.click('#mw-editform-cancel');
    await page.waitForURL((url) => !url.search.includes('action=edit'));
    await saveByForm('Essay', '[[Rare drops]]');
    await part('Rare drops').waitFor();
    expect(await part('Rare drops').innerText()).toContain('Monsters § Golem › Rare drops');
    expect((await lines()).join()).not.toContain('accept: Rare drops');
  });
});

describe('in VisualEditor', () => {
  const active = () => page.locator('.ve-active .ve-ce-documentNode').waitFor();

  async function save() {
    // The toolbar ignores clicks until the link dialog has closed.
    await page.locator('.ve-ui-linkContextItem').waitFor();
    await page.locator('.ve-ui-toolbar-saveButton').click();
    await page
      .locator('.ve-ui-mwSaveDialog.oo-ui-window-ready .oo-ui-processDialog-actions-primary a')
      .click();
  }
  async function typeInLinkDialog(text: string) {
    await page.keyboard.press('Control+k');
    await page.locator('.oo-ui-window-ready .mw-widget-titleSearchWidget input:focus').waitFor();
    await page.keyboard.type(text);
    await page
      .locator('.mw-waymark-option')
      .filter({ has: page.getByText(text, { exact: true }) })
      .waitFor();
  }

  it('the link dialog completes section names, and the links turn blue after the save', async () => {
    await admin.save('Processors', 'They have');
    await page.goto(`${wiki.pageUrl('Processors')}&veaction=edit`);
    await active();
    await page.locator('.ve-ce-documentNode p').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' a ');
    await typeInLinkDialog('Load');
    const option = page.locator('.mw-waymark-option', { hasText: 'section in Fences' });
    await option.waitFor();
    await eventually(async () => {
      await page.keyboard.press('ArrowDown');
      return (await option.getAttribute('class'))?.includes('highlighted');
    });
    await page.keyboard.press('Enter');
    await save();
    await part('Load fence').getByText('now leads to').waitFor();
    await blue('Load fence');
    expect((await lines()).at(-1)).toBe('* accept: Load fence -> Fences#Load fence');
  });

  it('a new page gets its notice too, although the wiki loads it anew', async () => {
    await page.goto(`${wiki.pageUrl('Caches')}&veaction=edit`);
    await active();
    await page.locator('.ve-ce-documentNode').click({ position: { x: 5, y: 15 } });
    await typeInLinkDialog('Cache line');
    await page.keyboard.press('Enter');
    await save();
    await part('Cache line').getByRole('button', { name: 'Make the redirect' }).click();
    await blue('Cache line');
  });

  it('a red link shows its notice, and the button works', async () => {
    await page.goto(`${wiki.pageUrl('Inversion')}&veaction=edit&redlink=1`);
    await active();
    await press(choice('Inversion', 'Locks'), 'Make the redirect');
    await part('Inversion').getByText('now leads to').waitFor();
    expect(await admin.text('Inversion')).toContain('[[Locks#Priority inversion]]');
  });
});

it('nothing comes between the author and the text while the daemon is down', async () => {
  wiki.configure(settingsFor(await freePort()));
  await openForm('Outage');
  await page.fill('#wpTextbox1', '');
  const answers = ['waymarkcomplete', 'opensearch'].map((action) =>
    page.waitForResponse(new RegExp(`action=${action}.*=tick(&|$)`)).then((reply) => reply.finished()),
  );
  await page.keyboard.type('[[tick');
  await Promise.all(answers);
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  expect(await page.inputValue('#wpTextbox1')).toBe('[[tick\n');
});
