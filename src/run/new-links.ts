// Which red links of a saved page are new, and who wrote them. Its writer knows what a link means, so a new one needs
// less evidence than an old one.
import type { Context } from '../context.js';
import { editorOf } from '../editor.js';
import type { LinkWriter } from '../model/index.js';
import { linksTo } from '../model/link-hashes.js';
import type { ReadPage } from '../read/reader.js';
import type { Job } from '../state/queue.js';
import { lastRevisions } from '../wiki/revisions.js';

/** Enough for a burst of saves, and to see that a revert only brings old links back. */
const REVISIONS_READ = 8;

type Written = LinkWriter & { title: string };

/** Links about which only the page's history can tell. */
export interface Doubt {
  page: ReadPage['page'];
  since: number;
  titles: string[];
}

function note({ state, reader, wiki }: Context, written: Written[]): void {
  if (written.length === 0) return;
  state.transaction(() => {
    state.links.written(written, wiki.now());
    // The page may have been read before its job came, and then nothing else queues these.
    state.queue.addIfClaimed(
      written.map(({ title, user }) => ({
        kind: 'name',
        subject: reader.namer.key(title),
        editor: editorOf(user),
      })),
    );
  });
}

/** Call it before the index takes the pages in. It asks the wiki nothing. */
export function noteNewLinks(context: Context, jobs: Job[], read: ReadPage[]): Doubt[] {
  const { state, reader } = context;
  const sinceOf = new Map(jobs.map(({ subject, since }) => [subject, since]));
  const doubts: Doubt[] = [];
  const written: Written[] = [];
  for (const { page, links, hints, save } of read) {
    const since = sinceOf.get(page.title) ?? null;
    if (since === null || !save || links.length + hints.length === 0) continue;
    const existing = state.pages.existing([...links, ...hints]);
    const red = (titles: string[]) =>
      titles
        .filter((title) => !existing.has(title))
        .map((title) => ({ title, key: reader.namer.key(title) }));
    const isOneSave = save.parent === since;
    const all = red([...links, ...hints]);
    const fresh = new Set(since === 0 ? all.map(({ title }) => title) : state.links.unheardOf(all));
    for (const title of fresh)
      written.push({ title, user: (isOneSave && save.user) || '', page: page.title });

    const [indexed] = state.pages.byId([page.id]);
    const isOld = (title: string) => indexed && indexed.revision <= since && linksTo(indexed.digest, title);
    const open = red(links).filter(({ title }) => (fresh.has(title) ? !isOneSave : !isOld(title)));
    const claimed = state.pages.claimants(open.map(({ key }) => key));
    const titles = open.filter(({ key }) => claimed.has(key)).map(({ title }) => title);
    if (titles.length > 0) doubts.push({ page, since, titles });
  }
  note(context, written);
  return doubts;
}

export async function settleNewLinks(context: Context, doubts: Doubt[]): Promise<void> {
  const { reader, wiki } = context;
  for (const { page, since, titles } of doubts) {
    const history = (await lastRevisions(wiki, page.id, REVISIONS_READ))
      .reverse()
      .map((revision) => ({ ...revision, links: new Set(reader.links(revision)) }));
    const written = titles.flatMap((title): Written[] => {
      const first = history.find(({ links }) => links.has(title));
      const isNew = first && first.revision > since && (first !== history[0] || first.parent === 0);
      return isNew ? [{ title, user: first.user ?? '', page: page.title }] : [];
    });
    note(context, written);
  }
}
