import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changesOf, MOST_AT_ONCE, noteEditors } from '../../src/decisions/changes.js';
import {
  decisionOf,
  formatLine,
  INTRODUCTION,
  parseList,
  withoutSubjects,
} from '../../src/decisions/format.js';
import { readNames } from '../../src/decisions/names-file.js';
import { decisionsIn, listPageNumber, mayBeListPage } from '../../src/decisions/pages.js';
import { withDecisions } from '../../src/decisions/write.js';
import { decodeText } from '../../src/settings/text-file.js';
import { DEFAULT_SITE as site } from '../../src/site.js';

const parse = (...texts: string[]) =>
  parseList(
    texts.map((text, at) => ({ title: `P${at + 1}`, text })),
    site,
  );
const accept = (name: string, target: string | null = null, anchor: string | null = null) => ({
  scope: 'name',
  name,
  verdict: 'accept',
  target,
  anchor,
});
const refuse = (name: string) => ({ ...accept(name), verdict: 'refuse' });
const aboutPage = (verdict: string, target: string, anchor: string | null = null) => ({
  scope: 'page',
  written: target,
  verdict,
  target,
  anchor,
});

describe('the list', () => {
  test('is read as people write it, and the later line wins', () => {
    const { decisions, unreadable } = parse(
      `${INTRODUCTION}* accept: ticket_lock -> locks#Ticket lock\n*Refuse :Overview <!-- too vague -->\n* refuse: Mutex
<!--\n* accept: Hidden\n-->\n** ACCEPT: [[Spin lock]]\n* accept: C-- -> [[Languages#A &#124; B -> C]]`,
      '* accept: Mutex -> Locks\n* accept: Futex → [[Locks#Futex|the section]]\n* refuse: A → B',
    );
    expect(unreadable).toEqual([]);
    expect([...decisions.values()]).toEqual([
      accept('Ticket lock', 'Locks', 'Ticket_lock'),
      refuse('Overview'),
      accept('Mutex', 'Locks'),
      accept('Spin lock'),
      accept('C--', 'Languages', 'A_|_B_->_C'),
      accept('Futex', 'Locks', 'Futex'),
      refuse('A → B'),
    ]);
  });

  const LINES: { line: string; means: string | null }[] = JSON.parse(
    readFileSync(new URL('../cases/list-lines.json', import.meta.url), 'utf8'),
  );
  test.each([...LINES, { line: `* refuse:${' '.repeat(100_000)}Latch`, means: '* refuse: Latch' }])(
    'reads line %# as the table says, or reports it',
    ({ line, means }) => {
      const { decisions, unreadable } = parse(line);
      expect([...decisions.values()].map(formatLine)).toEqual(means === null ? [] : [means]);
      expect(unreadable).toHaveLength(means === null ? 1 : 0);
    },
  );

  test('has the later of an acceptance and a refusal of the same place, and both for different places', () => {
    const [yes, no, other] = ['* accept: A -> P#S', '* refuse place: A -> P#S', '* refuse place: A -> P#T'];
    const read = (...lines: string[]) => [...parse(lines.join('\n')).decisions.values()].map(formatLine);
    expect([read(yes, no), read(no, yes), read(yes, other), read(no, other)]).toEqual([
      [no],
      [yes],
      [yes, other],
      [no, other],
    ]);
  });

  test('has no decision in an example or in what is struck out, and says so of the example', () => {
    const { decisions, unreadable } = parse(
      `<pre>\n* accept: Name -> Page#Section\n* accept: A -> B\n</pre>\n<NOWIKI>\n* refuse: C</NOWIKI>
* <s>refuse: D</s>\n<del>\n* refuse: E\n</del>\nWe accept most names.\n== Accepted ==\n<pre>\n* refuse: F`,
    );
    expect([...decisions.keys()]).toEqual(['F']);
    expect(unreadable.map(({ line, problem }) => [line, /<\w+>/.exec(problem)?.[0]])).toEqual([
      [3, '<pre>'],
      [6, '<nowiki>'],
    ]);
  });

  test('has lines about pages, which are not taken for lines about names', () => {
    const lines = ['* accept page: Locks', '* refuse page: Locks#Old kinds', '* refuse: Locks'];
    const decisions = [...parse(lines.join('\n')).decisions.values()];
    expect(decisions).toEqual([
      aboutPage('accept', 'Locks'),
      aboutPage('refuse', 'Locks', 'Old_kinds'),
      refuse('Locks'),
    ]);
    expect(decisions.map(formatLine)).toEqual(lines);
  });

  test('reports each line that cannot be read, and reads the others', () => {
    const bad = LINES.flatMap(({ line, means }) => (means === null ? line : []));
    const { decisions, unreadable } = parse('prose', [...bad, '* refuse: Good'].join('\n'));
    expect([...decisions.keys()]).toEqual(['Good']);
    expect(unreadable.map(({ page, line, text }) => [page, line, text])).toEqual(
      bad.map((text, at) => ['P2', at + 1, text]),
    );
  });

  test('gives back whatever was written, and holds no markup', () => {
    const piece = fc.constantFrom(
      ..."a|B|é|日| |'|''|-|--|->|<!--|-->|[[|]]|{{|~~~|\"|“|`|**|→|&gt;|10:22, 24 May 2026 (UTC)|&|&amp;|#|*|:|=|%41|http://x|ISBN 1".split(
        '|',
      ),
      '|',
    );
    const text = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(''));
    fc.assert(
      fc.property(text, text, (name, section) => {
        const decision = decisionOf('accept', name, `Page#${section}`, site);
        fc.pre(typeof decision !== 'string');
        const line = formatLine(decision);
        expect([...parse(line).decisions.values()]).toEqual([decision]);
        expect(line).not.toMatch(/\[|\{|<|~|''|:\/\//);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('keeps prose and comments when lines are replaced, and stops at a full page', () => {
    const text = 'Prose\n* refuse: a\n* refuse: B <!-- because\n* refuse: C -->\n* nonsense';
    expect(withoutSubjects(text, new Set(['A', 'B', 'C']), site)).toBe(
      'Prose\n<!-- because\n* refuse: C -->\n* nonsense',
    );
    expect(
      withDecisions('* refuse: A\n* refuse: Z', [accept('A', 'P'), refuse('B'), refuse('C')], site, 45),
    ).toEqual({
      text: '* refuse: Z\n* accept: A -> P\n* refuse: B',
      added: [accept('A', 'P'), refuse('B')],
    });
  });

  test('is found in a dump after a move', () => {
    const setup = { settings: { decisionsPage: 'Project:List' }, reader: { site, namer: { key: String } } };
    const texts = {
      'Help:New/2': '* refuse: B',
      'Project:List': '#REDIRECT [[Help:New]]',
      'Help:New': '* accept page: A',
      'User:Ann': '* refuse: C',
    };
    const pages = Object.entries(texts).filter(([title, text]) => mayBeListPage(title, text, setup));
    const found = decisionsIn(
      pages.map(([title, text]) => ({ title, text })),
      setup,
    );
    expect(found).toEqual([aboutPage('accept', 'A'), refuse('B')]);
  });

  test('has numbered subpages, under any name of its namespace', () => {
    const setup = {
      settings: { decisionsPage: 'Project:waymark decisions' },
      reader: { site: { ...site, namespaces: { ...site.namespaces, 'my wiki': 4 } } },
    };
    const numberOf = (suffix: string) => listPageNumber(`My wiki:Waymark decisions${suffix}`, setup);
    expect(['', '/2', '/10'].map(numberOf)).toEqual([1, 2, 10]);
    expect(['/1', '/02', '/Archive', ' 2', '/2/3'].filter(numberOf)).toEqual([]);
    expect(listPageNumber('Project talk:Waymark decisions', setup)).toBeUndefined();
  });
});

describe('a change to the list', () => {
  const lines = (verdict: string, count: number) =>
    Array.from({ length: count }, (_, at) => `* ${verdict}: Name ${at}`).join('\n');
  /** How many changes each editor made, and when they are due. */
  function outcome(before: string, edits: [string | null, string][], { made = false, waiting = [] } = {}) {
    const touches = new Map();
    const versions = edits.map(([editor, text]) => ({ editor, text, time: 1000 }));
    noteEditors(before, versions, site, touches);
    const [inForce, listed] = [before, edits.at(-1)?.[1]].map((text) => parse(text).decisions);
    const tally = {};
    for (const { editor, due } of changesOf({
      inForce,
      listed,
      touches,
      waiting,
      now: 1500,
      graceMs: 600,
      isMade: () => made,
    }))
      tally[`${editor} ${due}`] = (tally[`${editor} ${due}`] ?? 0) + 1;
    return tally;
  }
  const many = MOST_AT_ONCE + 1;

  test("waits only if it is a mass change and not the operator's", () => {
    expect(outcome('', [['Ann', lines('accept', MOST_AT_ONCE)]])).toEqual({ 'Ann 0': MOST_AT_ONCE });
    expect(outcome('', [['Ann', lines('accept', many)]])).toEqual({ 'Ann 1600': many });
    expect(outcome('', [[null, lines('accept', many)]])).toEqual({ 'null 0': many });
    expect(outcome(lines('accept', 2), [['Ann', 'gone']])).toEqual({ 'Ann 1600': 2 });
    expect(outcome(lines('accept', 1), [['Ann', '']])).toEqual({ 'Ann 1600': 1 });
    expect(outcome(lines('accept', 1), [['Ann', 'Prose']])).toEqual({ 'Ann 0': 1 });
  });

  test('is not covered by a later edit of the operator, and a revert leaves nothing', () => {
    const flood = lines('accept', many);
    expect(
      outcome('', [
        ['Ann', flood],
        [null, `${flood}\n* refuse: Own`],
      ]),
    ).toEqual({ 'Ann 1600': many, 'null 0': 1 });
    expect(
      outcome(flood, [
        ['Ann', ''],
        ['Admin', flood],
      ]),
    ).toEqual({});
  });

  test('refuses at once what has no redirect yet', () => {
    expect(outcome('', [['Ann', lines('refuse', many)]])).toEqual({ 'Ann 0': many });
    expect(outcome('', [['Ann', lines('refuse', many)]], { made: true })).toEqual({ 'Ann 1600': many });
  });

  test('that is waiting keeps its time and editor', () => {
    const waiting = [{ subject: 'Name 0', decision: accept('Name 0'), editor: 'Ann', due: 1550 }];
    expect(outcome('', [['Bob', lines('accept', 2)]], { waiting })).toEqual({ 'Ann 1550': 1, 'Bob 0': 1 });
  });
});

describe('a file of names', () => {
  const read = (text: string, verdict = 'accept', place?: string) =>
    readNames(text, { verdict, place }, site).map((one) => one.read);

  test('may be plain, from a spreadsheet, or saved by Windows', () => {
    const text =
      '# names\r\nmutex\r\n\r\nFutex -> Locks#Fast path\r\nCafé\tPlaces#Café\t\r\n"Salt, coarse"\r\n"Heroes"\r\n- Spin lock \r\nrefuse: Overview';
    expect(read(decodeText(Buffer.from(`\ufeff${text}`, 'utf16le'), 'names'), 'accept', 'Home')).toEqual([
      accept('Mutex', 'Home'),
      accept('Futex', 'Locks', 'Fast_path'),
      accept('Café', 'Places', 'Café'),
      accept('Salt, coarse', 'Home'),
      accept('"Heroes"', 'Home'),
      accept('Spin lock', 'Home'),
      refuse('Overview'),
    ]);
  });

  test.each([
    ['Name,Target\nMutex,Locks\n"Salt, coarse",Salt#Kinds\n', true],
    ['Mutex;Locks\nSalt, coarse;Salt#Kinds;\n', true],
    ['"Mutex"\t"Locks"\n"Salt, coarse"\t"Salt#Kinds"\n', false],
    ['sep=|\nMutex|Locks|a note\nSalt, coarse|Salt#Kinds|"two\nlines"', true],
    ['sep=,\n Name , Target page \nMutex, Locks\n,\n"Salt, coarse" , "Salt#Kinds"', false],
    ['Our names\n\nNote;Page;Section;Name\nx;Locks;;Mutex\n;Salt;Kinds;Salt, coarse', false],
    [`,Mutex,${' '.repeat(100_000)}Locks,a; b\n,"Salt, coarse",Salt#Kinds`, true],
    ['```\nMutex->Locks\n"Salt, coarse -> Salt#Kinds"\n```', false],
  ])('may be table %#', (text, isCsv) => {
    expect(readNames(text, { verdict: 'accept', isCsv }, site).map((one) => one.read)).toEqual([
      accept('Mutex', 'Locks'),
      accept('Salt, coarse', 'Salt', 'Kinds'),
    ]);
  });

  test.each([true, false])(
    'makes no name of a broken cell, and stops at an open quote (CSV: %s)',
    (isCsv) => {
      const options = { verdict: 'accept', place: 'Locks', isCsv, file: 'names' };
      expect(readNames('"Spin\nlock"\nMutex', options, site)).toEqual([
        { line: 1, read: expect.stringContaining('line break') },
        { line: 3, read: accept('Mutex', 'Locks') },
      ]);
      expect(() => readNames('Mutex\n"Spin\nFutex', options, site)).toThrow('names, line 2: a quote opens');
    },
  );

  test('obeys a column of decisions', () => {
    expect(read('Name,Decision,Target\nA,Accept,P\nB,refuse,P\nC,maybe,P')).toEqual([
      accept('A', 'P'),
      refuse('B'),
      expect.stringContaining('"accept" or "refuse"'),
    ]);
  });

  test('may be a copy of the list, whose acceptances refuse does not take', () => {
    const text = `${INTRODUCTION}* refuse: A\n<!--\n* refuse: C\n-->\n* accept: B -> P`;
    expect(read(text)).toEqual([refuse('A'), accept('B', 'P')]);
    expect(read(text, 'refuse')).toEqual([refuse('A'), expect.stringContaining('accept --file')]);
  });
});
