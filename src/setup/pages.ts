// The templates and category pages that go with the settings.
import { inRun } from '../apply/run.js';
import type { Context } from '../context.js';
import { WaymarkError } from '../errors.js';
import { ruleSettings, type Settings } from '../settings/schema.js';
import { createPage, type Edit } from '../wiki/edits.js';
import { ApiError } from '../wiki/faults.js';
import { type PageStatus, pageStatusOf } from '../wiki/setup.js';
import type { Wiki } from '../wiki/wiki.js';
import {
  aliasesHelp,
  COPIED,
  createPageHelp,
  MADE,
  subtopicHelp,
  TO_DELETE,
  TO_REVIEW,
  userPageText,
} from './page-texts.js';

export interface SupportPage extends Edit {
  kind: 'template' | 'category' | 'user page';
}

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

const userPage = (bot: string, settings: Settings): SupportPage => ({
  kind: 'user page',
  title: `User:${bot}`,
  text: userPageText(bot, settings),
  summary: 'Waymark (setup): what the bot does, and how to stop or steer it',
});

/** A bot password can belong to a person's own account, whose user page must not call them a bot. */
const botAccountOf = (wiki: Wiki) =>
  wiki.can('bot') || /bot\b|waymark/i.test(wiki.user ?? '') ? wiki.user : undefined;

export function supportPages(settings: Settings, bot?: string): SupportPage[] {
  const { templates, createPageFrom, categories, maintenance, rules } = settings;
  const ofRules = Object.values(rules).flatMap((rule) =>
    typeof rule === 'object' && rule.enabled ? rule.categories : [],
  );
  const subtopics = ruleSettings(settings, 'subtopic');
  const pages = [
    template(templates.aliases, aliasesHelp(templates.aliases)),
    ...(createPageFrom.length > 0
      ? [template(templates.createPage, createPageHelp(templates.createPage, createPageFrom))]
      : []),
    ...(subtopics.enabled ? [template(templates.subtopic, subtopicHelp(templates.subtopic))] : []),
    ...(subtopics.enabled
      ? subtopics.categories
          .filter((name) => !categories.includes(name))
          .map((name) => category(name, COPIED))
      : []),
    ...[...categories, ...ofRules].map((name) => category(name, MADE)),
    category(maintenance.category, TO_REVIEW),
    category(maintenance.deletionCategory, TO_DELETE),
    ...(bot ? [userPage(bot, settings)] : []),
  ];
  return pages.filter(({ title }, at) => pages.findIndex((page) => page.title === title) === at);
}

export async function supportPageStatuses(
  wiki: Wiki,
  settings: Settings,
): Promise<(SupportPage & PageStatus)[]> {
  const found = [];
  for (const page of supportPages(settings, botAccountOf(wiki)))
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
