import fc from 'fast-check';
import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, it } from 'vitest';
import { renderFindings, renderPlans } from '../../../src/report/index.js';
import { plansTree } from '../../../src/report/plans-tree.js';
import { create, FINDINGS, HOSTILE, LOCKS, pageUrlAt, planOf, skip } from './samples.js';

const context = { heading: 'Dry run', pageUrl: pageUrlAt('https://wiki.example') };
const parse = (markdown: string) => unified().use(remarkParse).use(remarkGfm).parse(markdown);
const nodesOf = (node: Nodes): Nodes[] => [
  node,
  ...('children' in node ? node.children.flatMap(nodesOf) : []),
];

/** Every node but plain text and folds, with what it shows and where it leads. */
const shape = (tree: Nodes) =>
  nodesOf(tree)
    .filter(({ type }) => !['text', 'fold', 'html', 'root'].includes(type))
    .map((node) => [node.type, textOf(node), 'url' in node ? node.url : '']);

describe('markdown', () => {
  it('has a table for each kind of change, and a fold for each reason to skip', async () => {
    const quiet = { page: 'Quiet', actions: [skip('Notes', 'generic', { target: 'Quiet' })] };
    const markdown = await renderPlans([quiet, LOCKS], 'markdown', { heading: 'Dry run' });
    expect(markdown.match(/^#.*/gm)).toEqual([
      '# Dry run',
      '## To create (2)',
      '## To update (1)',
      '## Skipped (3)',
      '## Totals',
    ]);
    expect(markdown).toContain('| Latch | Locks | Declared by the author. Category: Jargon |');
    expect(markdown).toContain(
      '<details><summary>Many pages could have this heading. (2)</summary>\n\n- Quiet: Notes\n- Locks: See also\n\n</details>',
    );
    expect(markdown).toContain('Note: There is no index yet.');
  });

  it('folds the end of a long table, and loses no row', async () => {
    const actions = Array.from({ length: 100 }, (_, index) => create(`Name ${index}`));
    const markdown = await renderPlans([{ page: 'Locks', actions }], 'markdown', { heading: 'Dry run' });
    const parts = markdown.split('<details><summary>The other 88</summary>');
    expect(parts.map((part) => part.match(/^\| Name \d/gm)?.length)).toEqual([12, 88]);
  });

  it('links the repairs and claimants of findings', async () => {
    const links = shape(parse(await renderFindings(FINDINGS, 'markdown', context)));
    expect(links).toContainEqual(['link', 'Point it to Locks.', context.pageUrl('Locks', 'Mutex')]);
    expect(links).toContainEqual(['link', 'Go', context.pageUrl('Go')]);
  });

  it('reads back as the tree that was printed, whatever the titles', async () => {
    const piece = fc.constantFrom(...'\\`*_[]()<>|#!&~:.@-+= a1', 'www.', 'http://', '&amp;', '排');
    const title = fc.string({ unit: piece, minLength: 1 }).filter((text) => text === text.trim());
    const property = fc.asyncProperty(title, async (text) => {
      const markdown = await renderPlans([planOf(text)], 'markdown', context);
      expect(shape(parse(markdown))).toEqual(shape(plansTree([planOf(text)], context)));
    });
    await fc.assert(property, { seed: 1, numRuns: 200, examples: HOSTILE.map((text): [string] => [text]) });
  });
});

describe('html', () => {
  it('has the same elements for hostile titles as for harmless ones', async () => {
    const tags = async (titles: string[]) =>
      (await renderPlans(titles.map(planOf), 'html', { ...context, heading: titles[0] ?? '' }))
        .match(/<\/?[\w!]+/g)
        ?.filter((tag) => !tag.endsWith('code'));
    expect(await tags(HOSTILE)).toEqual(await tags(HOSTILE.map((_, index) => `Title ${index}`)));
  });

  it('is a whole page that loads nothing', async () => {
    const html = await renderPlans([LOCKS], 'html', context);
    expect(html).toMatch(/^<!doctype html>.*<title>Dry run<\/title>.*<\/html>\n$/s);
    expect(html).not.toMatch(/<link|src=|url\(|@import/);
  });

  it('links only to web addresses', async () => {
    const html = await renderPlans([LOCKS], 'html', { heading: 'x', pageUrl: () => 'javascript:alert(1)' });
    expect(html).not.toContain('href');
  });
});

describe('wikitext', () => {
  it('stays small enough to be saved, and says what it left out', async () => {
    const suggestions = Array.from({ length: 20_000 }, (_, index) =>
      skip(`Name ${index}`, 'suggested', { score: index / 20_000 }),
    );
    const text = await renderPlans(
      [{ page: 'Locks', actions: [...suggestions, create('Mutex')] }],
      'wikitext',
      context,
    );
    expect(Buffer.byteLength(text)).toBeLessThan(2048 * 1024);
    for (const words of ['Mutex', 'Name 19999', 'no room for 19,000 more suggestions'])
      expect(text).toContain(words);
  });
});
