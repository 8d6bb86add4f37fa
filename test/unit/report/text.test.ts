import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SKIP_REASONS } from '../../../src/plan/types.js';
import { FORMATS, jsonLine, renderFindings, renderPlans } from '../../../src/report/index.js';
import { planTable } from '../../../src/report/plans-table.js';
import { table } from '../../../src/report/table.js';
import { Totals } from '../../../src/report/totals.js';
import { printable } from '../../../src/text/printable.js';
import { create, FINDINGS, LOCKS, pageUrlAt, planOf, WEIGHED } from './samples.js';

const context = { heading: 'Dry run', pageUrl: pageUrlAt('https://wiki.example') };
const ESCAPES = 'a\x1b[2J\x07\x9b31m\x7f\r\u202e\u2066\u2028\ud800z';

describe('printable', () => {
  it('spells out what a terminal would obey', () => {
    expect(printable('a\x1b[2J\x9b\n\u202ez')).toBe('a\\u001b[2J\\u009b\\u000a\\u202ez');
  });

  it('leaves scripts, joiners and emoji alone', () => {
    const text = 'Größe 排他制御 می\u200cخواهم 👩\u200d💻';
    expect(printable(text)).toBe(text);
  });

  it.each(FORMATS)('guards every field of the %s format', async (format) => {
    const findings = FINDINGS.map((one) => ({
      ...one,
      title: ESCAPES,
      suggestion: ESCAPES,
      claimants: [ESCAPES],
    }));
    const plans = await renderPlans([planOf(ESCAPES)], format, { ...context, heading: ESCAPES });
    const output = plans + (await renderFindings(findings, format, context));
    expect(output).toContain('u001b');
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\u202e\u2066\u2028]/u);
  });
});

describe('json', () => {
  it('spells out every character that printable does', () => {
    const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
    const missed = characters.filter((one) => jsonLine([one]) !== `${printable(JSON.stringify([one]))}\n`);
    expect(missed).toEqual([]);
  });

  it('is one line for each plan, and reads back as it was', async () => {
    const plans = fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.constant(ESCAPES)).map(planOf));
    const property = fc.asyncProperty(plans, async (given) => {
      const lines = (await renderPlans(given, 'json', context)).split('\n');
      expect(lines.pop()).toBe('');
      expect(lines.map((line) => JSON.parse(line))).toEqual(given);
    });
    await fc.assert(property, { seed: 1 });
  });
});

describe('table', () => {
  it('aligns wide and combining characters', () => {
    const rows = [
      ['排他制御', 'a'],
      ['Mutex', 'b'],
      ['e\u0301', 'c'],
    ];
    expect(table(rows)).toBe('排他制御  a\nMutex     b\ne\u0301         c\n');
  });

  it('lets one long cell push only its own row', () => {
    const rows = [
      ['x'.repeat(60), 'a'],
      ['y', 'b'],
    ];
    expect(table(rows)).toBe(`${'x'.repeat(60)}  a\ny  b\n`);
  });

  it('shows a plan with its changes first and its reasons in words', () => {
    expect(planTable(LOCKS).split('\n')).toEqual([
      'Locks',
      '  create  Mutex     heading   -> Locks#Mutex',
      '  create  Latch     declared  -> Locks  Category: Jargon',
      '  update  Spinlock  heading   -> Locks#Spin lock  Its heading has another anchor now.',
      '  skip    Many pages could have this heading.',
      '            See also',
      '  skip    Another page has a stronger claim to this name.',
      '            Barrier (Fences)',
      '  Category: Automatic redirects',
      '  Note: There is no index yet.',
      '',
    ]);
  });

  it('shows scores and evidence, then suggestions best first, and calls no working redirect skipped', async () => {
    expect((await renderPlans([WEIGHED], 'table', context)).split('\n')).toEqual([
      'Trees',
      '  create   AVL tree    heading  0.93  -> Trees#AVL tree',
      '                                      3 pages link to this section',
      '  suggest  Splay tree  heading  0.70  -> Trees#Splay tree',
      '                                      2 pages mention it; it is in bold',
      '  suggest  Rotation    heading  0.41  -> Trees#Rotation',
      '                                      the section is short',
      '  working  Waymark made this redirect, and it is right as it is.',
      '             Treap',
      '  skip     Many pages could have this heading.',
      '             Notes | History',
      `  skip     ${SKIP_REASONS['not-a-name']}`,
      '             Why balance  0.02  against it: it is a question',
      '  Category: Automatic redirects',
      '',
      '1 page: 1 to create, 2 suggested, 1 working already, 3 skipped.',
      'To accept or refuse the suggestions, run "waymark review".',
      '',
    ]);
  });

  it.each([30, 40, 60, 80])('fits %i columns and loses no word', (columns) => {
    const plan = {
      ...LOCKS,
      actions: [...LOCKS.actions, ...WEIGHED.actions, create('A name that is much longer than the others')],
    };
    const narrow = planTable(plan, columns);
    expect(Math.max(...narrow.split('\n').map((line) => line.length))).toBeLessThanOrEqual(columns);
    expect(narrow.split(/\s+/)).toEqual(planTable(plan).split(/\s+/));
  });

  it('cuts a heading that is too long to be a title', () => {
    expect(planTable({ page: 'P', actions: [create('x'.repeat(1e6))] }).length).toBeLessThan(1000);
  });

  it('says so when there is nothing to show', async () => {
    expect(planTable({ page: 'P', actions: [] })).toBe('P\n  This page gives no names.\n');
    expect(await renderFindings([], 'table', context)).toBe('No problems found.\n');
  });

  it('groups findings, gravest first', async () => {
    expect((await renderFindings(FINDINGS, 'table', context)).split('\n').filter(Boolean)).toEqual([
      'Redirects to another redirect',
      '  Mutex  -> Lock#Mutex  Waymark  Point it to Locks.',
      'Names that several pages claim',
      '  Syntax  C | Go',
      '  Declare it on one page.',
      '1 problem found. Several pages claim 1 name, which breaks nothing.',
    ]);
  });
});

