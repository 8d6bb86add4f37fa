// Offsets count UTF-16 code units of the scanned string.

export interface Heading {
  level: number;
  /** What a reader sees, without markup or footnote marks: the name that the heading offers. */
  text: string;
  /** The id in the rendered page, with underscores. */
  anchor: string;
  /** Where the heading's markup starts. */
  offset: number;
  /** Where its markup ends and its section's body starts. */
  end: number;
  /** For a heading inside `<tabber>` or a like tag: where its tab ends. The wiki gives it no section number. */
  tabEnd?: number;
}

export interface TemplateCall {
  /** As written, trimmed, without comments. */
  name: string;
  /** Unnamed parameters in order, as trimmed wikitext without comments. */
  positional: string[];
  /** Named parameters in order, likewise. */
  named: [name: string, value: string][];
  offset: number;
}

/** Display text, or an id, and where it stands. */
export interface Mark {
  text: string;
  offset: number;
}

/** A link to an article that has a fragment or a label. */
export interface PipedLink {
  /** As in `Outline.links`; empty for a link within the page. */
  target: string;
  /** Decoded, with underscores. */
  fragment: string | null;
  /** What a reader sees, without the link trail. Null if there is none, or if only the wiki can tell. */
  label: string | null;
  /** The letters after the brackets that the wiki adds to the label, if there are any. */
  trail?: string;
}

export interface Outline {
  /**
   * Null when `headings` is exactly what MediaWiki 1.39 and 1.43 would both say. Otherwise the first cause of doubt:
   * - `template-in-heading`, `tag-in-heading`, `file-in-heading`: a call, an extension tag but `<nowiki>`, or a picture
   * - `link-in-heading`: a broken, subpage, language or numbered external link
   * - `html-in-heading`: a list or table tag, or a tag without its `>`
   * - `quotes-in-heading`: bold and italics left open in a way that has several readings
   * - `entity-in-heading`, `switch-in-heading`: `&copy` without its semicolon or `&#0;`, and `__NOTOC__`
   * - `character-in-heading`: a tab, a control character, malformed UTF-8, or the heading `0`
   * - `long-heading`: an anchor of over 1,000 characters
   * - `heading-in-template`, `heading-after-template`, `unclosed-template`: in a parameter, or `{{clear}}== A ==`
   * - `heading-in-link`, `heading-in-tag`, `heading-in-extension`: in a caption, an attribute or an unknown tag
   * - `html-heading`: an `<h2>` with an `id`, over several lines, or among table markup
   * - `language-conversion`: `-{ }-` or a URL in a heading on a wiki with variants, or a `-{` left open
   * - `split-markup`: a comment in the middle of `[[`, `==` or a tag's name
   * - `translated-page`: Translate markup that the extension would reject, or would do more with than remove
   */
  unsure: string | null;
  /** On an unsure page, only a best effort that must never be used as anchors. */
  headings: Heading[];
  /** `id=` attributes that are certain to be in the rendered page, as rendered (with underscores). */
  ids: Mark[];
  /** Calls of the templates that were asked for, outside comments, nowiki and the like. */
  templates: TemplateCall[];
  /** Bold terms of running text: not in headings, tables, footnotes or template calls. */
  bold: Mark[];
  /** The terms of `; term : definition` entries. */
  definitions: Mark[];
  /** Distinct main-namespace link targets: decoded, without fragment, as `toTitle` gives them. */
  links: string[];
  /** Distinct categories written in the text, without the namespace or sort key. */
  categories: string[];
  /** One for each main-namespace link that has a fragment or a label. */
  pipedLinks: PipedLink[];
  /** What a reader sees of the page's `{{DISPLAYTITLE:…}}`. Null if there is none, or if only the wiki can tell. */
  displayTitle: string | null;
  /**
   * Distinct behaviour switches as written, such as `__DISAMBIG__`, outside comments, nowiki and the like.
   * One in capitals is listed even if the site does not know it.
   */
  switches: string[];
}
