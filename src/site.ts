/** What reading wikitext depends on that differs between wikis. */
export interface Site {
  /** Content language code, such as `en` or `zh-hant`. */
  language: string;
  /** Whether the first letter of a title keeps its case. */
  caseSensitive: boolean;
  /** Whether the language converts between variants, which makes `-{ }-` markup. */
  hasVariants: boolean;
  /** Lower-case names and aliases, with spaces, to namespace numbers. The main namespace is not listed. */
  namespaces: Record<string, number>;
  /** Lower-case prefixes of links to other wikis. */
  interwiki: string[];
  /** Those of `interwiki` that are language links, which leave no text where they stand. */
  languageLinks: string[];
  /** Lower-case names of extension tags, without brackets. */
  extensionTags: string[];
  /** The names of the wiki's extensions. Absent where there is no wiki to ask, as for a dump. */
  extensions?: string[];
  /** URL protocols, such as `https://` and `mailto:`. */
  protocols: string[];
  /** Every spelling of every behaviour switch, such as `__NOTOC__`. */
  behaviourSwitches: string[];
  /** Every spelling of `DISPLAYTITLE`. */
  displayTitleWords: string[];
  /** Every spelling of `PAGENAME` and its kin, of `DEFAULTSORT:`, and of `SUBST:` and `SAFESUBST:`. */
  magicWords: Record<'pageName' | 'defaultSort' | 'subst', string[]>;
  /** Whether a slash in an article's title makes a subpage. */
  hasSubpages: boolean;
  /** The source of a regular expression whose first group is the letters after a link that are shown as part of it. */
  linkTrail: string;
}

export const TEMPLATE_NAMESPACE = 10;
export const CATEGORY_NAMESPACE = 14;

const WITH_TALK = {
  user: 2,
  project: 4,
  file: 6,
  image: 6,
  mediawiki: 8,
  template: 10,
  help: 12,
  category: 14,
};

/** A stock English wiki with Cite and Poem, for when there is no wiki to ask. */
export const DEFAULT_SITE: Site = {
  language: 'en',
  caseSensitive: false,
  hasVariants: false,
  namespaces: {
    media: -2,
    special: -1,
    talk: 1,
    ...WITH_TALK,
    ...Object.fromEntries(Object.entries(WITH_TALK).map(([name, id]) => [`${name} talk`, id + 1])),
  },
  interwiki: (
    'commons mediawikiwiki metawikimedia mw wikibooks wikidata wikimedia wikinews wikipedia wikiquote ' +
    'wikisource wikispecies wikiversity wikivoyage wikt wiktionary'
  ).split(' '),
  languageLinks: [],
  extensionTags: ['pre', 'nowiki', 'gallery', 'indicator', 'langconvert', 'ref', 'references', 'poem'],
  protocols: (
    'bitcoin: ftp:// ftps:// geo: git:// gopher:// http:// https:// irc:// ircs:// magnet: mailto: matrix: ' +
    'mms:// news: nntp:// redis:// sftp:// sip: sips: sms: ssh:// svn:// tel: telnet:// urn: worldwind:// xmpp: //'
  ).split(' '),
  behaviourSwitches: (
    'NOTOC NOGALLERY FORCETOC TOC NOEDITSECTION NEWSECTIONLINK NONEWSECTIONLINK HIDDENCAT ' +
    'EXPECTUNUSEDCATEGORY INDEX NOINDEX STATICREDIRECT NOTITLECONVERT NOTC NOCONTENTCONVERT NOCC'
  )
    .split(' ')
    .map((word) => `__${word}__`),
  displayTitleWords: ['DISPLAYTITLE'],
  magicWords: {
    pageName: ['', 'FULL', 'BASE', 'ROOT', 'SUB', 'TALK', 'SUBJECT', 'ARTICLE'].flatMap((kind) => [
      `${kind}PAGENAME`,
      `${kind}PAGENAMEE`,
    ]),
    defaultSort: ['DEFAULTSORT:', 'DEFAULTSORTKEY:', 'DEFAULTCATEGORYSORT:'],
    subst: ['SUBST:', 'SAFESUBST:'],
  },
  hasSubpages: false,
  linkTrail: '^([a-z]+)',
};
