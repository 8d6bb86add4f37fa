// The lines of the list of decisions. People edit them by hand, so reading is lenient and writing is strict.

import { withoutInvisibles } from '../match/clean.js';
import { isAboutPage } from '../model/decision.js';
import type { ListedDecision, UnreadableLine } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import { SKIP_REASONS } from '../plan/types.js';
import { escapeText } from '../plan/wikitext.js';
import type { Site } from '../site.js';
import { titleProblem, toTitle } from '../titles.js';
import {
  type Line,
  linesOf,
  literal,
  plain,
  splitAtArrow,
  unquoted,
  withoutSymbols,
  withoutTrimmings,
} from './wikitext.js';

export const INTRODUCTION = `This is the list of names that people have accepted or refused as redirects. The bot Waymark follows it: it creates a redirect for an accepted name, and makes none for a refused one.

Write one decision a line, starting with an asterisk, in one of these forms:
 * accept: Name -> Page#Section
 * accept: Name -> Page
 * refuse: Name
 * accept page: Page
 * refuse page: Page#Section
A line about a page is about all its headings, or a section's subheadings, and a line about a name beats it. Of two lines about one name or page, the later counts. Remove a line to take it back. Put a reason or remark in a comment, as in <nowiki><!-- too vague --></nowiki>. A long list goes on in the subpages /2, /3 and so on.
`;

const VERDICT = /^\*+ ?('*)(accept|refuse)([ _-]?page)?('*) ?[:：](.*)$/is;
const FORMS = 'Write "* accept: Name -> Page#Section", "* refuse: Name" or "* accept page: Page".';
/** Meant as a decision, whatever its line starts with. */
const ATTEMPT =
  /^(?:[^\p{L}<]|<[^<>]*>)*(?:accept|refuse|reject|decline)\w{0,3}(?:[ _-]?pages?)?'* ?(?:[:：]|.*[>→](?<!<[^<>]*>))/iu;
