import { anyLiteral } from '../text/pattern.js';
import { foldPunctuation } from './fold.js';

/** No title is longer, so longer text is not analysed. That bounds the work per name. */
export const LONGEST_NAME = 255;

/** A name prepared for looking its words up. */
export interface Phrase {
  /** With plain punctuation. */
  text: string;
  /** In lower case, split at spaces. A comma is a word of its own. */
  words: string[];
}

export function phraseOf(name: string): Phrase {
  const text = foldPunctuation(name).trim();
  return { text, words: text.toLowerCase().match(/[^ ,]+|,/g) ?? [] };
}

/** The two parts of "outside (inside)". */
export function splitBrackets(text: string): [outside: string, inside: string] | undefined {
  if (!text.endsWith(')') && !text.endsWith('）')) return undefined;
  const match = /^([^(（]+)(?: \(|（)([^()（）]+)[)）]$/.exec(text);
  return match ? [(match[1] as string).trim(), (match[2] as string).trim()] : undefined;
}

const QUOTED = /^["“„«「『]([^"“”„«»「」『』]+)["”“»」』]$/;

export const unquote = (text: string): string => QUOTED.exec(text)?.[1]?.trim() ?? text;

/** Scripts that put no spaces between words. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** Drops the longest of `leadIns` that starts the text and of `leadOuts` that ends it, if something is left. */
export function dropLeads(text: string, lists: { leadIns: Set<string>; leadOuts: Set<string> }): string {
  let start = 0;
  let end = text.length;
  for (const lead of lists.leadIns) {
    const fits = text[lead.length] === ' ' || UNSPACED.test(lead);
    if (fits && text.slice(0, lead.length).toLowerCase() === lead) start = Math.max(start, lead.length);
  }
  for (const lead of lists.leadOuts) {
    const at = text.length - lead.length;
    const fits = text[at - 1] === ' ' || UNSPACED.test(lead);
    if (fits && text.slice(at).toLowerCase() === lead) end = Math.min(end, at);
  }
  return text.slice(start, end).trim() || text;
}

/** Matches any of the texts, taken literally. */
export const anyOf = (texts: string[], flags: string): RegExp => new RegExp(anyLiteral(texts), flags);
