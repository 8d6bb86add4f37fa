// Which of many phrases a text uses, in one pass over the text however many there are.
import { anyOf } from './phrase.js';

interface Node {
  next: Map<string, Node>;
  phrases: string[];
}

export const WORD = /[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}+]*/gu;
const ENDS_IN_WORD = /[\p{L}\p{M}\p{N}]$/u;
/** What may stand between the words of a phrase: a space or dash, and the marks of bold text and links. */
const WITHIN_PHRASE = /^(?:['\]]{0,7}[ \u00a0_\u2010-\u2013/.-]['[]{0,7})$/;
const LONGEST_PHRASE = 10;
/** Searching for each first word beats reading every word only while they are few. */
const MOST_SEARCHED = 100;

function trieOf(phrases: string[], stemOf: (word: string) => string): Node {
  const root: Node = { next: new Map(), phrases: [] };
  for (const phrase of new Set(phrases)) {
    const words = phrase.toLowerCase().match(WORD) ?? [];
    if (words.length > LONGEST_PHRASE) continue;
    let node = root;
    for (const word of words.map(stemOf)) {
      const child = node.next.get(word) ?? { next: new Map(), phrases: [] };
      node.next.set(word, child);
      node = child;
    }
    node.phrases.push(phrase);
  }
  return root;
}

/** Words match without a plural s, and by their first `stemLength` letters. */
export function phrasesUsed(text: string, phrases: string[], stemLength?: number): Set<string> {
  const used = new Set<string>();
  if (phrases.length === 0) return used;
  const stemOf = (word: string) =>
    (word.length > 3 && word.endsWith('s') ? word.slice(0, -1) : word).slice(0, stemLength);
  const root = trieOf(phrases, stemOf);
  const visible = text
    .replace(/<!--.*?(?:-->|$)/gs, '')
    .replaceAll('&nbsp;', ' ')
    .toLowerCase();
  const find = (pattern: RegExp, from: number) => {
    pattern.lastIndex = from;
    return pattern.exec(visible);
  };
  const anyWord = new RegExp(WORD);
  const firstWord = root.next.size <= MOST_SEARCHED ? anyOf([...root.next.keys()], 'g') : anyWord;

  let open: Node[] = [];
  for (let end = 0; ; ) {
    const match = find(anyWord, open.length > 0 ? end : (find(firstWord, end)?.index ?? visible.length));
    if (!match) return used;
    const { index, 0: word } = match;
    if (open.length > 0 && !WITHIN_PHRASE.test(visible.slice(end, index))) open = [];
    end = index + word.length;
    if (ENDS_IN_WORD.test(visible.slice(Math.max(0, index - 2), index))) continue;
    const stem = stemOf(word);
    open = [root, ...open].flatMap((node) => node.next.get(stem) ?? []);
    for (const node of open) for (const phrase of node.phrases.splice(0)) used.add(phrase);
  }
}
