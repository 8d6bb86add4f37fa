import type { Decision, IndexedPage } from '../model/index.js';
import type { Claim } from '../names/types.js';

/** The page's claims to the names that people accepted. An acceptance whose section is gone gives none. */
export function acceptedClaims({ title, digest }: IndexedPage, decisions: Decision[]): Claim[] {
  return decisions.flatMap(({ name, key, verdict, target, anchor }): Claim[] => {
    if (verdict !== 'accept') return [];
    const at = (anchor: string | null): Claim[] => [{ name, key, rule: 'accepted', anchor, source: 'title' }];
    if (target === title) {
      return anchor === null || digest.anchors.includes(anchor) || digest.ids.includes(anchor)
        ? at(anchor)
        : [];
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
