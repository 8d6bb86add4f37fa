// Links are external ones, always: an internal link to a missing title would make that name wanted, and
// Waymark would then create it.
import type { Nodes, Root, Table } from 'mdast';
import { escapeWikitext } from '../text/escape.js';

const ADVICE = '<!-- Save this outside the main namespace, or Waymark will take its headings for names. -->';

const all = (nodes: Nodes[], separator = '') => nodes.map(one).join(separator);

/** Percent-encodes what would end a link or be read as markup inside it. */
const escapeUrl = (url: string) =>
  url
    .replace(/['[\]~]|(?<=_)_|(?<=!)!/g, (char, offset: number) =>
      // The brackets of an IPv6 host have to stay.
      offset < url.indexOf('/', 'https://'.length)
        ? char
        : `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
    )
    .replaceAll('&', '&amp;');

function table({ children, align }: Table): string {
  const rows = children.map((row, rowIndex) => {
    const mark = rowIndex === 0 ? '!' : '|';
    const cells = row.children.map(
      (cell, index) => (align?.[index] ? `style="text-align:${align[index]}" | ` : '') + all(cell.children),
    );
    return `${mark} ${cells.join(` ${mark}${mark} `)}`;
  });
  return `{| class="wikitable"\n${rows.join('\n|-\n')}\n|}`;
}

function one(node: Nodes): string {
  switch (node.type) {
    case 'text':
    case 'inlineCode':
      return escapeWikitext(node.value);
    case 'emphasis':
      return `''${all(node.children)}''`;
    case 'strong':
      return `'''${all(node.children)}'''`;
    case 'link':
      return `[${escapeUrl(node.url)} ${all(node.children)}]`;
    case 'heading':
      return `${'='.repeat(node.depth)} ${all(node.children)} ${'='.repeat(node.depth)}`;
    case 'paragraph':
      return all(node.children);
    case 'list':
      return node.children.map((item) => `* ${all(item.children)}`).join('\n');
    case 'table':
      return table(node);
    case 'fold':
      return [
        '<div class="mw-collapsible mw-collapsed" style="margin:.5em 0">',
        `<div>${escapeWikitext(node.label)}</div>`,
        '<div class="mw-collapsible-content">',
        all(node.children, '\n\n'),
        '</div></div>',
      ].join('\n');
    default:
      throw new TypeError(`A report cannot hold a ${node.type} node`);
  }
}

export const print = (tree: Root): string =>
  `${ADVICE}\n__NOTOC__ __NOEDITSECTION__<div class="plainlinks" style="overflow-wrap:anywhere">\n${all(tree.children, '\n\n')}\n</div>\n`;
