// What one page offers for a name. New and existing redirects both go by this, so they cannot disagree.
import { append, groupBy, sortedBy } from '../collections.js';
import type { Inflections } from '../match/inflections.js';
import { splitBrackets } from '../match/phrase.js';
import type { IndexedPage } from '../model/index.js';
import { isWeak, RANK } from '../names/rank.js';
import { rankOf, ruleOf } from '../names/rules/index.js';
import { type Claim, isChosen, type Rule } from '../names/types.js';
import { toTitle } from '../titles.js';
import type { Policy } from './policy.js';

export interface Offer {
  name: string;
  key: string;
  rule: Rule;
  rank: number;
  anchor: string | null;
  /** The claim that it rests on; none for a spelling of the page's title. */
  claim?: Claim;
  /** It would not be created if its page were not accepted. */
  needsPage?: boolean;
}

/** What the rest of the wiki adds to a page's own digest. */
export interface Additions {
  /** Names that were accepted for the page, or that links give it. */
  claims: Claim[];
  /** Whether a person refused this name for the page. */
  declines(name: string): boolean;
  /** Whether a person turned down this place of the page for the name. */
  turnsDown(name: string, anchor: string | null): boolean;
  /** Whether an anchor template really gives ids on this wiki. */
  makesIds(template: string): boolean;
  inflections?: Inflections;
}

/** Among claims of one rank. */
const PRECEDENCE = new Map<Rule, number>([
  ['subtopic', 0.75],
  ['accepted', 0.5],
]);

/** Each group has its best claim first. */
type Groups = Record<'byKey' | 'byName', Map<string, Claim[]>>;

function grouped(claims: Claim[], policy: Policy): Groups {
  const order = (claim: Claim) =>
    rankOf(claim) - (PRECEDENCE.get(claim.rule) ?? 0) + (policy.objection(claim) ? RANK.aside + 1 : 0);
  const groups: Groups = { byKey: new Map(), byName: new Map() };
  for (const claim of sortedBy(claims, order)) {
    append(groups.byKey, claim.key, claim);
    append(groups.byName, claim.name, claim);
  }
  return groups;
}

export class Offers {
  private groups?: Groups;
  private phrases?: Map<string | null, Claim[]>;
  private termPhrases?: Map<string, string>;

  constructor(
    readonly page: IndexedPage,
    private readonly policy: Policy,
    readonly additions: Additions,
  ) {}

  private get claims(): Groups {
    this.groups ??= grouped(this.page.digest.claims.concat(this.additions.claims), this.policy);
    return this.groups;
  }

  /** The names that the page spells out, best first. */
  names(): Claim[][] {
    return [...this.claims.byName.values()].filter(([best]) => best && !ruleOf(best.rule).isUnlisted?.(best));
  }

  /** Those names, and the pages that it asks for. */
  titles(): string[] {
    const requested = this.page.digest.requests.map(({ title }) => toTitle(title, this.policy.site));
    return [...this.claims.byName.keys(), ...requested];
  }

  keys(): string[] {
    const { key } = this.page.digest;
    const keys = [...this.claims.byKey.keys()];
    return this.claims.byKey.has(key) ? keys : [key].concat(keys);
  }

  /** The phrases that the heading there abbreviates. */
  abbreviatedAt(anchor: string | null): Offer[] {
    const isPhrase = ({ rule, name }: Claim) => rule === 'abbreviation' && /\p{Ll}{3}/u.test(name);
    this.phrases ??= groupBy(this.page.digest.claims.filter(isPhrase), (claim) => claim.anchor);
    return (this.phrases.get(anchor) ?? []).flatMap(({ name, key }) => this.for(name, key) ?? []);
  }

  /** For a form of a term such as "Reorder buffer (ROB)": the phrase that is abbreviated. */
  phraseOfTerm({ name, anchor }: Claim, isAbbreviation: (name: string) => boolean): Offer | undefined {
    this.termPhrases ??= new Map(
      this.page.digest.claims
        .filter((claim) => claim.source === 'text' && isAbbreviation(claim.name))
        .flatMap((claim) => {
          const [outside = '', inside = ''] = splitBrackets(claim.name) ?? [];
          const phrase = toTitle(outside.length > inside.length ? outside : inside, this.policy.site);
          return [claim.name, outside].map((form) => [`${form}#${claim.anchor}`, phrase] as const);
        }),
    );
    const phrase = this.claims.byName.get(this.termPhrases.get(`${name}#${anchor}`) ?? '')?.[0];
    return phrase && this.for(phrase.name, phrase.key);
  }

  anchorOf({ via, anchor }: Claim): string | null {
    return via && !this.additions.makesIds(via.template) ? via.section : anchor;
  }

  /** Whether a person refused the name, or the name that it is only a spelling of. */
  declines({ name, claim }: Offer): boolean {
    return this.additions.declines(name) || (claim !== undefined && this.additions.declines(claim.name));
  }

  /** For a redirect that was made for an inflected link, and so has a key of its own. */
  forInflected(name: string): Offer | undefined {
    const { inflections } = this.additions;
    const base =
      inflections && this.names().find(([best]) => best && inflections.compare(name, best.name))?.[0];
    return base && this.for(name, base.key);
  }

  /** Whether a person turned down its place for the name, or for the name that it is only a spelling of. */
  isTurnedDown({ name, claim, anchor }: Offer): boolean {
    return (
      this.additions.turnsDown(name, anchor) ||
      (claim !== undefined && this.additions.turnsDown(claim.name, anchor))
    );
  }

  /** It may be one that the page `declines`. */
  for(name: string, key: string): Offer | undefined {
    const exact = this.claims.byName.get(name)?.[0];
    const best = this.claims.byKey.get(key)?.[0];
    const offer = (claim: Claim, rule: Rule): Offer => ({
      name,
      key,
      rule,
      rank: rankOf(claim),
      anchor: this.anchorOf(claim),
      claim,
    });
    const strong = exact && !isWeak(rankOf(exact));
    if (exact && (isChosen(exact.rule) || (strong && this.policy.settings.select === 'all')))
      return offer(exact, exact.rule);
    if (key === this.page.digest.key && exact?.rule === 'link-label' && strong)
      return { ...offer(exact, exact.rule), rank: RANK.article };
    if (key === this.page.digest.key)
      return { name, key, rule: 'spelling', rank: RANK.article, anchor: null };
    if (exact && (strong || rankOf(exact) <= rankOf(best ?? exact))) return offer(exact, exact.rule);
    return best && offer(best, 'spelling');
  }
}
