import { readFileSync } from 'node:fs';
import { NAME_CLASSES, NEVER } from '../../src/plan/thresholds.js';
import { CHANGE_REASONS, SKIP_REASONS } from '../../src/plan/types.js';
import { settingsJsonSchema } from '../../src/settings/validate.js';
import { settingsFile } from '../../src/setup/settings-file.js';

const RULES_PAGE = new URL('../../docs/rules.md', import.meta.url);

const THRESHOLDS = [
  ['Class', 'Suggested', 'New link', 'Close link', 'Old link', 'Unasked', 'Generous'],
  ...NAME_CLASSES.map(({ about, thresholds, generous }) => [
    about,
    ...Object.values(thresholds).map((score) => (score === NEVER ? 'never' : String(score))),
    generous ?? 'no',
  ]),
];

const reasonsUnder = (heading: string, reasons: Record<string, string>) => [
  [heading, 'Meaning'],
  ...Object.entries(reasons).map(([id, words]) => [`\`${id}\``, words]),
];

/** Replaces the table that has the same first heading. */
function withTable(page: string, [heads = [], ...rows]: string[][]): string {
  const old = new RegExp(`^\\|${heads[0]}\\|.*\\n(?:\\|.*\\n)*`, 'm');
  if (!old.test(page)) throw new Error(`docs/rules.md has no table that starts with "${heads[0]}".`);
  const lines = [heads, heads.map(() => '---'), ...rows].map((cells) => `|${cells.join('|')}|\n`);
  return page.replace(old, () => lines.join(''));
}

const TABLES = [
  THRESHOLDS,
  reasonsUnder('Skipped as', SKIP_REASONS),
  reasonsUnder('Changed as', CHANGE_REASONS),
];

/** The files that are made from the code's own tables, with the text that each should have. */
export const configFiles = (): [URL, string][] => [
  [
    new URL('../../config/waymark.schema.json', import.meta.url),
    `${JSON.stringify({ title: "Waymark's settings", ...settingsJsonSchema() }, null, 2)}\n`,
  ],
  [new URL('../../config/waymark.example.yaml', import.meta.url), settingsFile({}, './waymark.schema.json')],
  [RULES_PAGE, TABLES.reduce(withTable, readFileSync(RULES_PAGE, 'utf8'))],
];
