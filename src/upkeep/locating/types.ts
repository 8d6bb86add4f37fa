import type { Claimant, Decision, IndexedPage, OwnRedirect, Removal } from '../../model/index.js';
import type { Lexicon } from '../../names/lexicon.js';
import type { Offer, Offers } from '../../plan/offers.js';
import type { Target } from '../../plan/target.js';
import type { ChangeReason } from '../../plan/types.js';

export interface Lookups {
  lexicon: Lexicon;
  key(name: string): string;
  /** In any namespace. */
  page(title: string): Promise<IndexedPage | undefined>;
  pageById(id: number | null): IndexedPage | undefined;
  removal(title: string): Removal | undefined;
  claimants(key: string): Claimant[];
  offers(page: IndexedPage): Promise<Offers>;
  /** None for a name that a person refused. */
  offer(page: IndexedPage, name: string, key: string): Promise<Offer | undefined>;
  /** Whether the list of decisions refuses the name, or else this page does. */
  declined(name: string, page?: IndexedPage): boolean;
  /** Whether a person said "not this place". */
  isTurnedDown(name: string, target: string, anchor: string | null): boolean;
  accepted(name: string): boolean;
  /** The anchor in `page` of the section that the redirect last landed on. */
  followSection(redirect: OwnRedirect, page: IndexedPage, samePage: boolean): Promise<string | undefined>;
  /** Where the history proves that section's text to be now, on any page. */
  findText(redirect: OwnRedirect): Promise<{ page: IndexedPage; anchor: string | null } | undefined>;
}

export interface Acceptances {
  /** Whether the name is accepted, or the name that it is only a spelling of. */
  coverName(redirect: OwnRedirect): boolean;
  onPage(page: IndexedPage, anchor: string | null): Decision['verdict'] | undefined;
  /** Those of Waymark's redirects that the page's plan would create if they were missing. */
  earnedBy(page: IndexedPage): Promise<ReadonlyMap<string, Offer>>;
}

/** A page as the wiki shows it, with whatever templates and extensions make of its text. */
export interface RenderedPage {
  ids: Set<string>;
  /** The pages that it transcludes. */
  sources: { title: string; exists: boolean }[];
  /** Its own wikitext, and that of its sources. */
  texts(): Promise<string[]>;
}

/** Gives nothing if the wiki fails to render the page. */
export type Render = (page: IndexedPage) => Promise<RenderedPage | undefined>;

export interface Location {
  target?: Target;
  reason?: ChangeReason;
  /** The article that the redirect's page is now, or was merged into. */
  page?: IndexedPage;
  /** When the subject was lost, if it was. Absent when it was followed. */
  lostAt?: number;
  /** Whether the loss looks like vandalism, so that even another home for the name must wait. */
  sweeping?: boolean;
  /** The name no longer stands for its section or page, as when it came from a heading that was reverted. */
  withdrawn?: boolean;
  /** A person does not want the name. */
  declined?: boolean;
  /** The declaration is out of the scanner's sight, and so are the categories that it gives. */
  keepsText?: boolean;
  /** The pages that the target transcludes, if its anchor may come from one of them. */
  sources?: string[];
  /** The name came from a slip in a heading, so only a link makes it worth keeping. */
  typo?: boolean;
  /** The wiki could not say whether the anchors are there. */
  unrendered?: boolean;
  /** The revision in which the section was looked for in vain. */
  searched?: number;
  /** Other titles whose next change matters to the redirect. */
  trail?: string[];
}
