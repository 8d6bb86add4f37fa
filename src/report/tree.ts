// Builds the one mdast tree that is printed as Markdown, HTML and wikitext.
import type { Heading, List, Paragraph, PhrasingContent, Root, RootContent, Table } from 'mdast';
import type { Action, Finding, PagePlan } from '../plan/types.js';
import { printable } from '../text/printable.js';
import { Totals } from './totals.js';
import type { ReportContext } from './types.js';
import {
  byProblem,
  categoryWords,
  commonCategories,
  figure,
  findingsSummary,
  keeper,
  place,
  REASON_WORDS,
  remark,
  shown,
} from './words.js';

/** A string is always plain text. */
type Inline = string | PhrasingContent | Inline[];
type Linker = (label: string, title: string, fragment?: string | null) => Inline;

/** Markdown viewers turn these into links and mentions however they are escaped, except in code. */
const ADDRESS = /([\w.+-]{0,64}(?:www\.|:\/\/|@)[\w./@:-]*)/i;

function phrasing(content: Inline): PhrasingContent[] {
  if (Array.isArray(content)) return content.flatMap(phrasing);
  if (typeof content !== 'string') return [content];
  return printable(content)
    .split(ADDRESS)
    .flatMap((value, index) => (value ? [{ type: index % 2 ? 'inlineCode' : 'text', value }] : []));
}

const heading = (depth: Heading['depth'], content: Inline): Heading => ({
  type: 'heading',
  depth,
  children: phrasing(content),
});

const paragraph = (content: Inline): Paragraph => ({ type: 'paragraph', children: phrasing(content) });

const emphasis = (content: Inline): Inline => ({ type: 'emphasis', children: phrasing(content) });

const joined = (items: Inline[]): Inline => items.map((item, index) => [index > 0 ? ' · ' : '', item]);

const list = (items: Inline[]): List => ({
  type: 'list',
  spread: false,
  children: items.map((item) => ({ type: 'listItem', spread: false, children: [paragraph(item)] })),
});

const table = (rows: Inline[][], align?: Table['align']): Table => ({
  type: 'table',
  align,
  children: rows.map((row) => ({
    type: 'tableRow',
    children: row.map((cell) => ({ type: 'tableCell', children: phrasing(cell) })),
  })),
});

const totalsTable = (rows: string[][]): Table =>
  table(
    rows,
    rows[1]?.map((cell) => (/^[\d,]+$/.test(cell) ? 'right' : null)),
  );

