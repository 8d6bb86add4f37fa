// The spelling key. A false match makes a wrong redirect, while a miss only makes none: when in doubt, keep apart.
import { literal } from '../text/pattern.js';
import { createFold, type Fold, foldPunctuation } from './fold.js';
import { type Language, pairsOf } from './languages.js';
import { anyOf } from './phrase.js';
import { createSingular } from './singular.js';

export type Key = (name: string) => string;

const SPACE = 0x20;
const HYPHEN = 0x2d;
const UNDERSCORE = 0x5f;
const OPEN_BRACKET = 0x28;
const SINGLE_LETTER = /^\p{L}\p{M}*$/u;
const HAN = /\p{sc=Han}/u;
export const NO_PLURALS = { everyWord: false, endings: [], words: [], invariant: [] };

function lowerCase(text: string): string {
  const lower = text.toLowerCase();
  return lower.includes('ς') ? lower.replaceAll('ς', 'σ') : lower;
}

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isSpace = (code: number): boolean => code === SPACE || code === UNDERSCORE;
const isWordPart = (code: number): boolean =>
  code > 0x7f || isDigit(code) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);

/** Whether the hyphen at `at` parts words, unlike those of "C--", "-1" and "A-". */
function partsWords(text: string, at: number): boolean {
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at + 1);
  return (isWordPart(before) && isWordPart(after)) || (isSpace(before) && isSpace(after));
}

/** Splits only at spaces and hyphens, since a key keeps all other signs. */
function partsOf(text: string): string[] {
  const words: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isSpace(code) || (code === HYPHEN && partsWords(text, at))) {
      if (at > start) words.push(text.slice(start, at));
      start = at + 1;
    }
  }
  if (start < text.length) words.push(text.slice(start));
  return words;
}

/** Replaces regional spellings, such as `colour>color`, inside words too. */
function createStandardiser(variants: string[]): (text: string) => string {
  const standard = new Map(pairsOf(variants));
  if (standard.size === 0) return (text) => text;
  const variant = anyOf([...standard.keys()], 'g');
  return (text) =>
    text.search(variant) < 0 ? text : text.replace(variant, (found) => standard.get(found) ?? found);
}

/**
 * Drops the article that opens a name in plain punctuation: "The path heuristic", "L'heuristique". A single letter may
 * be a label, as in "A record", so it counts only before a phrase; and none counts before a joiner, as in "A vs B".
 */
function createArticleDropper(articles: string[], joiners: ReadonlySet<string>): (name: string) => string {
  if (articles.length === 0) return (name) => name;
  const forms = articles.map((article) =>
    article.endsWith("'")
      ? literal(article)
      : `${literal(article)}[ _]${article.length === 1 ? '(?=[^ _]+[ _])' : ''}`,
  );
  const opening = new RegExp(`^(?:${forms.join('|')})(?=(\\p{L}[^ _]*))`, 'iu');
  return (name) => {
    const found = opening.exec(name);
    return found && !joiners.has(found[1]?.toLowerCase() ?? '') ? name.slice(found[0].length) : name;
  };
}

/**
 * `grammar` gives plurals and letters; without one, only acronyms have plurals. `separators` are the words for
 * "versus".
 */
export function createKey(
  grammar: Language | undefined,
  separators: string[],
  fold: Fold = createFold(grammar?.letters ?? []),
): Key {
  const plurals = grammar?.plurals ?? NO_PLURALS;
  const singular = createSingular(plurals, fold);
  const setOf = (words: string[] = []) => new Set(words.map((word) => fold(word).toLowerCase()));
  const versus = setOf(separators);
  const articles = setOf(grammar?.articles);
  const afterHeadNoun = setOf(
    grammar && [...grammar.genitives, ...grammar.prepositions, ...grammar.conjunctions],
  );

  const withoutArticle = createArticleDropper([...articles], new Set([...versus, ...afterHeadNoun]));
  const standardise = createStandardiser(grammar?.variants ?? []);

  return (name) => {
    // A single letter keeps its accent, since "É" and "E" are two topics.
    if (name.length <= 4 && SINGLE_LETTER.test(name))
      return lowerCase(HAN.test(name) ? fold(name) : foldPunctuation(name.normalize('NFC')));
    // Some authors end every heading with a colon.
    const written = partsOf(withoutArticle(fold(name).replace(/(?<=[\p{L}\d]{2}) ?:$/u, '')));
    const words = written.map(lowerCase);
    const last = words.length - 1;
    let sides: string[] | undefined;
    let side = '';
    let previous = '';
    for (let at = 0; at <= last; at++) {
      let word = words[at] as string;
      if (side !== '' && at < last && versus.has(word)) {
        sides ??= [];
        sides.push(standardise(side));
        side = previous = '';
        continue;
      }
      const next = words[at + 1];
      const isHeadNoun =
        next === undefined ||
        afterHeadNoun.has(next) ||
        versus.has(next) ||
        next.charCodeAt(0) === OPEN_BRACKET;
      if (isHeadNoun || plurals.everyWord) word = singular(written[at] as string, word);
      // Words close up, except where that reads differently: "1-2" is not "12", nor "A symmetry" "Asymmetry".
      const staysApart =
        (isDigit(word.charCodeAt(0)) && isDigit(previous.charCodeAt(previous.length - 1))) ||
        (side.length === previous.length && articles.has(previous));
      side += staysApart ? `-${word}` : word;
      previous = word;
    }
    side = standardise(side);
    return sides ? [...sides, side].sort().join(' vs ') : side;
  };
}
