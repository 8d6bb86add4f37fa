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

/** One line of JSON that is safe to show on a terminal, with its line break. */
export const jsonLine = (value: object): string => `${printable(JSON.stringify(value))}\n`;

export async function renderPlans(
  plans: PagePlan[],
  format: Format,
  context: ReportContext,
): Promise<string> {
  if (format === 'json') return plans.map(jsonLine).join('');
  if (format === 'table') {
    const { planTable, totalsTable } = await import('./table.js');
    const totals = plans.reduce((sum, plan) => sum.add(plan), new Totals());
    const closing = plans.length > 1 ? totalsTable(totals, context.columns) : `${totals.summary()}\n`;
    return [...plans.map((plan) => planTable(plan, context.columns)), closing].join('\n');
  }
  const [{ plansTree }, { print }] = await Promise.all([import('./tree.js'), PRINTERS[format]()]);
  return print(plansTree(plans, context));
}

export async function renderFindings(
  findings: Finding[],
  format: Format,
  context: ReportContext,
): Promise<string> {
  if (format === 'json') return findings.map(jsonLine).join('');
  if (format === 'table') return (await import('./table.js')).findingsTable(findings, context.columns);
  const [{ findingsTree }, { print }] = await Promise.all([import('./tree.js'), PRINTERS[format]()]);
  return print(findingsTree(findings, context));
}
