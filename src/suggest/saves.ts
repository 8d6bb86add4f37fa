// What an author is told about their own save: the links just written, and the headings added.
import { remembered } from '../collections.js';
import type { Context } from '../context.js';
import { keyAskedFor } from '../indexer/inflected-links.js';
import { newLinksSince } from '../indexer/new-links.js';
import type { IdleParameter } from '../names/types.js';
import { ApiError } from '../wiki/faults.js';
import { type Revision, readRevisions } from '../wiki/revisions.js';
import { type LinkPlaces, placesFor } from './link-places.js';

/** How a revision differs from its parent. */
interface Save {
  time: number;
  links: string[];
  newLinks: Set<string>;
  newHeadings: number;
  /** Whether it created the page, or wrote it over a redirect. */
  isNewArticle: boolean;
}

interface SaveReport extends LinkPlaces, Pick<Save, 'newHeadings' | 'isNewArticle'> {
  /** Waymark's redirects that the save has moved to another section. */
  followed: string[];
  idleParameters: IdleParameter[];
  /** Whether the daemon has yet to act on the save or its links. */
  pending: boolean;
}

const MOST_LINKS = 500;
const MOST_JOBS = 500;
const REMEMBERED = 200;

export class Saves {
  /** The notice asks again and again, but revisions do not change. */
  private readonly known = remembered(REMEMBERED, (): { save?: Save } => ({}));

  constructor(private readonly context: Context) {}

  /** `parent` is 0 for a new page. */
  async report(title: string, revision: number, parent: number): Promise<SaveReport> {
    const { state, wiki } = this.context;
    const known = this.known(`${title}|${revision}|${parent}`);
    known.save ??= await this.read(revision, parent);
    const { save } = known;
    const [page] = state.pages.byTitle([title]);

    // Nothing is awaited from here on, so the daemon cannot finish between these answers.
    const places = placesFor(this.context, this.redLinksOf(save, revision), title);
    const dueKeys = new Set(state.queue.due('name', wiki.now(), MOST_JOBS).map(({ subject }) => subject));
    const isDue = (state.queue.forPage(title)?.due ?? Infinity) <= wiki.now();
    return {
      ...places,
      followed: state.redirects
        .at([], page ? [page.id] : [])
        .filter(
          (one) => one.born < revision && one.revision > revision && !one.retired && one.rule !== 'subtopic',
        )
        .map((one) => one.title),
      newHeadings: save.newHeadings,
      isNewArticle: save.isNewArticle,
      // Until the save is indexed, these would be the slips that it may have corrected.
      idleParameters: (page && page.revision >= revision && page.digest.idleParameters) || [],
      pending:
        isDue ||
        (state.get('cursor') ?? 0) < save.time ||
        places.standings.some(({ outcome }) => outcome === 'waiting') ||
        (dueKeys.size > 0 && save.links.some((link) => dueKeys.has(keyAskedFor(this.context, link)))),
    };
  }

  /** The editor may have saved a page that the bot may not read. */
  private revisions(ids: number[]): Promise<Revision[]> {
    return readRevisions(this.context.wiki, ids).catch((error) => {
      if (error instanceof ApiError && error.code === 'accessdenied') return [];
      throw error;
    });
  }

  private async read(revision: number, parent: number): Promise<Save> {
    const { reader } = this.context;
    const revisions = await this.revisions([revision, parent].filter(Boolean));
    const [now, before] = [revision, parent].map((id) => revisions.find((one) => one.revision === id));
    const [outline, earlier] = [now, before].map((one) => one && reader.outline(one));
    const gained = now && before && (await newLinksSince(this.context, now.id, parent));
    const oldHeadings = new Set(earlier?.headings.map(({ text }) => text));
    const { links = [], headings = [] } = outline ?? {};
    return {
      time: now?.time ?? 0,
      links,
      newLinks: new Set(links.filter((link) => !gained || gained.has(link))),
      isNewArticle: !before || /^\s*#[^\n[]*\[\[/.test(before.text ?? ''),
      newHeadings: headings.filter(({ text }) => !oldHeadings.has(text) && !reader.namer.flaw(text)).length,
    };
  }

  /** The links that the save wrote and that were red then, and older ones that have been dealt with since. */
  private redLinksOf({ links, newLinks }: Save, revision: number): string[] {
    const { state, reader } = this.context;
    // Until the index is complete, a page that it lacks may still exist.
    if (state.get('indexedAt') === undefined) return [];
    const existing = state.pages.existing(links);
    const own = new Map(state.redirects.byTitle(links).map((one) => [one.title, one]));
    const red = links.filter((name) => !existing.has(name) || own.has(name));
    const decisions = state.decisions.about(red.map(reader.namer.key), []);
    const accepted = new Set(decisions.filter(({ target }) => target).map(({ name }) => name));
    return red
      .filter((name) => {
        const redirect = own.get(name);
        // A name that was picked while writing need not be new to the text.
        if (!redirect) return newLinks.has(name) || accepted.has(name);
        if (redirect.rule === 'subtopic') return false;
        return (
          redirect.born > revision ||
          (newLinks.has(name) && (redirect.retired || redirect.revision > revision))
        );
      })
      .slice(0, MOST_LINKS);
  }
}
