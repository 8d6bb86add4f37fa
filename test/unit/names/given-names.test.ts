import { describe, expect, test } from 'vitest';
import { FILLERS } from '../../support/grown.js';
import { planOf } from '../weigh/support.js';
import { list, wikiWith } from './support.js';

const linksTo = (names: string) =>
  list(names)
    .map((name) => `[[${name}]]`)
    .join(' ');
const sections = (headings: string) =>
  list(headings)
    .map((heading) => `== ${heading} ==\nText about ${heading}.\n`)
    .join('');
const all = (names: string, place: string) => Object.fromEntries(list(names).map((name) => [name, place]));

describe('abbreviations in the text', () => {
  test.each([
    ["'''Multithreading''' (MT) is", 'MT | Multithreading (MT) | MT (multithreading)'],
    [
      "In a CPU, '''multithreading''' ('''MT''', for short) is",
      'MT | Multithreading (MT) | MT (multithreading)',
    ],
    ['<b>Multithreading (MT)</b> is', 'MT | Multithreading (MT) | MT (multithreading)'],
    ["'''Multithreading''' (abbreviated MT) is", 'MT | Multithreading (MT) | MT (multithreading)'],
    ["'''Multithreading''' (computing) is", ''],
    ["It needs a '''reorder buffer''' (ROB).", ''],
    ["== Notes ==\n'''Multithreading''' (MT) is", ''],
  ])('the article Multithreading with %j', async (text, names) => {
    const { created } = await planOf({ ...FILLERS, Multithreading: text });
    expect(created).toEqual(names ? all(names, 'Multithreading') : {});
  });

  test('an article under the abbreviation gets the phrase', () => {
    expect(
      wikiWith().claims('abbreviation', 'TLB', "A '''TLB''' (or translation lookaside buffer) is"),
    ).toEqual(
      list(
        'TLB (translation lookaside buffer) | Translation lookaside buffer | Translation lookaside buffer (TLB)',
      ),
    );
  });

  test('each form of a bold term comes once it is linked, unless the phrase has an article', async () => {
    const names = 'ROB | ROBs | Reorder buffer | Reorder buffer (ROB) | ROB (reorder buffer)';
    const pages = {
      ...FILLERS,
      Pipelines: "== Notes ==\nIt has a '''reorder buffer''' (ROB) and a '''store queue''' (SQ).",
      Reading: linksTo(names),
    };
    expect((await planOf(pages)).created).toEqual(all(names, 'Pipelines#Notes'));
    const { created, outcome } = await planOf({ ...pages, 'Reorder buffer': 'Text.' });
    expect([created, outcome('ROB')]).toEqual([{}, 'suggested']);
  });

  test('a declaration gives all forms but the generic ones', () => {
    const text = '{{Aliases|Hardware scouting (HWS)|Mercury (planet)|Frequently asked questions (FAQ)}}';
    const names = wikiWith().claims('declared', 'Runahead', text);
    expect(names.slice(0, 6)).toEqual(
      list(`Hardware scouting (HWS) | Hardware scouting | HWS | HWS (hardware scouting) | Mercury (planet)
        Frequently asked questions (FAQ)`),
    );
    expect(names).not.toContain('FAQ');
  });
});

describe('comparisons', () => {
  test('a side takes the shared words once a link has them', async () => {
    const pages = {
      ...FILLERS,
      'Fine grain versus coarse grain multithreading': 'Text.',
      'Green tea vs coffee': 'Text.',
    };
    expect((await planOf(pages)).on('Fine grain multithreading')).toBeUndefined();
    const { created } = await planOf({
      ...pages,
      Reading: linksTo('fine grain multithreading | green coffee'),
    });
    expect(created['Fine grain multithreading']).toBe('Fine grain versus coarse grain multithreading');
    expect(created['Green coffee']).toBeUndefined();
  });

  const compared = 'In-order vs. out-of-order (OOO) execution';
  test.each([
    [{ [compared]: 'Text.' }, compared],
    [{ Cores: sections(compared) }, `Cores#${compared}`],
  ])('an abbreviation may stand inside a side of %j', async (pages, place) => {
    const { created } = await planOf({
      ...FILLERS,
      ...pages,
      Reading: linksTo('in-order execution | OOO execution'),
    });
    expect(created).toMatchObject(
      all('Out-of-order execution | OOO | In-order execution | OOO execution', place),
    );
  });
});

