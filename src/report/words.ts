// The wording that all formats share.
import { type Action, type ActionRule, CHANGE_REASONS, type Finding, SKIP_REASONS } from '../plan/types.js';
import { printable } from '../text/printable.js';

export type Reason = NonNullable<Action['reason']>;

export const ACTIONS = ['create', 'update', 'delete', 'skip'] as const;

export const REASON_WORDS: Record<Reason, string> = { ...SKIP_REASONS, ...CHANGE_REASONS };

export const RULE_WORDS: Record<ActionRule, string> = {
  declared: 'Declared by the author',
  heading: 'Heading',
  versus: 'Side of a comparison',
  abbreviation: 'Abbreviation',
  spelling: 'Other spelling',
  bold: 'Bold term',
  definition: 'Defined term',
  anchor: 'Anchor',
  half: 'Half of the title',
  accepted: 'Accepted by a person',
  'link-label': 'Label of piped links',
  subpage: 'Last part of a subpage',
  'display-title': 'Displayed title',
  'near-title': 'Red link close to a title',
  subtopic: 'Page for a subtopic',
  'create-page': 'Requested page',
};

export const PROBLEM_WORDS: Record<Finding['problem'] | 'broken-link' | 'unchecked', string> = {
  broken: 'Redirects to a missing page',
  double: 'Redirects to another redirect',
  'missing-anchor': 'Redirects to a missing section',
  'broken-link': 'Links to a missing section',
  unchecked: 'Not checked',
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

/** An action's reason, detail and own categories; empty for a plain creation. */
export function remark({ reason, detail, categories = [] }: Action, common: string[]): string {
  const own = categories.filter((name) => !common.includes(name));
  return [
    reason && REASON_WORDS[reason],
    detail && `(${shown(detail)})`,
    own.length > 0 && categoryWords(own),
  ]
    .filter(Boolean)
    .join(' ');
}

/** The findings of each kind that occurs, gravest first. */
export function byProblem(findings: Finding[]): [heading: string, findings: Finding[]][] {
  return Object.entries(PROBLEM_WORDS).flatMap(([problem, heading]) => {
    const group = findings.filter((finding) => finding.problem === problem);
    return group.length > 0 ? [[heading, group]] : [];
  });
}

export const keeper = ({ ours }: Finding): string => (ours ? 'Waymark' : 'editors');

export const findingsSummary = ({ length }: Finding[]): string =>
  length === 0 ? 'No problems found.' : `${counted(length, 'problem')} found.`;