function linker({ pageUrl }: ReportContext): Linker {
  return (label, title, fragment) => {
    // A dump names its own wiki's address, so that is input too.
    const url = pageUrl?.(printable(title), fragment && printable(fragment));
    if (!url || !/^https?:\/\//i.test(url)) return label;
    return { type: 'link', url: url.replace(/[^!-~]+|["<>\\`{|}]/g, encodeURI), children: phrasing(label) };
  };
}

function changesTable(page: string, changes: Action[], common: string[], link: Linker): Table {
  const destination = ({ action, rule, target, fragment }: Action): Inline => {
    if (action === 'delete' || rule === 'create-page') return '';
    const nearby = fragment ? `#${shown(fragment)}` : 'top of the page';
    return link(target === page ? nearby : place(target, fragment), target, fragment);
  };
  const rows = changes.map((change) => [
    change.action,
    change.action === 'create' ? shown(change.title) : link(shown(change.title), change.title),
    destination(change),
    change.rule ?? '',
    remark(change, common),
  ]);
  const header = ['Action', 'Title', 'Points to', 'Rule', 'Remark'];
  const width = rows.some((row) => row.at(-1)) ? header.length : header.length - 1;
  return table([header, ...rows].map((row) => row.slice(0, width)));
}

/** One item for each reason keeps the skips from drowning the changes. */
function skipItems(skips: Action[], link: Linker): Inline[] {
  const byReason = new Map<string, Inline[]>();
  for (const { reason, title, detail } of skips) {
    const words = reason ? `Skipped: ${REASON_WORDS[reason]}` : 'Skipped.';
    const names = byReason.get(words) ?? [];
    const exists = reason === 'exists' || reason === 'up-to-date';
    names.push([exists ? link(shown(title), title) : shown(title), detail ? ` (${shown(detail)})` : '']);
    byReason.set(words, names);
  }
  return [...byReason].map(([words, names]) => [emphasis(words), ' ', joined(names)]);
}

const isSkip = ({ action }: Action) => action === 'skip';

function pageSection({ page, actions, notes = [] }: PagePlan, common: string[], link: Linker): RootContent[] {
  const changes = actions.filter((action) => !isSkip(action));
  const onThisPage = commonCategories(changes);
  const further = onThisPage.filter((name) => !common.includes(name));
  const items = [
    ...(further.length > 0 ? [categoryWords(further)] : []),
    ...skipItems(actions.filter(isSkip), link),
    ...notes.map((note) => `Note: ${note}`),
  ];
  return [
    heading(3, link(shown(page), page)),
    ...(changes.length > 0 ? [changesTable(page, changes, onThisPage, link)] : []),
    ...(actions.length === 0 ? [paragraph('This page gives no names.')] : []),
    ...(items.length > 0 ? [list(items)] : []),
  ];
}

export function plansTree(plans: PagePlan[], context: ReportContext): Root {
  const link = linker(context);
  const totals = plans.reduce((sum, plan) => sum.add(plan), new Totals());
  const common = commonCategories(plans.flatMap(({ actions }) => actions));
  const totalsSection = (title: string, rows: string[][]) =>
    rows.length > 1 ? [heading(2, title), totalsTable(rows)] : [];
  const pagesSection = (title: string, quiet: boolean) => {
    const group = plans.filter(({ actions }) => actions.every(isSkip) === quiet);
    const sections = group.flatMap((plan) => pageSection(plan, common, link));
    return group.length > 0 ? [heading(2, `${title} (${figure(group.length)})`), ...sections] : [];
  };
  return {
    type: 'root',
    children: [
      heading(1, context.heading),
      paragraph([totals.summary(), common.length > 0 ? ` ${categoryWords(common)}` : '']),
      ...totalsSection('Totals by rule', totals.ruleRows()),
      ...totalsSection('Totals by reason', totals.reasonRows()),
      ...pagesSection('Pages with changes', false),
      ...pagesSection('Pages without changes', true),
    ],
  };
}

function findingsTable(findings: Finding[], link: Linker): Table {
  const linkTo = (target: string, fragment: string | null) => link(place(target, fragment), target, fragment);
  if (findings[0]?.problem === 'ambiguous') {
    const rows = findings.map(({ title, claimants = [], suggestion }) => [
      shown(title),
      joined(claimants.map((page) => linkTo(page, null))),
      suggestion,
    ]);
    return table([['Name', 'Claimed by', 'Suggestion'], ...rows]);
  }
  const rows = findings.map((finding) => [
    linkTo(finding.title, null),
    finding.target === null ? '' : linkTo(finding.target, finding.fragment),
    keeper(finding),
    finding.suggestion,
    finding.repair ? linkTo(finding.repair.target, finding.repair.fragment) : '',
  ]);
  return table([['Redirect', 'Points to', 'Kept by', 'Suggestion', 'Better target'], ...rows]);
}

export function findingsTree(findings: Finding[], context: ReportContext): Root {
  const link = linker(context);
  const groups = byProblem(findings);
  const counts = groups.map(([title, group]) => [title, figure(group.length)]);
  return {
    type: 'root',
    children: [
      heading(1, context.heading),
      paragraph(findingsSummary(findings)),
      ...(groups.length > 0 ? [totalsTable([['Problem', 'Count'], ...counts])] : []),
      ...groups.flatMap(([title, group]) => [heading(2, title), findingsTable(group, link)]),
    ],
  };
}
