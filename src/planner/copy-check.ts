// A section's copy is published only if the wiki shows it as it shows the section.
import type { Context } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { withoutUncopied } from '../names/subtopic/index.js';
import type { SubtopicText } from '../names/types.js';
import { intentOf, type Target } from '../plan/target.js';
import { RECHECK_RENDERING_MS } from '../upkeep/repair.js';
import { ApiError } from '../wiki/faults.js';
import { expandTemplates, renderPage } from '../wiki/parser.js';
import type { Revision } from '../wiki/revisions.js';
import { storedData } from '../wiki/stored-data.js';
import { MISSING_NOTE, visibleTextOf } from '../wiki/visible-text.js';

/** Gives what the page `title` may hold of its target's section. It remembers its answers, so it serves one plan. */
export type CheckCopy = (title: string, target: Target) => Promise<SubtopicText | undefined>;

/** Markers that no page's text has, and that no conversion between scripts changes. */
const [DIVIDER, PLACEHOLDER] = ['⁂7391046285⁂', '⁂5820467193⁂'];
const MOST_SECOND_LOOKS = 3;
const QUOTED = 40;

/** Quotes both texts from their first difference. Spacing does not count. */
function difference(expected: string, found: string): string | undefined {
  let [a, b] = [0, 0];
  for (; ; a++, b++) {
    while (expected[a] === ' ') a++;
    while (found[b] === ' ') b++;
    // A copy may have the text of a footnote that the article fails to list.
    if (expected.startsWith(MISSING_NOTE, a) && found[b] === '⟦' && found.includes('⟧', b))
      [a, b] = [a + MISSING_NOTE.length - 1, found.indexOf('⟧', b)];
    if (expected[a] !== found[b]) break;
    if (a >= expected.length) return undefined;
  }
  const inWord = /\S{0,20}$/.exec(found.slice(Math.max(0, b - 20), b))?.[0] ?? '';
  const start = expected.endsWith(inWord, a) ? inWord : '';
  const quote = (rest: string) =>
    start + rest
      ? `"${[...(start + rest.slice(0, 2 * QUOTED))].slice(0, QUOTED).join('').trim()}"`
      : 'nothing';
  return `a copy would show ${quote(found.slice(b))} where the article shows ${quote(expected.slice(a))}`;
}

export function copyChecker(
  { wiki, policy, settings, state }: Context,
  revisionOf: (id: number) => Promise<Revision | undefined>,
): CheckCopy {
  const { site, variants } = wiki.info;
  const { subtopic, aliases, createPage } = settings.templates;

  async function look(title: string, text: string, variant?: string) {
    const rendering = await renderPage(wiki, { title, text, contentmodel: 'wikitext', variant });
    return { ...rendering, visible: await visibleTextOf(rendering.html) };
  }

  async function articleOf({ title, revision }: IndexedPage) {
    const written = withoutUncopied((await revisionOf(revision))?.text ?? '', site, [
      subtopic,
      aliases,
      createPage,
    ]);
    // What the wiki appends to a page, such as errors about footnotes, is no part of the last section.
    const text = `${written}\n\n${DIVIDER}`;
    const first = await look(title, text);
    // Rules for converting between scripts show only in the variants that they are for.
    const hasRules =
      variants.length > 1 &&
      ('nocontentconvert' in first.properties || (await expandTemplates(wiki, title, text)).includes('-{'));
    const views = new Map<string | undefined, typeof first>([[undefined, first]]);
    for (const variant of hasRules ? variants : []) views.set(variant, await look(title, text, variant));
    return { revision, text, first, views, secondLooks: 0 };
  }

  // A page's copies are checked in a row, and a rendering is large.
  let last: Awaited<ReturnType<typeof articleOf>> | undefined;

  async function check(title: string, target: Target, text: string): Promise<SubtopicText> {
    const { page, anchor } = target;
    const article = last?.revision === page.revision ? last : await articleOf(page);
    last = article;
    const pageWith = (text: string) => intentOf(title, { ...target, subtopic: { text } }, policy).intent.text;
    const sources = new Set<string>();
    const verdict = (result: SubtopicText): SubtopicText => ({
      ...result,
      section: target.subtopic?.section,
      sources: [...sources],
    });

    let problem: string | undefined;
    for (const [variant, view] of article.views) {
      // The same page around a placeholder shows which words are the body's own.
      const both = await look(
        title,
        [pageWith(PLACEHOLDER), DIVIDER, pageWith(text), DIVIDER].join('\n\n'),
        variant,
      );
      for (const source of [...both.sources, ...view.sources]) sources.add(source.title);
      const [frame = '', copy = '', appended] = both.visible.whole().split(DIVIDER);
      const against = ({ visible }: typeof view) => {
        const section = visible.section(anchor ?? '')?.split(DIVIDER)[0];
        if (section === undefined) return 'the article does not show this heading';
        if (appended === undefined) return 'the section leaves a comment or a tag open';
        return difference(frame.split(PLACEHOLDER).join(section), copy + appended);
      };
      problem = against(view);
      // The section may tell the time, or a template may just have been edited.
      if (problem && article.secondLooks++ < MOST_SECOND_LOOKS) {
        const again = await look(page.title, article.text, variant);
        article.views.set(variant, again);
        problem = against(again);
      }
      if (problem) return verdict({ problem: variant ? `in ${variant}, ${problem}` : problem });
    }
    const stores = await storedData(wiki, title, text);
    if (stores)
      return verdict({ problem: `it stores data with ${stores}, and a copy would store that twice` });
    return verdict({ text: 'noindex' in article.first.properties ? `${text}\n__NOINDEX__` : text });
  }

  const failed = (error: unknown): SubtopicText => {
    if (!(error instanceof ApiError)) throw error;
    return {
      problem: `the wiki failed to render it: ${error.message}`,
      retryAt: wiki.now() + RECHECK_RENDERING_MS,
    };
  };
  const verdicts = new Map<string, SubtopicText>();

  return async (title, target) => {
    const { page, subtopic } = target;
    if (!subtopic?.text || policy.skipReason(page, true)) return subtopic;
    const refusal = state.barred.refusals([title]).get(title);
    if (refusal?.reason === 'uncopyable' && refusal.time >= page.time)
      return { problem: `the wiki refused its text: ${refusal.detail}` };
    const id = `${page.revision} ${title}`;
    if (!verdicts.has(id)) verdicts.set(id, await check(title, target, subtopic.text).catch(failed));
    return verdicts.get(id);
  };
}
