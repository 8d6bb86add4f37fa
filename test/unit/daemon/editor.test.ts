// What the daemon offers an author: completions while writing, and places for the links just saved.
import { describe, expect, it } from 'vitest';
import { placeText } from '../../../src/model/decision.js';
import type { Action } from '../../../src/plan/types.js';
import { completionsOf } from '../../../src/suggest/completions.js';
import { ownSpellingOf } from '../../../src/suggest/link-places.js';
import { placesToPick } from '../../../src/suggest/picker.js';
import { Saves } from '../../../src/suggest/saves.js';
import { latest } from '../../support/memory/pages.js';
import { BUSY, FAIR, memoryScene, section } from '../../support/memory/scene.js';

const LIST = 'Project:Waymark decisions';
const sections = (...headings: string[]) => headings.map((heading) => section(heading)).join('');
const lineOf = ({ title, target, fragment }: Action) => `${title} -> ${target}#${fragment}`;

/** Only a link or a person makes a redirect here. */
async function sceneWith(pages: Record<string, string>) {
  const scene = await memoryScene({ select: 'wanted', maintenance: { graceSeconds: 0 } });
  for (const [title, text] of Object.entries(pages)) await scene.save(title, text);
  const saves = new Saves(scene.context());
  /** Saves the page, and returns a function that asks what came of that. */
  async function write(title: string, text: string) {
    const revisionOf = () => {
      const page = scene.wiki.byTitle.get(title);
      return page ? latest(page).revid : 0;
    };
    const parent = revisionOf();
    await scene.save(title, text);
    const revision = revisionOf();
    return () => saves.report(title, revision, parent);
  }
  return { ...scene, write, complete: (typed: string) => completionsOf(scene.context(), typed).map(lineOf) };
}

describe('completions', () => {
  it.each([
    'Spare batteries',
    'Colour wheel',
    'Types of glaze',
    'Crème brûlée torch',
    'Read-copy-update',
    'Process groups',
    'Type 2 errors',
    'Билетная блокировка',
  ])('find "%s" after each of its letters', async (name) => {
    const { complete } = await sceneWith({ Things: sections(name, 'Something else') });
    for (let length = 2; length <= name.length; length++) {
      const typed = name.slice(0, length).toLowerCase();
      expect(complete(typed), typed).toContain(`${name} -> Things#${name}`);
    }
  });

  it('find a heading with or without its article', async () => {
    const { complete } = await sceneWith({ Sorting: sections('The path heuristic') });
    for (const typed of ['the p', 'path heur'])
      expect(complete(typed)[0]).toBe('The path heuristic -> Sorting#The path heuristic');
  });

  it('find any word of a heading, and drop its number', async () => {
    const { complete } = await sceneWith({ Pots: sections('2. Enamels and slips') });
    for (const typed of ['enam', 'slip', 'slips enam'])
      expect(complete(typed)).toEqual(['Enamels and slips -> Pots#2. Enamels and slips']);
  });

  it('name each rival, and an abbreviation with its section', async () => {
    const { complete } = await sceneWith({
      Locks: sections('Memory barrier', 'Memory barrier', 'Memory ordering buffer (MOB)'),
      Fences: sections('Memory barrier'),
    });
    expect(complete('memory ba').sort()).toEqual([
      'Memory barrier -> Fences#Memory barrier',
      'Memory barrier -> Locks#Memory barrier',
      'Memory barrier -> Locks#Memory barrier 2',
    ]);
    expect(complete('mob')[0]).toBe('MOB -> Locks#Memory ordering buffer (MOB)');
  });

  it('keep a heading of many pages for those who type it in full', async () => {
    const ships = Array.from({ length: 9 }, (_, index) => [`Ship ${index}`, sections('Related threads')]);
    const { complete } = await sceneWith({ ...Object.fromEntries(ships), Radio: sections('Relay station') });
    expect(complete('rela')).toEqual(['Relay station -> Radio#Relay station']);
    expect(complete('related threads')).toHaveLength(9);
  });

  it('offer no new name that is generic, was refused or deleted, or is closed to the bot', async () => {
    const { complete, context, wiki, catchUp } = await sceneWith({
      Locks: sections(
        'Seek time',
        'See also',
        'Seed bank',
        'Seed drill',
        'Seed cake',
        'Seed pearl',
        'Seed #1',
      ),
      'Seed drills': 'An article.',
      'Seed pearl': 'Soon deleted.',
      Closed: `{{nobots}}\n${sections('Seed vault')}`,
      Minutes: sections('Seed money'),
      Farms: '[[seed bank]]',
      [LIST]: '* refuse: Seed cake\n* refuse page: Minutes',
    });
    wiki.delete('Admin', 'Seed pearl');
    await catchUp();
    const offered = completionsOf(context(), 'see').map(({ reason, title }) => `${reason} ${title}`);
    expect(offered.sort()).toEqual([
      'exists Seed drills',
      'suggested Seed drill',
      'suggested Seek time',
      'up-to-date Seed bank',
    ]);
    for (const typed of ['', 's', '  ', '--', '%_']) expect(complete(typed)).toEqual([]);
  });
});

