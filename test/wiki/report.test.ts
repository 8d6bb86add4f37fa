import { decodeHTML } from 'entities';
import { afterAll, beforeAll, expect, it } from 'vitest';
import type { Person } from '../../scripts/wiki/person.js';
import { ScratchWiki } from '../../scripts/wiki/scratch.js';
import { findingsTree } from '../../src/report/findings-tree.js';
import { renderFindings, renderPlans } from '../../src/report/index.js';
import { plansTree } from '../../src/report/plans-tree.js';
import { markdownToWikitext } from '../../src/scan/markdown.js';
import { FINDINGS, HOSTILE, LOCKS, pageUrlAt, planOf } from '../unit/report/samples.js';

let wiki: ScratchWiki;
let editor: Person;

beforeAll(async () => {
  wiki = await ScratchWiki.start({
    settings: "$wgEnableMagicLinks = [ 'ISBN' => true, 'RFC' => true, 'PMID' => true ];",
  });
  editor = await wiki.login('editor');
});
afterAll(() => wiki.stop());

const textOf = (node): string => (node.label ?? '') + (node.value ?? node.children.map(textOf).join(''));

const withoutSpace = (text: string) => text.replace(/\s/g, '');

/** Saves the text, since signatures and `subst:` act only then, and returns what a reader gets. */
async function saved(title: string, text: string) {
  await editor.save(title, text);
  const prop = 'text|links|categories|templates|images|iwlinks|sections|properties';
  const { parse } = await editor.api({ action: 'parse', page: title, prop, disablelimitreport: true });
  const { links, categories, templates, images, iwlinks } = parse;
  expect([links, categories, templates, images, iwlinks].flat()).toEqual([]);
  return {
    ...parse,
    shown: withoutSpace(decodeHTML(parse.text.replace(/<[^>]*>/g, ''))),
    urls: [...parse.text.matchAll(/href="([^"]*)"/g)].map(([, url]) => decodeHTML(url)),
  };
}

it.each([true, false])('a report of plans shows hostile titles as text (links: %s)', async (linked) => {
  const context = { heading: HOSTILE.join(' '), pageUrl: linked ? pageUrlAt(wiki.url) : undefined };
  const plans = [LOCKS, ...HOSTILE.map(planOf)];
  const page = await saved(`Project:Plans ${linked}`, await renderPlans(plans, 'wikitext', context));

  expect(page.shown).toBe(withoutSpace(textOf(plansTree(plans, context))));
  expect(Object.keys(page.properties).sort()).toEqual(['noeditsection', 'notoc']);
  const titles = page.urls.map((url: string) => new URL(url).searchParams.get('title'));
  const expected = ['Locks', 'Spinlock', ...HOSTILE.flatMap((text) => [text, `${text}2`])];
  expect(new Set(titles)).toEqual(new Set(linked ? expected.map((text) => text.replaceAll(' ', '_')) : []));
});

it('a report of findings does too', async () => {
  const context = { heading: 'Check', pageUrl: pageUrlAt(wiki.url) };
  const findings = HOSTILE.flatMap((text) =>
    FINDINGS.map((finding) => ({ ...finding, title: text, suggestion: text, claimants: [text] })),
  );
  const page = await saved('Project:Check', await renderFindings(findings, 'wikitext', context));
  expect(page.shown).toBe(withoutSpace(textOf(findingsTree(findings, context))));
});

it('a Markdown draft has the same headings on the wiki', async () => {
  const literal = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
  const draft = HOSTILE.map((text) => `## ${literal(text)}\n\n${literal(text)}`).join('\n\n');
  const page = await saved('Project:Draft', markdownToWikitext(draft));
  const lines = page.sections.map(({ line }: { line: string }) => withoutSpace(decodeHTML(line)));
  expect(lines).toEqual(HOSTILE.map(withoutSpace));
});
