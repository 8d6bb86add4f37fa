import type { Element, ElementContent, Properties } from 'hast';
import type { Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h2 { position: sticky; top: 0; margin: 1.6rem 0 .5rem; padding: .3rem 0; font-size: 1.25rem;
  background: Canvas; border-bottom: 2px solid #8886; }
h3 { margin: 1.3rem 0 .2rem; font-size: 1.05rem; }
a { text-decoration: none; }
a:hover { text-decoration: underline; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .15rem .7rem; vertical-align: top; border-bottom: 1px solid #8883; }
th { font-size: .8rem; opacity: .7; }
th:not([align]) { text-align: left; }
h3 + table { width: 100%; table-layout: fixed; }
h3 + table th:nth-child(1) { width: 4rem; }
h3 + table th:nth-child(2), h3 + table th:nth-child(3) { width: 27%; }
h3 + table td:nth-child(2) { font-weight: 600; }
h3 + table th:nth-child(4):not(:last-child) { width: 6.5rem; }
ul { margin: .3rem 0; padding: 0 .7rem; list-style: none; font-size: .87rem; }
em { font-style: normal; opacity: .7; }
code { font: inherit; }
`;

const element = (tagName: string, properties: Properties, children: ElementContent[] = []): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
});

const processor = unified().use(remarkRehype).use(rehypeStringify);

/** A page that needs no other file, and may neither run nor load anything. */
export function print(tree: Root): string {
  const head = element('head', {}, [
    element('meta', { charSet: 'utf-8' }),
    element('meta', {
      httpEquiv: ['Content-Security-Policy'],
      content: "default-src 'none'; style-src 'unsafe-inline'",
    }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, [{ type: 'text', value: textOf(tree.children[0]) }]),
    element('style', {}, [{ type: 'text', value: STYLE }]),
  ]);
  const content = processor.runSync(tree).children.filter((node) => node.type !== 'doctype');
  const html = element('html', { lang: 'en' }, [head, element('body', {}, content)]);
  return `${processor.stringify({ type: 'root', children: [{ type: 'doctype' }, html] })}\n`;
}
