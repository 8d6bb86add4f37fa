import { readFileSync } from 'node:fs';
import { NAME_CLASSES, NEVER } from '../../src/plan/bars.js';
import { settingsJsonSchema } from '../../src/settings/validate.js';
import { settingsFile } from '../../src/setup/settings-file.js';

const RULES_PAGE = new URL('../../docs/rules.md', import.meta.url);

function tableOfBars(): string {
  const rows = NAME_CLASSES.map(({ about, bars, generous }) => [
    about,
    ...Object.values(bars).map((bar) => (bar === NEVER ? 'never' : bar)),
    generous ?? 'no',
  ]);
  const heads = ['Class', 'Suggested', 'New link', 'Close link', 'Old link', 'Unasked', 'Generous'];
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `|${cells.join('|')}|\n`).join('');
}

/** The files that are made from the validator and the table of bars, with the text that each should have. */
export const configFiles = (): [URL, string][] => [
  [
    new URL('../../config/waymark.schema.json', import.meta.url),
    `${JSON.stringify({ title: "Waymark's settings", ...settingsJsonSchema() }, null, 2)}\n`,
  ],
  [new URL('../../config/waymark.example.yaml', import.meta.url), settingsFile({}, './waymark.schema.json')],
  [RULES_PAGE, readFileSync(RULES_PAGE, 'utf8').replace(/^\|Class\|.*\n(?:\|.*\n)*/m, tableOfBars)],
];
