// Whether a name that is free, and this page's to give, is created, suggested or skipped.
import { isWeak, RANK } from '../names/rank.js';
import { type Claim, isChosen } from '../names/types.js';
import type { Settings } from '../settings/schema.js';
import { LIKELY, type Weight } from '../weigh/index.js';
import type { Offer } from './offers.js';
import { isPlainHeading, type LinkKind, thresholdsFor } from './thresholds.js';
import type { SkipReason } from './types.js';

/** The reason to skip the name while no page links to it, and once one does. Undefined creates it. */
export interface Judgement {
  unlinked?: SkipReason;
  linked?: SkipReason;
  weight?: Weight;
}

export interface Situation {
  settings: Pick<Settings, 'select' | 'threshold'>;
  /** False for a red link that is only another spelling of one of the page's names. */
  spelledOut: boolean;
  onCopy: boolean;
  /** The page is about a day or a year. */
  onCalendar: boolean;
  /** Nobody has asked for this page's names, so only a link brings one. */
  linkedOnly: boolean;
  /** False if it is certain that no page links to the name. */
  mayBeLinked: boolean;
  /** The kind of the link to the name, if there is one. */
  link: LinkKind;
  generous: boolean;
  /**
   * What settles the name without its score. A `marked` one is a form of a heading's abbreviation, and is created. A
   * `doubtful` one may mean another place, as "Matrix" may for "The Matrix", and is suggested.
   */
  hint?: 'marked' | 'doubtful';
  /** A person has accepted all plain headings of its page or section. */
  askedBy?: 'page';
  /** Undefined for a name that is not weighed. */
  weigh(claim: Claim): Weight | undefined;
}

/** Why a name waits for a link, however good it is. */
function waitsForLink(offer: Offer, { spelledOut, onCopy, settings }: Situation): SkipReason | undefined {
  const isLabel = offer.rule === 'link-label';
  if (isLabel && (settings.select !== 'confident' || offer.claim?.source === 'text')) return 'not-linked';
  if (offer.rank === RANK.article && spelledOut && !isLabel) return 'similar-title';
  if (offer.rule === 'spelling' || isWeak(offer.rank)) return 'not-linked';
  return onCopy ? 'translation' : undefined;
}

export function byScore(claim: Claim, score: number, weak: boolean, situation: Situation): Judgement {
  const { settings, onCalendar, link } = situation;
  const generous = situation.generous && !onCalendar;
  const thresholds = thresholdsFor(claim, { weak, onCalendar, generous }, settings.threshold);
  if (score >= thresholds.unasked) return {};
  const isPlausible = score >= thresholds.suggested;
  const unlinked = isPlausible && !weak ? 'suggested' : claim.flaw ? 'not-a-name' : 'unlikely';
  if (score >= thresholds[link]) return { unlinked };
  return {
    unlinked,
    linked: isPlausible || generous || claim.source === 'heading' ? 'suggested' : 'unlikely',
  };
}

/** Puts a cause other than the score at the head of a name's evidence. */
export function withCause(weight: Weight, id: string, words: string): Weight {
  const { evidence, why } = weight.score < LIKELY ? { evidence: [], why: [] } : weight;
  return { ...weight, evidence: [id, ...evidence], why: [words, ...why] };
}

/** These rules are weighed under every value of `select`, and the others only under `confident`. */
const ALWAYS_WEIGHED = ['link-label', 'subpage'];

function onMerit(offer: Offer, situation: Situation): Judgement {
  const { claim } = offer;
  const { settings, onCopy, hint, askedBy, generous } = situation;
  const { select, threshold } = settings;
  const isWeighed = claim && (select === 'confident' || ALWAYS_WEIGHED.includes(claim.rule));
  const weight = isWeighed && hint !== 'marked' ? situation.weigh(claim) : undefined;
  if (askedBy && claim && isPlainHeading(claim))
    return { weight: weight && withCause(weight, 'accepted-page', 'a person accepted its page') };
  if (hint === 'doubtful') return { unlinked: 'suggested', linked: 'suggested', weight };
  if (!claim || !weight) return { unlinked: claim?.flaw && select !== 'all' ? 'not-a-name' : undefined };
  const weak = isWeak(offer.rank) || claim.source === 'text' || onCopy;
  const judgement = byScore(claim, weight.score, weak, situation);
  const isByYouth = generous && threshold === undefined && weight.score < LIKELY && !judgement.unlinked;
  judgement.weight = isByYouth
    ? withCause(weight, 'young-wiki', 'on this wiki a plain name is enough')
    : weight;
  return judgement;
}

export function judgementOn(offer: Offer, situation: Situation): Judgement {
  const { claim, rule } = offer;
  const { settings, linkedOnly, mayBeLinked, askedBy } = situation;
  if (isChosen(rule)) return { unlinked: linkedOnly && rule !== 'accepted' ? 'not-linked' : undefined };
  const waits = waitsForLink(offer, situation);
  if (waits && !mayBeLinked) return { unlinked: waits, linked: waits };
  const { unlinked, linked, weight } = onMerit(offer, situation);
  // Editors who pipe a label have asked for it.
  const isUnasked = (linkedOnly && rule !== 'link-label') || settings.select === 'wanted';
  const isHeld = isUnasked && !(askedBy && claim && isPlainHeading(claim));
  return { unlinked: waits ?? unlinked ?? (isHeld ? 'not-linked' : undefined), linked, weight };
}
