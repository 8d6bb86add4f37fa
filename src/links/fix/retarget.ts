// Changing the targets of a text's links, and changing them back. Nothing else in the text is touched.
import { groupBy } from '../../collections.js';
import { edited, markupOf, type Replacement, type Span } from '../../names/subtopic/markup.js';
import type { Retargeted } from '../../plan/steps.js';
import type { Finding, LinkTarget } from '../../plan/types.js';
import { linkTo } from '../../plan/wikitext.js';
import type { Site } from '../../site.js';
import {
  isSamePlace,
  myLanguageIn,
  needsColon,
  type Source,
  type WrittenLink,
  writtenLinks,
} from '../check/written-links.js';

/** A finding whose repair is certain. */
export type Fix = Finding &
  LinkTarget &
  Required<Pick<Finding, 'repair' | 'proof'>> & {
    /** Set if it takes back what the revision `repaired` did to these links. */
    takesBack?: { repaired: number; links: Retargeted[] };
  };

export interface LinkEdit extends Replacement {
  inCall: boolean;
  fix: Fix;
}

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

function maskOf(live: string, pattern: RegExp): Uint8Array {
  const mask = new Uint8Array(live.length);
  for (const { 0: found, index } of live.matchAll(pattern)) mask.fill(1, index, index + found.length);
  return mask;
}

export class LinkedText {
  readonly links: WrittenLink[];
  private readonly bySpelling: Map<string, WrittenLink[]>;
  private masks?: Uint8Array[];

  constructor(
    readonly text: string,
    private readonly source: Source,
    private readonly site: Site,
  ) {
    this.links = writtenLinks(text, source, site, true);
    this.bySpelling = groupBy(this.links, (link) => this.written(link));
  }

  /** The edits that repair the links to one place, leaving out each link that cannot be changed safely. */
  editsFor(fix: Fix): LinkEdit[] {
    const changes = fix.takesBack
      ? this.reversing(fix.takesBack.links)
      : this.links
          .filter((link) => isSamePlace(link, fix) && this.isSafe(link))
          .map((link) => ({ link, text: this.spelling(link, fix) }));
    return changes.flatMap(({ link: { start, end, inCall }, text }) =>
      text === undefined ? [] : { start, end, text, inCall, fix },
    );
  }

  with(edits: Replacement[]): string {
    return edited(this.text, edits);
  }

  /** What it takes to find each changed target again. */
  retargetedBy(edits: LinkEdit[]): Retargeted[] {
    const after = new LinkedText(this.with(edits), this.source, this.site);
    const nths = new Map(
      [...after.bySpelling.values()].flatMap((same) => same.map(({ start }, nth) => [start, nth])),
    );
    let shift = 0;
    return edits
      .toSorted((a, b) => a.start - b.start)
      .map((edit) => {
        const { target, fragment, cause, takesBack } = edit.fix;
        const nth = nths.get(edit.start + shift) ?? -1;
        shift += edit.text.length - (edit.end - edit.start);
        return {
          ...{ was: this.written(edit), now: edit.text, nth, among: after.spelt(edit.text).length },
          causes: cause?.pages,
          inRedirect: this.source.redirect,
          from: takesBack ? undefined : { target, fragment },
        };
      });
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
    const [link] = writtenLinks(`[[${spelling}]]`, this.source, this.site, true);
    return link && { target: link.target, fragment: link.fragment };
  }

  private written({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  private spelt(spelling: string): WrittenLink[] {
    return this.bySpelling.get(spelling) ?? [];
  }

  private isSafe(link: WrittenLink): boolean {
    this.masks ??= [CODE, PREFORMATTED, HEADING].map((one) =>
      maskOf(markupOf(this.text, this.site).live, one),
    );
    const [inCode, isPreformatted, inHeading] = this.masks.map((mask) => mask[link.start] === 1);
    // A comment, or a text for the browser to find, would be lost.
    if (/<!--|:~:/.test(this.written(link)) || inCode) return false;
    // A link without a label is a part of its heading's own anchor.
    return link.inCall || this.source.redirect || !(isPreformatted || (link.kind === 'link' && inHeading));
  }

  /** The title keeps its spelling unless the page is another. Nothing if the result would be read otherwise. */
  private spelling(link: WrittenLink, fix: Fix): string | undefined {
    const place = placeAfter(fix);
    const escaped = linkTo('', place.fragment).slice('[[#'.length, -']]'.length);
    const plain = escaped === place.fragment && fix.heading ? fix.heading : escaped;
    // In a template call, an equals sign would make a name of what is before it.
    const fragment = link.kind === 'argument' ? plain.replaceAll('=', '%3D') : plain;
    // A link to the top of its own page would be no link.
    if (!fragment && place.target === this.source.title) return undefined;
    const kept = place.target === link.target ? BEFORE_FRAGMENT.exec(this.written(link))?.[0] : undefined;
    const title = myLanguageIn(this.written(link), this.site) + place.target;
    const spelling = (kept ?? (fragment ? `${title}#` : title)) + fragment;
    const colon = this.text[link.start - 1] === ':' ? ':' : '';
    const read = this.placeOf(colon + spelling);
    return read && isSamePlace(read, place) && (kept || colon || !needsColon(place.target, this.site))
      ? spelling
      : undefined;
  }
}
