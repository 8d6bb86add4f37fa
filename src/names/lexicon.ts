// The chosen word lists and the settings' additions, merged into the forms that rules look things up in.
import { foldPunctuation } from './fold.js';
import { createKey, type Key } from './key.js';
import { baseLanguage, type Language, LISTS, type ListName } from './languages.js';
import type { NamingOptions } from './types.js';

/** Languages in whose alphabets an accented letter is a letter of its own: Swedish "får" is not "far". */
const MARKS_MAKE_LETTERS = new Set(
  'az cs da et fi fo hr hu is lt lv nb nn no pl ro sk sl sv tr vi'.split(' '),
);

/** Later lists win. */
const COMMON_LISTS = ['vague', 'subjects', 'generic'] as const;

export interface Lexicon {
  key: Key;
  /** Each list's entries of all languages, in lower case. */
  words: Record<ListName, Set<string>>;
  /** Articles, conjunctions and prepositions. */
  smallWords: Set<string>;
  /** Modifiers of the languages that may put them after the noun. */
  trailingModifiers: Set<string>;
  /** The list that has each key. */
  common: Map<string, (typeof COMMON_LISTS)[number]>;
  /** Keys that the settings declare to be names. */
  notGeneric: Set<string>;
  patterns: RegExp[];
  /** Every word for "versus", as the lists write it. */
  separators: string[];
  /** Names that hold a separator, in their own letter case. */
  notVersus: string[];
  capitalNouns: boolean;
}

/** The first list gives the grammar, unless it is English standing in for a language that has no list. */
function grammarOf(languages: Language[], siteLanguage: string): Language | undefined {
  const [first] = languages;
  return first?.code === 'en' && baseLanguage(siteLanguage) !== 'en' ? undefined : first;
}

export function createLexicon(
  languages: Language[],
  siteLanguage: string,
  added: NamingOptions['words'],
): Lexicon {
  const all = (list: ListName) => languages.flatMap((language) => language[list]);
  const setOf = (list: ListName, more: string[] = []) =>
    new Set(
      [...all(list), ...more].map((entry) => foldPunctuation(entry).trim().toLowerCase()).filter(Boolean),
    );
  const words = {
    ...(Object.fromEntries(LISTS.map((list) => [list, setOf(list)])) as Lexicon['words']),
    versus: setOf('versus', added.versus),
    leadIns: setOf('leadIns', added.leadIns),
  };
  const grammar = grammarOf(languages, siteLanguage);
  const key = createKey(grammar, [...words.versus], MARKS_MAKE_LETTERS.has(baseLanguage(siteLanguage)));

  const common: Lexicon['common'] = new Map();
  const ownKeys = new Map(languages.map((language) => [language, createKey(language, [])]));
  for (const list of COMMON_LISTS) {
    for (const [language, ownKey] of ownKeys) {
      // The wiki's key may not know this language's plurals, so the singular is entered too.
      for (const entry of language[list]) common.set(key(entry), list).set(ownKey(entry), list);
    }
  }
  for (const entry of added.generic) common.set(key(entry), 'generic');
  const notGeneric = new Set(added.notGeneric.map(key));
  for (const entry of notGeneric) common.delete(entry);

  const separators = [...all('versus'), ...all('ambiguousVersus'), ...added.versus].map((word) =>
    word.trim(),
  );
  return {
    key,
    words,
    smallWords: new Set([
      ...words.articles,
      ...words.conjunctions,
      ...words.genitives,
      ...words.prepositions,
    ]),
    trailingModifiers: new Set(
      languages.flatMap(({ plurals, modifiers }) => (plurals.everyWord ? modifiers : [])),
    ),
    common,
    notGeneric,
    patterns: languages.flatMap((language) => language.patterns),
    separators: [...new Set(separators.filter(Boolean))],
    notVersus: all('notVersus'),
    capitalNouns: grammar?.capitalNouns ?? false,
  };
}
