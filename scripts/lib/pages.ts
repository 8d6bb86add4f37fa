// Pages for benchmarks and conformance runs: read from a folder, or made up from a seed.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { messageOf, UsageError } from '../../src/errors.js';

export interface Page {
  title: string;
  text: string;
  /** The name of the file that it was read from. */
  file?: string;
}

const LINES_OF_JSON = /\.jsonl(\.gz)?$/;
const ONE_PAGE = /\.(wiki|txt)$/;

function pageOf(line: string, file: string, number: number): Page {
  try {
    const { title, text } = JSON.parse(line);
    if (typeof title === 'string' && typeof text === 'string') return { title, text, file };
  } catch {
    // Reported below.
  }
  throw new UsageError(`${file}, line ${number}: expected a JSON object with "title" and "text".`);
}

function readPages(folder: string, file: string): Page[] {
  const bytes = readFileSync(join(folder, file));
  const text = new TextDecoder().decode(file.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  if (ONE_PAGE.test(file)) return [{ title: basename(file, extname(file)), text, file }];
  return text.split('\n').flatMap((line, at) => (line.trim() ? [pageOf(line, file, at + 1)] : []));
}

/** Reads .jsonl and .jsonl.gz files of `{"title", "text"}` lines, and .wiki and .txt files of one page each. */
export function loadCorpus(folder: string): Page[] {
  let pages: Page[];
  try {
    const files = readdirSync(folder).filter((file) => LINES_OF_JSON.test(file) || ONE_PAGE.test(file));
    pages = files.sort().flatMap((file) => readPages(folder, file));
  } catch (cause) {
    throw new UsageError(`Cannot read the pages in ${folder}: ${messageOf(cause)}`, { cause });
  }
  if (pages.length > 0) return pages;
  throw new UsageError(`${folder} holds no pages. Put .jsonl, .jsonl.gz, .wiki or .txt files there.`);
}

/** Repeatable choices, from a 32-bit multiply-and-shift mix of a counter. */
export function dice(seed: number) {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  const below = (bound: number): number => {
    counter = (counter + 0x9e3779b9) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  };
  return {
    below,
    pick: <Item>(items: readonly Item[]): Item => items[below(items.length)] as Item,
    several: (least: number, most: number, make: () => string): string[] =>
      Array.from({ length: least + below(most - least + 1) }, make),
  };
}

const SYLLABLES = 'ba co de fi gra hul in jo ka lem mo nor pa qui ra sto tu ver wen xy'.split(' ');
const FILLERS = 'the of and in a to was is for as with by on that from'.split(' ');
const FOREIGN = ['café', 'Straße', '1914–1918', 'замок', '排他制御', '“quoted”'];
const COMMON_HEADINGS = ['History', 'Overview', 'See also', 'References', 'External links'];

/** Encyclopedia-like pages with distinct titles: infobox, lead, sections, links, footnotes, tables. */
export function generatePages(count: number, seed: number): Page[] {
  const { below, pick, several } = dice(seed);
  const word = () => several(2, 4, () => pick(SYLLABLES)).join('');
  const phrase = () => several(1, 3, word).join(' ');
  const name = () => phrase().replace(/^./, (first) => first.toUpperCase());
  const citation = () =>
    `{{cite web |url=https://example.org/${word()} |title=${name()} |year=${1900 + below(125)}}}`;
  const rare = [
    () => `''${phrase()}''`,
    () => `''${phrase()}''`,
    () => `[[${name()}|${phrase()}]]`,
    () => `[[${name()}|${phrase()}]]`,
    () => `{{convert|${below(900)}|km}}`,
    () => pick(FOREIGN),
  ];
  const token = () => {
    const roll = below(100);
    if (roll < 4) return `[[${phrase()}]]`;
    return roll < 7 ? pick(rare)() : roll < 50 ? pick(FILLERS) : word();
  };
  const sentence = () =>
    `${name()} ${several(6, 22, token).join(' ')}.${below(6) ? '' : `<ref>${citation()}</ref>`}`;
  const paragraph = () => several(2, 7, sentence).join(' ');
  const blocks = [
    () => several(3, 8, () => `* [[${name()}]]`).join('\n'),
    () => several(1, 3, () => `; ${name()} : ${sentence()}`).join('\n'),
    () => `{| class="wikitable"\n${several(2, 8, () => `|-\n| ${name()} || ${below(999)}`).join('\n')}\n|}`,
    () => `[[File:${name()}.jpg|thumb|${name()} near [[${name()}]]]]`,
    () => `<!-- ${phrase()} -->\n${name()} is called '''${phrase()}'''.`,
  ];
  const heading = () => {
    const roll = below(100);
    if (roll < 30) return pick(COMMON_HEADINGS);
    return roll < 90 ? name() : pick([`[[${name()}]]`, `''${name()}''`, `${name()} vs ${phrase()}`]);
  };
  const section = () => {
    const equals = below(3) ? '==' : '===';
    const body = several(1, 3, () => (below(4) ? paragraph() : pick(blocks)()));
    return `${equals} ${heading()} ${equals}\n${body.join('\n\n')}`;
  };
  return Array.from({ length: count }, (_, number) => {
    const title = `${below(30) ? name() : `${name()} vs ${phrase()}`} ${number}`;
    const parts = [
      `{{Infobox\n${several(3, 12, () => `| ${word()} = ${token()}`).join('\n')}\n}}`,
      `'''${title}''' is ${paragraph()}`,
      ...several(0, below(5) ? 8 : 40, section),
      several(1, 4, () => `[[Category:${name()}]]`).join('\n'),
    ];
    return { title, text: parts.join('\n\n') };
  });
}

/** Texts that make a careless scanner quadratic, as a start and a piece that is repeated. */
const HOSTILE: [start: string, repeated: string][] = [
  ...[
    '=',
    '=\n',
    '==a',
    '{{',
    '{{a',
    '{{a|',
    '}}',
    '[[',
    '[[a',
    '[[a|',
    ']]',
    '[[a|]]',
    '<',
    '<!--',
    '<!---->',
    '-{',
    '<ref>',
    '<ref ',
    '<nowiki>',
    '</ref ',
    '<b ',
    '<b>',
    '<h2>',
    '<h2',
    '<includeonly ',
    "'''",
    "'''a",
    "'''<ref>'''\n",
    ';a\n',
    ':;',
    '__=',
    '{{a}}=',
    '<ref><!--</ref>',
    '<ref><nowiki></ref>',
    '==<ref>==\n',
    '==[[a==\n',
    '==&a;&#1==\n',
    '{{Aliases|',
    '{{Aliases|a}}',
  ].map((repeated): [string, string] => ['', repeated]),
  ['==', '<!---->'],
  ['==', '&'],
  ['{{a', '|=='],
  ['{{a', '\n=<!---->'],
  ['{|\n|', ' id='],
  ['{|\n|', '<b id=a>'],
  ['==a==\n', ']] '],
  ['<b ', '{{a}}'],
];

/** One page of about `length` characters for each kind of hostile text. */
export const hostilePages = (length: number): Page[] =>
  HOSTILE.map(([start, repeated]) => ({
    title: JSON.stringify(start + repeated),
    text: start + repeated.repeat(Math.ceil(length / repeated.length)),
  }));
