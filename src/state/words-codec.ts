// A page's stems are kept only to take them out of the counts again. Nearly all are pieces of its title and anchors,
// which `pages` holds, so each is stored as two characters: how far on it starts, and how long it is.
// In "ticket_locks see_also", the stems "lock" and "see" are (7, 4) and (2, 3).
import type { Contribution } from '../model/index.js';

/** The character for 0. Those below it are free to part lists and to quote a stem that the text lacks. */
const ZERO = 32;
const NEXT_LIST = '\n';
const QUOTE = '\t';
/** How far ahead a stem is sought, which keeps the time linear. */
const REACH = 2000;

function textsOf(title: string, anchors: string[]): string[] {
  const headings = anchors.join(' ').toLowerCase();
  return [title.toLowerCase(), headings, headings];
}

function packList(stems: string[], text: string): string {
  let packed = '';
  let from = 0;
  for (const stem of stems) {
    const gap = text.slice(from, from + REACH).indexOf(stem);
    if (gap < 0) packed += QUOTE + stem + QUOTE;
    else {
      packed += String.fromCharCode(ZERO + gap, ZERO + stem.length);
      from += gap + stem.length;
    }
  }
  return packed;
}

function unpackList(packed: string, text: string): string[] {
  const stems: string[] = [];
  let end = 0;
  for (const [number, part] of packed.split(QUOTE).entries()) {
    if (number % 2 === 1) stems.push(part);
    else
      for (let at = 0; at < part.length; at += 2) {
        const start = end + part.charCodeAt(at) - ZERO;
        end = start + part.charCodeAt(at + 1) - ZERO;
        stems.push(text.slice(start, end));
      }
  }
  return stems;
}

export const packWords = (words: Contribution['words'], title: string, anchors: string[]): string =>
  textsOf(title, anchors)
    .map((text, place) => packList(words[place] ?? [], text))
    .join(NEXT_LIST);

export function unpackWords(packed: string, title: string, anchors: string[]): string[][] {
  const lists = packed.split(NEXT_LIST);
  return textsOf(title, anchors).map((text, place) => unpackList(lists[place] ?? '', text));
}
