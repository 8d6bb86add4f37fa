// The lines of the list of decisions. People edit them by hand, so reading is lenient and writing is strict.

import { withoutInvisibles } from '../match/clean.js';
import { subjectOf } from '../model/decision.js';
import type {
  ListedDecision,
  NameDecision,
  PageDecision,
  PlaceRefusal,
  UnreadableLine,
  Verdict,
} from '../model/index.js';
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
 * refuse place: Name -> Page#Section
 * accept page: Page
 * refuse page: Page#Section
Refusing a place leaves the name free for other places. A line about a page is about all its headings, or a section's subheadings, and a line about a name beats it. Of two lines about one name or page, the later counts. Remove a line to take it back. Put a reason or remark in a comment, as in <nowiki><!-- too vague --></nowiki>. A long list goes on in the subpages /2, /3 and so on.
`;

const VERDICT = /^\*+ ?('*)(accept|refuse)(?:[ _-]?(page|place))?('*) ?[:：](.*)$/is;
const FORMS = 'Write "* accept: Name -> Page#Section", "* refuse: Name" or "* accept page: Page".';
/** Meant as a decision, whatever its line starts with. */
const ATTEMPT =
  /^(?:[^\p{L}<]|<[^<>]*>)*(?:accept|refuse|reject|decline)\w{0,3}(?:[ _-]?(?:page|place)s?)?'* ?(?:[:：]|.*[>→](?<!<[^<>]*>))/iu;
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
export function pageDecisionOf(verdict: Verdict, place: string, site: Site): PageDecision | string {
  const { target, anchor } = placeOf(place, site);
  if (target === '') return 'The page is missing.';
  return flawOf(target, site) ?? { scope: 'page', written: target, verdict, target, anchor };
}

/** A decision, or what is wrong with it. `place` is `Page` or `Page#Section`. */
export function decisionOf(
  verdict: Verdict,
  givenName: string,
  place: string | undefined,
  site: Site,
): NameDecision | string {
  const name = toTitle(givenName, site);
  if (name === '') return 'The name is missing.';
  if (place === undefined)
    return flawOf(name, site) ?? { scope: 'name', name, verdict, target: null, anchor: null };
  if (verdict === 'refuse')
    return 'A refusal takes no target. To turn down one place, write "* refuse place: Name -> Page#Section".';
  const { target, anchor } = placeOf(place, site);
  if (target === '') return "The target's page is missing.";
  if (target === name) return 'A name cannot point to itself.';
  return flawOf(name, site) ?? flawOf(target, site) ?? { scope: 'name', name, verdict, target, anchor };
}

/** "Not this place" for the same name and place as an acceptance. */
function refusalOfPlace(accepted: NameDecision | string): PlaceRefusal | string {
  if (typeof accepted === 'string') return accepted;
  const { target } = accepted;
  if (target === null) return 'The place is missing. Add "-> Page#Section".';
  return { ...accepted, scope: 'place', verdict: 'refuse', target };
}

/** "Not this place" for `Page` or `Page#Section`, or what is wrong with it. */
export const placeRefusalOf = (name: string, place: string | undefined, site: Site): PlaceRefusal | string =>
  refusalOfPlace(decisionOf('accept', name, place, site));

/** A decision from `Name` or `Name -> Page#Section` as people write them, or what is wrong with it. */
export function parseStatement(
  verdict: Verdict,
  text: string,
  site: Site,
  otherPlace?: string,
): NameDecision | string {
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
  const [, opened = '', verdict, scope = '', closed, rest = ''] =
    VERDICT.exec(withoutTrimmings(text, site)) ?? [];
  if (!verdict) return FORMS;
  const kind = verdict.toLowerCase() as Verdict;
  // Bold that begins before the verdict may end after its colon.
  const said = opened && !closed ? rest.replace(opened, '') : rest;
  if (scope.toLowerCase() === 'page') return pageDecisionOf(kind, plain(unquoted(said)), site);
  if (scope === '') return parseStatement(kind, said, site);
  return kind === 'refuse' ? refusalOfPlace(parseStatement('accept', said, site)) : FORMS;
}

export function formatLine(decision: ListedDecision): string {
  const { verdict, target, anchor } = decision;
  const section = anchor ? `#${escapeText(fragmentOf(anchor) ?? '')}` : '';
  if (decision.scope === 'page') return `* ${verdict} page: ${literal(decision.written)}${section}`;
  const name = literal(decision.name);
  if (target === null) return `* ${verdict}: ${verdict === 'accept' ? withoutSymbols(name) : name}`;
  return `* ${verdict}${decision.scope === 'place' ? ' place' : ''}: ${name} -> ${escapeText(target)}${section}`;
}

/** Of two with one subject. A decided page may have moved since its line was written. */
export const sameDecision = (a?: ListedDecision | null, b?: ListedDecision | null): boolean =>
  a?.verdict === b?.verdict &&
  (!a || a.scope === 'page' || (a.target === b?.target && a.anchor === b.anchor));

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

/** Accepting a name for a place and turning that place down exclude each other. */
export function oppositeOf(decision: ListedDecision): ListedDecision | undefined {
  if (decision.scope === 'place') return { ...decision, scope: 'name', verdict: 'accept' };
  const refusal = decision.scope === 'page' ? '' : refusalOfPlace(decision);
  return typeof refusal === 'string' ? undefined : refusal;
}

/** The decisions of these pages, which are in the list's order, by subject, and how many lines each subject has. */
export function parseList(
  pages: { title: string; text: string }[],
  site: Site,
): { decisions: Map<string, ListedDecision>; lines: Map<string, number>; unreadable: UnreadableLine[] } {
  const decisions = new Map<string, ListedDecision>();
  const lines = new Map<string, number>();
  const unreadable: UnreadableLine[] = [];
  for (const { title, text } of pages) {
    for (const [index, line] of linesOf(text).entries()) {
      const read = readLine(line, site);
      if (typeof read === 'object') {
        const subject = subjectOf(read);
        decisions.set(subject, read);
        lines.set(subject, (lines.get(subject) ?? 0) + 1);
        const opposite = oppositeOf(read);
        if (opposite && sameDecision(decisions.get(subjectOf(opposite)), opposite))
          decisions.delete(subjectOf(opposite));
      } else if (read)
        unreadable.push({
          page: title,
          line: index + 1,
          text: line.written.slice(0, LONGEST_QUOTE),
          problem: read,
        });
    }
  }
  return { decisions, lines, unreadable };
}

export const linesAbout = (text: string, subject: string, site: Site): ListedDecision[] =>
  linesOf(text).flatMap((line) => {
    const read = readLine(line, site);
    return typeof read === 'object' && subjectOf(read) === subject ? read : [];
  });

/** The page without its lines about these subjects. */
export function withoutSubjects(text: string, subjects: ReadonlySet<string>, site: Site): string {
  const kept = linesOf(text).flatMap((line) => {
    const { written } = line;
    const read = readLine(line, site);
    if (typeof read !== 'object' || !subjects.has(subjectOf(read))) return written;
    // A comment that goes on in the next line must keep its opening.
    const opening = written.lastIndexOf('<!--');
    return opening > written.lastIndexOf('-->') ? written.slice(opening) : [];
  });
  return kept.join('\n');
}
