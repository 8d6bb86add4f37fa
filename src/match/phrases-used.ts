// Where a text uses each of many phrases, in one pass over the text however many there are.
import { WORD, wordsOf } from './words.js';

/** One use of a phrase. The words beside it are in lower case, and empty at punctuation. */
export interface Use {
  before: string;
  last: string;
  /** Its last word is joined on as in code: `mutex.lock()`, `pthread_mutex_lock`. */
  inCode: boolean;
  after: string;
}

interface Node {
  next: Map<string, Node>;
  uses?: Use[];
}

/** What may stand between the words of a phrase: a space or dash, and the marks of bold text and links. */
const WITHIN_PHRASE = /^(?:['\]]{0,7}[ \u00a0_\u2010-\u2013/.-]['[]{0,7})$/;
const LONGEST_PHRASE = 10;

/** Words count as equal when `singular` makes them so. */
export function phrasesUsed(
  text: string,
  phrases: string[],
  singular: (word: string) => string,
): Map<string, Use[]> {
  const found = new Map<string, Use[]>();
  if (phrases.length === 0) return found;
  const root: Node = { next: new Map() };
  for (const phrase of new Set(phrases)) {
    const words = wordsOf(phrase, 'runsWithPlus');
    if (words.length > LONGEST_PHRASE) continue;
    let node = root;
    for (const word of words.map(singular)) {
      const child = node.next.get(word) ?? { next: new Map() };
      node.next.set(word, child);
      node = child;
    }
    node.uses ??= [];
    found.set(phrase, node.uses);
  }

  const visible = text
    .replace(/<!--.*?(?:-->|$)/gs, '')
    .replaceAll('&nbsp;', ' ')
    .toLowerCase();
  let open: { node: Node; before: string }[] = [];
  let ended: Use[] = [];
  let [previous, end] = ['', 0];
  for (const { 0: word, index } of visible.matchAll(WORD.runsWithPlus)) {
    const stem = singular(word);
    if (open.length > 0 || root.next.has(stem)) {
      const gap = visible.slice(end, index);
      if (!WITHIN_PHRASE.test(gap)) [open, ended, previous] = [[], [], ''];
      for (const use of ended) use.after = word;
      open = [{ node: root, before: previous }, ...open].flatMap(({ node, before }) => {
        const next = node.next.get(stem);
        return next ? { node: next, before } : [];
      });
      ended = open.flatMap(({ node, before }) => {
        const use = { before, last: word, inCode: /[_./]/.test(gap), after: '' };
        return node.uses?.push(use) ? use : [];
      });
    }
    [previous, end] = [word, index + word.length];
  }
  return found;
}
