// The chosen word lists and the settings' additions, merged into the forms that rules look things up in.
import { remembered } from '../collections.js';
import { createFold, foldPunctuation } from '../match/fold.js';
import { createKey, type Key, NO_PLURALS } from '../match/key.js';
import { baseLanguage, type Language, LISTS, type ListName } from '../match/languages.js';
import { anyOf, UNSPACED } from '../match/phrase.js';
import { createSingular } from '../match/singular.js';
import type { Site } from '../site.js';
import { countriesAndLanguages } from './flaws/geography.js';
import type { NamingOptions } from './types.js';

const PROJECT_NAMESPACE = 4;
const WIKI_WORDS = new Set(['wiki', 'project', 'docs']);

/** Headings and labels recur. Few are kept, as a name can keep its page's outline alive. */
const KEYS_REMEMBERED = 4096;

/** Later lists win. */
const COMMON_LISTS = ['vague', 'subjects', 'generic'] as const;

export interface Lexicon {
  key: Key;
  /** Of a word in lower case. */
  singular(word: string): string;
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
  /** Matches where a separator may be, which spares most headings the call of the splitter. */
  separatorHint: RegExp;
  /** The conjunctions of scripts without spaces. */
  unspacedConjunction: RegExp;
  /** Names that hold a separator, in their own letter case. */
  notVersus: string[];
  capitalNouns: boolean;
  /** What the wiki is about, in lower case, if its name says so in one word. */
  wikiName: Set<string>;
}

/** The first list gives the grammar, unless it is English standing in for a language that has no list. */
function grammarOf(languages: Language[], siteLanguage: string): Language | undefined {
  const [first] = languages;
  return first?.code === 'en' && baseLanguage(siteLanguage) !== 'en' ? undefined : first;
}

/** The project namespace is named after the wiki: "The Acme Wiki" gives "acme". */
function wikiNameOf(site: Site, articles: Set<string>): Set<string> {
  const names = Object.keys(site.namespaces).filter((name) => site.namespaces[name] === PROJECT_NAMESPACE);
  const cores = names.map((name) =>
    name.split(' ').filter((word) => !articles.has(word) && !WIKI_WORDS.has(word)),
  );
  return new Set(
    cores
      .filter((core) => core.length === 1)
      .flat()
      .sort(),
  );
}

function listedKeys(languages: Language[], siteLanguage: string, key: Key): Lexicon['common'] {
  const common: Lexicon['common'] = new Map();
  for (const name of countriesAndLanguages(siteLanguage)) common.set(key(name), 'vague');
  const ownKeys = new Map(languages.map((language) => [language, createKey(language, [])]));
  for (const list of COMMON_LISTS) {
    for (const [language, ownKey] of ownKeys) {
      // The wiki's key may not know this language's plurals, so the singular is entered too.
      for (const entry of language[list]) common.set(key(entry), list).set(ownKey(entry), list);
    }
  }
  return common;
}

export function createLexicon(languages: Language[], site: Site, added: NamingOptions['words']): Lexicon {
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
  const grammar = grammarOf(languages, site.language);
  const fold = createFold(grammar?.letters ?? [], baseLanguage(site.language));
  const key = remembered(KEYS_REMEMBERED, createKey(grammar, [...words.versus], fold));
  const singular = createSingular(grammar?.plurals ?? NO_PLURALS, fold);

  const common = listedKeys(languages, baseLanguage(site.language), key);
  for (const entry of added.generic) common.set(key(entry), 'generic');
  const notGeneric = new Set(added.notGeneric.map(key));
  for (const entry of notGeneric) common.delete(entry);

  const separators = [...all('versus'), ...all('ambiguousVersus'), ...added.versus].map((word) =>
    word.trim(),
  );
  return {
    key,
    singular: (word) => singular(word, word),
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
    separatorHint: anyOf(
      separators.filter(Boolean).map((separator) => separator.replace(/\s.*/s, '')),
      'i',
    ),
    unspacedConjunction: anyOf(
      [...words.conjunctions].filter((word) => UNSPACED.test(word)),
      'g',
    ),
    notVersus: all('notVersus'),
    wikiName: wikiNameOf(site, words.articles),
    capitalNouns: grammar?.capitalNouns ?? false,
  };
}
