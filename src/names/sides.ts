// Finds the things that a title or heading compares.

import { dropLeads, LONGEST_NAME, phraseOf, splitBrackets, unquote } from '../match/phrase.js';
import { splitVersus } from '../scan/index.js';
import { abbreviationIn } from './abbreviates.js';
import type { Lexicon } from './lexicon.js';

export interface Comparison {
  sides: string[];
  /** The separator also has an everyday meaning, as German "gegen" has. */
  ambiguous: boolean;
}

// Stands in for a "VS" that is part of a name. A noncharacter, so no title holds it.
const MASK = 'V\ufdd0S';
const VS_IN_NAME = /\bVS(?= 20\d\d\b)|(?<=\b(?:vs\.?|versus|in|on|to) )VS\b|\bVS(?= (?:vs|versus)\b)/g;
const CLAUSE_BREAK = /: |：| [-–—] /;
// "Lecture notes/Mutex vs lock" is a subpage, while "TCP/IP vs OSI" and "Client/server vs P2P" are not.
const PARENT_PAGE = /^[^/]*(?: [^/]*\p{Ll}|\p{Ll}{2}s)\/(?:[^/]+\/)*(?=\p{Lu})/u;

function maskNames(text: string, lexicon: Lexicon): string {
  let masked = text.replace(VS_IN_NAME, MASK);
  for (const name of lexicon.notVersus)
    masked = masked.replaceAll(name, name.replace(/\s/g, '\ufdd1').replace('VS', MASK));
  return masked;
}

const unmask = (text: string): string => text.replaceAll('\ufdd0', '').replaceAll('\ufdd1', ' ');

/** The stretch that holds the separators: without a parent page, a label, a subtitle or a closing remark. */
function coreOf(text: string, lexicon: Lexicon): string {
  const compares = (part: string) => splitVersus(part, lexicon.separators) !== null;
  const parent = PARENT_PAGE.exec(text)?.[0] ?? '';
  const leaf = compares(parent) ? text : text.slice(parent.length);
  const clause = leaf.split(CLAUSE_BREAK).find(compares) ?? leaf;
  const brackets = splitBrackets(clause);
  if (!brackets) return clause;
  const [outside, inside] = brackets;
  const lastSide = splitVersus(outside, lexicon.separators)?.sides.at(-1);
  if (lastSide === undefined) return inside;
  return abbreviationIn(`${lastSide} (${inside})`, lexicon) ? clause : outside;
}

const isBalanced = (side: string): boolean => side.split('(').length === side.split(')').length;

export function comparisonIn(text: string, lexicon: Lexicon): Comparison | undefined {
  if (text.length > LONGEST_NAME * 2 || !lexicon.separatorHint.test(text)) return undefined;
  const masked = maskNames(text, lexicon);
  if (splitVersus(masked, lexicon.separators) === null) return undefined;
  const core = coreOf(masked, lexicon);
  const bare = dropLeads(core, lexicon.words);
  // In "Comparison vs hashing" the lead-in is a side.
  const split = splitVersus(bare, lexicon.separators) ?? splitVersus(core, lexicon.separators);
  if (split === null) return undefined;
  const sides = split.sides.map((side) => unquote(unmask(side).replace(/[,:]$/, '').trim()));
  const dangles = (side: string) => {
    const { words } = phraseOf(side);
    return words.length > 1 && lexicon.words.dangling.has(words.at(-1) as string) && !/ \p{Lu}$/u.test(side);
  };
  if (sides.some((side) => side === '' || !isBalanced(side)) || sides.slice(0, -1).some(dangles))
    return undefined;
  return {
    sides,
    ambiguous: split.separators.some((word) => {
      const lower = word.toLowerCase();
      return lexicon.words.ambiguousVersus.has(lower) && !lexicon.words.versus.has(lower);
    }),
  };
}
