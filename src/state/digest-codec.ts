// Digests are most of the state's size, so they are stored as arrays, without what can be derived.
// The short forms only add to the layout of schema 1, whose digests are therefore read as they are.

import type { Digest } from '../model/index.js';
import type { Claim, Rule } from '../names/types.js';

/** These are stored by their position, so the list never changes. Any other rule has the next number, and is spelt out. */
const NUMBERED_RULES: readonly Rule[] = [
  'declared',
  'heading',
  'versus',
  'abbreviation',
  'spelling',
  'bold',
  'definition',
  'anchor',
  'half',
  'accepted',
  'link-label',
  'subpage',
  'display-title',
  'near-title',
  'subtopic',
];
const SOURCES = ['title', 'heading', 'text'] as const;
const FLAWS = [undefined, 'generic', 'description', 'vague', 'numbered', 'sentence'] as const;
/** A claim's traits are one number. From the lowest bit: rule (4 bits), source (2), flaw (2), level (3), flaw (1), signs. */
const SIGNS = 1 << 12;

type Rare = Partial<Pick<Claim, 'categories' | 'template' | 'via' | 'subtopic' | 'rule'>>;
/** A key that is its name closed up, less some last letters, is their number: "Ticket locks" and 1 give "ticketlock". */
type PackedKey = string | number;
/**
 * An anchor is its index among the headings if it is one; a name is 0 when it is that anchor with spaces.
 * The traits alone stand for `[0, 0, traits, index]`, with the index that follows the last one used.
 */
type PackedClaim =
  number | [name: string | 0, key: PackedKey, traits: number, anchor?: string | number | null, rare?: Rare];
type Rest = Partial<Omit<Digest, 'key' | 'links' | 'anchors' | 'claims' | 'skipReason'>> & {
  silence?: Digest['skipReason'];
};
/** If the rest holds only categories, it is their list. */
export type PackedDigest = [
  key: PackedKey,
  /** Up to schema 2, a checksum. */
  links: string | number,
  anchors: string[],
  claims: PackedClaim[],
  rest?: Rest | string[],
];

export const closedUp = (name: string): string => name.toLowerCase().replaceAll(' ', '');

function packKey(key: string, name: string): PackedKey {
  const whole = closedUp(name);
  return whole.startsWith(key) ? whole.length - key.length : key;
}

function unpackKey(key: PackedKey, name: string): string {
  if (typeof key === 'string') return key;
  return key === 0 ? closedUp(name) : closedUp(name).slice(0, -key);
}

export function packDigest(digest: Digest, title: string): PackedDigest {
  const { key, links, anchors, ids, categories, requests, declined, templates, skipReason, redirect } =
    digest;
  const indexOf = new Map(anchors.map((anchor, index) => [anchor, index]));
  let next = 0;
  const claims = digest.claims.map((claim): PackedClaim => {
    const { name, anchor, categories, template, via, subtopic } = claim;
    const flaw = FLAWS.indexOf(claim.flaw);
    const number = NUMBERED_RULES.indexOf(claim.rule);
    const rule = number < 0 ? claim.rule : undefined;
    const traits =
      ((rule ? NUMBERED_RULES.length : number) |
        (SOURCES.indexOf(claim.source) << 4) |
        ((flaw & 3) << 6) |
        ((claim.level ?? 0) << 8) |
        ((flaw & 4) << 9)) +
      (claim.signs ?? 0) * SIGNS;
    const index = anchor === null ? undefined : indexOf.get(anchor);
    const isNext = index === next;
    if (index !== undefined) next = index + 1;
    const shortName = index !== undefined && anchor?.replaceAll('_', ' ') === name ? 0 : name;
    const shortKey = packKey(claim.key, name);
    if (categories || template || via || subtopic || rule)
      return [shortName, shortKey, traits, index ?? anchor, { categories, template, via, subtopic, rule }];
    if (anchor === null) return [shortName, shortKey, traits];
    return isNext && shortName === 0 && shortKey === 0
      ? traits
      : [shortName, shortKey, traits, index ?? anchor];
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
    isGuessed: digest.isGuessed,
    wantsAll: digest.wantsAll,
    styles: digest.styles,
    idleParameters: digest.idleParameters,
  };
  const packed: PackedDigest = [packKey(key, title), links, anchors, claims];
  const present = Object.values(rest).filter(Boolean).length;
  if (present > 0) packed.push(present === 1 && rest.categories ? categories : rest);
  return packed;
}

export function unpackDigest([key, links, anchors, packed, more = {}]: PackedDigest, title: string): Digest {
  const rest: Rest = Array.isArray(more) ? { categories: more } : more;
  let next = 0;
  const claims = packed.map((claim): Claim => {
    const [shortName, shortKey, traits, at = null, rare]: Exclude<PackedClaim, number> =
      typeof claim === 'number' ? [0, 0, claim, next] : claim;
    if (typeof at === 'number') next = at + 1;
    const anchor = typeof at === 'number' ? (anchors[at] ?? null) : at;
    const name = shortName === 0 ? (anchor ?? '').replaceAll('_', ' ') : shortName;
    return {
      name,
      key: unpackKey(shortKey, name),
      rule: rare?.rule ?? NUMBERED_RULES[traits & 15] ?? 'heading',
      anchor,
      source: SOURCES[(traits >> 4) & 3] ?? 'text',
      level: (traits >> 8) & 7 || undefined,
      flaw: FLAWS[((traits >> 6) & 3) | ((traits >> 9) & 4)],
      signs: Math.floor(traits / SIGNS) || undefined,
      categories: rare?.categories,
      template: rare?.template,
      via: rare?.via,
      subtopic: rare?.subtopic,
      wording: undefined,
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
    key: unpackKey(key, title),
    links: String(links),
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
    isGuessed: rest.isGuessed,
    wantsAll: rest.wantsAll,
    styles: rest.styles,
    idleParameters: rest.idleParameters,
  };
}

export const sameDigest = (a: Digest, b: Digest): boolean =>
  JSON.stringify(packDigest(a, '')) === JSON.stringify(packDigest(b, ''));
