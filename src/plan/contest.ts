// Which page gets a name that several claim.
import { RedirectChain } from '../model/chain.js';
import type { Claimant, IndexedPage } from '../model/index.js';
import { possibleSourceOfCopy, sourceOfCopy } from '../names/copies.js';
import { isWeak, RANK } from '../names/rank.js';
import { RECURRING } from '../weigh/subject.js';
import type { IndexFacts, Skip } from './index-facts.js';
import type { Offer } from './offers.js';
import type { Policy } from './policy.js';

export function isCopy(title: string, index: Pick<IndexFacts, 'page'>): boolean {
  if (sourceOfCopy(title)) return true;
  const source = possibleSourceOfCopy(title);
  return source !== undefined && index.page(source) !== undefined;
}

/** Whether a person's redirect ends at some other article than `page`. */
function leadsElsewhere(title: string, page: IndexedPage, index: IndexFacts): boolean {
  const chain = new RedirectChain(title);
  while (chain.next) chain.add(index.page(chain.next));
  return chain.article !== undefined && chain.article.id !== page.id;
}

/** The index cannot tell by itself that "Kilns-fr" is a copy, so its rank is lowered here. */
const rankNow = (claimant: Claimant, index: IndexFacts): Claimant =>
  claimant.rank > RANK.redirect && isCopy(claimant.title, index)
    ? { ...claimant, rank: RANK.copy }
    : claimant;

function ownRank(offer: Offer, page: IndexedPage, claimants: Claimant[], index: IndexFacts): number {
  const indexed = claimants.find(({ id }) => id === page.id)?.rank;
  // An acceptance that names no page settles no contest.
  const rank =
    offer.rule === 'accepted' ? (indexed ?? RANK.aside) : Math.min(offer.rank, indexed ?? offer.rank);
  return rankNow({ id: page.id, title: page.title, rank }, index).rank;
}

/** The one page, if any, whose section of this name has at least twice the links of any other's. */
function mostLinked(titles: string[], key: string, index: IndexFacts): string | undefined {
  const linksOn = (title: string) =>
    [...(index.sectionLinks.get(title) ?? [])].reduce(
      (sum, [anchor, count]) => sum + (index.namer.key(anchor) === key ? count : 0),
      0,
    );
  const [best, second] = titles
    .map((title) => ({ title, links: linksOn(title) }))
    .sort((a, b) => b.links - a.links);
  return best && best.links > 0 && best.links >= 2 * (second?.links ?? 0) ? best.title : undefined;
}

function tie(equals: Claimant[], page: IndexedPage, { settings }: Policy): Skip | undefined {
  const takesAll = settings.select === 'all';
  // The oldest page wins, which no order of reading can change.
  const rivals = (takesAll ? equals.filter(({ id }) => id < page.id) : equals).map(({ title }) => title);
  if (rivals.length === 0) return undefined;
  return { reason: takesAll ? 'claimed-elsewhere' : 'ambiguous', detail: rivals.join(', '), rivals };
}

const elsewhere = (title: string): Skip => ({ reason: 'claimed-elsewhere', detail: title });

/** Why the name is not this page's, if it is not. */
export function contest(
  offer: Offer,
  page: IndexedPage,
  index: IndexFacts,
  policy: Policy,
): Skip | undefined {
  const { select } = policy.settings;
  const acceptedFor = index.acceptance(offer.name)?.target;
  if (acceptedFor) return acceptedFor === page.title ? undefined : elsewhere(acceptedFor);

  // Where editors have agreed on what a label means, that beats a heading or a term on another page.
  const isLabel = offer.claim?.rule === 'link-label' && !isWeak(offer.rank);
  const labelled =
    select === 'confident' && offer.rank >= RANK.heading ? index.labelledTarget(offer.key) : undefined;
  if (labelled && labelled !== page.title) return elsewhere(labelled);

  const claimants = index.claimants.get(offer.key);
  if (!claimants?.some(({ id }) => id !== page.id)) return undefined;
  const rivals = claimants.filter(({ id }) => id !== page.id).map((rival) => rankNow(rival, index));
  const spellsIt = (rival: Claimant, declared: boolean) =>
    index
      .page(rival.title)
      ?.digest.claims.some(
        ({ name, rule }) => name === offer.name && (!declared || rule === 'declared' || rule === 'subtopic'),
      );

  const declarers = rivals.filter((rival) => rival.rank <= RANK.declared && spellsIt(rival, true));
  if (offer.rule === 'declared' || offer.rule === 'subtopic') return tie(declarers, page, policy);
  if (declarers[0]) return elsewhere(declarers[0].title);

  const exactOnly = select === 'all' && offer.rule !== 'spelling' && !isWeak(offer.rank);
  const real = rivals
    .filter((rival) => {
      if (exactOnly) return spellsIt(rival, false);
      if (rival.rank >= RANK.heading) return !(isLabel || labelled);
      return rival.rank !== RANK.redirect || leadsElsewhere(rival.title, page, index);
    })
    .sort((a, b) => a.rank - b.rank);
  const rank = ownRank(offer, page, claimants, index);
  const [best] = real;
  if (!best || best.rank > rank) return undefined;
  if (best.rank < rank) {
    const isTitle = best.rank === RANK.article || best.rank === RANK.redirect;
    return isTitle ? { reason: 'similar-title', detail: best.title } : elsewhere(best.title);
  }

  const equals = real.filter((rival) => rival.rank === rank);
  if (select !== 'confident' || rank !== RANK.heading) return tie(equals, page, policy);
  // A wiki's own recurring headings are its list of generic ones, in whatever language.
  if (equals.length + 1 >= RECURRING && !index.namer.isNotGeneric(offer.key)) return { reason: 'generic' };
  const winner = mostLinked([page.title, ...equals.map(({ title }) => title)], offer.key, index);
  if (winner === undefined) return tie(equals, page, policy);
  return winner === page.title ? undefined : elsewhere(winner);
}
