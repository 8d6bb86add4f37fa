// Which of many phrases a text uses, in one pass over the text however many there are.

interface Node {
  next: Map<string, Node>;
  phrases: string[];
}

const WORD = /[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}+]*/gu;
/** What may stand between the words of a phrase: a space or dash, and the marks of bold text and links. */
const WITHIN_PHRASE = /^(?:['\]]{0,7}[ \u00a0_\u2010-\u2013/.-]['[]{0,7})$/;
const LONGEST_PHRASE = 10;

const withoutPlural = (word: string): string =>
  word.length > 3 && word.endsWith('s') ? word.slice(0, -1) : word;

function trieOf(phrases: string[]): Node {
  const root: Node = { next: new Map(), phrases: [] };
  for (const phrase of new Set(phrases)) {
    const words = phrase.toLowerCase().match(WORD) ?? [];
    if (words.length > LONGEST_PHRASE) continue;
    let node = root;
    for (const word of words.map(withoutPlural)) {
      const child = node.next.get(word) ?? { next: new Map(), phrases: [] };
      node.next.set(word, child);
      node = child;
    }
    node.phrases.push(phrase);
  }
  return root;
}

export function phrasesUsed(text: string, phrases: string[]): Set<string> {
  const used = new Set<string>();
  if (phrases.length === 0) return used;
  const root = trieOf(phrases);
  const visible = text
    .replace(/<!--.*?(?:-->|$)/gs, '')
    .replaceAll('&nbsp;', ' ')
    .toLowerCase();
  let open: Node[] = [];
  let end = 0;
  for (const match of visible.matchAll(WORD)) {
    if (open.length > 0 && !WITHIN_PHRASE.test(visible.slice(end, match.index))) open = [];
    end = match.index + match[0].length;
    const word = withoutPlural(match[0]);
    if (open.length === 0 && !root.next.has(word)) continue;
    open = [root, ...open].flatMap((node) => node.next.get(word) ?? []);
    for (const node of open) for (const phrase of node.phrases.splice(0)) used.add(phrase);
  }
  return used;
}
