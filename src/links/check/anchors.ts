// Whether a fragment lands among the ids of a rendered page, and which id it most likely means.

import { editsBetween } from '../../match/edits.js';
import { areToldApart, isTypo } from '../../match/typo.js';
import { dotted } from '../../text/dotted.js';

/** The skin puts these around every page, and browsers know "top" by themselves. */
const ALWAYS_THERE =
  /^(?:[Tt][Oo][Pp]|toc|content|bodyContent|firstHeading|mw-content-text|catlinks|footer|)$/;
/** What follows is a text for the browser to find, and no part of the id. */
const TEXT_DIRECTIVE = /:~:.*/s;
const NO_SECTION = /^(?:cite_|mw-|toc$|toctogglecheckbox$)/;

/** Only a guess, as the ".22" of "Version 1.22" shows. */
export const undotted = (anchor: string): string =>
  anchor.replace(/(?:\.[2-9A-F][0-9A-F])+/g, (run) => {
    const decoded = Buffer.from(run.replaceAll('.', ''), 'hex').toString();
    return /[\ufffd\w ]/.test(decoded) ? run : decoded;
  });

export const anchorOf = (fragment: string): string =>
  fragment.replace(TEXT_DIRECTIVE, '').replaceAll(' ', '_');

export const needsNoId = (anchor: string): boolean => ALWAYS_THERE.test(anchor);

/** A wiki that has only the old encoding of ids writes its links in that encoding too. */
export function isAmong(anchor: string, ids: Set<string>): boolean {
  if (ids.has(anchor)) return true;
  const old = dotted(anchor);
  return ids.has(old) && ![...ids].some((id) => id !== old && dotted(id) === old);
}

function sectionsAmong(ids: Set<string>): string[] {
  const oldSpellings = new Set([...ids].flatMap((id) => (dotted(id) === id ? [] : dotted(id))));
  return [...ids].filter((id) => !oldSpellings.has(id) && !NO_SECTION.test(id));
}

/** Signs that say something stay: those of "C#", "5%" and "-1". */
const SPACING_OR_PUNCTUATION = /(?![#%&@*]|(?<![\p{L}\p{N}])-\d)[\p{P}\p{Z}\p{Cf}`´]/gu;

const lettersOf = (anchor: string) =>
  anchor.normalize('NFKC').toLowerCase().replace(SPACING_OR_PUNCTUATION, '');

/** The id of the only heading that differs in nothing but letter case, spacing, punctuation or encoding. */
export function respeltId(anchor: string, ids: Set<string>): string | undefined {
  const sections = sectionsAmong(ids);
  const lower = new Set(sections.map((id) => id.toLowerCase()));
  // The wiki numbers a heading that it has seen before.
  const headingOf = (id: string) =>
    id.replace(/_\d+$/, (number) => (lower.has(id.slice(0, -number.length).toLowerCase()) ? '' : number));
  const [only, ...others] = sections.filter((id) =>
    [anchor, undotted(anchor)].some(
      (name) =>
        lettersOf(name) !== '' &&
        lettersOf(name) === lettersOf(headingOf(id)) &&
        !areToldApart(name, headingOf(id)),
    ),
  );
  return others.length === 0 ? only : undefined;
}

/** The one id that is closest in spelling. `exact` allows only what `key` ignores, such as case. */
export function closestId(
  anchor: string,
  ids: Set<string>,
  key: (name: string) => string,
  exact: boolean,
): string | undefined {
  const keyOf = (id: string) => key(id.replaceAll('_', ' '));
  const sections = sectionsAmong(ids);
  for (const name of new Set([anchor, undotted(anchor)])) {
    const wanted = keyOf(name);
    const [best, second] = sections
      .filter((id) => (keyOf(id) === wanted ? !areToldApart(id, name) : !exact && isTypo(id, name)))
      .map((id) => ({ id, edits: editsBetween(keyOf(id), wanted), raw: editsBetween(id, name) }))
      .sort((a, b) => a.edits - b.edits || a.raw - b.raw);
    if (best && (best.edits !== second?.edits || best.raw !== second.raw)) return best.id;
  }
  return undefined;
}
