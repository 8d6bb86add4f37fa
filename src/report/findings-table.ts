// The findings of a check as plain text for terminals.
import type { Finding } from '../plan/types.js';
import { table } from './table.js';
import type { ReportContext } from './types.js';
import { byProblem, findingsSummary, keeper, place, shown } from './words.js';

function row(finding: Finding): string[] {
  const { problem, title, target, fragment, claimants = [], suggestion } = finding;
  if (target === null) return ['', shown(title), claimants.map(shown).join(' | ')];
  const pointer = `-> ${place(target, fragment)}`;
  return problem === 'broken-link' || problem === 'unchecked'
    ? ['', shown(title), pointer, suggestion]
    : ['', shown(title), pointer, keeper(finding), suggestion];
}

export function findingsTable(findings: Finding[], { columns, checked }: ReportContext): string {
  const groups = byProblem(findings).map(([heading, group]) => {
    const advice = group[0]?.problem === 'ambiguous' ? [['', group[0].suggestion]] : [];
    return table([[heading]], columns) + table(group.map(row), columns) + table(advice, columns);
  });
  return [...groups, table([[findingsSummary(findings, checked)]], columns)].join('\n');
}
