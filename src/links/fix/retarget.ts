// Changing the targets of a text's links, and changing them back. Nothing else in the text is touched.
import { edited, markupOf, type Replacement, type Span, within } from '../../names/subtopic/markup.js';
import type { Retargeted } from '../../plan/steps.js';
import type { Finding, LinkTarget } from '../../plan/types.js';
import { linkTo } from '../../plan/wikitext.js';
import type { Site } from '../../site.js';
import {
  isSamePlace,
  needsColon,
  type Source,
  type WrittenLink,
  writtenLinks,
} from '../check/written-links.js';

/** A finding whose repair is certain. */
export type Fix = Finding & LinkTarget & Required<Pick<Finding, 'repair' | 'proof'>>;

export const isFix = (finding: Finding): finding is Fix => finding.proof !== undefined && !finding.ours;

/** Links work in these, but may be there as examples. One that is never closed runs to the end. */
const CODE = /<(code|tt|kbd|samp|pre|source|syntaxhighlight)(?:\s[^<>]*)?>[\s\S]*?(?:<\/\1\s*>|$)/gi;
const PREFORMATTED = /^ (?! *[|!]).*/gm;
const HEADING = /^=.*/gm;
/** A title may hold an entity such as `&#39;`. */
const BEFORE_FRAGMENT = /^(?:&#\w+;|[^#])*#/;

/** The page that the link is written to have when the fix is made. A redirect on the way stays. */
export const placeAfter = ({ proof, target, repair }: Fix): LinkTarget =>
  proof === 'renamed' || proof === 'respelt' ? { target, fragment: repair.fragment } : repair;

export class LinkedText {
  readonly links: WrittenLink[];

  constructor(
    readonly text: string,
    private readonly source: Source,
    private readonly site: Site,
  ) {
    this.links = writtenLinks(text, source, site);
  }

  /** The edits that repair the links to one place, leaving out each link that cannot be changed safely. */
  editsFor(fix: Fix): (Replacement & { inCall: boolean })[] {
    const { live } = markupOf(this.text, this.site);
    const spansOf = (pattern: RegExp): Span[] =>
      Array.from(live.matchAll(pattern), ({ 0: found, index }) => ({
        start: index,
        end: index + found.length,
      }));
    const [code, preformatted, headings] = [spansOf(CODE), spansOf(PREFORMATTED), spansOf(HEADING)];
    const isSafe = (link: WrittenLink) => {
      const isIn = (spans: Span[]) => spans.some((span) => within(link, span));
      // A comment, or a text for the browser to find, would be lost.
      if (/<!--|:~:/.test(this.written(link)) || isIn(code)) return false;
      // A link without a label is a part of its heading's own anchor.
      return (
        link.inCall ||
        this.source.redirect ||
        !(isIn(preformatted) || (link.kind === 'link' && isIn(headings)))
      );
    };
    return this.links
      .filter((link) => isSamePlace(link, fix) && isSafe(link))
      .flatMap((link) => {
        const text = this.spelling(link, fix);
        return text === undefined ? [] : { start: link.start, end: link.end, text, inCall: link.inCall };
      });
  }

  /** The new text, and what it takes to find each changed target again. */
  with(edits: Replacement[]): { text: string; retargeted: Retargeted[] } {
    const after = new LinkedText(edited(this.text, edits), this.source, this.site);
    let shift = 0;
    const retargeted = edits
      .toSorted((a, b) => a.start - b.start)
      .map((edit) => {
        const same = after.spelt(edit.text);
        const nth = same.findIndex(({ start }) => start === edit.start + shift);
        shift += edit.text.length - (edit.end - edit.start);
        return { was: this.written(edit), now: edit.text, nth, among: same.length };
      });
    return { text: after.text, retargeted };
  }

  /** The edits that put targets back. One that people have since copied or removed cannot be told from its like. */
  reversing(retargeted: Retargeted[]): (Replacement & { link: WrittenLink })[] {
    return retargeted.flatMap(({ was, now, nth, among }) => {
      const same = this.spelt(now);
      const link = same.length === among ? same[nth] : undefined;
      return link ? { start: link.start, end: link.end, text: was, link } : [];
    });
  }

  /** Where a target that is so spelt leads from this page. */
  placeOf(spelling: string): LinkTarget | undefined {
    const [link] = writtenLinks(`[[${spelling}]]`, this.source, this.site);
    return link && { target: link.target, fragment: link.fragment };
  }

  private written({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  private spelt(spelling: string): WrittenLink[] {
    return this.links.filter((link) => this.written(link) === spelling);
  }

  /** The title keeps its spelling unless the page is another. Nothing if the result would be read otherwise. */
  private spelling(link: WrittenLink, fix: Fix): string | undefined {
    const place = placeAfter(fix);
    const escaped = linkTo('', place.fragment).slice('[[#'.length, -']]'.length);
    const plain = escaped === place.fragment && fix.heading ? fix.heading : escaped;
    // In a template call, an equals sign would make a name of what is before it.
    const fragment = link.kind === 'argument' ? plain.replaceAll('=', '%3D') : plain;
    const kept = place.target === link.target ? BEFORE_FRAGMENT.exec(this.written(link))?.[0] : undefined;
    const spelling = (kept ?? (fragment ? `${place.target}#` : place.target)) + fragment;
    const colon = this.text[link.start - 1] === ':' ? ':' : '';
    const read = this.placeOf(colon + spelling);
    return read && isSamePlace(read, place) && (kept || colon || !needsColon(place.target, this.site))
      ? spelling
      : undefined;
  }
}
