// The templates and category pages that go with the settings.
import { inRun } from '../apply/run.js';
import type { Context } from '../context.js';
import { WaymarkError } from '../errors.js';
import { escapeText } from '../plan/wikitext.js';
import type { Settings } from '../settings/schema.js';
import { createPage, type Edit } from '../wiki/edits.js';
import { ApiError } from '../wiki/faults.js';
import { type PageStatus, pageStatusOf } from '../wiki/setup.js';
import type { Wiki } from '../wiki/wiki.js';

export interface SupportPage extends Edit {
  kind: 'template' | 'category';
}

const example = (template: string, parameters: string) =>
  `<pre>{{${escapeText(template)}|${parameters}}}</pre>`;

const aliasesHelp = (name: string) => `It gives a page or a section other names:
${example(name, 'First name|Second name')}
Each name becomes a redirect to the section in which the template stands, or to the page if it stands above the first heading. Pages that exist are never changed.
; <code>category=Name</code> : puts these redirects in that category too.
; <code>auto=no</code> : stops the bot from taking further names from this page by itself.`;

const createPageHelp = (name: string, [first = '']: string[]) => `It asks for a page that is missing:
${example(name, `Title|template=${escapeText(first)}|parameter=value`)}
The new page calls the given template with the other parameters. The bot's operator chooses which templates may be used.`;

const template = (name: string, help: string): SupportPage => ({
  kind: 'template',
  title: `Template:${name}`,
  // Not even a line break may stand outside noinclude.
  text: `<noinclude>This template shows nothing. It is read by Waymark, a bot that keeps redirects. ${help}\n</noinclude>`,
  summary: 'Waymark (setup): an empty template that the bot reads',
});

const category = (name: string, text: string): SupportPage => ({
  kind: 'category',
  title: `Category:${name}`,
  text,
  summary: 'Waymark (setup): a category that the bot fills',
});

const MADE =
  'Redirects that the bot Waymark makes from headings, titles and declared aliases. Anyone may edit one or write an article over it; the bot then leaves it alone. One that is deleted is not made again.';
const TO_REVIEW =
  'Redirects by the bot Waymark whose heading, alias or page is gone. Point each at a better place, or delete it.\n__EXPECTUNUSEDCATEGORY__';
const TO_DELETE =
  'Pages that the bot Waymark created and its operator has taken back. The bot may not delete them, so an administrator should.\n__EXPECTUNUSEDCATEGORY__';

export function supportPages(settings: Settings): SupportPage[] {
  const { templates, createPageFrom, categories, maintenance, rules } = settings;
  const ofRules = Object.values(rules).flatMap((rule) =>
    typeof rule === 'object' && rule.enabled ? rule.categories : [],
  );
  const pages = [
    template(templates.aliases, aliasesHelp(templates.aliases)),
    ...(createPageFrom.length > 0
      ? [template(templates.createPage, createPageHelp(templates.createPage, createPageFrom))]
      : []),
    ...[...categories, ...ofRules].map((name) => category(name, MADE)),
    category(maintenance.category, TO_REVIEW),
    category(maintenance.deletionCategory, TO_DELETE),
  ];
  return pages.filter(({ title }, at) => pages.findIndex((page) => page.title === title) === at);
}

export async function surveyPages(wiki: Wiki, settings: Settings): Promise<(SupportPage & PageStatus)[]> {
  const found = [];
  for (const page of supportPages(settings))
    found.push({ ...page, ...(await pageStatusOf(wiki, page.title)) });
  return found;
}

/** Reports each page, with the wiki's reason if it was refused. Returns how many were. */
export async function createPages(
  context: Context,
  pages: SupportPage[],
  report: (title: string, refusal?: string) => Promise<void>,
): Promise<number> {
  const { wiki, state, settings } = context;
  if ((await pageStatusOf(wiki, settings.stopPage)).bytes > 0) {
    throw new WaymarkError(`${settings.stopPage} has text, so nothing is written until it is blanked.`);
  }
  return inRun(context, 'init', async (run) => {
    let refusals = 0;
    for (const { title, text, summary } of pages) {
      const edit = { title, text, summary };
      const { id } = state.journal.begin(run, { kind: 'create', ...edit }, title, null, wiki.now());
      try {
        // Undo takes back only a revision that it knows, and editors come to rely on these pages.
        state.journal.done(id, (await createPage(wiki, edit)).id, null);
        await report(title);
      } catch (error) {
        if (!(error instanceof WaymarkError)) throw error;
        state.journal.close([id], 'failed', error.message);
        if (!(error instanceof ApiError)) throw error;
        refusals++;
        await report(title, error.message);
      }
    }
    return refusals;
  });
}
