import * as z from 'zod';
import type { Rule } from '../names/types.js';
import { RULES } from '../names/types.js';
import { isPlainName, tidy } from '../titles.js';
import { compilePattern, unlinked } from './patterns.js';

export const PLACEHOLDERS = ['title', 'target', 'fragment', 'rule'] as const;
const SUBTOPIC_PLACEHOLDERS = ['text', 'source', 'edit', ...PLACEHOLDERS];
export const PLACEHOLDER = /\$\{(\w*)\}/g;

const text = z.string().trim().min(1, 'must not be empty');
const pageName = text
  .overwrite(tidy)
  .refine(isPlainName, 'must be a plain page name, without # < > [ ] | { }');
const category = pageName.overwrite((name) => name.replace(/^category ?: ?/i, ''));
const template = pageName.overwrite((name) => name.replace(/^template ?: ?/i, ''));
const list = <T extends z.ZodType>(item: T, about: string) => z.array(item).default([]).describe(about);
const count = z.int().min(0);
const seconds = z.number().min(0).max(2_000_000);

const name = text.overwrite(unlinked);
const account = name.overwrite((user) => user.replace(/^user ?: ?|@.*/gi, ''));
const pattern = name.refine((value) => {
  try {
    return Boolean(compilePattern(value));
  } catch {
    return false;
  }
}, 'is not a valid regular expression');

