import type { Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';

// Padding every cell to the longest URL of its column would make the source harder to read, not easier.
const processor = unified().use(remarkGfm, { tablePipeAlign: false }).use(remarkStringify, { bullet: '-' });

export const print = (tree: Root): string => processor.stringify(tree);
