/** What a person decided about a name. */
export interface Decision {
  /** As `toTitle` gives it. */
  name: string;
  /** The spelling key of the name. */
  key: string;
  verdict: 'accept' | 'refuse';
  /** The page that an accepted name points to. Null leaves that to the page that offers the name. */
  target: string | null;
  /** With underscores; null for the top of the page. */
  anchor: string | null;
}

/** A decision as a line of the list states it. */
export type ListedDecision = Omit<Decision, 'key'>;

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
