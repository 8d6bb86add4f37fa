// The name step: a title, its outline and its text give claims. It asks nothing of the wiki.

import { flatMap, remembered } from '../collections.js';
import { withoutDecoration, withoutInvisibles } from '../match/clean.js';
import { baseLanguage, loadLanguage } from '../match/languages.js';
import type { Outline } from '../scan/types.js';
import { type Site, TEMPLATE_NAMESPACE } from '../site.js';
import { fingerprintOfText } from '../text/fingerprint.js';
import { toTitle } from '../titles.js';
import { abbreviationIn } from './abbreviates.js';
import { titleIn } from './calls.js';
import { sourceOfCopy } from './copies.js';
import { isDisambiguation } from './flaws/disambiguation.js';
import { strictFlaw } from './flaws/index.js';
import { isCalendarTitle } from './flaws/numbering.js';
import { idleParametersOf } from './idle-parameters.js';
import { createLexicon, type Lexicon } from './lexicon.js';
import { BOTS, declinedNames, NOBOTS, optOutOf, wantsAll } from './opt-out.js';
import { type FoundName, headlinesOf, type SourcePage } from './page.js';
import { requestsOf } from './requests.js';
import { RULE_DEFINITIONS } from './rules/index.js';
import { sectionStylesOf } from './styles.js';
import { type Claim, claimOf, type Flaw, isChosen, type Naming, type NamingOptions, RULES } from './types.js';

export { baseLanguage, languagesFor } from '../match/languages.js';

/** Bump this when claims or keys change, other than by a new rule: stored indexes are then rebuilt. */
export const NAMING_VERSION = 4;

const TEMPLATES_REMEMBERED = 1000;

export interface Namer {
  lexicon: Lexicon;
  /** The templates whose calls the scanner must report. */
  templates: string[];
  /** Changes whenever the same page could give other claims or keys. */
  readonly fingerprint: string;
  name(title: string, outline: Outline, text: string, plainText: (wikitext: string) => string | null): Naming;
  /** Equal for names that are spellings of one another. */
  key(name: string): string;
  /** Judges a name as a heading is judged. */
  flaw(name: string): Flaw | undefined;
  /** Whether a title is that of a day, a month or a year. */
  isCalendar(title: string): boolean;
  /** Whether the settings say that this key is a name, however many pages have it. */
  isNotGeneric(key: string): boolean;
  /** Whether it is a phrase with its abbreviation, in either order. */
  isAbbreviation(name: string): boolean;
  /** Whether it is an article and one word with a capital, which may be another thing without it: "The Matrix". */
  isNameWithArticle(name: string): boolean;
}

const FINDERS = RULE_DEFINITIONS.flatMap(({ find }) => find ?? []);

const inOrder = (a: FoundName, b: FoundName) =>
  Number(isChosen(b.rule)) - Number(isChosen(a.rule)) || a.position.offset - b.position.offset;

function claimsOf(page: SourcePage): Pick<Naming, 'claims' | 'offsets'> {
  const names = flatMap(FINDERS, (find) => find(page)).sort(inOrder);
  const claims: Claim[] = [];
  const offsets: number[] = [];
  const onlyGroups = isDisambiguation(page);
  for (const found of names) {
    const name = toTitle(
      isChosen(found.rule) ? withoutInvisibles(found.name) : withoutDecoration(found.name),
      page.site,
    );
    if (name === '') continue;
    const { rule, position, categories, template, via, subtopic, judge = strictFlaw } = found;
    const key = page.lexicon.key(name);
    const { anchor, source, level } = position;
    const grouping = onlyGroups && source !== 'title';
    const flaw = isChosen(rule) ? undefined : grouping ? 'generic' : judge(name, page.lexicon, key);
    claims.push(
      claimOf({ name, key, rule, anchor, source, level, flaw, categories, template, via, subtopic }),
    );
    offsets.push(position.offset);
  }
  return { claims, offsets };
}

export function createNamer(site: Site, options: NamingOptions): Namer {
  const languages = options.languages.map(loadLanguage);
  const lexicon = createLexicon(languages, site, options.words);
  const { aliases, createPage, subtopic, anchors } = options.templates;
  // Case is ignored even where the wiki minds it, so that no spelling of an opt-out is missed.
  const templateId = remembered(TEMPLATES_REMEMBERED, (name) =>
    titleIn(TEMPLATE_NAMESPACE, name, site).toLowerCase(),
  );
  const markers = [aliases, createPage, ...(options.subtopics ? [subtopic] : [])];
  const templates = [...markers, ...anchors, BOTS, NOBOTS, ...lexicon.words.disambiguation].map((name) =>
    titleIn(TEMPLATE_NAMESPACE, name, site),
  );
  if (site.caseSensitive)
    templates.push(...templates.map((name) => name.charAt(0).toLowerCase() + name.slice(1)));
  let fingerprint: string | undefined;
  const identity = () =>
    JSON.stringify(
      [
        NAMING_VERSION,
        RULES,
        site.language,
        site.caseSensitive,
        [...lexicon.wikiName],
        languages,
        options,
        ...(options.subtopics ? [site.hasSubpages, site.languageLinks] : []),
      ],
      (_, value) => (value instanceof RegExp ? value.source : value),
    );

  return {
    templates: [...new Set(templates)].filter(Boolean),
    get fingerprint() {
      fingerprint ??= fingerprintOfText(identity());
      return fingerprint;
    },
    lexicon,
    key: lexicon.key,
    isCalendar: (title) => isCalendarTitle(title, lexicon),
    isNotGeneric: (key) => lexicon.notGeneric.has(key),
    isAbbreviation: (name) => abbreviationIn(name, lexicon) !== undefined,
    isNameWithArticle: (name) =>
      lexicon.words.articles.has(/^(\p{L}+'|\p{L}+(?= )) ?\p{Lu}\S*$/u.exec(name)?.[1]?.toLowerCase() ?? ''),
    flaw: (name) => strictFlaw(name, lexicon),
    name(title, outline, text, plainText) {
      const called = outline.templates.map((call) => templateId(call.name));
      const callsOf = (...names: string[]) => {
        if (called.length === 0) return [];
        const wanted = names.map(templateId);
        return outline.templates.filter((_, index) => wanted.includes(called[index] as string));
      };
      const original = sourceOfCopy(title);
      const page: SourcePage = {
        title: original ?? title,
        headlines: headlinesOf(original ?? title, outline, baseLanguage(site.language)),
        isTranslation: original !== undefined,
        text,
        outline,
        site,
        lexicon,
        options,
        plainText,
        callsOf,
      };
      const { claims, offsets } = claimsOf(page);
      if (called.length === 0) return { claims, offsets, requests: [], declined: [] };
      const optOut = optOutOf(page);
      return {
        claims,
        offsets,
        requests: requestsOf(page),
        declined: declinedNames(page),
        styles: sectionStylesOf(page, claims, offsets),
        idleParameters: idleParametersOf(page),
        ...(optOut && { optOut }),
        ...(wantsAll(page) && { wantsAll: true }),
      };
    },
  };
}
