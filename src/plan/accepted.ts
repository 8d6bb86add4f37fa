// What people's decisions mean for one page.
import { unescape as percentDecoded } from 'node:querystring';
import { didYouMean } from '../match/did-you-mean.js';
import type { Decision, Digest, IndexedPage, ListedDecision, PageDecision } from '../model/index.js';
import type { Claim } from '../names/types.js';
import type { Policy } from './policy.js';
import { fragmentOf } from './steps.js';
import { SKIP_REASONS } from './types.js';

/** The page's anchor that a person means, though it be in another letter case or copied from an address. */
export function anchorMeant({ anchors, ids }: Digest, written: string): string | undefined {
  const all = [...anchors, ...ids];
  for (const anchor of [written, percentDecoded(written).replaceAll(' ', '_')]) {
    if (all.includes(anchor)) return anchor;
    const [alike, another] = all.filter((one) => one.toLowerCase() === anchor.toLowerCase());
    if (alike && !another) return alike;
  }
  return undefined;
}

/** The decision with the anchor as the page has it, or why a redirect cannot point there. `hint` asks the finder. */
export function acceptedTarget<Listed extends ListedDecision>(
  decision: Listed,
  page: IndexedPage,
  { policy }: { policy: Policy },
  hint?: (title: string, section: string) => string,
): Listed | string {
  const { title, digest } = page;
  const skipReason = policy.skipReason(page, true);
  if (digest.redirect) return `"${title}" is a redirect to "${digest.redirect.title}". Point to that page.`;
  if (skipReason) return `"${title}" gives no names. ${SKIP_REASONS[skipReason]}`;
  const anchor = decision.anchor === null ? null : anchorMeant(digest, decision.anchor);
  if (anchor !== undefined) return { ...decision, target: title, anchor };
  const section = fragmentOf(decision.anchor) ?? '';
  const sections = [...digest.anchors, ...digest.ids].map((one) => fragmentOf(one) ?? '');
  return `"${title}" has no section "${section}".${hint?.(title, section) || didYouMean(section, sections)}`;
}

/** Those of a section's subsections, or with null of all the page's headings. */
export function anchorsUnder(digest: Digest, section: string | null): Set<string> {
  if (section === null) return new Set(digest.anchors);
  const meant = anchorMeant(digest, section);
  const headings = digest.claims.filter(({ rule }) => rule === 'heading');
  const start = headings.findIndex(({ anchor }) => anchor === meant);
  const after = start < 0 ? [] : headings.slice(start + 1);
  const end = after.findIndex(({ level = 0 }) => level <= (headings[start]?.level ?? 0));
  return new Set(after.slice(0, end < 0 ? undefined : end).flatMap(({ anchor }) => anchor ?? []));
}

export type PageVerdicts = (anchor: string | null) => Decision['verdict'] | undefined;

/** What holds at each place of a page. A section's decision beats a larger one's, and the list beats `auto=all`. */
export function pageVerdicts({ digest }: IndexedPage, decisions: PageDecision[]): PageVerdicts {
  const whole = decisions.find(({ anchor }) => anchor === null)?.verdict ?? (digest.wantsAll && 'accept');
  const sections = decisions
    .filter(({ anchor }) => anchor !== null)
    .map(({ verdict, anchor }) => ({ verdict, anchors: anchorsUnder(digest, anchor) }))
    .sort((a, b) => a.anchors.size - b.anchors.size);
  return (anchor) => sections.find(({ anchors }) => anchors.has(anchor ?? ''))?.verdict ?? whole;
}

/** The page's claims to the names that people accepted. An acceptance whose section is gone gives none. */
export function acceptedClaims({ title, digest }: IndexedPage, decisions: Decision[]): Claim[] {
  return decisions.flatMap(({ name, key, verdict, target, anchor }): Claim[] => {
    if (verdict !== 'accept') return [];
    const at = (anchor: string | null): Claim[] => [{ name, key, rule: 'accepted', anchor, source: 'title' }];
    if (target === title) {
      const meant = anchor === null ? null : anchorMeant(digest, anchor);
      return meant === undefined ? [] : at(meant);
    }
    if (target !== null) return [];
    // With no target, the page's own claim says where. A generic one cannot, since any page could have it.
    const usable = digest.claims.filter(
      (claim) => claim.key === key && claim.flaw !== 'generic' && !claim.via,
    );
    const own = usable.find((claim) => claim.name === name) ?? usable[0];
    return own ? at(own.anchor) : key === digest.key ? at(null) : [];
  });
}

export const overCap = (title: string, maxPerPage: number): string =>
  `"${title}" has more names than maxPerPage (${maxPerPage}) allows. Raise that setting, or accept the rest by name.`;
