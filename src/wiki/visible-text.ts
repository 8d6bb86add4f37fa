// What a reader sees of the wiki's HTML, in a form that is the same on whichever page it stands.
import type { DefaultTreeAdapterTypes as Html } from 'parse5';
import { fnv } from '../text/fnv.js';

export interface VisibleText {
  whole(): string;
  /** What stands under the heading with this anchor, with its subsections. */
  section(anchor: string): string | undefined;
}

/** A footnote whose text is nowhere on the page. */
export const MISSING_NOTE = '⟦?⟧';

/** A long footnote that is cited often must not multiply the text. */
const LONGEST_NOTE = 200;
const DEEPEST_NOTE = 5;
const BLOCK = /^(?:p|div|br|li|d[dt]|t[dh]|h\d|pre|caption)$/;

const isElement = (node: Html.Node): node is Html.Element => 'tagName' in node;
const attribute = (node: Html.Node | undefined, wanted: string) =>
  (node && isElement(node) && node.attrs.find(({ name }) => name === wanted)?.value) || '';
const hasClass = (node: Html.Node, name: string) => attribute(node, 'class').split(/\s+/).includes(name);
const levelOf = (node: Html.Node) => Number(/^h([1-6])$/.exec(node.nodeName)?.[1] ?? Infinity);

/** In the order of reading, and without recursion, since an editor may nest tags to any depth. */
function* descend(root: Html.Node, enters: (node: Html.Node) => boolean = () => true): Generator<Html.Node> {
  for (let stack: Html.Node[] = [], node: Html.Node | undefined = root; node; node = stack.pop()) {
    yield node;
    if ('childNodes' in node && enters(node))
      for (const child of node.childNodes.toReversed()) stack.push(child);
  }
}

function unescaped(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** A footnote's mark reads as the footnote's text, and the lists of footnotes as nothing. */
export async function visibleTextOf(html: string): Promise<VisibleText> {
  const root = (await import('parse5')).parse(html);
  const byId = new Map([...descend(root)].reverse().map((node) => [attribute(node, 'id'), node]));
  const notes = new Map<string, string>();
  let depth = 0;

  function noteText(id: string): string {
    // Footnotes may cite each other, in a chain or a circle.
    if (!notes.has(id) && depth < DEEPEST_NOTE) {
      notes.set(id, '');
      depth++;
      const item = byId.get(id) ?? byId.get(unescaped(id));
      const body = item && [...descend(item)].find((node) => hasClass(node, 'reference-text'));
      const text = body ? textOf(body).replaceAll('⟦', '[').replaceAll('⟧', ']') : '?';
      notes.set(id, text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE)}… ${fnv(text)}` : text);
      depth--;
    }
    return notes.get(id) ?? '';
  }

  /** What an element reads as, if that is not its content. */
  function standsFor(node: Html.Node): string | undefined {
    if (!isElement(node)) return 'value' in node ? node.value : undefined;
    const isHidden = /display\s*:\s*none/i.test(attribute(node, 'style'));
    if (isHidden || ['style', 'script'].includes(node.tagName)) return '';
    if (node.tagName === 'ol' && hasClass(node, 'references')) return '';
    if (node.tagName === 'img') return `[${attribute(node, 'src').split('/').at(-1)}]`;
    if (hasClass(node, 'autonumber')) return `[${attribute(node, 'href')}]`;
    const link = hasClass(node, 'reference') ? attribute(node.childNodes[0], 'href') : '';
    return link.startsWith('#cite_note') ? `⟦${noteText(link.slice(1))}⟧` : undefined;
  }

  const shown = (node: Html.Node) => [...descend(node, (one) => standsFor(one) === undefined)];
  const read = (nodes: Html.Node[]) =>
    nodes
      .map((node) => standsFor(node) ?? (BLOCK.test(node.nodeName) ? ' ' : ''))
      .join('')
      .replace(/\s+/g, ' ')
      .trim();
  const textOf = (node: Html.Node) => read(shown(node));

  const all = shown(root);
  return {
    whole: () => read(all),
    section(anchor) {
      const marked = byId.get(anchor);
      // Before 1.43, the id is on a span within the heading.
      const heading =
        marked && isElement(marked) && levelOf(marked) === Infinity ? marked.parentNode : marked;
      if (!heading || levelOf(heading) === Infinity || !all.includes(heading)) return undefined;
      const rest = all.slice(all.indexOf(heading) + shown(heading).length);
      const end = rest.findIndex((node) => levelOf(node) <= levelOf(heading));
      return read(end < 0 ? rest : rest.slice(0, end));
    },
  };
}
