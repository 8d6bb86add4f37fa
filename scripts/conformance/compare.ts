// Holds the scanner's outline of a page against what a real wiki's parser makes of it.
import { isDeepStrictEqual } from 'node:util';
import { decodeHTML } from 'entities/decode';
import { type ParsedSection, type Scanner, sectionsOf } from '../../src/scan/index.js';
import type { Person } from '../wiki/person.js';

export interface Answer {
  sections: ParsedSection[];
  /** Every id in the rendered page. */
  ids: string[];
  links: string[];
}

export async function askWiki(reader: Person, text: string): Promise<Answer> {
  const { parse } = await reader.api({
    action: 'parse',
    title: 'Conformance',
    text,
    prop: 'sections|text|links',
    disablelimitreport: true,
  });
  const ids = [...String(parse.text).matchAll(/<\w[^<>]*? id="([^"]*)"/g)];
  const links: { ns: number; title: string }[] = parse.links;
  return {
    sections: sectionsOf(parse),
    ids: ids.map(([, id]) => decodeHTML(id as string)),
    links: links.filter(({ ns }) => ns === 0).map(({ title }) => title),
  };
}

const briefly = (headings: { level: number; anchor: string }[]) =>
  headings.map(({ level, anchor }) => `h${level} ${anchor}`);

/** What the scanner claims and the wiki denies. An unsure page is checked as completed by the wiki's answer. */
export function faultsOf(scanner: Scanner, text: string, answer: Answer): string[] {
  const faults: string[] = [];
  const outline = scanner.scan(text);
  const own = answer.sections.filter((section) => !section.transcluded);
  const { headings } = outline.unsure ? scanner.withParsed(text, outline, answer.sections) : outline;
  const [found, expected] = [briefly(headings), briefly(own)];
  if (!isDeepStrictEqual(found, expected)) {
    const at = expected.findIndex((heading, number) => heading !== found[number]);
    const [ours, theirs] = [found, expected].map((list) =>
      JSON.stringify(list[at < 0 ? expected.length : at]),
    );
    faults.push(`${outline.unsure ? 'joined' : 'scanned'} heading ${ours}, but the wiki has ${theirs}`);
  }
  if (outline.unsure) return faults;

  const rendered = new Set(answer.ids);
  for (const id of [...headings.map(({ anchor }) => anchor), ...outline.ids.map((mark) => mark.text)]) {
    if (id !== '' && !rendered.has(id)) faults.push(`id ${JSON.stringify(id)} is not in the rendered page`);
  }
  return faults;
}

/** Cuts pieces out of a page for as long as the scanner stays sure of it and wrong. */
export async function shrink(scanner: Scanner, reader: Person, text: string): Promise<string> {
  let characters = [...text];
  for (let width = 64; width >= 1; width >>= 1) {
    for (let at = 0; at < characters.length; ) {
      const fewer = characters.toSpliced(at, width);
      const page = fewer.join('');
      const stillFails =
        !scanner.scan(page).unsure && faultsOf(scanner, page, await askWiki(reader, page)).length > 0;
      if (stillFails) characters = fewer;
      else at += width;
    }
  }
  return characters.join('');
}
