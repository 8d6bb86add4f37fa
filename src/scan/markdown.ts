// Turns a Markdown draft into wikitext, so that one scanner serves both kinds of draft.
import type { Nodes, PhrasingContent } from 'mdast';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { UsageError } from '../errors.js';
import { escapeWikitext } from '../text/escape.js';

const parser = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ['yaml', 'toml']);

/** remark's time grows with the square of the depth, so this is refused before it starts. */
const HUNDRED_LEVELS = /^(?:[ \t]{0,3}(?:>|[-+*] |\d{1,9}[.)] )){100}/m;
const TOO_DEEP = 'The Markdown draft is nested too deeply. Keep its quotes and lists under 100 levels.';

/** What a reader sees: no tags, images or footnote marks. */
function visible(node: Nodes): string {
  if (node.type === 'text' || node.type === 'inlineCode') return node.value;
  if (node.type === 'break' || (node.type === 'html' && /^<br\b/i.test(node.value))) return ' ';
  return 'children' in node ? node.children.map(visible).join('') : '';
}

const plain = (node: Nodes) => escapeWikitext(visible(node).trim());

function inline(node: PhrasingContent): string {
  if (node.type === 'strong') return plain(node) && `'''${plain(node)}'''`;
  return 'children' in node ? node.children.map(inline).join('') : escapeWikitext(visible(node));
}

function blocks(node: Nodes): string[] {
  switch (node.type) {
    case 'heading': {
      const marks = '='.repeat(node.depth);
      return plain(node) ? [`${marks} ${plain(node)} ${marks}`] : [];
    }
    case 'paragraph':
      // Six quotes in a row would not be the end of one bold term and the start of the next.
      return [node.children.map(inline).join('').replaceAll("''''''", "'''<nowiki/>'''")];
    case 'tableRow':
      return [node.children.map(plain).join(' ')];
    case 'footnoteDefinition':
      return [plain(node)];
    case 'code':
    case 'html':
      return [escapeWikitext(node.value)];
    default:
      return 'children' in node ? node.children.flatMap(blocks) : [];
  }
}

/** Wikitext with the draft's headings, paragraphs and bold terms. All else is text, and front matter is dropped. */
export function markdownToWikitext(markdown: string): string {
  if (HUNDRED_LEVELS.test(markdown)) throw new UsageError(TOO_DEEP);
  try {
    return `${blocks(parser.parse(markdown)).join('\n\n')}\n`;
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(TOO_DEEP) : error;
  }
}
