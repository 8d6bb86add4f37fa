// Seeded wikitext that is thick with the markup that decides what a heading is.

import type { Scanner } from '../../src/scan/index.js';
import { dice } from '../lib/pages.js';

const words = (list: string) => list.trim().split(/\s+/);

const TEXT = [
  ...words(
    `a A b Foo x_y _ 2 0 é e\u0301 ß 漢字 я 😀 . .28 ( ) # % %41 + ? ! : ; , " ' - / * ~ | = > « » \u200e`,
  ),
  ...[' ', ' ', ' ', '  ', '\t', '\u00a0', '\u3000', ' ?', 'ISBN 0123456789', 'RFC 1'],
];
const INLINE = [
  ...words(`
    '' '' ''' ''' '''' ''''' '''''' [ ] [[ ]] [[ ]] { } {{ }} -{ }- < & &amp; &lt; &gt; &nbsp; &#32; &#95; &#x41;
    &#0; &#150; &#65 &copy &copy; &nope; &amp;amp; &Tab; &#x301; amp; <b> </b> <i> </i> <span> </span> <br> <br/> </br>
    <sub> </sub> <code> </code> <div> </div> <center> </center> <foo> </foo> <q> <rp> <rt> <ruby> <wbr> <B> <b <p> <li>
    <nowiki> </nowiki> <nowiki/> <nowiki>[[x]]</nowiki> <nowiki>''&amp;<b></nowiki> <!-- --> <!--c--> <!--c-->
    <noinclude> </noinclude> <includeonly>x</includeonly> <ref>r</ref> [[a]] [[A_b]] [[a|b]] [[a|''b]] [[a| [[:a]]
    [[a#b]] [[#b]] [[a|]] [[Category:C]] [[:Category:C]] [[File:F.png]] [[:File:F.png]] [[Media:F.png]] [[Talk:a]]
    [[Special:Version|''v'']] [[Special:Version]] [[wikipedia:a]] [[Conformance]] [[a%20b]] [[/a/]] [[../a]] [[a&b]]
    http://example.org http://example.org/a_b. mailto:a@example.org [http://example.org] __NOTOC__ __notoc__ __TOC__ __x__`),
  ...[
    '[http://example.org ',
    '[http://example.org x]',
    '[//example.org  x ]',
    '<span id="s">',
    '<span title="a>b">',
  ],
  ...['[[ a ]]', '[[a | b ]]', '<span id=t />', '<span title="[[">', '<b id="x &amp; y">'],
];
const BLOCK = [
  ...words(`
    <!-- --> <!--> <!--c--> <nowiki> </nowiki> <pre> </pre> <ref> </ref> <ref/> <REF> </ref <poem> </poem> <includeonly>
    </includeonly> <IncludeOnly> <noinclude> </noinclude> <onlyinclude> </onlyinclude> <noinclude/> {{ }} {{{ }}} { }
    {{#if:1| {{#if:| {{{1| {{#if:1|x}} {{#if:|x}} [[ ]] [[a| [[File:F.png| [[Category:C| [ ] -{ }- {| |} |- | ! |+ <div <div>
    </div> > <span " <h2> </h2> <h3>t</h3> <H2>T</h4> <h2 <table> </table> <tr> <td> = == ==x== =y= __NOTOC__ ---- * : ; '' '''`),
  ...[
    ' ',
    'text',
    '<ref name=a ',
    '<h2 class="c">u</h2>',
    '<h2 id="i">v</h2>',
    '<div id="d">',
    ' id="e"',
    ' id=f |',
  ],
  ...['\n{|\n', '\n|-', '\n|', '\n|}\n', '<td id=g>'],
  ...Array<string>(25).fill('\n'),
];

export const TOKENS = [...new Set([...TEXT, ...INLINE, ...BLOCK])];

/** The parts of a page, each of which ends a line. */
export function trickyParts(seed: number): () => string {
  const { below, pick, several } = dice(seed);
  const inline = () => several(1, 6, () => pick(below(2) ? TEXT : INLINE)).join('');
  const block = () => several(1, 4, () => pick(BLOCK)).join('');
  const heading = (content: string) => {
    const level = 1 + below(7);
    const [open, close] = [level, below(6) ? level : 1 + below(7)].map((count) => '='.repeat(count));
    return `${open}${pick(['', ' '])}${content}${pick(['', ' '])}${close}`;
  };
  const kinds = [
    () => heading(inline()),
    () => heading(inline()),
    () => heading(pick(['a', 'A', 'a 2', 'a (b)', 'a .28b.29', ''])),
    () => `${block()}${heading(pick(TEXT))}${below(2) ? block() : ''}`,
    () => `${block()}\n${heading(pick(TEXT))}\n${block()}`,
    () => (below(4) ? block() : `<h2>${inline()}</h2>`),
  ];
  return () => `${pick(kinds)()}\n`;
}

/** Pages that the scanner is sure of, since there a mistake would do harm: parts that bring doubt are left out. */
export function trickyPages(scanner: Scanner, count: number, seed: number): string[] {
  const part = trickyParts(seed);
  return Array.from({ length: count }, () => {
    let page = '';
    for (let tries = 0; tries < 40; tries++) {
      const longer = page + part();
      if (!scanner.scan(longer).unsure) page = longer;
    }
    return page;
  });
}

/** Pages with the Translate extension's markup in and around headings, some of it misplaced. */
export function translatedPages(count: number, seed: number): string[] {
  const { below, pick, several } = dice(seed);
  const variable = () =>
    pick([
      '<tvar name=1>v</tvar>',
      '<TVAR name="10" >w</tvar >',
      '<tvar|1>[[x]]</>',
      "<tvar name='a'>=</tvar>",
    ]);
  const odd = [
    '$1',
    '0',
    '\n',
    ' ',
    '<nowiki>',
    '</nowiki>',
    '<!--',
    '-->',
    '<!--T:9-->',
    '</translate>',
    '<pre>',
  ];
  const word = () => (below(6) ? pick(['a', 'B c', 'é', "''d''"]) : below(3) ? variable() : pick(odd));
  const text = () => several(1, 3, word).join('');
  const unit = () =>
    pick([
      () => `== ${text()} ==${pick(['', ' <!--T:1-->', '<!--T:1-->\nb', '\n<!--T:1-->'])}`,
      () => `${pick(['', '<!--T:2-->\n', '<!--T:2--> '])}${below(2) ? `=== ${text()} ===` : text()}`,
    ])();
  const section = (content: string) => `<translate${pick(['', ' nowrap'])}>${content}</translate>`;
  const part = () =>
    pick([
      () =>
        section(
          `${pick(['', '\n'])}${several(1, 3, unit).join(pick(['\n\n', ' \n\n\n']))}${pick(['', '\n'])}`,
        ),
      () => `== ${section(`${pick(['', '<!--T:3--> ', '<!--T:3-->\n'])}${text()}`)} ==`,
      () => `<!-- ${section(unit())} -->`,
      () => `== ${text()} ==`,
    ])();
  return Array.from({ length: count }, () => several(1, 4, part).join(pick(['\n', '\n', '\n', ''])));
}
