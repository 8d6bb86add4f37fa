import { describe, expect, it } from 'vitest';
import { markdownToWikitext } from '../../src/scan/markdown.js';

const headings = (markdown: string) => markdownToWikitext(markdown).match(/^=.*/gm) ?? [];

describe('markdownToWikitext', () => {
  it.each([
    ['ATX', '# A\n### B ###\n###### C', ['= A =', '=== B ===', '====== C ======']],
    ['setext', 'A\n===\n\nB\nand C\n---', ['= A =', '== B and C ==']],
    ['CRLF and a BOM', '\ufeff# A\r\n\r\nB\r\n-\r\n', ['= A =', '== B ==']],
    ['inline markup', '## **A** `b` [c](d) <em>e</em>![f](g)[^1]\n\n[^1]: h', ['== A b c e ==']],
    ['quotes and lists', '> # A\n\n- ## B', ['= A =', '== B ==']],
    ['code blocks', '```\n# A\n== B ==\n```\n\n    # C', []],
    ['YAML front matter', '---\n# comment\ntitle: A\n---\n# B', ['= B =']],
    ['TOML front matter', '+++\n# comment\n+++\n# B', ['= B =']],
    ['comments', '<!--\n# A\n-->', []],
    ['empty ones', '#\n## ![a](b)', []],
    ['wikitext in a paragraph', 'a\n== B ==\n\n== C ==', []],
  ])('finds headings: %s', (_, markdown, expected) => {
    expect(headings(markdown)).toEqual(expected);
  });

  it.each([
    ["A **spin lock** isn't a __mutex__.", "A '''spin lock''' isn't a '''mutex'''."],
    ['***a** b* [**c**](d)', "'''a'''&#32;b&#32;'''c'''"],
    ['**a**__b__', "'''a'''<nowiki/>'''b'''"],
    ["'**a**'s", "&#39;'''a'''&#39;s"],
    ['| **a** | b |\n|-|-|', 'a b'],
    ['one\ntwo\n\nthree', 'one two\n\nthree'],
  ])('keeps the bold terms and paragraphs of %j', (markdown, expected) => {
    const spaces = (text: string) => text.replaceAll('&#32;', ' ').trim();
    expect(spaces(markdownToWikitext(markdown))).toBe(spaces(expected));
  });

  it('lets no other wikitext through', () => {
    const draft = "{{Aliases|A}} [[B]] '''c''' ~~~~\n\n; d : e\n\n<h2 id=f>G</h2>\n\n`<nowiki>`";
    expect(markdownToWikitext(draft)).not.toMatch(/[{}[\]<>~]|''|^;/m);
  });

  it('refuses nesting that it cannot follow', () => {
    expect(() => markdownToWikitext(`${'>'.repeat(10_000)} a`)).toThrow(/nested too deeply/);
  });
});
