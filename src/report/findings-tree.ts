// The findings of a check as a document.
import type { Root, RootContent } from 'mdast';
import type { Finding } from '../plan/types.js';
import {
  emphasis,
  fold,
  heading,
  type Inline,
  joined,
  type Linker,
  linker,
  list,
  longTable,
  paragraph,
  strong,
} from './tree.js';
import type { ReportContext } from './types.js';
import { byProblem, counted, figure, findingsSummary, place, shown } from './words.js';

function groupOf(findings: Finding[], link: Linker): RootContent[] {
  const linkTo = (target: string, fragment: string | null = null) =>
    link(place(target, fragment), target, fragment);
  const { problem, suggestion: advice = '' } = findings[0] ?? {};
  if (problem === 'ambiguous') {
    const items = findings.map(({ title, claimants = [] }) => [
      strong(shown(title)),
      ' on ',
      joined(claimants.map((page) => linkTo(page))),
    ]);
    return [
      paragraph(['Such a name gets no redirect. ', advice]),
      fold(counted(items.length, 'name'), [list(items)]),
    ];
  }
  const rows = findings.map(({ title, target, fragment, ours, suggestion, repair }): Inline[] => [
    linkTo(title),
    target === null ? '' : linkTo(target, fragment),
    [
      repair ? link(suggestion, repair.target, repair.fragment) : suggestion,
      ours ? [' ', emphasis('Waymark looks after it.')] : '',
    ],
  ]);
  if (problem === 'differs') return longTable(['Page', 'Section', 'Suggestion'], rows);
  const subject = problem === 'broken-link' ? 'Article' : problem === 'unchecked' ? 'Page' : 'Redirect';
  return longTable([subject, 'Points to', problem === 'unchecked' ? 'Why' : 'Suggestion'], rows);
}

export function findingsTree(findings: Finding[], context: ReportContext): Root {
  const link = linker(context);
  return {
    type: 'root',
    children: [
      heading(1, context.heading),
      paragraph(findingsSummary(findings, context.checked)),
      ...byProblem(findings).flatMap(([title, group]) => [
        heading(2, `${title} (${figure(group.length)})`),
        ...groupOf(group, link),
      ]),
    ],
  };
}
