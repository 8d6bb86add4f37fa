// Whether a name that is free, and this page's to give, is created, suggested or skipped.
import { isWeak, RANK } from '../names/rank.js';
import { type Claim, isChosen } from '../names/types.js';
import type { Settings } from '../settings/schema.js';
import { LIKELY, type Weight } from '../weigh/index.js';
import { OPENING, readerOf } from '../weigh/signs.js';
import type { Offer } from './offers.js';
import type { SkipReason } from './types.js';

/** The scores at which something happens. docs/quality.md shows what they give. */
export const BARS = {
  /** From here a strong name is created unasked. The setting `threshold` replaces it, on young wikis too. */
  create: 0.77,
  /** From here a name that waits for a link is created by one. */
  createIfLinked: 0.6,
  suggest: 0.2,
  /** For a single word that its section does not define. */
  suggestOneWord: 0.45,
  /** From here a link creates a heading whose section has only just been begun. */
  stub: 0.07,
  /** A young wiki has no evidence yet, and little to lose, so there only clear junk is held back. */
  young: 0.04,
} as const;

/** A wiki is young while it has no more articles than this. */
export const YOUNG_ARTICLES = 60;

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
  young: boolean;
  /** Undefined for a name that is not weighed. */
  weigh(claim: Claim): Weight | undefined;
}

const TWO_WORDS = /\p{L}.* .*\p{L}/u;
/** Under 256 characters. */
const STUB_LOG_LENGTH = 8;
const ACRONYM = /^\p{Lu}[\p{Lu}\d]+$/u;

const [isApparatus, logLength] = [readerOf('apparatus'), readerOf('length')];
const [isLinkedHeading, isLinkedByPage] = [readerOf('linkedHeading'), readerOf('linkedByPage')];
const [opening, isDefined, isBold] = [readerOf('opening'), readerOf('copula'), readerOf('bold')];

/** Why a name waits for a link, however good it is. */
function waitsForLink(offer: Offer, { spelledOut, onCopy, settings }: Situation): SkipReason | undefined {
  const isLabel = offer.rule === 'link-label';
  if (isLabel && (settings.select !== 'confident' || offer.claim?.source === 'text')) return 'not-linked';
  if (offer.rank === RANK.article && spelledOut && !isLabel) return 'similar-title';
  if (offer.rule === 'spelling' || isWeak(offer.rank)) return 'not-linked';
  return onCopy ? 'translation' : undefined;
}

/** "Files" may well be wanted, but a link does not show that this page's files are meant. */
function isDoubtfulPlace(
  { name, rule, flaw, source, signs = 0 }: Claim,
  score: number,
  young: boolean,
): boolean {
  if (source === 'text') return flaw === 'vague' || (rule === 'bold' && opening(signs) === OPENING.list);
  if (isDefined(signs) || isBold(signs)) return false;
  return (
    flaw === 'vague' ||
    (!young && source === 'heading' && !TWO_WORDS.test(name) && score < BARS.suggestOneWord)
  );
}

/** A plain name over a line or two of prose scores low for want of evidence, and not because of it. */
const isStub = ({ name, flaw, source, signs = 0 }: Claim): boolean =>
  source === 'heading' &&
  !flaw &&
  TWO_WORDS.test(name) &&
  opening(signs) === OPENING.prose &&
  logLength(signs) < STUB_LOG_LENGTH;

/** The score from which a strong name is created unasked. */
function barFor({ name, rule, flaw }: Claim, { settings, young, onCalendar }: Situation): number {
  if (flaw && (flaw !== 'description' || rule === 'link-label')) return Infinity;
  if (settings.threshold !== undefined) return settings.threshold;
  if (young && !flaw && !onCalendar) return BARS.young;
  // An acronym means the same in any sentence, so editors who pipe it have as good as linked to it.
  return rule === 'link-label' && ACRONYM.test(name) ? BARS.createIfLinked : BARS.create;
}

function byScore(claim: Claim, score: number, isStrong: boolean, situation: Situation): Judgement {
  const { flaw, rule, source, signs = 0 } = claim;
  const { settings, young, onCalendar } = situation;
  const low = flaw ? 'not-a-name' : 'unlikely';
  // A day's or a year's page mentions many things, and is the place for none of them.
  const isMention = onCalendar && source === 'text' && rule !== 'near-title';
  if (isMention || isApparatus(signs)) return { unlinked: low, linked: 'unlikely' };
  if (isStrong && score >= barFor(claim, situation)) return {};

  const isPlausible = score >= (young && !flaw ? BARS.young : BARS.suggest);
  // Among many articles, a link to "Process" asks for one more, however well some section defines the word.
  if (flaw === 'vague' && !young) return { unlinked: low, linked: isPlausible ? 'suggested' : 'unlikely' };
  const isDoubtful = isDoubtfulPlace(claim, score, young);
  // An author who links to a heading's name from its own page asks for an article, and so does every other link.
  const asksForArticle = isLinkedHeading(signs) || (isLinkedByPage(signs) && score < BARS.createIfLinked);
  if (isStrong && isPlausible && asksForArticle) return { unlinked: 'suggested', linked: 'suggested' };
  if (isStrong && isPlausible && !isDoubtful) return { unlinked: 'suggested' };

  if (isStrong && !asksForArticle && isStub(claim) && score >= BARS.stub) return { unlinked: low };
  const linkedBar = young && !isDoubtful ? BARS.young : BARS.createIfLinked;
  if (rule !== 'near-title' && score >= Math.min(linkedBar, settings.threshold ?? 1))
    return { unlinked: low };
  return { unlinked: low, linked: isPlausible || young || (isStrong && !flaw) ? 'suggested' : 'unlikely' };
}

/** Takes the place of the reasons against a name that is created all the same. */
const YOUTH = { evidence: ['young-wiki'], why: ['on a young wiki a plain name is enough'] };

/** The choices that were there before scores do not weigh the rules that they had. */
const ALWAYS_WEIGHED = ['link-label', 'subpage'];

export function judgementOn(offer: Offer, situation: Situation): Judgement {
  const { claim, rule } = offer;
  const { settings, linkedOnly, mayBeLinked, onCopy } = situation;
  const { select } = settings;
  if (isChosen(rule)) return { unlinked: linkedOnly && rule !== 'accepted' ? 'not-linked' : undefined };
  const waits = waitsForLink(offer, situation);
  if (waits && !mayBeLinked) return { unlinked: waits, linked: waits };

  const isWeighed = claim && (select === 'confident' || ALWAYS_WEIGHED.includes(claim.rule));
  const weight = isWeighed ? situation.weigh(claim) : undefined;
  const judgement: Judgement =
    claim && weight
      ? byScore(claim, weight.score, !isWeak(offer.rank) && claim.source !== 'text' && !onCopy, situation)
      : { unlinked: claim?.flaw && select !== 'all' ? 'not-a-name' : undefined };
  // Editors who pipe a label have asked for it.
  const unasked = (linkedOnly && rule !== 'link-label') || select === 'wanted' ? 'not-linked' : undefined;
  const unlinked = waits ?? judgement.unlinked ?? unasked;
  const isByYouth =
    situation.young &&
    settings.threshold === undefined &&
    weight &&
    weight.score < LIKELY &&
    unlinked === undefined;
  return { unlinked, linked: judgement.linked, weight: isByYouth ? { ...weight, ...YOUTH } : weight };
}
