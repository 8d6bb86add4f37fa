// The wording that all formats share.
import { RULE_DEFINITIONS } from '../names/rules/index.js';
import { type Action, type ActionRule, CHANGE_REASONS, type Finding, SKIP_REASONS } from '../plan/types.js';
import { printable } from '../text/printable.js';
import { LIKELY } from '../weigh/index.js';
import type { ReportContext } from './types.js';

export type Reason = NonNullable<Action['reason']>;

export const REASON_WORDS: Record<Reason, string> = { ...SKIP_REASONS, ...CHANGE_REASONS };

export const RULE_WORDS = {
  ...Object.fromEntries(RULE_DEFINITIONS.map(({ id, words }) => [id, words])),
  'create-page': 'Requested page',
  fix: "Repair of a person's link or redirect",
} as Record<ActionRule, string>;

export const PROBLEM_WORDS: Record<Finding['problem'], string> = {
  broken: 'Redirects to a missing page',
  double: 'Redirects to another redirect',
  'missing-anchor': 'Redirects to a missing section',
  'broken-link': 'Links to a missing section',
  unchecked: 'Not checked',
  differs: 'Subtopic pages that differ from their sections',
  bypasses: 'Redirects to a section, although an article has their name',
  ambiguous: 'Names that several pages claim',
};

/** More than any title has, so only a heading that can be no title is cut. */
const LONGEST_NAME = 300;

/** A name from a wiki, safe to show and of bounded length. */
export function shown(name: string): string {
  return printable(
    name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME).replace(/\p{Cs}$/u, '')}…` : name,
  );
}

export const place = (target: string, fragment: string | null): string =>
  shown(target) + (fragment ? `#${shown(fragment)}` : '');

// Not toLocaleString: loading its locale data takes longer than a preview's whole table.
export const figure = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

/** The categories that every written page gets, which a report names once and not on each row. */
export function commonCategories(actions: Action[]): string[] {
  const lists = actions
    .filter(({ action }) => action === 'create' || action === 'update')
    .map(({ categories }) => categories ?? []);
  return lists[0]?.filter((name) => lists.every((list) => list.includes(name))) ?? [];
}

export const categoryWords = (names: string[]): string =>
  `${names.length === 1 ? 'Category' : 'Categories'}: ${names.map(shown).join('; ')}`;

const UNDO_WORDS = {
  create: 'Takes back its deletion.',
  update: 'Takes back a change.',
  delete: 'Takes back its creation.',
};

/** An undo's own writes have the reason `undone` too, which as a reason to skip means something else. */
function reasonWords({ action, reason, categories }: Action): string | undefined {
  if (reason === 'undone' && action !== 'skip') return UNDO_WORDS[categories ? 'delete' : action];
  // A suggestion's place in the report says all that its reason would.
  return reason && reason !== 'suggested' ? REASON_WORDS[reason] : undefined;
}

/** An action's reason, detail and own categories; empty for a plain creation or suggestion. */
export function remark(action: Action, common: string[]): string {
  const { detail, from, categories = [] } = action;
  const own = categories.filter((name) => !common.includes(name));
  const was = from && action.action !== 'skip' && `Was ${place(from.target, from.fragment)}.`;
  return [was, reasonWords(action), detail && `(${shown(detail)})`, own.length > 0 && categoryWords(own)]
    .filter(Boolean)
    .join(' ');
}

const MAIN_REASONS = 3;

export const scoreOf = ({ score }: Action): string => score?.toFixed(2) ?? '';

/** A likely name comes with what speaks for it, and an unlikely one with what speaks against it. */
export const reasonsOf = ({ why = [], score = 1 }: Action): string[] =>
  why.map((reason, index) => (index === 0 && score < LIKELY ? `against it: ${reason}` : reason));

/** The evidence that counted most. */
export const whyOf = (action: Action): string =>
  reasonsOf(action).slice(0, MAIN_REASONS).map(shown).join('; ');

export const REVIEW_HINT = 'To accept or refuse the suggestions, run "waymark review".';

/** The findings of each kind that occurs, gravest first. */
export function byProblem(findings: Finding[]): [heading: string, findings: Finding[]][] {
  return Object.entries(PROBLEM_WORDS).flatMap(([problem, heading]) => {
    const group = findings.filter((finding) => finding.problem === problem);
    return group.length > 0 ? [[heading, group]] : [];
  });
}

export const keeper = ({ ours }: Finding): string => (ours ? 'Waymark' : 'editors');

/** A name that several pages claim breaks nothing, so it is no problem. */
export function findingsSummary(findings: Finding[], checked?: ReportContext['checked']): string {
  const count = (kind: Finding['problem']) => findings.filter(({ problem }) => problem === kind).length;
  const [ambiguous, unchecked, differs] = [count('ambiguous'), count('unchecked'), count('differs')];
  const bypasses = count('bypasses');
  const certain = findings.filter(({ proof, ours }) => proof && !ours).length;
  const problems = findings.length - ambiguous - unchecked - differs - bypasses;
  return [
    checked && `Checked ${counted(checked.count - unchecked, checked.noun)}.`,
    problems === 0 ? 'No problems found.' : `${counted(problems, 'problem')} found.`,
    certain > 0 && `The repair of ${figure(certain)} is certain; see "waymark fix".`,
    unchecked > 0 && `${figure(unchecked)} could not be checked.`,
    differs > 0 && `People have edited ${counted(differs, 'subtopic page')}, which Waymark leaves to them.`,
    bypasses > 0 &&
      `People pointed ${counted(bypasses, 'redirect')} past an article, which Waymark leaves to them.`,
    ambiguous > 0 && `Several pages claim ${counted(ambiguous, 'name')}, which breaks nothing.`,
  ]
    .filter(Boolean)
    .join(' ');
}
