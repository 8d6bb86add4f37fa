// What an author is told about their own save: the links just written, and the headings added and lost.
import { distinct, remembered } from '../collections.js';
import type { Context } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import { excerptOf, firstWordsOf } from '../read/excerpt.js';
import { ApiError } from '../wiki/faults.js';
import { redirectsTo } from '../wiki/listings.js';
import { type Revision, readRevisions } from '../wiki/revisions.js';
import { obstaclesTo, offerOf, placesFor } from './link-places.js';
import type { OfferedAction } from './verdicts.js';

/** How a revision differs from its parent. */
interface Save {
  time: number;
  links: string[];
  newLinks: Set<string>;
  /** The anchors that it links to on its own page. */
  innerLinks: string[];
  newHeadings: number;
}

interface LostHeading {
  heading: string;
  /** For each link or redirect that still points to it, the page that has it. */
  linkers: string[];
}

interface SaveReport {
  /** For each link, its redirect or the places that could serve it. */
  links: OfferedAction[];
  lostHeadings: LostHeading[];
  /** Waymark's redirects that the save has moved to another section. */
  followed: string[];
  newHeadings: number;
  /** Whether the daemon has yet to act on the save or its links. */
  pending: boolean;
}

/** Of links that are looked up, and of those that are shown. */
const MOST_RED_LINKS = 300;
const MOST_LINKS = 100;
/** Of the linked pages, whose sections come first among equals. */
const MOST_NEAR = 200;
/** Of pages that are read for their first words. */
const MOST_BYTES = 2 << 20;
const MOST_JOBS = 500;
const REMEMBERED = 200;

export class Saves {
  /** The notice asks again and again, but revisions do not change. */
  private readonly known = remembered(REMEMBERED, (): { save?: Save; words: Map<string, string> } => ({
    words: new Map(),
  }));

  constructor(private readonly context: Context) {}

  /** `parent` is 0 for a new page. */
  async report(title: string, revision: number, parent: number): Promise<SaveReport> {
    const { state, reader, wiki } = this.context;
    const known = this.known(`${title}|${revision}|${parent}`);
    known.save ??= await this.read(title, revision, parent);
    const { save, words } = known;
    await this.readFirstWords(this.linksOf(save, title, revision), words);
    const [page] = state.pages.byTitle([title]);
    const lostHeadings = page ? await this.lostHeadings(page, revision, save) : [];

    // Nothing is awaited from here on, so the daemon cannot finish between these answers.
    const links = this.linksOf(save, title, revision);
    const keys = new Set(save.links.map(reader.namer.key));
    const isDue = (state.queue.forPage(title)?.due ?? Infinity) <= wiki.now();
    return {
      links: links.map((link) => ({ ...link, firstWords: words.get(placeOf(link)) })),
      lostHeadings,
      followed: state.redirects
        .at([], page ? [page.id] : [])
        .filter(
          (one) => one.born < revision && one.revision > revision && !one.retired && one.rule !== 'subtopic',
        )
        .map((one) => one.title),
      newHeadings: save.newHeadings,
      pending:
        isDue ||
        (state.get('cursor') ?? 0) < save.time ||
        links.some(({ action }) => action === 'create') ||
        state.queue.due('name', wiki.now(), MOST_JOBS).some(({ subject }) => keys.has(subject)),
    };
  }

  /** The editor may have saved a page that the bot may not read. */
  private revisions(ids: number[]): Promise<Revision[]> {
    return readRevisions(this.context.wiki, ids).catch((error) => {
      if (error instanceof ApiError && error.code === 'accessdenied') return [];
      throw error;
    });
  }

  private async read(title: string, revision: number, parent: number): Promise<Save> {
    const { reader } = this.context;
    const revisions = await this.revisions([revision, parent].filter(Boolean));
    const [now, before] = [revision, parent].map((id) => revisions.find((one) => one.revision === id));
    const [outline, earlier] = [now, before].map((one) => one && reader.outline(one));
    const oldLinks = new Set(earlier?.links);
    const oldHeadings = new Set(earlier?.headings.map(({ text }) => text));
    const { links = [], pipedLinks = [], headings = [] } = outline ?? {};
    return {
      time: now?.time ?? 0,
      links,
      newLinks: new Set(links.filter((link) => !oldLinks.has(link))),
      innerLinks: pipedLinks.flatMap(
        ({ target, fragment }) => ((target || title) === title && fragment) || [],
      ),
      newHeadings: headings.filter(({ text }) => !oldHeadings.has(text) && !reader.namer.flaw(text)).length,
    };
  }

