// What an author sees while writing links and after saving them, on a wiki that caches pages and runs no jobs.
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually, type Running, Waymark } from '../../scripts/lib/waymark.js';
import type { Person } from '../../scripts/wiki/person.js';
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
  ],
  Fences: [
    section('Memory barrier', 'An instruction that orders loads and stores.'),
    section('Store buffer (hardware)', 'It holds <nowiki><img src=x onerror=alert(1)></nowiki> stores.'),
    section('Queue lock'),
    section('Load fence', 'It orders loads only.'),
  ],
  Ticketing: ['How seats are sold.'],
  'Secret plans': [section('Ticket forgery'), section('Memory barrier', 'Classified words.')],
};

let wiki: ScratchWiki;
let waymark: Waymark;
let daemon: Running;
let browser: Browser;
let admin: Person;
let page: Page;
const scriptErrors: string[] = [];

const settingsFor = (port: number) => `${extensionSettings(wiki, port)} ${NO_JOB_RUNS}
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
const part = (name: string) => notice().locator(`[data-key="#${name}"]`);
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
  const port = await freePort();
  wiki.configure(settingsFor(port));
  admin = await wiki.login('admin');
  for (const [title, sections] of Object.entries(PAGES)) await admin.save(title, sections.join(''));
  await admin.save('Template:Aliases', '');
  // No score reaches 1, so only a link or a person makes a redirect.
  const settings = { threshold: 1, maintenance: { graceSeconds: 0 }, listen: { port, secret: SECRET } };
  waymark = new Waymark(wiki.apiUrl, settings);
  daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  page = await editorsPage(browser, wiki, scriptErrors);
});

afterEach(() => expect([...errorsOf(wiki), ...scriptErrors]).toEqual([]));
afterAll(() => Promise.all([browser?.close(), waymark?.dispose(), wiki?.stop()]));

describe('after a save by the form', () => {
  it('new links turn blue, by themselves or by one click, and stay so', async () => {
    await admin.save('Threads', 'They share a [[queue lock]].');
    await saveByForm(
      'Threads',
      `A [[green thread]] shares a [[queue lock]], [[sequence locks]], a [[memory barrier]] and a [[store buffer]]. See [[history]] and [[fibres]]. {{Aliases|Green thread}}`,
    );
    await part('Green thread').getByText('now leads to').waitFor();
    await blue('green thread');
    const keys = await notice().locator('.mw-waymark-name bdi').allInnerTexts();
    expect(keys).toEqual(['Memory barrier', 'Store buffer', 'History', 'Green thread', 'Sequence locks']);
    expect(await part('Sequence locks').innerText()).toMatch(
      /Locks § Sequence lock\s+Readers try again if a writer/,
    );
    expect(await part('Store buffer').innerText()).toContain('It holds <img src=x onerror=alert(1)> stores.');
    expect(await part('Memory barrier').getByRole('button').count()).toBe(2);
    expect(await notice().innerHTML()).not.toMatch(/Secret|Classified/);

    const choose = (name: string, place: string) =>
      part(name).locator('.mw-waymark-choice', { hasText: place }).getByRole('button').click();
    await choose('Memory barrier', 'Locks');
    await choose('History', 'Locks');
    for (const label of ['sequence locks', 'memory barrier', 'history']) await blue(label);
    expect(await admin.text('History')).toContain('[[Locks#History]]');

    await part('Memory barrier').getByRole('button', { name: 'Take back' }).click();
    await part('Memory barrier').getByText('The redirect is retired').waitFor();
    await choose('Memory barrier', 'Fences');
    await part('Memory barrier').getByText('now leads to').waitFor();
    expect(await admin.text('Memory barrier')).toContain('[[Fences#Memory barrier]]');

    await page.reload();
    expect(await page.locator('.mw-parser-output a.new').allInnerTexts()).toEqual([
      'queue lock',
      'store buffer',
      'fibres',
    ]);
    await link('history').click();
    await page.waitForURL(/Locks#History$/);
  });

  it('tells of links to a lost heading, and offers to decide for the whole page', async () => {
    const raku = 'Pots are pulled glowing from the fire, and smothered in sawdust until they are black.';
    await admin.save('Kilns', section('Anagama') + section('Raku firing', raku));
    await admin.save('Glazes', '[[Kilns#Anagama]] and [[Kilns#Anagama|wood firing]], or [[raku firing]].');
    await admin.save('Cave kiln', '#REDIRECT [[Kilns#Anagama]]');
    await waymark.quiet('grace');
    const kinds = ['Tunnel oven', 'Bottle oven', 'Salt oven'];
    const ovens = kinds.map((kind) => section(kind, `A ${kind} is hot.`));
    await saveByForm('Kilns', [...ovens, section('Raku ware', raku)].join(''));
    await notice().getByText('One redirect has followed its section').waitFor();
    await notice().getByText('3 links point to the heading "Anagama"').waitFor();
    expect(await notice().locator('.mw-waymark-part-lost a').allInnerTexts()).toEqual([
      'Glazes',
      'Cave kiln',
      'Raku firing',
    ]);
    await notice().getByRole('button', { name: 'Accept all headings' }).click();
    await notice().getByText('Accepted: every plain heading').waitFor();
    await notice().getByText('New redirects to this page').waitFor();
    expect(await eventually(() => admin.text('Salt oven'))).toContain('[[Kilns#Salt oven]]');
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

  it('offers a heading for a part or another form of it, unless its page wants no new names', async () => {
    await admin.save('Pots', section('2. Enamels and slips'));
    await admin.save('Diary', `{{Aliases|auto=no}}\n${section('Slips and falls')}`);
    await admin.save('Minutes', section('Slips (of paper)'));
    await waymark.json('refuse', '--page', 'Minutes');
    await waymark.quiet('grace');
    await saveByForm('Tiles', 'A [[slip]] comes before [[enameling]].');
    for (const name of ['Slip', 'Enameling']) {
      await part(name).waitFor();
      expect(await part(name).getByRole('link').allInnerTexts()).toEqual(['Pots § 2. Enamels and slips']);
      expect(await admin.text(name)).toBeNull();
      await part(name).getByRole('button').click();
      await blue(name.toLowerCase());
      expect(await admin.text(name)).toContain('[[Pots#2. Enamels and slips]]');
    }
  });
});

describe('in the source editor', () => {
  const options = () => page.locator('#mw-waymark-completions').getByRole('option');

  it.each([
    ['the plain text area', 0, 'Essay', 'ticket lock'],
    ['WikiEditor', 1, 'User:Editor', 'tick counter'],
  ])('a name that is picked in %s is accepted if its link is saved', async (_, toolbar, title, name) => {
    await (await wiki.login('editor')).act('options', { change: `usebetatoolbar=${toolbar}` });
    await openForm(title);
    await page.locator(toolbar ? '.wikiEditor-ui #wpTextbox1' : '#editform > #wpTextbox1').waitFor();
    await page.locator('#wpTextbox1').pressSequentially('Not [[ticket sp');
    await options().getByText('Ticket spinning').waitFor();
    await page.keyboard.press('Tab');
    expect(await page.inputValue('#wpTextbox1')).toBe('Not [[ticket spinning]]');

    await page.fill('#wpTextbox1', '');
    await page.keyboard.type('Take a [[tick');
    const wanted = options().filter({ hasText: name });
    await wanted.waitFor();
    const shown = await options().allInnerTexts();
    expect(shown).toEqual(expect.arrayContaining(['Ticketing', 'Ticket spinning section in Locks']));
    expect(shown.join()).not.toContain('forgery');
    for (const _ of shown)
      if ((await wanted.getAttribute('aria-selected')) !== 'true') await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.keyboard.type(' now.');
    expect(await page.inputValue('#wpTextbox1')).toBe(`Take a [[${name}]] now.`);

    await page.click('#wpSave');
    await blue(name);
    expect((await lines()).at(-1)?.toLowerCase()).toBe(`* accept: ${name} -> locks#${name}`);
    expect(await admin.text(LIST)).not.toContain('spinning');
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
    await typeInLinkDialog('Store buffer');
    await page.keyboard.press('Enter');
    await save();
    await part('Store buffer').getByRole('button', { name: 'Make the redirect' }).click();
    await blue('Store buffer');
  });

  it('a red link shows its notice, and the button works', async () => {
    await page.goto(`${wiki.pageUrl('Ticket spinning')}&veaction=edit&redlink=1`);
    await active();
    const places = page.locator('.mw-waymark-places');
    expect(await places.innerText()).toContain('This is a section of Locks.');
    await places.getByRole('button', { name: 'Make the redirect' }).click();
    expect(await eventually(() => admin.text('Ticket spinning'))).toContain('[[Locks#Ticket spinning]]');
  });
});

it('nothing comes between the author and the text while the daemon is down', async () => {
  await daemon.stop();
  await openForm('Essay');
  await page.fill('#wpTextbox1', '');
  const answers = ['waymarkcomplete', 'opensearch'].map((action) =>
    page.waitForResponse(new RegExp(`action=${action}.*=tick(&|$)`)).then((reply) => reply.finished()),
  );
  await page.keyboard.type('[[tick');
  await Promise.all(answers);
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  expect(await page.inputValue('#wpTextbox1')).toBe('[[tick\n');
});