/** As in the introduction. */
const PLACEHOLDER = /: ?(?:Name(?: -> Page(?:#Section)?)?|Page(?:#Section)?) ?(?:<\/\w+>)*$/;
const NO_ASTERISK = 'A decision must have an asterisk as the very first character of its line.';
const LONGEST_QUOTE = 200;
const LONGEST_LINE = 4000;
export const TOO_LONG = `The line has more than ${LONGEST_LINE} characters.`;

/** Short enough for any pattern to be quick on it, or undefined. */
export function squeezed(line: string): string | undefined {
  const text = line.replace(/\s+/g, ' ').trimEnd();
  return text.length > LONGEST_LINE ? undefined : text;
}

function flawOf(title: string, site: Site): string | undefined {
  const problem = titleProblem(title, site);
  const why = /^\[?https?:\/\//i.test(title)
    ? "Write the page's title, and not its address."
    : problem && SKIP_REASONS[problem];
  return why && `"${title.slice(0, LONGEST_QUOTE)}": ${why}`;
}

function placeOf(place: string, site: Site): { target: string; anchor: string | null } {
  const [page = '', ...section] = place.split('#');
  return { target: toTitle(page, site), anchor: section.join('#').trim().replace(/ +/g, '_') || null };
}

/** A decision about the headings of `Page` or under `Page#Section`, or what is wrong with it. */
export function pageDecisionOf(
  verdict: ListedDecision['verdict'],
  place: string,
  site: Site,
): ListedDecision | string {
  const { target, anchor } = placeOf(place, site);
  if (target === '') return 'The page is missing.';
  const name = `#${target}${anchor === null ? '' : `#${fragmentOf(anchor)}`}`;
  return flawOf(target, site) ?? { name, verdict, target, anchor };
}

/** A decision, or what is wrong with it. `place` is `Page` or `Page#Section`. */
export function decisionOf(
  verdict: ListedDecision['verdict'],
  givenName: string,
  place: string | undefined,
  site: Site,
): ListedDecision | string {
  const name = toTitle(givenName, site);
  if (name === '') return 'The name is missing.';
  if (place === undefined) return flawOf(name, site) ?? { name, verdict, target: null, anchor: null };
  if (verdict === 'refuse')
    return 'A refusal takes no target. To refuse a name for one page, put {{Aliases|not=Name}} on that page.';
  const { target, anchor } = placeOf(place, site);
  if (target === '') return "The target's page is missing.";
  if (target === name) return 'A name cannot point to itself.';
  return flawOf(name, site) ?? flawOf(target, site) ?? { name, verdict, target, anchor };
}

/** A decision from `Name` or `Name -> Page#Section` as people write them, or what is wrong with it. */
export function parseStatement(
  verdict: ListedDecision['verdict'],
  text: string,
  site: Site,
  otherPlace?: string,
): ListedDecision | string {
  let [name, place] = splitAtArrow(text, verdict === 'accept');
  // A heading may be in quotes itself, and then the target shows it.
  if (place !== undefined && unquoted(name) !== name.trim() && !place.includes(`#${name.trim()}`))
    [name, place] = [unquoted(name), unquoted(place)];
  return decisionOf(
    verdict,
    withoutInvisibles(plain(name)),
    place === undefined ? otherPlace : plain(place),
    site,
  );
}

/** A decision, or what is wrong with the line. */
export function parseLine(line: string, site: Site): ListedDecision | string {
  const text = squeezed(line);
  if (text === undefined) return TOO_LONG;
  const [, opened = '', verdict, page, closed, rest = ''] = VERDICT.exec(withoutTrimmings(text, site)) ?? [];
  if (!verdict) return FORMS;
  const kind = verdict.toLowerCase() as ListedDecision['verdict'];
  // Bold that begins before the verdict may end after its colon.
  const said = opened && !closed ? rest.replace(opened, '') : rest;
  return page ? pageDecisionOf(kind, plain(unquoted(said)), site) : parseStatement(kind, said, site);
}

export function formatLine({ verdict, name, target, anchor }: ListedDecision): string {
  const sectionOf = (fragment: string | null) => (fragment ? `#${escapeText(fragment)}` : '');
  if (isAboutPage({ name })) {
    const [, page = '', ...section] = name.split('#');
    return `* ${verdict} page: ${literal(page)}${sectionOf(section.join('#'))}`;
  }
  if (target !== null)
    return `* ${verdict}: ${literal(name)} -> ${escapeText(target)}${sectionOf(fragmentOf(anchor))}`;
  return `* ${verdict}: ${verdict === 'accept' ? withoutSymbols(literal(name)) : literal(name)}`;
}

/** Of two with one `name`. A decided page may have moved since its line was written. */
export const sameDecision = (a?: ListedDecision | null, b?: ListedDecision | null): boolean =>
  a?.verdict === b?.verdict && (!a || isAboutPage(a) || (a.target === b?.target && a.anchor === b.anchor));

const isAttempt = (line: string) => {
  const text = line.replace(/\s+/g, ' ').slice(0, 2 * LONGEST_QUOTE);
  return ATTEMPT.test(text) && !PLACEHOLDER.test(text);
};

/** A decision, or why the line is none although it seems meant as one. Undefined for prose. */
export function readLine({ written, shown, example }: Line, site: Site): ListedDecision | string | undefined {
  if (/^\*+\s*[^\s*]/.test(shown)) return parseLine(shown, site);
  if (isAttempt(shown)) return NO_ASTERISK;
  return example && isAttempt(written)
    ? `The line is inside <${example}>, so it is only an example.`
    : undefined;
}

/** The decisions of these pages, which are in the list's order. */
export function parseList(
  pages: { title: string; text: string }[],
  site: Site,
): { decisions: Map<string, ListedDecision>; unreadable: UnreadableLine[] } {
  const decisions = new Map<string, ListedDecision>();
  const unreadable: UnreadableLine[] = [];
  for (const { title, text } of pages) {
    for (const [index, line] of linesOf(text).entries()) {
      const read = readLine(line, site);
      if (typeof read === 'object') decisions.set(read.name, read);
      else if (read)
        unreadable.push({
          page: title,
          line: index + 1,
          text: line.written.slice(0, LONGEST_QUOTE),
          problem: read,
        });
    }
  }
  return { decisions, unreadable };
}

export const linesAbout = (text: string, name: string, site: Site): ListedDecision[] =>
  linesOf(text).flatMap((line) => {
    const read = readLine(line, site);
    return typeof read === 'object' && read.name === name ? read : [];
  });

/** The page without its lines about these names. */
export function withoutNames(text: string, names: { has(name: string): boolean }, site: Site): string {
  const kept = linesOf(text).flatMap((line) => {
    const { written } = line;
    const read = readLine(line, site);
    if (typeof read !== 'object' || !names.has(read.name)) return written;
    // A comment that goes on in the next line must keep its opening.
    const opening = written.lastIndexOf('<!--');
    return opening > written.lastIndexOf('-->') ? written.slice(opening) : [];
  });
  return kept.join('\n');
}
