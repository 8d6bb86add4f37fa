// Whether a redirect or a link lands on the page that readers see, and if not, where it should point.

import type { Context } from '../../context.js';
import { isOpposite } from '../../match/typo.js';
import { RedirectChain } from '../../model/chain.js';
import type { IndexedPage } from '../../model/index.js';
import { isWeak } from '../../names/rank.js';
import { fragmentOf } from '../../plan/steps.js';
import type { Finding, LinkTarget } from '../../plan/types.js';
import type { IndexView } from '../../planner/index-view.js';
import { namespaceOf } from '../../titles.js';
import { soleClaimant } from '../../upkeep/locate.js';
import { ApiError } from '../../wiki/faults.js';
import { renderedIds } from '../../wiki/parser.js';
import { hasApprovals } from '../../wiki/shown-revisions.js';
import { anchorOf, closestId, isAmong, needsNoId, respeltId, undotted } from './anchors.js';
import { Histories, renamedTo, sectionAt } from './history.js';
import { isOnThisWiki } from './written-links.js';

/** A redirect, or a section link in the article `title`. */
export type Reference = Pick<Finding, 'title' | 'fragment' | 'ours'> & { target: string };

type Repair = LinkTarget & Pick<Finding, 'proof' | 'heading'>;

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
});

/** Asks the wiki about each page once, so one checker should get all references to a page. */
export class Checker {
  private readonly rendered = new Map<number, Set<string> | ApiError>();
  private readonly histories: Histories;

  constructor(
    private readonly context: Context,
    private readonly view: IndexView,
  ) {
    this.histories = new Histories(context, view);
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
        (await this.destination(target, fragment)) ?? (await this.heir(names)),
      );
    const lands = await this.lands(page, fragment);
    if (lands instanceof ApiError) return this.unchecked(redirect, page, lands);
    if (lands || fragment === null) return undefined;
    const repair = (await this.likelySection(page, fragment)) ?? (await this.heir(names));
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
      const repair = (await this.destination(target, fragment)) ?? (await this.heir([fragment]));
      // Repairing the redirect on the way mends every link to it.
      return found(
        repair && first ? { ...repair, proof: undefined } : repair,
        page ? 'It is a redirect that leads to no article.' : 'The page is gone.',
      );
    }
    const lands = isCertain(page, anchorOf(fragment)) || (await this.lands(page, fragment));
    if (lands instanceof ApiError) return this.unchecked(link, page, lands);
    if (lands) return undefined;
    const repair = (await this.likelySection(page, fragment, first)) ?? (await this.heir([fragment]));
    const otherwise = 'No likely section was found: link to the whole page';
    // The section may have become that article, but "Photo#Sessions" does not mean the article "Session".
    return repair?.fragment === null
      ? found(undefined, `${otherwise}, or to ${repair.target} if that is meant.`)
      : found(repair, `${otherwise}.`);
  }

  private unchecked(reference: Reference, page: IndexedPage, error: ApiError): Finding {
    return finding('unchecked', reference, `Cannot get ${page.title} as readers see it: ${error.message}`);
  }

  private async idsOf(page: IndexedPage): Promise<Set<string> | ApiError> {
    // The index then has the latest revision, which may not be the one that is shown.
    if (page.digest.skipReason === 'unsure' && hasApprovals(this.context.wiki))
      return new ApiError('unapproved', 'Which revision readers see cannot be told.');
    const ids =
      this.rendered.get(page.id) ??
      (await renderedIds(this.context.wiki, { oldid: page.revision }).catch((error) => {
        if (error instanceof ApiError) return error;
        throw error;
      }));
    this.rendered.set(page.id, ids);
    return ids;
  }

  /** Extensions can add, change and hide headings, so the index has no say. */
  private async lands(page: IndexedPage, fragment: string | null): Promise<boolean | ApiError> {
    const anchor = anchorOf(fragment ?? '');
    if (needsNoId(anchor)) return true;
    const ids = await this.idsOf(page);
    return ids instanceof ApiError ? ids : isAmong(anchor, ids);
  }

  /** The article that redirects and moves lead to from `start`. */
  private async destination(start: string, written: string | null): Promise<Repair | undefined> {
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
    const lands = await this.lands(article, fragment);
    if (lands) return { target: article.title, fragment, proof: lands === true ? proof : undefined };
    const repair = await this.likelySection(article, fragment ?? '', first);
    return { target: article.title, fragment: null, ...repair, proof: repair?.proof && proof };
  }

  /** What is certain, else the same name spelt otherwise, what the history suggests, or a name with a typo. */
  private async likelySection(page: IndexedPage, fragment: string, via = page): Promise<Repair | undefined> {
    // A report may be shown to those who may not read the page.
    if (page.digest.skipReason === 'restricted') return undefined;
    const ids = await this.idsOf(page);
    if (ids instanceof ApiError) return undefined;
    const anchor = anchorOf(fragment);
    const history = (await this.histories.of(page)).map(({ sections }) => sections);
    const renamed = (sure: boolean) => {
      const now = renamedTo(anchor, history, sure);
      return now !== undefined && isAmong(now, ids) && !isOpposite(undotted(anchor), now) ? now : undefined;
    };
    const surely = renamed(true);
    if (surely !== undefined) return this.proven(page, surely, 'renamed');

    const respelt = respeltId(anchor, ids);
    // Headings that stood side by side, such as "-v" and "-V", were two.
    const wereTwo = history.some((then) => sectionAt(then, anchor) && sectionAt(then, respelt ?? ''));
    if (respelt !== undefined && !wereTwo) return this.proven(page, respelt, 'respelt');

    for (const former of renamed(false) === undefined ? new Set([page, via]) : []) {
      const home = await this.histories.movedTo(former, anchor);
      if (
        home &&
        !isOpposite(undotted(anchor), home.anchor) &&
        (await this.lands(home.page, home.anchor)) === true
      )
        return this.proven(home.page, home.anchor, 'moved');
    }
    const { key } = this.view;
    const id = closestId(anchor, ids, key, true) ?? renamed(false) ?? closestId(anchor, ids, key, false);
    return id === undefined ? undefined : { target: page.title, fragment: fragmentOf(id) };
  }

  private async proven(page: IndexedPage, anchor: string, proof: Repair['proof']): Promise<Repair> {
    const [now] = await this.histories.of(page);
    const heading = sectionAt(now?.sections ?? [], anchor)?.heading;
    const isTheAnchor = heading?.includes('_') && anchorOf(heading) === anchor;
    return {
      target: page.title,
      fragment: fragmentOf(anchor),
      proof,
      heading: isTheAnchor ? heading : undefined,
    };
  }

  /** The one page that now claims one of these names. */
  private async heir(names: string[]): Promise<Repair | undefined> {
    for (const name of names) {
      const heir = await soleClaimant(undotted(name), undefined, this.view, (rank) => !isWeak(rank));
      const fragment = fragmentOf(heir?.offer.anchor ?? null);
      if (heir && (await this.lands(heir.page, fragment)) === true)
        return { target: heir.page.title, fragment };
    }
    return undefined;
  }
}
