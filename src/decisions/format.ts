// The lines of the list of decisions. People edit them by hand, so reading is lenient and writing is strict.
import { decodeHTMLStrict } from 'entities';
import { isAboutPage } from '../model/decision.js';
import type { ListedDecision, UnreadableLine } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import { SKIP_REASONS } from '../plan/types.js';
import { escapeText } from '../plan/wikitext.js';
import type { Site } from '../site.js';
import { titleProblem, toTitle } from '../titles.js';

export const INTRODUCTION = `This is the list of names that people have accepted or refused as redirects. The bot Waymark follows it: it creates a redirect for an accepted name, and makes none for a refused one.

Write one decision a line, starting with an asterisk, in one of these forms:
 * accept: Name -> Page#Section
 * accept: Name -> Page
 * refuse: Name
 * accept page: Page
 * refuse page: Page#Section
A line about a page is about all its headings, or a section's subheadings, and a line about a name beats it. Of two lines about one name or page, the later counts. Remove a line to take it back. A long list goes on in the subpages /2, /3 and so on.
`;

const VERDICT = /^\*+\s*(accept|refuse)(\s+page)?\s*:(.*)$/is;
const FORMS = 'Write "* accept: Name -> Page#Section" or "* refuse: Name".';
/** Meant as a decision, though it does not start with an asterisk. The introduction's examples are not. */
const STRAY = /^[\s#:;*•-]*(?:accept|refuse)\s*:(?!\s*Name(?: -> Page(?:#Section)?)?\s*$)/i;
const NO_ASTERISK = 'A decision must have an asterisk as the very first character of its line.';
const LONGEST_QUOTE = 200;

/** People write page names as links out of habit. */
const plain = (text: string) => decodeHTMLStrict(text.trim().replace(/^\[\[:?([^|]*)(?:\|.*)?\]\]$/s, '$1'));

function flawOf(title: string, site: Site): string | undefined {
  const problem = titleProblem(title, site);
  return problem && `"${title.slice(0, LONGEST_QUOTE)}": ${SKIP_REASONS[problem]}`;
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

/** A decision, or what is wrong with the line. */
export function parseLine(line: string, site: Site): ListedDecision | string {
  const [, verdict, page, rest = ''] = VERDICT.exec(line) ?? [];
  if (!verdict) return FORMS;
  const kind = verdict.toLowerCase() as ListedDecision['verdict'];
  if (page) return pageDecisionOf(kind, plain(rest), site);
  // People copy the arrow that reports show. A title may have one too, so it counts only for want of "->".
  const arrow = kind === 'accept' && !rest.includes('->') ? ' → ' : '->';
  const at = rest.indexOf(arrow);
  const [name, place] = at < 0 ? [rest] : [rest.slice(0, at), plain(rest.slice(at + arrow.length))];
  return decisionOf(kind, plain(name), place, site);
}

export function formatLine({ verdict, name, target, anchor }: ListedDecision): string {
  const section = anchor === null ? '' : `#${escapeText(fragmentOf(anchor) ?? '')}`;
  if (isAboutPage({ name })) return `* ${verdict} page: ${escapeText(target ?? '')}${section}`;
  const written =
    verdict === 'accept' && target === null ? escapeText(name).replaceAll('→', '&#8594;') : escapeText(name);
  return `* ${verdict}: ${written}${target === null ? '' : ` -> ${escapeText(target)}${section}`}`;
}

export const sameDecision = (a?: ListedDecision | null, b?: ListedDecision | null): boolean =>
  a?.verdict === b?.verdict && a?.target === b?.target && a?.anchor === b?.anchor;

/** Spaces in place of comments. One that is never closed stays, or it would swallow every later decision. */
export function blankComments(text: string): string {
  let result = '';
  let from = 0;
  for (let start = text.indexOf('<!--'); start >= 0; start = text.indexOf('<!--', from)) {
    const end = text.indexOf('-->', start + 4);
    if (end < 0) break;
    result += text.slice(from, start) + text.slice(start, end + 3).replace(/[^\n]/g, ' ');
    from = end + 3;
  }
  return result + text.slice(from);
}

/** The decisions of these pages, which are in the list's order. */
export function parseList(
  pages: { title: string; text: string }[],
  site: Site,
): { decisions: Map<string, ListedDecision>; unreadable: UnreadableLine[] } {
  const decisions = new Map<string, ListedDecision>();
  const unreadable: UnreadableLine[] = [];
  for (const { title, text } of pages) {
    for (const [index, line] of blankComments(text).split('\n').entries()) {
      if (!line.startsWith('*') && !STRAY.test(line)) continue;
      const read = line.startsWith('*') ? parseLine(line, site) : NO_ASTERISK;
      if (typeof read !== 'string') decisions.set(read.name, read);
      else
        unreadable.push({ page: title, line: index + 1, text: line.slice(0, LONGEST_QUOTE), problem: read });
    }
  }
  return { decisions, unreadable };
}

/** The page without its lines about these names. */
export function withoutNames(text: string, names: { has(name: string): boolean }, site: Site): string {
  const written = text.split('\n');
  const kept = blankComments(text)
    .split('\n')
    .flatMap((line, index) => {
      const original = written[index] as string;
      const read = line.startsWith('*') ? parseLine(line, site) : '';
      if (typeof read === 'string' || !names.has(read.name)) return original;
      // A comment that goes on in the next line must keep its opening.
      const opening = original.lastIndexOf('<!--');
      return opening > original.lastIndexOf('-->') ? original.slice(opening) : [];
    });
  return kept.join('\n');
}
