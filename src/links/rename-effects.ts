// What a save that renamed or removed headings has done to the links and redirects that pointed to them.
import { distinct, remembered } from '../collections.js';
import type { Context } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import { dotted } from '../text/dotted.js';
import { type Backlink, backlinksOf, linkingTitles } from '../wiki/links.js';
import { type Revision, readPages } from '../wiki/revisions.js';
import { anchorOf } from './check/anchors.js';
import { LinkCollector, sourceOf } from './check/section-links.js';
import { isSameTitle, type Reference, writtenLinks } from './check/written-links.js';

export interface LostHeading {
  heading: string;
  /** The pages, templates and people's redirects whose links now miss it, also by way of a retired redirect. */
  linkers: string[];
  /** Waymark's redirects that were retired with it. */
  retired: string[];
}

interface Inbound {
  backlinks: Backlink[];
  links: Omit<Reference, 'ours'>[];
}

/** An editor is waiting. The index knows the plain links of all articles, whatever these leave out. */
const MOST_BACKLINKS = 2000;
const MOST_READ = 100;
const MOST_EXPANDED = 8;
const REMEMBERED = 20;

export class RenameEffects {
  /** The card asks again and again. */
  private readonly known = remembered(REMEMBERED, (): { inbound?: Inbound } => ({}));

  constructor(private readonly context: Context) {}

  /** Those that the page has lost in `revision` or since. */
  async lostHeadings(page: IndexedPage, revision: number): Promise<LostHeading[]> {
    const { state, reader } = this.context;
    const { anchors, ids, claims } = page.digest;
    const kept = new Set([...anchors, ...ids, ...claims.map(({ anchor }) => anchor)]);
    const lost = page.lost
      .filter(([what, since]) => what.startsWith('#') && since >= revision && !kept.has(what.slice(1)))
      .map(([what]) => what.slice(1));
    if (lost.length === 0) return [];
    const known = this.known(`${page.revision}|${revision}`);
    known.inbound ??= await this.readInbound(page, lost);
    const { backlinks, links } = known.inbound;
    const targets = [page.title, ...backlinks.filter(({ redirect }) => redirect).map(({ title }) => title)];
    const own = state.redirects.at([], [page.id]);
    return lost.map((anchor) => {
      const retired = own
        .filter((one) => one.retired && one.place.anchor === anchor)
        .map(({ title }) => title);
      const direct = links
        .filter(({ fragment }) => [anchor, dotted(anchor)].includes(anchorOf(fragment ?? '')))
        .filter(({ target }) => targets.some((one) => isSameTitle(one, target, reader.site)));
      const byRetired = backlinks.flatMap(({ title, redirlinks = [] }) =>
        retired.includes(title) ? redirlinks : [],
      );
      const linkers = distinct([
        ...targets.flatMap((target) => state.evidence.linkers(target, anchor)),
        ...[...direct, ...byRetired].map(({ title }) => title),
      ]);
      return { heading: fragmentOf(anchor) ?? '', linkers, retired };
    });
  }

  private async readInbound(page: IndexedPage, lost: string[]): Promise<Inbound> {
    const { context } = this;
    const { wiki, state, reader } = context;
    const backlinks = await backlinksOf(wiki, page.title, { most: MOST_BACKLINKS });
    const titles = distinct(linkingTitles(backlinks));
    const indexed = new Map(state.pages.byTitle(titles).map((one) => [one.title, one.digest]));
    const links: Inbound['links'] = [...indexed].flatMap(([title, { redirect }]) =>
      redirect && !redirect.ours ? { title, target: redirect.title, fragment: redirect.fragment } : [],
    );
    // The wiki's table leaves out a page's links to itself.
    const unread = [
      page.title,
      ...titles.filter((title) => !indexed.has(title)),
      ...[...indexed].flatMap(([title, { redirect, isSubtopic }]) => (redirect || isSubtopic ? [] : title)),
    ];
    const [naming, unexplained]: [Revision[], Revision[]] = [[], []];
    for (const one of await readPages(wiki, 'titles', unread.slice(0, MOST_READ))) {
      const text = one.text ?? '';
      const written = writtenLinks(text, sourceOf(context, one), reader.site, true);
      for (const { target, fragment } of written)
        if (fragment) links.push({ title: one.title, target, fragment });
      // A template may put the link together, or hold it where only the pages that call it show it.
      if (lost.some((anchor) => text.includes(`|${fragmentOf(anchor)}`))) naming.push(one);
      else if (one.id !== page.id && !written.some(({ target }) => target === page.title))
        unexplained.push(one);
    }
    const collector = new LinkCollector(context);
    for (const one of [...naming, ...unexplained].slice(0, MOST_EXPANDED)) await collector.add(one);
    return { backlinks, links: [...links, ...collector.links] };
  }
}
