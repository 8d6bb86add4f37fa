// What the pages that init offers tell editors.
import { escapeText } from '../plan/wikitext.js';
import { ruleSettings, type Settings } from '../settings/schema.js';

const example = (template: string, parameters = '') =>
  `<pre>{{${escapeText(template)}${parameters && `|${parameters}`}}}</pre>`;

export const aliasesHelp = (name: string) => `It gives a page or a section other names:
${example(name, 'First name|Second name')}
Each name becomes a redirect to the section in which the template stands, or to the page if it stands above the first heading. Pages that exist are never changed.
; <code>category=Name</code> : puts these redirects in that category too. Without names, it applies to all redirects to this section or page.
; <code>template=Name</code> : likewise puts that template on them, if the bot's operator allows it.
; <code>not=Name</code> : keeps the bot from taking that name from this page. Further ones are <code>not2=</code>, <code>not3=</code> and so on.
; <code>auto=all</code> : has the bot take every plain heading of this page as a name, now and after every save. It suits a glossary or a list of items. Generic headings, steps, dates and questions are still left out.
; <code>auto=no</code> : stops the bot from taking further names from this page by itself.`;

export const createPageHelp = (name: string, [first = '']: string[]) => `It asks for a page that is missing:
${example(name, `Title|template=${escapeText(first)}|parameter=value`)}
The new page calls the given template with the other parameters. The bot's operator chooses which templates may be used.`;

export const subtopicHelp = (name: string) => `Under a heading, it gives that section a page of its own:
${example(name)}
The page is named after the heading, holds a copy of the section with its subsections, and follows each save. Once a person edits it, it is theirs and follows no more. Other pages that exist are never changed. If the copy would read differently from the section, or store its data again, the name gets a redirect instead.
${example(name, 'Title|category=Name')}
This gives the page another title, and a category.`;

export const COPIED =
  'Pages that the bot Waymark copies from sections of other pages. Edit the section, and its page follows. If you edit the page itself, the bot leaves it alone from then on.';

export const MADE =
  'Redirects that the bot Waymark makes from headings, titles and declared aliases. Anyone may edit one or write an article over it; the bot then leaves it alone. One that is deleted is not made again.';
export const TO_REVIEW =
  'Redirects by the bot Waymark whose heading, alias or page is gone. Point each at a better place, or delete it.\n__EXPECTUNUSEDCATEGORY__';
export const TO_DELETE =
  'Pages that the bot Waymark created and its operator has taken back. The bot may not delete them, so an administrator should.\n__EXPECTUNUSEDCATEGORY__';

/** It has no headings and no links to articles, and leaves out `contact`, which may be a private address. */
export function userPageText(bot: string, settings: Settings): string {
  const { categories, decisionsPage, stopPage, templates } = settings;
  const code = (text: string) => `<code><nowiki>${text}</nowiki></code>`;
  const aliases = (parameters: string) => code(`{{${escapeText(templates.aliases)}|${parameters}}}`);
  const listed = categories[0] ? ` They are in [[:Category:${categories[0]}]].` : '';
  const copies = ruleSettings(settings, 'subtopic').enabled
    ? ` It also copies each section that has ${code(`{{${escapeText(templates.subtopic)}}}`)} to a page of its own.`
    : '';
  return `This account is a bot that runs Waymark. It makes redirects from section headings, from titles such as "A vs B" and from declared aliases, so that a link like ${code('[[Ticket lock]]')} leads to the section of that name.${listed}${copies}

It never changes a page that a person has edited, except the list of decisions below and, when its operator tells it to, the target of a broken link or redirect. A repair that you revert is not made again, and ${code('{{nobots}}')} keeps it away. Anyone may edit one of its redirects or write an article over it; the bot then leaves it alone. One that is deleted is not made again.

; To stop it
: Write anything on [[:${stopPage}]], or ask an administrator to. It resumes when that page is blank.
; To ask for a name
: Put ${aliases('Name')} in the section, or add the line ${code('* accept: Name -> Page#Section')} to [[:${decisionsPage}]].
; To ask for all headings of a page, or for none
: Put ${aliases('auto=all')} on that page, or add the line ${code('* accept page: Page')} or ${code('* refuse page: Page')} to [[:${decisionsPage}]].
; To refuse a name everywhere
: Add the line ${code('* refuse: Name')} to [[:${decisionsPage}]].
; To refuse a name for one page
: Put ${aliases('not=Name')} on that page.
; To keep it from taking any name from a page
: Put ${code('{{nobots}}')} on that page. With ${aliases('auto=no')}, it takes only the names that are declared there.
; To reach its operator
: Write on [[User talk:${bot}]].`;
}
