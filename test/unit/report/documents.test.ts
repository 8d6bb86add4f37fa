import fc from 'fast-check';
import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, it } from 'vitest';
import { renderFindings, renderPlans } from '../../../src/report/index.js';
import { plansTree } from '../../../src/report/tree.js';
import { FINDINGS, HOSTILE, LOCKS, pageUrlAt, planOf, skip } from './samples.js';

const context = { heading: 'Dry run', pageUrl: pageUrlAt('https://wiki.example') };
const parse = (markdown: string) => unified().use(remarkParse).use(remarkGfm).parse(markdown);
const nodesOf = (node: Nodes): Nodes[] => [
  node,
  ...('children' in node ? node.children.flatMap(nodesOf) : []),
];

/** Every node but plain text, with what it shows and where it leads. */
const shape = (tree: Nodes) =>
  nodesOf(tree)
    .filter(({ type }) => type !== 'text')
    .map((node) => [node.type, textOf(node), 'url' in node ? node.url : '']);

describe('markdown', () => {
  it('has totals first, then the pages that change, then the rest', async () => {
    const quiet = { page: 'Quiet', actions: [skip('Notes', 'generic')] };
    const markdown = await renderPlans([quiet, LOCKS], 'markdown', { heading: 'Dry run' });
    expect(markdown.match(/^#.*/gm)).toEqual([
      '# Dry run',
      '## Totals by rule',
      '## Totals by reason',
      '## Pages with changes (1)',
      '### Locks',
      '## Pages without changes (1)',
      '### Quiet',
    ]);
    expect(markdown).toContain('| generic | 2 | Many pages could have this heading. |');
    expect(markdown).toContain('| create | Latch | top of the page | declared | Category: Jargon |');
    expect(markdown).toContain('*Skipped: Another page has a stronger claim to this name.* Barrier (Fences)');
    expect(markdown).toContain('Note: There is no index yet.');
  });

  it('links the repairs and claimants of findings', async () => {
    const links = shape(parse(await renderFindings(FINDINGS, 'markdown', context)));
    expect(links).toContainEqual(['link', 'Locks#Mutex', context.pageUrl('Locks', 'Mutex')]);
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
    expect(html).not.toMatch(/<script|<link|src=|url\(|@import/);
  });

  it('links only to web addresses', async () => {
    const html = await renderPlans([LOCKS], 'html', { heading: 'x', pageUrl: () => 'javascript:alert(1)' });
    expect(html).not.toContain('href');
  });
});
