export type Verdict = 'accept' | 'refuse';

/** What a person decided about a name. */
export interface NameDecision {
  scope: 'name';
  /** As `toTitle` gives it. */
  name: string;
  verdict: Verdict;
  /** The page that an accepted name points to. Null leaves that to the page that offers it. */
  target: string | null;
  /** With underscores; null for the top of the page. */
  anchor: string | null;
}

/** "Not this place": the name must not lead there, and stays free for any other place. */
export interface PlaceRefusal extends Pick<NameDecision, 'name' | 'anchor'> {
  scope: 'place';
  verdict: 'refuse';
  target: string;
}

/** What a person decided about all the headings of a page, or the subheadings of a section. */
export interface PageDecision extends Pick<NameDecision, 'verdict' | 'anchor'> {
  scope: 'page';
  /** The title in the line, which stays when the page is moved. */
  written: string;
  /** The page's present title. */
  target: string;
}

/** A decision as a line of the list states it. */
export type ListedDecision = NameDecision | PlaceRefusal | PageDecision;

/** `by` is the user who saved the line: the empty text for a visitor, and null if that is not known. */
export type InForce<Listed = ListedDecision> = Listed & {
  by: string | null;
  /** The spelling key of the name; empty for a page. */
  key: string;
};

export type Decision = InForce<NameDecision>;

/** `Page` or `Page#Section`. */
export const placeText = ({ target, anchor }: Pick<ListedDecision, 'target' | 'anchor'>): string =>
  `${target}${anchor === null ? '' : `#${anchor.replaceAll('_', ' ')}`}`;

/**
 * The id of what a decision is about. Of two lines with one subject, the later counts. Subjects are stored, in the state
 * and in unsaved reviews. The three forms cannot collide, since no title has a "#" or a ">".
 */
export function subjectOf(decision: ListedDecision): string {
  if (decision.scope === 'page') return `#${placeText({ ...decision, target: decision.written })}`;
  return decision.scope === 'place' ? `${decision.name}>${placeText(decision)}` : decision.name;
}

/** The decision that is stored under a subject. */
export function storedDecision(
  subject: string,
  { verdict, target, anchor }: Pick<ListedDecision, 'verdict' | 'target' | 'anchor'>,
): ListedDecision {
  const [name = '', written = ''] = subject.split(/[#>]/);
  if (name === '') return { scope: 'page', written, verdict, target: target ?? written, anchor };
  if (name !== subject) return { scope: 'place', name, verdict: 'refuse', target: target ?? written, anchor };
  return { scope: 'name', name, verdict, target, anchor };
}

/** The name or page that a subject is about, for a change that took its decision back. */
export const topicOf = (
  subject: string,
): { scope: 'name' | 'place'; name: string } | { scope: 'page'; written: string } =>
  storedDecision(subject, { verdict: 'refuse', target: null, anchor: null });

/** What an editor lacks for a change that would have Waymark write an article's redirect. */
export type Lack = 'blocked' | 'may-not-create' | 'may-not-edit';

/** A difference between the list and the decisions in force. */
export interface DecisionChange {
  subject: string;
  /** Null when the subject is no longer listed. */
  decision: ListedDecision | null;
  /** Whose edit it was, as the limits count editors. Null for the bot's operator. */
  editor: string | null;
  /** When it comes into force. */
  due: number;
  /** The subpage on which it was made by somebody who may not edit the list. It is then never due. */
  heldOn?: string;
  /** Its editor could not do the same by hand, so it is not due until somebody who could confirms it. */
  lack?: Lack;
}

/** All that a screen says about a name: its place, what stands decided and by whom, and what has become of it. */
export interface Standing {
  name: string;
  /** Where its redirect leads, is to lead, or led before it was retired. */
  place: { target: string; fragment: string | null } | null;
  /** What the list says of the name, also while that waits or is held. */
  verdict: Verdict | null;
  /** As in `InForce`. */
  by: string | null;
  /** The verdict is that on the heading's page. */
  throughPage?: boolean;
  turnedDown: { target: string; fragment: string | null; by: string | null }[];
  /**
   * `open`: no decision and no redirect. `waiting`: Waymark has yet to act. `held`: somebody with the right must confirm.
   * `refused`: there is no redirect, as decided. `not-made`: something keeps an acceptance, made or not, from having effect.
   */
  outcome: 'open' | 'made' | 'waiting' | 'held' | 'retired' | 'refused' | 'not-made';
  /** The end of a wait. Without it, Waymark acts as soon as it runs. */
  until?: number;
  /** The id of the cause, where it has one: a reason to skip, a `Lack`, `gone` or `mass-change`. */
  cause?: string;
  /** The cause in plain words. */
  why?: string;
  /** The pages that `why` quotes. It is only for those who may read them. */
  quoted?: string[];
}

/** One page of the list, as it was last read. */
export interface ListPage {
  title: string;
  revision: number;
  text: string;
}

export interface UnreadableLine {
  page: string;
  /** Counted from 1. */
  line: number;
  text: string;
  /** What is wrong with it, in plain words. */
  problem: string;
}

/** A decision that reads well and has no effect, or none yet. */
export interface IdleDecision {
  /** Its line, as Waymark would write it. */
  text: string;
  target: string | null;
  /** Why, in plain words. */
  problem: string;
  /** The other pages that `problem` quotes. It is only for those who may read them. */
  quoted?: string[];
}