  private linksOf({ links, newLinks }: Save, title: string, revision: number): OfferedAction[] {
    const { state, reader } = this.context;
    // Until then, a page that is not in the index may still exist.
    if (state.get('indexedAt') === undefined) return [];
    const existing = state.pages.existing(links);
    const own = new Map(state.redirects.byTitle(links).map((one) => [one.title, one]));
    const red = links.filter((name) => !existing.has(name) || own.has(name));
    const decisions = new Map(
      state.decisions.about(red.map(reader.namer.key), []).map((one) => [one.name, one]),
    );
    const wasRed = red
      .filter((name) => {
        const redirect = own.get(name);
        if (redirect) return redirect.born > revision && redirect.rule !== 'subtopic';
        // A name that was picked while writing need not be new to the text.
        return newLinks.has(name) || decisions.get(name)?.target;
      })
      .slice(0, MOST_RED_LINKS);
    const obstacles = obstaclesTo(this.context, wasRed);
    const near = [title, ...existing].slice(0, MOST_NEAR);

    const rowsOf = (name: string): OfferedAction[] => {
      const [redirect, obstacle] = [own.get(name), obstacles.get(name)];
      const { target, anchor = null } = decisions.get(name) ?? {};
      const isAsAccepted = !target || (redirect?.place.title === target && redirect.place.anchor === anchor);
      const places = placesFor(this.context, name, near);
      if (redirect && !redirect.retired && isAsAccepted && obstacle !== 'declined') {
        const made = offerOf(name, redirect.pointsTo, { rule: redirect.rule, anchor: redirect.place.anchor });
        const rivals = places.filter((place) => placeOf(place) !== placeOf(made));
        return [
          { ...made, reason: 'up-to-date', verdicts: ['refuse'] },
          ...rivals.map((rival): OfferedAction => ({ ...rival, verdicts: ['accept'] })),
        ];
      }
      const accepted = places.find((one) => one.target === target && one.fragment === fragmentOf(anchor));
      if (accepted && !obstacle) return [{ ...accepted, action: 'create', reason: undefined, verdicts: [] }];
      return places.map((place) => ({
        ...place,
        reason: obstacle ?? place.reason,
        verdicts: obstacle && obstacle !== 'declined' ? [] : ['accept'],
        retired: redirect && obstacle === 'declined' ? obstacle : undefined,
      }));
    };
    return wasRed
      .map(rowsOf)
      .filter((rows) => rows.length > 0)
      .slice(0, MOST_LINKS)
      .flat();
  }

  private async readFirstWords(links: Action[], words: Map<string, string>): Promise<void> {
    const { state, reader } = this.context;
    const unread = links.filter((link) => !words.has(placeOf(link)));
    let bytes = 0;
    const pages = state.pages
      .byTitle(distinct(unread.map(({ target }) => target)))
      .sort((a, b) => a.size - b.size)
      .filter(({ size }) => {
        bytes += size;
        return bytes <= MOST_BYTES;
      });
    const ids = pages.map(({ revision }) => revision);
    for (const revision of await this.revisions(ids)) {
      const outline = reader.outline(revision);
      for (const link of unread.filter(({ target }) => target === revision.title)) {
        const place = { name: link.title, anchor: link.fragment?.replaceAll(' ', '_') ?? null };
        const excerpt = outline && excerptOf(revision.text ?? '', outline, place, reader.site);
        words.set(placeOf(link), excerpt ? firstWordsOf(excerpt) : '');
      }
    }
  }

  private async lostHeadings(page: IndexedPage, revision: number, save: Save): Promise<LostHeading[]> {
    const { state, wiki } = this.context;
    const { anchors, ids, claims } = page.digest;
    const kept = new Set([...anchors, ...ids, ...claims.map(({ anchor }) => anchor)]);
    const lost = page.lost
      .filter(([what, since]) => what.startsWith('#') && since >= revision && !kept.has(what.slice(1)))
      .map(([what]) => what.slice(1));
    if (lost.length === 0) return [];
    const titles: string[] = [];
    for await (const some of redirectsTo(wiki, page.title)) titles.push(...some);
    const redirects = state.pages.byTitle(titles).filter(({ digest }) => !digest.redirect?.ours);
    const own = state.redirects.at([], [page.id]);
    return lost.map((anchor) => {
      const heading = fragmentOf(anchor) ?? '';
      const pointing = redirects.filter(
        ({ digest }) => fragmentOf(digest.redirect?.fragment ?? null) === heading,
      );
      return {
        heading,
        linkers: [
          ...[page.title, ...titles].flatMap((target) => state.sections.linkers(target, anchor)),
          ...save.innerLinks.filter((one) => one === anchor).map(() => page.title),
          ...[...pointing, ...own.filter(({ place }) => place.anchor === anchor)].map(({ title }) => title),
        ],
      };
    });
  }
}

const placeOf = ({ title, target, fragment }: Action) => `${title}|${target}#${fragment}`;