function placeholderFault(value: string, isSubtopic = false): string | undefined {
  const known: readonly string[] = isSubtopic ? SUBTOPIC_PLACEHOLDERS : PLACEHOLDERS;
  const used = [...value.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
  if (used.some((name) => !known.includes(name)))
    return `may use only the placeholders ${known.map((name) => `\${${name}}`).join(', ')}`;
  return isSubtopic && !used.includes('text')
    ? `must have \${text} where the section's text goes`
    : undefined;
}

const body = z
  .string()
  .refine((value) => !/subst:|~~~/i.test(value), 'must not use subst: or ~~~, which change when saved')
  .refine(
    (value) => !/^\s*#redirect/i.test(value),
    'is what follows the #REDIRECT line, so leave that line out',
  );

const rule = z.strictObject({
  enabled: z.boolean().default(true),
  categories: list(category, 'Added to the redirects of this rule.'),
  body: body
    .optional()
    .describe(
      `Wikitext between the #REDIRECT line and the categories. For subtopic, the page around \${text}.`,
    ),
});

export const settingsSchema = z.strictObject({
  apiUrl: text.optional().describe('The wiki: its api.php, or any other of its URLs.'),
  username: text.optional().describe('The bot password\'s login name, such as "WaymarkBot@waymark".'),
  password: text.optional().describe('The bot password. Prefer passwordFile.'),
  passwordFile: text.optional().describe('A file that holds the bot password.'),
  oauthToken: text.optional().describe('An owner-only OAuth 2 access token, in place of a bot password.'),
  oauthTokenFile: text.optional().describe('A file that holds the OAuth 2 access token.'),
  contact: text
    .optional()
    .describe("How the wiki's admins reach you. Sent in the User-Agent. Default: the bot's user page."),
  stateDir: text.default('.waymark').describe('The folder for the index, queue and journal.'),
  logLevel: z.enum(['debug', 'info', 'warn', 'error']).default('info'),
  pollSeconds: z.number().min(0.05).max(86_400).default(2).describe('How often watch asks for changes.'),
  stopPage: pageName
    .default('MediaWiki:Waymark-stop')
    .describe('No command but undo writes while this page has text.'),

  select: z
    .enum(['confident', 'distinct', 'wanted', 'all'])
    .default('confident')
    .describe(
      'Which names become redirects, beside those that people declare or accept. confident: by their scores. wanted: only those that some page links to. distinct: every strong name that one page alone has and no word list objects to; on a larger wiki many are junk. all: generic ones too, and the oldest page wins a tie. The last three take any link at its word, and weigh only link labels and subpages.',
    ),
  threshold: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe(
      'With select: confident, the score from which a name is created unasked. Default: 0.65 for most names, and far less on a generous wiki.',
    ),
  generous: z
    .boolean()
    .optional()
    .describe(
      'With select: confident, whether nearly every plain heading is created, as suits a personal wiki. Default: while the wiki has at most 60 articles.',
    ),
  weightsFile: text
    .optional()
    .describe('Weights from "npm run train", in place of those that come with Waymark.'),
  decisionsPage: pageName
    .refine(
      (title) => /^[^:]+:./.test(title),
      'must be outside the main namespace, such as Project:Waymark decisions',
    )
    .default('Project:Waymark decisions')
    .describe('The list of what people accepted or refused, outside the main namespace.'),
  maxPerPage: count
    .default(50)
    .describe(
      'The most redirects for one page, with its requested pages and the redirects that a person deleted. Declared names fill it first. Names that were accepted one by one, or requested by a link, have no limit.',
    ),
  headingLevels: z
    .array(z.int().min(1).max(6))
    .default([1, 2, 3, 4, 5, 6])
    .describe('The levels of heading that give names. == A == is level 2.'),
  include: list(
    pattern,
    'If not empty, only names that match are created. A pattern matches a whole title in any letter case, * stands for any text, and /.../ is a regular expression.',
  ),
  exclude: list(pattern, 'Names that are not created unless declared or accepted.'),
  includePages: list(pattern, 'If not empty, only pages that match give names.'),
  excludePages: list(pattern, 'Pages that give no names.'),
  readers: z
    .enum(['visitors', 'members'])
    .default('visitors')
    .describe(
      'Whom the wiki is for. visitors: a page that they may not read gives no names. members: every page that the bot may read does, and visitors may see those names as titles.',
    ),
  rules: z
    .partialRecord(
      z.enum(RULES),
      z.union([z.boolean(), rule], 'must be true, false, or a mapping of enabled, categories and body'),
    )
    .superRefine((rules, context) => {
      for (const [id, given] of Object.entries(rules)) {
        const own = typeof given === 'object' ? given.body : undefined;
        const message = own === undefined ? undefined : placeholderFault(own, id === 'subtopic');
        if (message) context.addIssue({ code: 'custom', message, path: [id, 'body'], input: own });
      }
    })
    .default({})
    .describe(
      'Turns rules off, or gives them their own categories and body. Only subtopic is off by default.',
    ),
  languages: z
    .array(text)
    .optional()
    .describe("Word lists to use. Default: the wiki's language and English."),
  words: z
    .strictObject({
      generic: list(name, 'More headings that are too generic to be names.'),
      notGeneric: list(name, 'Names that the built-in lists wrongly call generic.'),
      versus: list(text, 'More words that separate the sides of a versus.'),
      leadIns: list(text, 'More openings to drop from a versus, like "Comparison of".'),
    })
    .prefault({}),
  templates: z
    .strictObject({
      aliases: template.default('Aliases'),
      createPage: template.default('Create page'),
      subtopic: template
        .default('Subtopic')
        .describe('Gives a section a page of its own; see rules.subtopic.'),
      anchors: z.array(template).default(['Anchor', 'Anchors', 'Visible anchor']),
    })
    .prefault({})
    .describe('What the templates that Waymark reads are called on this wiki.'),
  createPageFrom: list(template, 'Templates that {{Create page}} may use. Empty turns it off.'),

  categories: z
    .array(category)
    .default(['Automatic redirects'])
    .describe('Categories of every redirect. Those of its rule and its declaration are added.'),
  inheritCategories: z
    .boolean()
    .default(false)
    .describe('Also use the categories written in the article, but not those that its templates bring.'),
  body: body
    .refine((value) => !placeholderFault(value), { error: ({ input }) => placeholderFault(String(input)) })
    .default('')
    .describe("Wikitext between the #REDIRECT line and the categories. A rule's own body replaces it."),
  redirectTemplates: list(
    template,
    'Templates that a page may name with {{Aliases|template=}}, as the body of the redirects to it.',
  ),

  maintenance: z
    .strictObject({
      category: category
        .default('Automatic redirects to review')
        .describe('For redirects whose subject is gone.'),
      deletionCategory: category
        .default('Automatic redirects to delete')
        .describe('For what undo has no right to delete.'),
      graceSeconds: seconds.default(600).describe('How long destructive steps wait for a revert.'),
      delete: z
        .boolean()
        .default(false)
        .describe(
          'Delete redirects that a person takes back, and retired ones that nothing links to. It needs the delete and undelete rights.',
        ),
      fixLinks: z
        .boolean()
        .default(false)
        .describe("After a rename and the grace period, watch repairs people's links as waymark fix does."),
      helperAccounts: z
        .array(account)
        .default(['Redirect fixer'])
        .describe(
          "Accounts whose edits do not take a redirect out of Waymark's care. The default is MediaWiki's own fixer, in any language.",
        ),
    })
    .prefault({}),
  limits: z
    .strictObject({
      editsPerMinute: z
        .number()
        .min(0.1)
        .optional()
        .describe("An even pace. The wiki's own limit is always kept."),
      perHour: count.default(600).describe('The most pages that watch creates in an hour.'),
      perEditorPerHour: count
        .default(150)
        .describe(
          "The most of those that one editor's saves cause. All who are not logged in count as one. Repairs have a limit of their own: this or 150, whichever is higher.",
        ),
      trustedGroups: z
        .array(text)
        .default(['sysop'])
        .describe('User groups free of perEditorPerHour. If that is 0, only their saves create pages.'),
      maxlag: count.default(5).describe('Seconds of database lag at which Waymark waits.'),
      timeoutSeconds: seconds.min(0.1).default(30).describe('How long one request may take.'),
      patienceSeconds: seconds
        .default(600)
        .describe(
          'How long commands other than watch wait for the wiki, or for the stop page to be blanked.',
        ),
    })
    .prefault({}),
  listen: z
    .strictObject({
      port: z.int().min(1).max(65_535).optional().describe("Turns on watch's HTTP listener."),
      host: text.default('127.0.0.1'),
      secret: text.optional().describe('Shared with the extension. Prefer secretFile.'),
      secretFile: text.optional(),
      stallSeconds: seconds.min(1).default(180).describe('After this long without progress, /healthz fails.'),
    })
    .prefault({}),
});

export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;

export function ruleSettings({ rules }: Pick<Settings, 'rules'>, id: Rule): z.output<typeof rule> {
  const given = rules[id] ?? id !== 'subtopic';
  return typeof given === 'boolean' ? { enabled: given, categories: [] } : given;
}
