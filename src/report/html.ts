import { createHash } from 'node:crypto';
import type { Element, ElementContent, Properties } from 'hast';
import type { Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { FILTER_SCRIPT } from './html-filter.js';
import type { Collapsible } from './tree.js';

// The totals are the only table with aligned columns, and the only one that is not a list of names.
const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; --faint: color-mix(in srgb, CanvasText 66%, Canvas); }
body { max-width: 68rem; margin: 1.5rem auto 4rem; padding: 0 1rem; overflow-wrap: anywhere; }
[hidden] { display: none !important; }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.25; }
h2 { margin: 1.8rem 0 .3rem; font-size: 1.15rem; }
p { margin: .4rem 0; }
a { color: light-dark(#2a55b8, #8fb0ff); text-decoration: none; }
a:hover { text-decoration: underline; }
search { display: flex; gap: .8rem; align-items: center; position: sticky; top: 0; padding: .6rem 0; background: Canvas; }
input { flex: 0 1 24rem; min-width: 0; padding: .45rem .6rem; font: inherit; font-size: 16px; border: 1px solid #888; border-radius: 4px; }
output { flex: none; color: var(--faint); }
table { width: 100%; table-layout: fixed; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .8rem .25rem 0; vertical-align: top; border-bottom: 1px solid #8883; }
th { font-size: .8rem; color: var(--faint); }
th:not([align]) { text-align: left; }
th:first-child { width: 25%; }
th:nth-child(2) { width: 34%; }
td:first-child { font-weight: 600; }
td:last-child { font-size: .9rem; color: var(--faint); }
td strong { color: CanvasText; }
summary { padding: .35rem 0; cursor: pointer; }
search:has(output:not(:empty)) ~ section table + details[open] > summary { display: none; }
details:has(> ul) { border-bottom: 1px solid #8883; }
ul { margin: 0 0 .6rem; padding: 0 0 0 1.1rem; list-style: none; font-size: .9rem; }
li { padding: .1rem 0; }
em { font-style: normal; color: var(--faint); }
code { font: inherit; }
table:has(th[align]) { display: block; overflow-x: auto; white-space: nowrap; }
table:has(th[align]) th { width: auto; }
@media (max-width: 40rem) {
  table:not(:has(th[align])) {
    &, tbody, tr, td { display: block; }
    thead, td:empty { display: none; }
    tr { padding: .4rem 0; border-bottom: 1px solid #8883; }
    td { padding: 0; border: 0; }
    td:nth-child(2)::before { content: '\\2192\\a0'; color: var(--faint); }
  }
}
`;

const element = (
  tagName: string,
  properties: Properties,
  children: ElementContent[] | string = [],
): Element => ({
  type: 'element',
  tagName,
  properties,
  children: typeof children === 'string' ? [{ type: 'text', value: children }] : children,
});

const processor = unified()
  .use(remarkRehype, {
    handlers: {
      fold: (state, node: Collapsible) =>
        element('details', {}, [element('summary', {}, node.label), ...state.all(node)]),
    },
  })
  .use(rehypeStringify);

/** The filter stays hidden where scripts do not run; all else works without. */
const FILTER = element('search', { hidden: true }, [
  element('input', { type: 'search', placeholder: 'Filter by name, page or reason', ariaLabel: 'Filter' }),
  element('output', {}),
]);

/** Puts each heading into a section with what follows it, so that the filter can hide them together. */
function inSections(content: ElementContent[]): ElementContent[] {
  const intro: ElementContent[] = [];
  const sections: Element[] = [];
  for (const node of content) {
    if (node.type === 'element' && node.tagName === 'h2') sections.push(element('section', {}));
    (sections.at(-1)?.children ?? intro).push(node);
  }
  return sections.length > 0 ? [...intro, FILTER, ...sections, element('script', {}, FILTER_SCRIPT)] : intro;
}

/** A page that needs no other file, may load nothing, and may run only its own filter. */
export function print(tree: Root): string {
  const hash = createHash('sha256').update(FILTER_SCRIPT).digest('base64');
  const head = element('head', {}, [
    element('meta', { charSet: 'utf-8' }),
    element('meta', {
      httpEquiv: ['Content-Security-Policy'],
      content: `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'`,
    }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, textOf(tree.children[0])),
    element('style', {}, STYLE),
  ]);
  const content = processor.runSync(tree).children.filter((node) => node.type !== 'doctype');
  const html = element('html', { lang: 'en' }, [head, element('body', {}, inSections(content))]);
  return `${processor.stringify({ type: 'root', children: [{ type: 'doctype' }, html] })}\n`;
}
