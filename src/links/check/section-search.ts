// Which section a link that does not land means, and whether that is proved.
import { distinct } from '../../collections.js';
import type { Context } from '../../context.js';
import { isOpposite } from '../../match/typo.js';
import type { IndexedPage } from '../../model/index.js';
import { fragmentOf } from '../../plan/steps.js';
import type { Finding, LinkTarget } from '../../plan/types.js';
import type { IndexView } from '../../planner/index-view.js';
import { type Moment, noneIfRefused, sectionAt } from '../../planner/page-history.js';
import type { Histories } from '../../planner/section-history.js';
import { dotted } from '../../text/dotted.js';
import { followSection } from '../../upkeep/follow-section.js';
import { shareKept } from '../../upkeep/section-text.js';
import { ApiError } from '../../wiki/faults.js';
import { lastRevisions } from '../../wiki/revisions.js';
import { anchorOf, closestId, isAmong, respeltId, undotted } from './anchors.js';
import { type Landings, TAB } from './landings.js';
import { sourceOf } from './section-links.js';
import { isSamePlace, type Reference, writtenLinks } from './written-links.js';

export type Repair = LinkTarget & Pick<Finding, 'proof' | 'heading' | 'cause'>;

/** The revisions of a linking page that are searched for the edit that wrote the link. */
const WRITINGS_SEARCHED = 50;
/** A bound on the work for one page, since each missing anchor is compared with all of its headings. */
const MOST_ANCHORS_SOUGHT = 200;

/** Adds pages that lie on the link's way to the cause of its repair. */
export const causedAlsoBy = ({ cause }: Repair, pages: string[], time: number): Finding['cause'] => ({
  pages: distinct([...pages, ...(cause?.pages ?? [])]),
  time: Math.max(time, cause?.time ?? 0),
});

export class SectionSearch {
  private readonly sought = new Map<number, Set<string>>();

  constructor(
    private readonly context: Context,
    private readonly view: IndexView,
    private readonly histories: Histories,
    private readonly landings: Landings,
  ) {}

  /** `via` is the page that the link names, which may be a redirect to `page`. */
  async likely(
    link: Reference,
    page: IndexedPage,
    fragment: string,
    via = page,
  ): Promise<Repair | undefined> {
    const sought = this.sought.get(page.id) ?? new Set();
    if (sought.size < MOST_ANCHORS_SOUGHT) this.sought.set(page.id, sought.add(fragment));
    // A report may be shown to those who may not read the page.
    if (page.digest.skipReason === 'restricted' || !sought.has(fragment)) return undefined;
    const ids = await this.landings.idsOf(page);
    if (ids instanceof ApiError) return undefined;
    const name = this.landings.withoutTab(fragment);
    const anchor = anchorOf(name);
    const repair =
      (await this.followed(link, page, anchor, via)) ??
      (await this.respelt(page, anchor, ids)) ??
      (await this.guessed(page, anchor, ids));
    if (!repair) return undefined;
    const cause = causedAlsoBy(repair, [via.title, page.title], via.digest.redirect ? via.time : 0);
    if (name === fragment) return { ...repair, cause };
    const tab = { ...repair, cause, fragment: `${TAB}${repair.fragment}`, heading: undefined };
    return (await this.landings.lands((await this.view.page(tab.target)) ?? page, tab.fragment))
      ? tab
      : undefined;
  }

  /** Where the section's text went. If `via` was an article with such a section, the link meant that one. */
  private async followed(link: Reference, page: IndexedPage, anchor: string, via: IndexedPage) {
    const hadIt = (await this.histories.of(via)).versions.some((version) => sectionAt(version, anchor));
    const source = hadIt ? via : page;
    const now = await this.histories.find(source, anchor, () => this.writings(link));
    if (!now || isOpposite(undotted(anchor), now.anchor ?? now.page.title)) return undefined;
    if ((await this.landings.lands(now.page, now.anchor)) !== true) return undefined;
    return this.proven(now.page, now.anchor, now.page.id === source.id ? 'renamed' : 'moved', now.changedAt);
  }

