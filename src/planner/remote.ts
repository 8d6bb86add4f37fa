// What a plan needs to know beyond the index: from the wiki, or for a dump from nowhere.

import type { Context } from '../context.js';
import { exactOutline, type RefreshOptions, refresh, wasJustReadable } from '../indexer/refresh.js';
import { isRestricted } from '../indexer/restrictions.js';
import type { IndexedPage, OwnRedirect, TitleFact } from '../model/index.js';
import { signatureOf } from '../plan/summary.js';
import type { Render } from '../upkeep/locate.js';
import { type Section, sectionsWithBodies } from '../upkeep/section-text.js';
import { type Access, accessOf } from '../wiki/access.js';
import { renderedIds } from '../wiki/parser.js';
import { editsOf, type Revision, readPages, readRevisions, revisionsUpTo } from '../wiki/revisions.js';
import { linkedTitles, titleFacts } from '../wiki/title-facts.js';
import { Visitor } from '../wiki/visitor.js';
import { type CheckCopy, copyChecker } from './copy-check.js';
import { renderOnWiki } from './rendering.js';
import { Histories, type PageFinder } from './section-history.js';

export interface Remote {
  /** Whether the facts can show the index to be out of date. */
  live: boolean;
  mayDelete: boolean;
  now(): number;
  facts(titles: string[]): Promise<Map<string, TitleFact>>;
  /** `any` counts redirects and Waymark's own pages too. */
  linked(titles: string[], kind: 'wanted' | 'any'): Promise<Set<string>>;
  hasEdited(user: string, page: IndexedPage): Promise<boolean>;
  /** What the user could do by hand, if the wiki can be asked. */
  accessOf(user: string, page?: IndexedPage): Promise<Access | undefined>;
  makesIds(template: string): Promise<boolean>;
  render: Render;
  copyChecker(): CheckCopy;
  /** The titles of those pages that a visitor may no longer read. */
  newlyRestricted(pages: IndexedPage[]): Promise<string[]>;
  /** Whether a visitor may read no article at all. */
  membersOnly(): Promise<boolean>;
  /** Reads pages into the index, and returns those that exist, by the title that they were asked for. */
  refresh(titles: string[]): Promise<Map<string, IndexedPage>>;
  /** The text now of those of the pages that were once subtopic pages of Waymark's. */
  formerSubtopics(titles: string[]): Promise<Map<string, string>>;
  /** Nothing where there is no wiki to ask. */
  histories(view: PageFinder): Histories | undefined;
  /** The sections of the redirect's page when it last landed, and those of `page`. */
  sections(
    redirect: OwnRedirect,
    page: IndexedPage,
  ): Promise<{ before: Section[]; after: Section[] } | undefined>;
}

/** Takes the index for the whole truth. */
export function offline(): Remote {
  return {
    live: false,
    mayDelete: false,
    now: Date.now,
    // The index has ruled out the names that exist. It has no templates, so those are assumed to.
    facts: async (titles) =>
      new Map(titles.map((title) => [title, { title, exists: title.startsWith('Template:') }])),
    linked: async () => new Set(),
    hasEdited: async () => false,
    accessOf: async () => undefined,
    makesIds: async () => false,
    render: async () => undefined,
    copyChecker:
      () =>
      async (_, { subtopic }) =>
        subtopic,
    newlyRestricted: async () => [],
    membersOnly: async () => false,
    refresh: async () => new Map(),
    formerSubtopics: async () => new Map(),
    histories: () => undefined,
    sections: async () => undefined,
  };
}

const PROBE_LIFE_MS = 600_000;
/** Only long enough to share the answer among the redirects of a batch, as a stale one would retire them all. */
const SHUT_OUT_LIFE_MS = 1000;
/** A rebuilt record does not say which revision had the anchor; it is among the last before the write. */
const REVISIONS_SEARCHED = 5;
const OUTLINES_KEPT = 16;

