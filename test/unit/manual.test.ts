import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');

const filesIn = (...folders: string[]) =>
  folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name).slice(ROOT.length)),
  );

const PAGES = [...readdirSync(ROOT), ...filesIn('docs', 'config', 'test')].filter((file) =>
  file.endsWith('.md'),
);

const descendants = (node: Nodes): Nodes[] => [
  node,
  ...('children' in node ? node.children.flatMap(descendants) : []),
];
const nodesOf = (page: string) => descendants(unified().use(remarkParse).use(remarkGfm).parse(read(page)));
const NODES = new Map(PAGES.map((page) => [page, nodesOf(page)]));

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page: string) =>
  (NODES.get(page) ?? [])
    .filter(({ type }) => type === 'heading')
    .map((heading) =>
      textOf(heading)
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );

function resolves(url: string, from: string): boolean {
  const [path, anchor] = url.split('#');
  const file = path ? join(dirname(from), path) : from;
  return existsSync(join(ROOT, file)) && (anchor === undefined || anchorsOf(file).includes(anchor));
}

test('every relative link in the Markdown files leads to a file, and to its heading', () => {
  const links = [...NODES].flatMap(([page, nodes]) =>
    nodes.flatMap((node) => ('url' in node && !/^[a-z]+:/.test(node.url) ? { page, url: node.url } : [])),
  );
  expect(links).toContainEqual({ page: 'README.md', url: 'docs/rules.md' });
  expect(links.filter(({ page, url }) => !resolves(url, page))).toEqual([]);
});

test('every page that a message, comment or config file names exists', () => {
  const named = filesIn('src', 'scripts', 'config', 'docker', 'hooks').flatMap((file) =>
    Array.from(read(file).matchAll(/\bdocs\/[\w-]+\.md/g), ([page]) => ({ file, page })),
  );
  expect(named).not.toEqual([]);
  expect(named.filter(({ page }) => !PAGES.includes(page))).toEqual([]);
});

test('the manual stays within 14,000 words', () => {
  const pages = ['README.md', 'CONTRIBUTING.md', ...PAGES.filter((page) => page.startsWith('docs/'))];
  expect(pages.flatMap((page) => read(page).split(/\s+/)).length).toBeLessThanOrEqual(14_000);
});
