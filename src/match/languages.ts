// Loads the word lists of config/languages/. Their format is described in the README there.
import { readdirSync, readFileSync } from 'node:fs';
import { messageOf, UsageError } from '../errors.js';

// Two levels up from both src/match/ and dist/match/.
const FOLDER = new URL('../../config/languages/', import.meta.url);

export const LISTS = [
  'versus',
  'ambiguousVersus',
  'notVersus',
  'leadIns',
  'leadOuts',
  'articles',
  'conjunctions',
  'genitives',
  'prepositions',
  'copulas',
  'dangling',
  'disambiguation',
  'generic',
  'subjects',
  'vague',
  'modifiers',
  'counters',
  'numbers',
  'dateWords',
  'questionWords',
  'sentenceWords',
  'openers',
  'letters',
  'variants',
] as const;
export type ListName = (typeof LISTS)[number];

export interface Plurals {
  /** Whether adjectives take the plural too, and not only the head noun. */
  everyWord: boolean;
  endings: string[];
  words: string[];
  invariant: string[];
}

export interface Language extends Record<ListName, string[]> {
  code: string;
  patterns: RegExp[];
  capitalNouns: boolean;
  plurals: Plurals;
}

export const knownLanguages = (): string[] =>
  readdirSync(FOLDER)
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length))
    .sort();

/** `de` for `de-formal`. Simple English is English. */
export const baseLanguage = (code: string): string =>
  code === 'simple' ? 'en' : code.toLowerCase().replace(/-.*/, '');

/** The wiki's own list, if there is one, then English, whose headings and separators appear everywhere. */
export function languagesFor(code: string): string[] {
  const known = knownLanguages();
  const own = [code.toLowerCase(), baseLanguage(code)].find((candidate) => known.includes(candidate));
  return own === undefined || own === 'en' ? ['en'] : [own, 'en'];
}

function lines(value: unknown, field: string): string[] {
  if (value === undefined) return [];
  if (Array.isArray(value) && value.every((line) => typeof line === 'string')) return value;
  throw new Error(`"${field}" must be a list of strings`);
}

const entries = (value: unknown, field: string): string[] =>
  lines(value, field)
    .flatMap((line) => line.normalize('NFC').split(','))
    .map((entry) => entry.trim())
    .filter(Boolean);

export function parseLanguage(code: string, json: string): Language {
  try {
    const { patterns, capitalNouns, plurals = {}, ...lists } = JSON.parse(json.replace(/^\ufeff/, ''));
    const unknown = Object.keys(lists).find((field) => !LISTS.some((list) => list === field));
    if (unknown !== undefined) throw new Error(`there is no list called "${unknown}"`);
    return {
      code,
      ...(Object.fromEntries(LISTS.map((list) => [list, entries(lists[list], list)])) as Record<
        ListName,
        string[]
      >),
      patterns: lines(patterns, 'patterns').map((pattern) => new RegExp(pattern, 'u')),
      capitalNouns: capitalNouns === true,
      plurals: {
        everyWord: plurals.everyWord === true,
        endings: entries(plurals.endings, 'plurals.endings'),
        words: entries(plurals.words, 'plurals.words'),
        invariant: entries(plurals.invariant, 'plurals.invariant'),
      },
    };
  } catch (error) {
    throw new UsageError(`Correct the word list config/languages/${code}.json: ${messageOf(error)}.`);
  }
}

export function loadLanguage(code: string): Language {
  const known = knownLanguages();
  if (!known.includes(code)) {
    throw new UsageError(
      `There is no word list for the language ${JSON.stringify(code)}. Choose from: ${known.join(', ')}.`,
    );
  }
  return parseLanguage(code, readFileSync(new URL(`${code}.json`, FOLDER), 'utf8'));
}

/** Reads entries of the form `from>to`. */
export const pairsOf = (list: string[]): [from: string, to: string][] =>
  list.map((entry) => {
    const [from = '', to = ''] = entry.toLowerCase().split('>');
    return [from, to];
  });