export function online(context: Context, draft?: Revision, onRead?: RefreshOptions['onRead']): Remote {
  const { wiki, state } = context;
  const probes = new Map<string, { answer: boolean; until: number }>();
  let shutOut: { answer: boolean; until: number } | undefined;
  // All redirects to one page compare the same two revisions.
  const recent = new Map<number, Section[]>();

  // A page that was just rendered is the one whose sections are compared next.
  let lastRendered: Revision | undefined;

  async function revisionsById(ids: number[]): Promise<Revision[]> {
    const atHand = [draft, lastRendered].filter((one) => one !== undefined);
    const missing = ids.filter((id) => !atHand.some(({ revision }) => revision === id));
    return [...atHand, ...(await readRevisions(wiki, missing))];
  }

  async function revisionToRender(id: number): Promise<Revision | undefined> {
    lastRendered = (await revisionsById([id])).find(({ revision }) => revision === id);
    return lastRendered;
  }

  async function sectionsOf(ids: number[]): Promise<Section[][]> {
    if (recent.size > OUTLINES_KEPT) recent.clear();
    const missing = ids.filter((id) => !recent.has(id));
    const revisions = await revisionsById(missing);
    for (const id of missing) {
      const revision = revisions.find((one) => one.revision === id);
      // The page may be a redirect now although it was none then.
      const outline = revision && (await exactOutline(context, { ...revision, redirect: false }));
      if (outline && !outline.unsure)
        recent.set(id, sectionsWithBodies(revision.text ?? '', outline.headings));
    }
    return ids.map((id) => recent.get(id) ?? []);
  }

  return {
    live: true,
    get mayDelete() {
      return wiki.can('delete');
    },
    now: () => wiki.now(),
    facts: (titles) => titleFacts(wiki, titles),
    linked: (titles, kind) =>
      linkedTitles(wiki, titles, {
        redirects: kind === 'any',
        counts: (id) => {
          const digest = kind === 'wanted' ? state.pages.byId([id])[0]?.digest : undefined;
          return digest?.skipReason !== 'generated';
        },
      }),
    hasEdited: async (user, { id }) => (await editsOf(wiki, id, user, 1)).length > 0,
    accessOf: (user, page) => accessOf(wiki, user, page?.id),
    async makesIds(template) {
      const known = probes.get(template);
      if (known && known.until > Date.now()) return known.answer;
      const text = `{{Template:${template}|WaymarkProbe}}`;
      const answer = (await renderedIds(wiki, { title: 'Waymark', text, contentmodel: 'wikitext' })).has(
        'WaymarkProbe',
      );
      probes.set(template, { answer, until: Date.now() + PROBE_LIFE_MS });
      return answer;
    },
    render: renderOnWiki(context, revisionToRender),
    copyChecker: () => copyChecker(context, revisionToRender),
    async newlyRestricted(pages) {
      const open = pages.filter(
        (page) => !page.digest.redirect && !isRestricted(page) && !wasJustReadable(page),
      );
      return [...(await Visitor.of(context).restricted(open.map(({ title }) => title)))];
    },
    async membersOnly() {
      if (!shutOut || shutOut.until <= Date.now())
        shutOut = { answer: await Visitor.of(context).isShutOut(), until: Date.now() + SHUT_OUT_LIFE_MS };
      return shutOut.answer;
    },
    async refresh(titles) {
      const read = await refresh(
        context,
        titles.filter((title) => title !== draft?.title),
        { anchorsEverywhere: true, onRead },
      );
      const pages = new Map(read.map((page) => [page.title, page]));
      // A redirect may spell its target in any way that the wiki accepts.
      const unmatched = read.length > 0 ? titles.filter((title) => !pages.has(title)) : [];
      for (const { from, to } of (await wiki.pages('titles', unmatched, {})).normalized) {
        const page = pages.get(to);
        if (page) pages.set(from, page);
      }
      return pages;
    },
    async formerSubtopics(titles) {
      const { bot } = context.reader;
      const texts = new Map<string, string>();
      for (const { id, title, text } of await readPages(wiki, 'titles', titles)) {
        if (text === null) continue;
        const edits = await editsOf(wiki, id, bot);
        if (edits.some((edit) => signatureOf(edit, bot)?.rule === 'subtopic')) texts.set(title, text);
      }
      return texts;
    },
    histories: (view) => new Histories(context, view),
    async sections({ place, written }, page) {
      const source = place.page ?? page.id;
      const earlier = place.revision
        ? [place.revision]
        : await revisionsUpTo(wiki, source, written, REVISIONS_SEARCHED);
      const [after = [], ...candidates] = await sectionsOf([page.revision, ...earlier]);
      const before = candidates.find((sections) => sections.some(({ anchor }) => anchor === place.anchor));
      return before ? { before, after } : undefined;
    },
  };
}
