import { settingsJsonSchema } from '../../src/settings/validate.js';
import { settingsFile } from '../../src/setup/settings-file.js';

/** The files in config/ that are made from the validator, with the text that each should have. */
export const configFiles = (): [URL, string][] => [
  [
    new URL('../../config/waymark.schema.json', import.meta.url),
    `${JSON.stringify({ title: "Waymark's settings", ...settingsJsonSchema() }, null, 2)}\n`,
  ],
  [new URL('../../config/waymark.example.yaml', import.meta.url), settingsFile({}, './waymark.schema.json')],
];
