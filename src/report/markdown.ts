import { escapeText } from 'entities';
import type { Root, RootContent } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';

// Padding every cell to the longest URL of its column would make the source harder to read, not easier.
const processor = unified().use(remarkGfm, { tablePipeAlign: false }).use(remarkStringify, { bullet: '-' });

/** Markdown has no folds of its own, but its viewers take this HTML. */
const unfolded = (node: RootContent): RootContent[] =>
  node.type === 'fold'
    ? [
        { type: 'html', value: `<details><summary>${escapeText(node.label)}</summary>` },
        ...node.children.flatMap(unfolded),
        { type: 'html', value: '</details>' },
      ]
    : [node];

export const print = (tree: Root): string =>
  processor.stringify({ ...tree, children: tree.children.flatMap(unfolded) });
