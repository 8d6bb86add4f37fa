// Whether a redirect or a link lands on the page that readers see, and if not, where it should point.

import type { Context } from '../../context.js';
import { isOpposite } from '../../match/typo.js';
import { RedirectChain } from '../../model/chain.js';
import type { IndexedPage } from '../../model/index.js';
import { isWeak } from '../../names/rank.js';
import { fragmentOf } from '../../plan/steps.js';
import type { Finding } from '../../plan/types.js';
import type { IndexView } from '../../planner/index-view.js';
import { Histories } from '../../planner/section-history.js';
import { find } from '../../suggest/finder.js';
import { namespaceOf } from '../../titles.js';
import { soleClaimant } from '../../upkeep/locate.js';
import { ApiError } from '../../wiki/faults.js';
import { anchorOf, undotted } from './anchors.js';
import { Landings } from './landings.js';
import { causedAlsoBy, type Repair, SectionSearch } from './section-search.js';
import { isOnThisWiki, type Reference } from './written-links.js';

const placeOf = ({ target, fragment }: Repair) => `${target}${fragment ? `#${fragment}` : ''}`;

const finding = (
  problem: Finding['problem'],
  { title, target, fragment, ours }: Reference,
  suggestion: string,
  repair?: Repair,
): Finding => ({
  ...{ problem, title, target, fragment, ours, suggestion },
  repair: repair && { target: repair.target, fragment: repair.fragment },
  proof: repair?.proof,
  heading: repair?.heading,
  cause: repair?.proof && repair.cause,
});

/** Asks the wiki about each page once, so one checker should get all references to a page. */
export class Checker {
  readonly sections: SectionSearch;
  private readonly landings: Landings;

  constructor(
    private readonly context: Context,
    private readonly view: IndexView,
  ) {
    const histories = new Histories(context, view);
    this.landings = new Landings(context, histories);
    this.sections = new SectionSearch(context, view, histories, this.landings);
  }

  async redirect(redirect: Reference): Promise<Finding | undefined> {
    const { title, target, fragment } = redirect;
    const names = fragment ? [title, fragment] : [title];
    const found = (problem: Finding['problem'], repair?: Repair) =>
      finding(
        problem,
        redirect,
        repair ? `Point it to ${placeOf(repair)}.` : 'It leads to no page: delete it, or write the page.',
        repair,
      );
    const page = await this.view.page(target);
    if (!page || page.digest.redirect)
      return found(
        page ? 'double' : 'broken',
        (await this.destination(redirect)) ?? (await this.heir(names)),
      );
    const lands = await this.landings.lands(page, fragment);
    if (lands instanceof ApiError) return this.unchecked(redirect, page, lands);
    if (lands || fragment === null) return undefined;
    const repair =
      (await this.sections.likely(redirect, page, fragment)) ??
      (await this.heir(names)) ??
      (await this.alike(page, fragment));
    return found('missing-anchor', repair ?? { target: page.title, fragment: null });
  }

  /** `isCertain` tells of headings that need no rendering to be known to be there. */
  async link(
    link: Reference,
    isCertain: (page: IndexedPage, anchor: string) => boolean,
  ): Promise<Finding | undefined> {
    const { target } = link;
    const fragment = link.fragment ?? '';
    const found = (repair: Repair | undefined, otherwise: string) =>
      finding('broken-link', link, repair ? `Link to ${placeOf(repair)}.` : otherwise, repair);
    const first = await this.view.page(target);
    // A page that never existed is a plain red link.
    if (!first && !this.view.removal(target)) return undefined;
    // The wiki follows one redirect, and the link's fragment wins over the redirect's.
    const next = first?.digest.redirect?.title;
    if (next !== undefined && !isOnThisWiki(next, this.context.reader.site)) return undefined;
    const page = next === undefined ? first : await this.view.page(next);
    if (!page || page.digest.redirect) {
      const repair = (await this.destination(link)) ?? (await this.heir([fragment]));
      // Repairing the redirect on the way mends every link to it.
      return found(
        repair && first ? { ...repair, proof: undefined } : repair,
        page ? 'It is a redirect that leads to no article.' : 'The page is gone.',
      );
    }
    const lands = isCertain(page, anchorOf(fragment)) || (await this.landings.lands(page, fragment));
    if (lands instanceof ApiError) return this.unchecked(link, page, lands);
    if (lands) return undefined;
    const repair =
      (await this.sections.likely(link, page, fragment, first)) ??
      (await this.heir([fragment])) ??
      (await this.alike(page, fragment));
    const otherwise = 'No likely section was found: link to the whole page';
    // The section may have become that article, but "Photo#Sessions" does not mean the article "Session".
    return repair?.fragment === null && !repair.proof
      ? found(undefined, `${otherwise}, or to ${repair.target} if that is meant.`)
      : found(repair, `${otherwise}.`);
  }

  private unchecked(reference: Reference, page: IndexedPage, error: ApiError): Finding {
    return finding('unchecked', reference, `Cannot get ${page.title} as readers see it: ${error.message}`);
  }

  /** The article that redirects and moves lead to from `start`. */
  private async destination(link: Reference): Promise<Repair | undefined> {
    const { target: start, fragment: written } = link;
    const { site } = this.context.reader;
    const chain = new RedirectChain(start, (title) => this.view.removal(title)?.destination);
    while (chain.next) chain.add(await this.view.page(chain.next));
    const { hops, article } = chain;
    if (!article) return undefined;
    const first = hops[0]?.page;
    // A page that was moved to a draft or a user's page, leaving nothing behind, was taken away.
    const wasTakenAway = hops.some(
      ({ title, page }, at) =>
        !page && namespaceOf(title, site) !== namespaceOf(hops[at + 1]?.title ?? '', site),
    );
    const proof = wasTakenAway ? undefined : first ? 'double' : 'moved';
    const fragment = hops.reduce(
      (kept, { page }) => kept ?? page?.digest.redirect?.fragment ?? null,
      written,
    );
    const lands = await this.landings.lands(article, fragment);
    const repair: Repair | undefined = lands
      ? { target: article.title, fragment, proof: lands === true ? proof : undefined }
      : await this.sections.likely(link, article, fragment ?? '', first);
    if (!repair) return { target: article.title, fragment: null };
    const times = hops.slice(0, -1).map(({ title, page }) => (page ?? this.view.removal(title))?.time ?? 0);
    const titles = hops.map(({ title }) => title);
    return {
      ...repair,
      proof: repair.proof && proof,
      cause: causedAlsoBy(repair, titles, Math.max(...times)),
    };
  }

  /** The page's section that has all the words of the lost one in its names. That is a hint, and never a proof. */
  private async alike(page: IndexedPage, lost: string): Promise<Repair | undefined> {
    const places = find(this.context, undotted(lost), { on: page.title, least: 'name' });
    const fragment = fragmentOf(places[0]?.anchor ?? null);
    const isHint = fragment !== null && !isOpposite(undotted(lost), fragment);
    return isHint && (await this.landings.lands(page, fragment)) === true
      ? { target: page.title, fragment }
      : undefined;
  }

  /** The one page that now claims one of these names. */
  private async heir(names: string[]): Promise<Repair | undefined> {
    for (const name of names) {
      const heir = await soleClaimant(undotted(name), undefined, this.view, (rank) => !isWeak(rank));
      const fragment = fragmentOf(heir?.offer.anchor ?? null);
      if (heir && (await this.landings.lands(heir.page, fragment)) === true)
        return { target: heir.page.title, fragment };
    }
    return undefined;
  }
}
