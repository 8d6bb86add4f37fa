export const FORMATS = ['table', 'json', 'markdown', 'html', 'wikitext'] as const;
export type Format = (typeof FORMATS)[number];

export type Tense = 'planned' | 'done';

export interface ReportContext {
  /** The title of a Markdown, HTML or wikitext report. */
  heading: string;
  /** Without it, a report has no links. */
  pageUrl?: (title: string, fragment?: string | null) => string;
  /** The terminal's width, for the table format. */
  columns?: number;
  /** Whether the plans are yet to be carried out, which is the default. */
  tense?: Tense;
  /** Whether a table only counts the names that several pages claim. */
  hidesTies?: boolean;
  /** What a check looked at. */
  checked?: { count: number; noun: string };
}
