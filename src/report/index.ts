import type { Finding, PagePlan } from '../plan/types.js';
import { printable } from '../text/printable.js';
import { Totals } from './totals.js';
import type { Format, ReportContext } from './types.js';

export { FORMATS, type Format, type ReportContext } from './types.js';

// Loaded on demand, so that JSON and tables do not wait for remark.
const PRINTERS = {
  markdown: () => import('./markdown.js'),
  html: () => import('./html.js'),
  wikitext: () => import('./wikitext.js'),
};

/** A stock wiki saves no larger page. */
const WIKI_PAGE_BYTES = 2048 * 1024;

/** What `printable` spells out and JSON does not. Looking for these is several times faster than `printable`. */
const LEFT_BY_JSON = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/;

/** One line of JSON that is safe to show on a terminal, with its line break. */
export function jsonLine(value: object): string {
  const text = JSON.stringify(value);
  return `${LEFT_BY_JSON.test(text) ? printable(text) : text}\n`;
}

export async function renderPlans(
  plans: PagePlan[],
  format: Format,
  context: ReportContext,
): Promise<string> {
  if (format === 'json') return plans.map(jsonLine).join('');
  if (format === 'table') {
    const { planTable, summaryLines, totalsTable } = await import('./plans-table.js');
    const totals = plans.reduce((sum, plan) => sum.add(plan), new Totals());
    const closing = (plans.length > 1 ? totalsTable : summaryLines)(totals, context.columns, context.tense);
    return [...plans.map((plan) => planTable(plan, context.columns)), closing].join('\n');
  }
  const [{ plansTree }, { print }] = await Promise.all([import('./plans-tree.js'), PRINTERS[format]()]);
  let text = print(plansTree(plans, context));
  for (const most of format === 'wikitext' ? [1000, 100] : [])
    if (Buffer.byteLength(text) > WIKI_PAGE_BYTES) text = print(plansTree(plans, context, most));
  return text;
}

export async function renderFindings(
  findings: Finding[],
  format: Format,
  context: ReportContext,
): Promise<string> {
  if (format === 'json') return findings.map(jsonLine).join('');
  if (format === 'table') return (await import('./findings-table.js')).findingsTable(findings, context);
  const [{ findingsTree }, { print }] = await Promise.all([import('./findings-tree.js'), PRINTERS[format]()]);
  return print(findingsTree(findings, context));
}
