import { describe, expect, test } from 'vitest';
import { createScanner, type Mark } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const scanner = createScanner(DEFAULT_SITE, { templates: ['aliases', 'Template:Create page'] });
const texts = (marks: Mark[]) => marks.map(({ text }) => text);
const GERMAN = {
  ...DEFAULT_SITE,
  namespaces: { ...DEFAULT_SITE.namespaces, vorlage: 10, kategorie: 14, категория: 14 },
};

describe('template calls', () => {
  test('parameters are split as the preprocessor splits them', () => {
    const page = 'x {{Aliases| A<!-- | --> |[[b|c]]|{{d|e=f}}|<nowiki>|=</nowiki>| k = v=w ||-{g|h}-}}';
    expect(scanner.scan(page).templates).toEqual([
      {
        name: 'aliases',
        offset: 2,
        positional: ['A', '[[b|c]]', '{{d|e=f}}', '<nowiki>|=</nowiki>', '', '-{g|h}-'],
        named: [['k', 'v=w']],
      },
    ]);
  });

  test('any spelling is reported under the name that was asked for, in page order', () => {
    const page = '{{\n template : aliases <!-- c -->\n|{{create_page}}}} {{Box|{{Aliases}}}}';
    expect(scanner.scan(page).templates.map(({ name }) => name)).toEqual([
      'aliases',
      'Template:Create page',
      'aliases',
    ]);
    expect(
      createScanner(GERMAN, { templates: ['Übersicht'] }).scan('{{Vorlage:übersicht}}').templates,
    ).toHaveLength(1);
  });

  test.each([
    '<!-- {{Aliases}} -->',
    '<nowiki>{{Aliases}}</nowiki>',
    '<pre>{{Aliases}}</pre>',
    '<includeonly>{{Aliases}}</includeonly>',
    '{{{Aliases}}}',
    '{{ALIASES}} {{:Aliases}} {{User:Aliases}} {{Aliases2}}',
    '{{Aliases|a',
  ])('%j calls nothing that was asked for', (page) => {
    expect(scanner.scan(page).templates).toEqual([]);
  });
});

test.each([
  ["A '''mutex''' or '''''[[spin lock]]s'''''.", ['mutex', 'spin locks']],
  ["<b>tag</b> '''noted<ref>x</ref>'''", ['tag', 'noted']],
  ["'''open\nnext'''", []],
  [
    "== '''a''' ==\n{|\n| '''b'''\n|}\n<ref>'''c'''</ref>{{d|'''e'''}}[[File:F.png|'''g''']] '''{{h}}''' '''i'''",
    ['i'],
  ],
])('bold terms of %j', (page, terms) => {
  expect(texts(scanner.scan(page).bold)).toEqual(terms);
});

test('with bold and italics both open, the mark after a one-letter word is an apostrophe', () => {
  expect(texts(scanner.scan("'''Paris''' et l'''amour''").bold)).toEqual(['Paris']);
});

test.each([
  ["; ''term'' : definition", ['term']],
  [';first\n:below\n;no definition\ntext', ['first']],
  [';[[Help:A|b]]: c\n:;<nowiki>d:e</nowiki>: f', ['b', 'd:e']],
  ['a ; b : c\n;{{d}}: e\n{{f|\n;g: h}}', []],
])('defined terms of %j', (page, terms) => {
  expect(texts(scanner.scan(page).definitions)).toEqual(terms);
});

test.each([
  ['<span id="a b">x</span><div class=c ID=d><br id=\'e&amp;f\' />', ['a_b', 'd', 'e&f']],
  ['{| id=t\n|- id="r"\n| id=c | x\n| id=text\n|- id=empty\n|}\n| id=outside | x', ['t', 'r', 'c']],
  [
    '<span id="{{a}}"> <foo id=b> {{c|<span id=d>}} <span data-id=e title="id=f"> [[File:G.png|<i id=h>]]',
    [],
  ],
  ['<table><table></table><td id=g>', []],
])('ids of %j', (page, ids) => {
  expect(texts(scanner.scan(page).ids)).toEqual(ids);
});