describe('the links of a save', () => {
  const states = ({ links }: { links: Action[] }) => links.map((one) => `${one.reason} ${lineOf(one)}`);

  it('are the new ones, each with every place that could serve it and its first words', async () => {
    const { write } = await sceneWith({
      Locks: sections('Ticket lock', 'Memory barrier', 'Old tie', 'Usage', 'Usage'),
      Fences: section('Memory barrier', BUSY) + sections('Old tie', 'Store buffer (hardware)'),
      Essay: '[[old tie]]',
    });
    const text =
      '[[old tie]] [[ticket locks]] [[memory barrier]] [[usage]] [[store buffer]] [[Locks]] [[nothing]]';
    const report = await (await write('Essay', text))();
    expect(states(report).sort()).toEqual([
      'suggested Memory barrier -> Fences#Memory barrier',
      'suggested Memory barrier -> Locks#Memory barrier',
      'suggested Store buffer -> Fences#Store buffer (hardware)',
      'suggested Usage -> Locks#Usage',
      'suggested Usage -> Locks#Usage 2',
      'up-to-date Ticket locks -> Locks#Ticket lock',
    ]);
    expect(report.standings.at(-1)).toMatchObject({ name: 'Nothing', outcome: 'open' });
    const barriers = report.links.filter(({ title }) => title === 'Memory barrier');
    expect(barriers.map(({ firstWords }) => firstWords).sort()).toEqual([BUSY, FAIR]);
    expect(report.pending).toBe(false);
  });

  it.each([
    ['2.1 Reading the dial', 'reading the dial'],
    ['Step 3: Loading kilns', 'loading kilns'],
    ['Cones: what they show', 'cone'],
    ['Slip and sprigs', 'sprig'],
    ['Salt and soda firing', 'salt firing'],
    ['4. Nuts and bolts (metric)', 'nuts and bolts'],
    ['Saggar / Muffle', 'muffles'],
    ['Raku – a short history', 'raku'],
    ['The so-called "dry foot"', 'dry foot'],
    ['Earthenware (terracotta)', 'terracotta'],
    ['Using a pug mill', 'pug mill'],
    ['Wedging.', 'wedging'],
    ['{7} Kiln shelves', 'kiln shelf'],
    ['Burnishing', 'burnish'],
    ['Fettled and sponged', 'sponging'],
  ])(
    'offer the heading "%s" for a part or another form of it, and create nothing unasked',
    async (heading, link) => {
      const { write, save } = await sceneWith({ Pots: sections(heading, 'Something else') });
      const report = await write('Essay', `[[${link}]]`);
      expect((await report()).links).toMatchObject([
        { reason: 'suggested', target: 'Pots', fragment: heading },
      ]);
      await save('Pots', sections('Something else'));
      expect((await report()).links).toEqual([]);
    },
  );

  it('put first the pages that the text links to, however many have the heading', async () => {
    const towns = Array.from({ length: 30 }, (_, index) => [`Town ${index}`, sections('History')]);
    const { write } = await sceneWith(Object.fromEntries(towns));
    const { links } = await (await write('Talk:Towns', 'The [[history]] of [[Town 27]].'))();
    expect(links[0]?.target).toBe('Town 27');
  });

  it('follow an acceptance, its taking back, and a change of mind', async () => {
    const { write, save, wiki, poll, work } = await sceneWith({
      Locks: sections('Memory barrier'),
      Fences: sections('Memory barrier'),
    });
    const report = await write('Essay', '[[memory barrier]]');
    wiki.save('Editor', LIST, '* accept: Memory barrier -> Fences#Memory barrier');
    await poll();
    expect(await report()).toMatchObject({ pending: true, links: [{ action: 'create', target: 'Fences' }] });
    await work();
    expect((await report()).links).toMatchObject([
      { reason: 'up-to-date', target: 'Fences', verdicts: ['refuse'] },
      { target: 'Locks', verdicts: ['accept'] },
    ]);
    await save(LIST, '* refuse: Memory barrier');
    expect((await report()).links).toMatchObject(
      Array(2).fill({ retired: 'declined', verdicts: ['accept'] }),
    );
    await save(LIST, '* accept: Memory barrier -> Locks#Memory barrier');
    expect(states(await report())[0]).toBe('up-to-date Memory barrier -> Locks#Memory barrier');
  });

  it('offer nothing from a page or section that wants no new names', async () => {
    const { write } = await sceneWith({
      Minutes: sections('Budget and dues'),
      Diary: `{{Aliases|auto=no}}\n${sections('Budget')}`,
      Club: `${sections('Budget', 'Archive')}=== Budget (1990) ===\nOld.`,
      [LIST]: '* refuse page: Minutes\n* refuse page: Club#Archive',
    });
    const { links } = await (await write('Essay', '[[budgeting]]'))();
    expect(links.map(lineOf)).toEqual(['Budgeting -> Club#Budget']);
  });

  it('offer no button for a title that a person deleted, and no heading that has gone', async () => {
    const { write, wiki, save } = await sceneWith({
      Locks: sections('Spin lock', 'History'),
      'Spin lock': 'Junk.',
    });
    wiki.delete('Admin', 'Spin lock');
    await save('Locks', sections('Spin lock'));
    const { links } = await (await write('Essay', '[[spin lock]] [[history]]'))();
    expect(links).toMatchObject([{ title: 'Spin lock', reason: 'deleted', verdicts: [] }]);
  });
});