  /** The edits that added such a link to its page. */
  private async writings(link: Reference): Promise<Moment[]> {
    const { context } = this;
    const page = await this.view.page(link.title);
    const revisions = page
      ? await lastRevisions(context.wiki, page.id, WRITINGS_SEARCHED).catch(noneIfRefused)
      : [];
    const counts = revisions.map(
      (one) =>
        writtenLinks(one.text ?? '', sourceOf(context, one), context.reader.site).filter((written) =>
          isSamePlace(written, link),
        ).length,
    );
    if (revisions.at(-1)?.parent && counts.at(-1)) return [];
    return revisions.filter((_, index) => (counts[index] ?? 0) > (counts[index + 1] ?? 0));
  }

  /** If the page once had the anchor, its heading must have been respelt right then, and stayed so. */
  private async respelt(page: IndexedPage, anchor: string, ids: Set<string>): Promise<Repair | undefined> {
    const id = respeltId(anchor, ids);
    if (id === undefined) return undefined;
    const { versions } = await this.histories.of(page);
    const [had, lacked] = [
      versions.findLastIndex((version) => sectionAt(version, anchor)),
      versions.findLastIndex((version) => !sectionAt(version, id)),
    ];
    // Headings that stood side by side, such as "-v" and "-V", were two.
    const wereTwo = versions.some((version) => sectionAt(version, anchor) && sectionAt(version, id));
    if (wereTwo || (had >= 0 && had !== lacked)) return undefined;
    return this.proven(page, id, 'respelt', lacked < 0 ? 0 : (versions[lacked + 1]?.time ?? 0));
  }

  /** The same name in another form, what the history suggests, or a name with a typo. None of it is a proof. */
  private async guessed(page: IndexedPage, anchor: string, ids: Set<string>): Promise<Repair | undefined> {
    const last = (await this.histories.of(page)).versions.findLast((version) => sectionAt(version, anchor));
    const lost = last && sectionAt(last, anchor)?.anchor;
    const likely =
      lost && followSection(last.sections, lost, (await this.histories.latest(page)).sections)?.anchor;
    const { key } = this.view;
    const id =
      closestId(anchor, ids, key, true) ??
      (likely && isAmong(likely, ids) && !isOpposite(undotted(anchor), likely) ? likely : undefined) ??
      closestId(anchor, ids, key, false);
    return id === undefined ? undefined : { target: page.title, fragment: fragmentOf(id) };
  }

  private async proven(
    page: IndexedPage,
    anchor: string | null,
    proof: Repair['proof'],
    time: number,
  ): Promise<Repair> {
    const heading = anchor ? sectionAt(await this.histories.latest(page), anchor)?.heading : undefined;
    const isTheAnchor = heading?.includes('_') && anchorOf(heading) === anchor;
    return {
      ...{ target: page.title, fragment: fragmentOf(anchor), proof },
      heading: isTheAnchor ? heading : undefined,
      cause: { pages: [page.title], time },
    };
  }

  /** Whether the change that broke the link has been reverted since the revision that `repaired` it. */
  async isBack({ target, fragment }: LinkTarget, repaired: number, isRedirect: boolean): Promise<boolean> {
    const earlier = async (page: IndexedPage) =>
      page.revision > repaired
        ? (await this.histories.of(page)).versions.filter(({ revision }) => revision < repaired)
        : [];
    let page = await this.view.page(target);
    const next = page?.digest.redirect?.title;
    if (page && next !== undefined) {
      const targets = (await earlier(page)).map(({ redirect }) => redirect);
      if (targets.at(-1) !== next && targets.includes(next)) return true;
      page = isRedirect ? undefined : await this.view.page(next);
    }
    const anchor = anchorOf(this.landings.withoutTab(fragment ?? ''));
    if (!page || (anchor && !page.digest.anchors.some((one) => [one, dotted(one)].includes(anchor))))
      return false;
    const was = (await earlier(page)).flatMap((version) => sectionAt(version, anchor) ?? []).at(-1);
    const is = was && sectionAt(await this.histories.latest(page), anchor);
    return !!was && !!is && (was.body === is.body || shareKept(was, is) > 0.5);
  }
}