describe('links', () => {
  test('targets are decoded, tidied and distinct', () => {
    const page =
      '[[spin_lock#a|b]] [[ Spin  lock ]] [[:c%C3%A9]] [[R&amp;D]] [[e\u0301x]] [[яд]] [[Star: Wars]]';
    expect(scanner.scan(page).links).toEqual(['Spin lock', 'Cé', 'R&D', 'Éx', 'Яд', 'Star: Wars']);
    expect(createScanner({ ...DEFAULT_SITE, caseSensitive: true }).scan('[[a]] [[я]]').links).toEqual([
      'a',
      'я',
    ]);
  });

  test('they count in captions, parameters and footnotes', () => {
    const page = '[[File:F.png|see [[a]]]] {{t|[[b]]}} <ref>[[c]] <!-- [[x]] --></ref> <poem>[[d]]</poem>';
    expect(scanner.scan(page).links).toEqual(['A', 'B', 'C', 'D']);
  });

  test.each([
    '[[Talk:a]] [[wikipedia:b]] [[#c]] [[:Category:D]] [[http://example.org]]',
    '[[a{{b}}]] [[c<d]] [[../e]] [[f~~~]] [[%2541]] [[[g]]] [[h\ni]] [[j',
    `<nowiki>[[a]]</nowiki><pre>[[b]]</pre>[[${'я'.repeat(128)}]]`,
  ])('%j links to no article', (page) => {
    expect(scanner.scan(page)).toMatchObject({ links: [], categories: [] });
  });

  test.each([
    ['[[a]] [[a#]] [[Talk:b|c]] [[Category:D|e]] <!-- [[f|g]] -->', []],
    ["[[spin_lock|''busy''  wait]]s", [['Spin lock', null, 'busy wait', 's']]],
    [
      '[[a#b  c%C3%A9&amp; ]] [[#Local|here]]',
      [
        ['A', 'b_cé&', null],
        ['', 'Local', 'here'],
      ],
    ],
    [
      '[[a|{{b}}]] {{c|[[:a|d|e]]}}',
      [
        ['A', null, null],
        ['A', null, 'd|e'],
      ],
    ],
  ])('the labels and fragments of %j', (page, links) => {
    expect(scanner.scan(page).pipedLinks.map(Object.values)).toEqual(links);
  });

  test('categories lose their prefix and sort key', () => {
    const page = '[[category: a_b|key]] [[Kategorie:A b]] [[КАТЕГОРИЯ:замки]] [[Category:C|{{d}}]]';
    expect(createScanner(GERMAN).scan(page).categories).toEqual(['A b', 'Замки', 'C']);
  });
});

test.each([
  [" ''a'' [[b|c]]&nbsp;<nowiki>[d]</nowiki><!-- e -->\nf ", 'a c [d] f'],
  ['', ''],
  ['a {{b}}', null],
  ['a<ref>b</ref>', null],
])('plain text of %j is %j', (wikitext, shown) => {
  expect(scanner.plainText(wikitext)).toBe(shown);
});

test.each([
  ["{{ DISPLAYTITLE: ''i''Pod &amp; <b>more</b>\n}}", 'iPod & more'],
  ['{{DISPLAYTITLE:a}}{{DISPLAYTITLE:b|noerror}}{{DISPLAYTITLE:c|noreplace}}', 'b'],
  ['{{DISPLAYTITLE:a}}{{DISPLAYTITLE:{{lc:B}}}}', null],
  ['<!-- {{DISPLAYTITLE:a}} --> {{displaytitle:b}} {{DISPLAYTITLE|c}}', null],
])('the display title of %j is %j', (page, title) => {
  expect(scanner.scan(page).displayTitle).toBe(title);
});

test.each([
  ['___DISAMBIG____notoc__ __DISAMBIG__ __KEIN_INDEX__', ['__DISAMBIG__', '__notoc__', '__KEIN_INDEX__']],
  ['<!-- __DISAMBIG__ --><nowiki>__DISAMBIG__</nowiki><pre>__TOC__</pre> __init__ ____ __A B__', []],
])('the switches of %j', (page, switches) => {
  expect(scanner.scan(page).switches).toEqual(switches);
});
