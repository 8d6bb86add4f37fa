/** What a person decided about a name, or about all the headings of a page or section. */
export interface Decision {
  /** As `toTitle` gives it. For a page it is `#Page` or `#Page#Section` as the list has it, which no title can be. */
  name: string;
  /** The spelling key of the name; empty for a page. */
  key: string;
  verdict: 'accept' | 'refuse';
  /** The page that is decided, or that an accepted name points to. Null leaves that to the page that offers it. */
  target: string | null;
  /** With underscores; null for the top of the page. */
  anchor: string | null;
}

/** A decision as a line of the list states it. */
export type ListedDecision = Omit<Decision, 'key'>;

export const isAboutPage = ({ name }: Pick<Decision, 'name'>): boolean => name.startsWith('#');

/** A difference between the list and the decisions in force. */
export interface DecisionChange {
  name: string;
  /** Null when the name is no longer listed. */
  decision: ListedDecision | null;
  /** Whose edit it was, as the limits count editors. Null for the bot's operator. */
  editor: string | null;
  /** When it comes into force. */
  due: number;
  /** The subpage on which it was made by somebody who may not edit the list. It is then never due. */
  heldOn?: string;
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
}
