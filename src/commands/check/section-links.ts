// The section links that articles have in their own text. The index keeps none, so the articles are read.
import type { Context } from '../../context.js';
import type { Digest, IndexedPage } from '../../model/index.js';
import { fragmentOf } from '../../plan/steps.js';
import type { OnProgress } from '../../sync/rescan.js';
import { readRevisions } from '../../wiki/revisions.js';
import type { Reference } from './checker.js';

export interface SectionLinks {
  links: (Reference & { fragment: string })[];
  /** Whether the page has this anchor on a heading of plain text, which no extension can read otherwise. */
  isCertain: (page: IndexedPage, anchor: string) => boolean;
}

const UNREAD: Digest['skipReason'][] = ['not-a-source', 'too-large', 'restricted'];
const MARKUP = /[<[{]/;
/** Below the wiki's limit on one reply, and a bound on memory. */
const BATCH_BYTES = 6 << 20;

function* batches({ state, wiki }: Context): Generator<IndexedPage[]> {
  for (let after = ''; ; ) {
    let bytes = 0;
    const batch = state.pages.after(after, wiki.batchSize, { kind: 'articles' }).filter(({ size }, index) => {
      bytes += size;
      return index === 0 || bytes <= BATCH_BYTES;
    });
    if (batch.length === 0) return;
    yield batch;
    after = batch.at(-1)?.title ?? '';
  }
}

export async function readSectionLinks(context: Context, onProgress: OnProgress): Promise<SectionLinks> {
  const { state, wiki, reader } = context;
  const total = state.pages.count({ kind: 'articles' });
  const links: SectionLinks['links'] = [];
  const withMarkup = new Set<string>();
  let done = 0;
  for (const batch of batches(context)) {
    // By revision, as the index has the one that readers see.
    const readable = batch.filter(({ digest }) => !UNREAD.includes(digest.skipReason));
    const revisions = await readRevisions(
      wiki,
      readable.map(({ revision }) => revision),
    );
    for (const revision of revisions.sort((a, b) => (a.title < b.title ? -1 : 1))) {
      const { id, title, text } = revision;
      const { headings = [], pipedLinks = [] } = reader.outline(revision) ?? {};
      for (const { anchor, offset, end } of headings)
        if (MARKUP.test(text?.slice(offset, end) ?? '')) withMarkup.add(`${id}#${anchor}`);
      const seen = new Set<string>();
      for (const link of pipedLinks) {
        const [target, fragment] = [link.target || title, fragmentOf(link.fragment)];
        if (!fragment || seen.has(`${target}#${fragment}`)) continue;
        seen.add(`${target}#${fragment}`);
        links.push({ title, target, fragment, ours: false });
      }
    }
    done += batch.length;
    onProgress('Finding links', done, total);
  }
  return {
    links,
    isCertain: ({ id, digest }, anchor) =>
      digest.anchors.includes(anchor) && !withMarkup.has(`${id}#${anchor}`),
  };
}
