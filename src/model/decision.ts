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
