import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FORMATS, renderFindings, renderPlans } from '../../../src/report/index.js';
import { planTable, table } from '../../../src/report/table.js';
import { Totals } from '../../../src/report/totals.js';
import { printable } from '../../../src/text/printable.js';
import { create, FINDINGS, LOCKS, pageUrlAt, planOf } from './samples.js';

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
      '  skip    See also  heading   Many pages could have this heading.',
      '  skip    Barrier   heading   Another page has a stronger claim to this name. (Fences)',
      '  Category: Automatic redirects',
      '  Note: There is no index yet.',
      '',
    ]);
  });

  it.each([40, 60, 80])('fits %i columns and loses no word', (columns) => {
    const narrow = planTable(LOCKS, columns);
    expect(Math.max(...narrow.split('\n').map((line) => line.length))).toBeLessThanOrEqual(columns);
    expect(narrow.split(/\s+/)).toEqual(planTable(LOCKS).split(/\s+/));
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
      '  Syntax  C; Go  Declare it on one page.',
      '2 problems found.',
    ]);
  });
});

describe('Totals', () => {
  it('counts by action, rule and reason', () => {
    const totals = new Totals();
    for (let page = 0; page < 600; page++) totals.add(LOCKS);
    expect(totals.byRule.get('heading')).toEqual({ create: 600, update: 600, delete: 0, skip: 1200 });
    expect(Object.fromEntries(totals.byReason)).toEqual({
      generic: 600,
      renamed: 600,
      'claimed-elsewhere': 600,
    });
    expect(totals.summary()).toBe('600 pages: 1,200 to create, 600 to update, 1,200 skipped.');
    expect(new Totals().add(LOCKS).summary('done')).toBe('1 page: 2 created, 1 updated, 2 skipped.');
  });
});
