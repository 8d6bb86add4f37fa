// What a red link shows about the name that it spells.

import type { IndexedPage, Link } from '../model/index.js';
import { linksTo } from '../model/link-hashes.js';
import type { Claim } from '../names/types.js';
import { anchorMeant } from './accepted.js';
import type { IndexFacts } from './index-facts.js';
import { isLinkedHeading, type LinkKind } from './thresholds.js';

/** A shared category says nothing: right and wrong links have one equally often. */
export function kindOf(link: Link | undefined, page: IndexedPage, indexFacts: IndexFacts): LinkKind {
  if (link?.writers.length) return 'new';
  const from = link?.page && link.page !== page.id ? indexFacts.pageById(link.page) : undefined;
  return from && (linksTo(from.digest, page.title) || linksTo(page.digest, from.title)) ? 'close' : 'old';
}

/**
 * A section that links name with this title, and that the page lacks. Whoever wrote `[[Kiln#Fuel]]` meant another page,
 * and a redirect would hide that by turning the link blue.
 */
export function lackedSection(title: string, page: IndexedPage, indexFacts: IndexFacts): string | undefined {
  const { digest } = page;
  const lands = (anchor: string) =>
    anchorMeant(digest, anchor) ?? digest.claims.find((claim) => claim.anchor === anchor);
  return [...(indexFacts.sectionLinks.get(title)?.keys() ?? [])].find((anchor) => !lands(anchor));
}

/** The writers whose link may be a request. A heading that is itself the red link asks for an article. */
export function writersOf(
  link: Link | undefined,
  claim: Claim | undefined,
  page: IndexedPage,
): string[] | undefined {
  if (!link?.writers.length || claim?.source !== 'heading') return undefined;
  const isOwnLink = (title: string) => isLinkedHeading(claim.signs ?? 0) && [page.title, ''].includes(title);
  return link.writers.filter((one) => one.user !== '' && !isOwnLink(one.page)).map(({ user }) => user);
}