describe('Totals', () => {
  it('counts by action, rule and reason', () => {
    const totals = new Totals();
    for (let page = 0; page < 600; page++) totals.add(LOCKS);
    expect(totals.byAction).toEqual({ create: 1200, update: 600, delete: 0, skip: 1200 });
    expect(totals.ruleRows().slice(0, 2)).toEqual([
      ['Rule', 'Create', 'Update', 'Skip', 'Meaning'],
      ['heading', '600', '600', '1,200', 'Heading'],
    ]);
    expect(totals.reasonRows().map((row) => row.slice(0, 2).join(' '))).toEqual([
      'Skipped as Names',
      'generic 600',
      'claimed-elsewhere 600',
    ]);
    expect(totals.summary()).toBe('600 pages: 1,200 to create, 600 to update, 1,200 skipped.');
    expect(new Totals().add(LOCKS).summary('done')).toBe('1 page: 2 created, 1 updated, 2 skipped.');
  });
});

describe.each(FORMATS.filter((format) => format !== 'json'))('the %s format', (format) => {
  it('puts changes first, then suggestions best first, then the rest', async () => {
    const report = await renderPlans([WEIGHED], format, { heading: 'Dry run' });
    const words = [
      'AVL tree',
      '0.93',
      'Splay tree',
      '0.70',
      '2 pages mention it',
      'Rotation',
      'Treap',
      'History',
    ];
    const places = words.map((word) => report.indexOf(word));
    expect(places).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(report).toContain('waymark review');
  });

  it('tells an undo in the tense that it is in', async () => {
    const deletion = create('Mutex', { action: 'delete', reason: 'undone', categories: undefined });
    const plans = [
      { page: 'Locks', actions: [deletion, create('Futex', { action: 'update', reason: 'undone' })] },
    ];
    const planned = await renderPlans(plans, format, context);
    expect(planned).toContain('1 to delete, 1 to mark for deletion.');
    expect(planned).not.toContain('undone');
    expect(await renderPlans(plans, format, { ...context, tense: 'done' })).toContain(
      '1 deleted, 1 marked for deletion.',
    );
  });

  it('calls neither an ambiguous name nor an unchecked link a problem', async () => {
    const [ambiguous, double] = FINDINGS;
    const link = { ...double, problem: 'broken-link', suggestion: 'Link to Locks#Mutex.' } as const;
    const checked = { count: 9, noun: 'section link' };
    expect(await renderFindings([ambiguous], format, context)).toContain('No problems found.');
    const report = await renderFindings([link, { ...link, problem: 'unchecked' }], format, {
      ...context,
      checked,
    });
    expect(report).toContain('Checked 8 section links. 1 problem found. 1 could not be checked.');
    expect(report).toContain('Link to Locks#Mutex.');
  });
});
