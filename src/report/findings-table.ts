// The findings of a check as plain text for terminals.
import type { Finding } from '../plan/types.js';
import { table } from './table.js';
import type { ReportContext } from './types.js';
import { byProblem, findingsSummary, keeper, place, shown } from './words.js';

const CLAIMANTS_SHOWN = 3;

function row(finding: Finding): string[] {
  const { problem, title, target, fragment, claimants = [], suggestion } = finding;
  if (target === null) {
    const more = claimants.length - CLAIMANTS_SHOWN;
    const pages = claimants.slice(0, CLAIMANTS_SHOWN).map(shown).join(' | ');
    return ['', shown(title), more > 0 ? `${pages} and ${more} more` : pages];
  }
  const pointer = `-> ${place(target, fragment)}`;
  return problem === 'broken-link' || problem === 'unchecked' || problem === 'differs'
    ? ['', shown(title), pointer, suggestion]
    : ['', shown(title), pointer, keeper(finding), suggestion];
}

export function findingsTable(findings: Finding[], { columns, checked, hidesTies }: ReportContext): string {
  const listed = findings.filter(({ problem }) => !(hidesTies && problem === 'ambiguous'));
  const hint = listed.length < findings.length ? ' Add --ties to list them.' : '';
  const groups = byProblem(listed).map(([heading, group]) => {
    const advice = group[0]?.problem === 'ambiguous' ? [['', group[0].suggestion]] : [];
    return table([[heading]], columns) + table(group.map(row), columns) + table(advice, columns);
  });
  return [...groups, table([[findingsSummary(findings, checked) + hint]], columns)].join('\n');
}
