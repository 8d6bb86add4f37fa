// Asks the wiki what a page looks like, before a redirect into it is changed.
import type { Context } from '../context.js';
import type { Render } from '../upkeep/locate.js';
import { ApiError } from '../wiki/faults.js';
import { renderPage } from '../wiki/parser.js';
import { type Revision, readPages } from '../wiki/revisions.js';

const MOST_SOURCES_READ = 100;

export function renderOnWiki(
  { wiki, log }: Context,
  revisionOf: (id: number) => Promise<Revision | undefined>,
): Render {
  return async ({ title, revision }) => {
    try {
      const text = (await revisionOf(revision))?.text ?? undefined;
      if (text === undefined) return undefined;
      // The text is rendered afresh, since the wiki's cached rendering outlives an edit to a template.
      const { ids, sources } = await renderPage(wiki, { title, text, contentmodel: 'wikitext' });
      const existing = sources.filter(({ exists }) => exists).slice(0, MOST_SOURCES_READ);
      const read = async () => {
        const pages = await readPages(
          wiki,
          'titles',
          existing.map((source) => source.title),
        );
        return [text, ...pages.map((page) => page.text ?? '')];
      };
      let texts: Promise<string[]> | undefined;
      return { ids, sources, texts: () => (texts ??= read()) };
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      log.warn(`The wiki cannot render this page, so its redirects stay as they are: ${error.message}`, {
        page: title,
      });
      return undefined;
    }
  };
}

/** All redirects into one page share one rendering. */
export function oncePerPage(render: Render): Render {
  const rendered = new Map<number, ReturnType<Render>>();
  return (page) => {
    const result = rendered.get(page.id) ?? render(page);
    rendered.set(page.id, result);
    return result;
  };
}