describe('list numbers', () => {
  const namesOf = (language: string, headings: string) =>
    wikiWith({ language })
      .name('Page', sections(headings))
      .claims.flatMap(({ rule, name }) => (rule === 'heading' ? name : []));

  test.each([
    ['en', '2. Dip glazing', 'Dip glazing'],
    ['en', '(3) Slip | b) Wax | IV. Ash | V. Salt | 7) Soda', 'Slip | Wax | Ash | Salt | Soda'],
    [
      'en',
      '2.1 Dipping | 2.2. Pouring | 3 - Spraying | 4: Brushing',
      'Dipping | Pouring | Spraying | Brushing',
    ],
    ['ja', '5.奉茶 | ２．茶杓 | ①建水 | （４）茶筅 | 三、水指', '奉茶 | 茶杓 | 建水 | 茶筅 | 水指'],
    ['de', '1. Schrühbrand | 2. Glasurbrand', 'Schrühbrand | Glasurbrand'],
  ])('%s: %s', (language, headings, names) => expect(namesOf(language, headings)).toEqual(list(names)));

  test.each([
    [
      'en',
      '3D printing | 2008 election | 802.11 networks | 3.5 mm jack | 2.4 GHz band | 5.8 GHz antennas | 7 Wonders',
    ],
    ['en', '5.1 Surround | 7.1 Surround | E. coli | J. Smith | 1984. A novel | 1.2.3'],
    ['en', '2.6 Kernel'],
    ['de', '2. Weltkrieg'],
    ['de', '18. Jahrhundert | 19. Jahrhundert'],
    ['de', '1. FC Köln | 1. FC Nürnberg'],
    ['ja', '3次元 | 一期一会 | 2.5次元'],
  ])('%s: %s stay', (language, headings) => expect(namesOf(language, headings)).toEqual(list(headings)));

  test('the numbered form is left to a link, and the other rules see the words alone', async () => {
    const Glazing = sections('2. Dip glazing | 3. Loss on ignition (LOI) | 4. References');
    const { created, on } = await planOf({ Glazing });
    expect(created).toMatchObject({
      'Dip glazing': 'Glazing#2. Dip glazing',
      LOI: 'Glazing#3. Loss on ignition (LOI)',
    });
    expect([on('2. Dip glazing'), on('References')?.reason]).toEqual([undefined, 'generic']);
    const linked = await planOf({ Glazing, Reading: linksTo('2. Dip glazing') });
    expect(linked.created['2. Dip glazing']).toBe('Glazing#2. Dip glazing');
  });
});

describe('inflected links', () => {
  test.each([
    ['ru', 'Гончарный круг', 'Гончарные круги', 'create'],
    ['ru', 'Ручная лепка', 'Ручную лепку', 'create'],
    ['ru', 'Глазурь', 'Глазурью', 'create'],
    ['ru', 'Полк', 'Полка', 'suggested'],
    ['ru', 'Гончарный круг', 'Гончарные кружки', undefined],
    ['ru', 'Гончарный круг', 'Гончарные', undefined],
    ['de', 'Stationäre Phase', 'Stationären Phase', 'create'],
    ['de', 'Spezifische Konkurrenz', 'Spezifischen Konkurrenz', 'create'],
    ['de', 'Raubzug', 'Raubzüge', 'create'],
    ['fr', 'Composé volatil', 'Composés volatiles', 'create'],
    ['fr', 'Fourmi', 'Fourme', 'suggested'],
    ['fr', 'Organisme', 'Organe', undefined],
    ['en', 'Glazing brush', 'Glazed brush', undefined],
  ])('%s: %s, linked as %s', async (language, name, link, expected) => {
    for (const pages of [{ Page: sections(name) }, { [name]: 'Text.' }]) {
      const { on, outcome } = await planOf({ ...pages, Reading: linksTo(link) }, {}, language);
      // A near title is suggested by its letters, whatever the stems.
      expect(on(link)?.rule === 'near-title' && !expected ? undefined : outcome(link)).toBe(expected);
    }
  });

  test('the strongest name that fits wins, and equals leave the link red', async () => {
    const createdFor = async (Other: string) => {
      const pages = { Page: sections('Гончарный круг'), Other, Reading: linksTo('гончарного круга') };
      return (await planOf(pages, {}, 'ru')).created['Гончарного круга'];
    };
    expect(await createdFor("Все '''гончарные круги''' разные.")).toBe('Page#Гончарный круг');
    expect(await createdFor(sections('Гончарные круги'))).toBeUndefined();
    expect(await createdFor(sections('Гончарный круг'))).toBeUndefined();
    expect(await createdFor('{{Aliases|Гончарного круга}}')).toBe('Other');
  });
});

test('a parameter of {{Aliases}} that has no effect is reported', () => {
  const text = `{{Aliases|A|categroy=B|E=mc2|{{PAGENAME}}|auto=maybe|template=Other|category2=[x]}}
    {{Aliases|2=a=b|Category=C|not3=D|auto=All|template=template:r_plural|category4=}}`;
  expect(wikiWith({}, { redirectTemplates: ['R plural'] }).name('Page', text).idleParameters).toEqual([
    { written: '{{PAGENAME}}', why: 'value' },
    { written: 'categroy=B', why: 'unknown' },
    { written: 'E=mc2', why: 'unknown' },
    { written: 'auto=maybe', why: 'value' },
    { written: 'template=Other', why: 'not-allowed' },
    { written: 'category2=[x]', why: 'value' },
  ]);
});
