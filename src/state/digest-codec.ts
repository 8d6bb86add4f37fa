// Digests are most of the state's size, so they are stored as arrays, without what can be derived.

import type { Digest } from '../model/index.js';
import { type Claim, RULES } from '../names/types.js';

const SOURCES = ['title', 'heading', 'text'] as const;
const FLAWS = [undefined, 'generic', 'description', 'vague', 'numbered', 'sentence'] as const;
/** A claim's traits are one number. From the lowest bit: rule (4 bits), source (2), flaw (2), level (3), flaw (1), signs. */
const SIGNS = 1 << 12;

type Rare = Pick<Claim, 'categories' | 'via' | 'subtopic'>;
/** An anchor is its index among the headings if it is one; a name is 0 when it is that anchor with spaces. */
type PackedClaim = [
  name: string | 0,
  key: string,
  traits: number,
  anchor: string | number | null,
  rare?: Rare,
];
export type PackedDigest = [
  key: string,
  links: number,
  anchors: string[],
  claims: PackedClaim[],
  rest?: Partial<Omit<Digest, 'key' | 'links' | 'anchors' | 'claims' | 'skipReason'>> & {
    silence?: Digest['skipReason'];
  },
];

export function packDigest(digest: Digest): PackedDigest {
  const { key, links, anchors, ids, categories, requests, declined, templates, skipReason, redirect } =
    digest;
  const indexOf = new Map(anchors.map((anchor, index) => [anchor, index]));
  const claims = digest.claims.map((claim): PackedClaim => {
    const { name, anchor, categories, via, subtopic } = claim;
    const flaw = FLAWS.indexOf(claim.flaw);
    const traits =
      (RULES.indexOf(claim.rule) |
        (SOURCES.indexOf(claim.source) << 4) |
        ((flaw & 3) << 6) |
        ((claim.level ?? 0) << 8) |
        ((flaw & 4) << 9)) +
      (claim.signs ?? 0) * SIGNS;
    const index = anchor === null ? undefined : indexOf.get(anchor);
    const packed: PackedClaim = [
      index !== undefined && anchor?.replaceAll('_', ' ') === name ? 0 : name,
      claim.key,
      traits,
      index ?? anchor,
    ];
    if (categories || via || subtopic) packed.push({ categories, via, subtopic });
    return packed;
  });
  const some = <T>(list: T[]) => (list.length > 0 ? list : undefined);
  const rest = {
    ids: some(ids),
    categories: some(categories),
    requests: some(requests),
    declined: some(declined),
    templates: some(templates),
    silence: skipReason,
    redirect,
    isSubtopic: digest.isSubtopic,
  };
  return Object.values(rest).some(Boolean)
    ? [key, links, anchors, claims, rest]
    : [key, links, anchors, claims];
}

export function unpackDigest([key, links, anchors, packed, rest = {}]: PackedDigest): Digest {
  const claims = packed.map(([name, key, traits, at, rare]): Claim => {
    const anchor = typeof at === 'number' ? (anchors[at] ?? null) : at;
    return {
      name: name === 0 ? (anchor ?? '').replaceAll('_', ' ') : name,
      key,
      rule: RULES[traits & 15] ?? 'heading',
      anchor,
      source: SOURCES[(traits >> 4) & 3] ?? 'text',
      level: (traits >> 8) & 7 || undefined,
      flaw: FLAWS[((traits >> 6) & 3) | ((traits >> 9) & 4)],
      signs: Math.floor(traits / SIGNS) || undefined,
      categories: rare?.categories,
      via: rare?.via,
      subtopic: rare?.subtopic,
    };
  });
  const {
    ids = [],
    categories = [],
    requests = [],
    declined = [],
    templates = [],
    silence: skipReason,
    redirect,
  } = rest;
  return {
    key,
    links,
    anchors,
    claims,
    ids,
    categories,
    requests,
    declined,
    templates,
    skipReason,
    redirect,
    isSubtopic: rest.isSubtopic,
  };
}

export const sameDigest = (a: Digest, b: Digest): boolean =>
  JSON.stringify(packDigest(a)) === JSON.stringify(packDigest(b));
