// Plans as a document: what changes, then the suggestions, then all else in folds.
import type { Paragraph, Root, RootContent } from 'mdast';
import { distinct, groupBy } from '../collections.js';
import type { Action, PagePlan } from '../plan/types.js';
import {
  ALL_OUTCOMES,
  bestFirst,
  capitalised,
  isQuiet,
  OUTCOMES,
  type Outcome,
  outcomeOf,
} from './outcomes.js';
import { Totals } from './totals.js';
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
  totalsTable,
} from './tree.js';
import type { ReportContext } from './types.js';
import {
  categoryWords,
  commonCategories,
  counted,
  figure,
  place,
  REASON_WORDS,
  REVIEW_HINT,
  RULE_WORDS,
  remark,
  scoreOf,
  shown,
  whyOf,
} from './words.js';

function row(action: Action, outcome: Outcome, common: string[], link: Linker): Inline[] {
  const { title, target, fragment, rule, reason } = action;
  // A link to a missing page would only lead to an invitation to write it.
  const exists = outcome === 'update' || outcome === 'mark';
  const origin = rule && (!reason || reason === 'suggested') ? `${RULE_WORDS[rule]}.` : '';
  const why = whyOf(action);
  const words = [origin, why && `${capitalised(why)}.`, remark(action, common)].filter(Boolean).join(' ');
  return [
    exists ? link(shown(title), title) : shown(title),
    rule === 'create-page' ? '' : link(place(target, fragment), target, fragment),
    action.score === undefined ? words : [strong(scoreOf(action)), ' ', words],
  ];
}

const leftOut = (count: number, noun: string): Paragraph[] =>
  count > 0
    ? [paragraph(`The report has no room for ${counted(count, `more ${noun}`)}. The other formats list all.`)]
    : [];

/** A fold for each reason, the most frequent first, with a line for each page. */
function quietFolds(actions: Action[], outcome: Outcome, link: Linker, most: number): RootContent[] {
  const name = (action: Action): Inline => {
    const { title, detail } = action;
    const aside = [scoreOf(action), detail && shown(detail)].filter(Boolean).join(', ');
    return [
      outcome === 'skip' ? shown(title) : link(shown(title), title),
      aside && [' ', emphasis(`(${aside})`)],
    ];
  };
  return [...groupBy(actions, ({ reason }) => reason)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([reason, group]) => {
      const items = [...groupBy(group, ({ target }) => target)].map(([page, names]) => [
        link(shown(page), page),
        ': ',
        joined(names.map(name)),
      ]);
      return fold(`${reason ? REASON_WORDS[reason] : 'No reason is given.'} (${figure(group.length)})`, [
        list(items.slice(0, most)),
        ...leftOut(items.length - most, 'page'),
      ]);
    });
}

/** Lists `most` suggestions, and as many pages for each reason to skip, but every change. */
export function plansTree(plans: PagePlan[], context: ReportContext, most = Infinity): Root {
  const { tense = 'planned' } = context;
  const link = linker(context);
  const totals = plans.reduce((sum, plan) => sum.add(plan), new Totals());
  const actions = plans.flatMap((plan) => plan.actions);
  const common = commonCategories(actions);
  const byOutcome = groupBy(actions, outcomeOf);
  byOutcome.get('suggest')?.sort(bestFirst);

  const section = (outcome: Outcome): RootContent[] => {
    const group = byOutcome.get(outcome);
    if (!group) return [];
    const title = heading(2, `${capitalised(OUTCOMES[outcome][tense])} (${figure(group.length)})`);
    if (isQuiet(outcome)) return [title, ...quietFolds(group, outcome, link, most)];
    const listed = outcome === 'suggest' ? group.slice(0, most) : group;
    const rows = listed.map((action) => row(action, outcome, common, link));
    const intro =
      outcome === 'suggest' ? [paragraph(`Best first, by a score from 0 to 1. ${REVIEW_HINT}`)] : [];
    return [
      title,
      ...intro,
      ...longTable(['Name', 'Points to', 'Why'], rows),
      ...leftOut(group.length - listed.length, 'suggestion'),
    ];
  };
  const notes = distinct(plans.flatMap((plan) => plan.notes ?? []));
  const rules = totals.ruleRows();
  return {
    type: 'root',
    children: [
      heading(1, context.heading),
      paragraph([totals.summary(tense), common.length > 0 ? ` ${categoryWords(common)}` : '']),
      ...notes.map((note) => paragraph(`Note: ${note}`)),
      ...ALL_OUTCOMES.flatMap(section),
      ...(plans.length > 1 && rules.length > 1
        ? [heading(2, 'Totals'), fold('By rule', [totalsTable(rules)])]
        : []),
    ],
  };
}
