// What a person needs to see of the wiki's text to decide about names.
import { distinct } from '../collections.js';
import { type Excerpt, excerptOf, type Sentence, sentenceLinking } from '../read/excerpt.js';
import type { Reader } from '../read/reader.js';
import type { Revision } from '../wiki/revisions.js';
import type { Linkers } from './agenda.js';

export interface Question {
  name: string;
  destinations: { target: string; fragment: string | null }[];
  /** The titles whose links are of interest. */
  linked: string[];
}

export interface Details {
  /** One for each destination; null where the page or section is gone. */
  excerpts: (Excerpt | null)[];
  links: { title: string; from: string[]; quote?: { page: string; sentence: Sentence } }[];
}

/** A link that a template brings is in no sentence of the page, so more than one page is tried. */
const LINKERS_READ = 2;

export async function detailsOf(
  questions: Question[],
  linkers: Linkers,
  reader: Reader,
  read: (titles: string[]) => Promise<Revision[]>,
): Promise<Details[]> {
  const quotable = (title: string) => linkers.get(title)?.slice(0, LINKERS_READ) ?? [];
  const targets = new Set(questions.flatMap(({ destinations }) => destinations.map(({ target }) => target)));
  const revisions = await read(
    distinct([...targets, ...questions.flatMap(({ linked }) => linked.flatMap(quotable))]),
  );
  const texts = new Map(revisions.map(({ title, text }) => [title, text ?? '']));
  const outlines = new Map(
    revisions.filter(({ title }) => targets.has(title)).map((page) => [page.title, reader.outline(page)]),
  );
  const quoteOf = (title: string) =>
    quotable(title).flatMap((page) => {
      const sentence = sentenceLinking(title, texts.get(page) ?? '', reader.site);
      return sentence ? { page, sentence } : [];
    })[0];
  return questions.map(({ name, destinations, linked }) => ({
    excerpts: destinations.map(({ target, fragment }) => {
      const [outline, anchor] = [outlines.get(target), fragment?.replaceAll(' ', '_') ?? null];
      return outline ? excerptOf(texts.get(target) ?? '', outline, { name, anchor }, reader.site) : null;
    }),
    links: linked
      .map((title) => ({ title, from: linkers.get(title) ?? [], quote: quoteOf(title) }))
      .filter(({ from }) => from.length > 0),
  }));
}