describe('the picker', () => {
  it("lists a page's sections for its title, and filters them after a #", async () => {
    const { context } = await sceneWith({
      'New York': sections('Parks', 'Bridges', 'Bridges'),
      Rivers: sections('Bridges of New York'),
    });
    const pick = (words: string) => placesToPick(context(), words).map(placeText);
    const all = ['New York', 'New York#Parks', 'New York#Bridges', 'New York#Bridges 2'];
    expect(pick('new york')).toEqual([...all, 'Rivers#Bridges of New York']);
    expect(pick('New York#')).toEqual(all);
    expect(pick('New_York#bri')).toEqual(all.slice(2));
    expect(pick('New York#Bridges_2')).toEqual(all.slice(3));
    expect(pick('New York#Tunnels')).toEqual([]);
    expect(pick('Rivers# parks')).toContain('New York#Parks');
    for (const words of ['', '#', '"', 'x'.repeat(5000)]) expect(pick(words)).toEqual([]);
  });
});

it("a search is offered the wiki's own spelling", async () => {
  const { context } = await sceneWith({ Locks: sections('Ticket lock') });
  const spelt = ['Ticket LOCKS', 'Ticket'].map((name) => ownSpellingOf(context(), name));
  expect(spelt).toEqual(['Ticket lock', 'Ticket']);
});
