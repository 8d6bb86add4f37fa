import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { configFiles } from '../../../scripts/ship/config-files.js';
import { loadSettings } from '../../../src/settings/load.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { settingsFile } from '../../../src/setup/settings-file.js';

const dir = mkdtempSync(join(tmpdir(), 'waymark-settings-'));
afterAll(() => rmSync(dir, { recursive: true }));

const EXAMPLE = settingsFile({}, 'schema.json');
const DEFAULTS = validateSettings({});

function load(text: string) {
  const file = join(dir, 'waymark.yaml');
  writeFileSync(file, text);
  return loadSettings({ file, environment: {} });
}

test('the schema and the example in config/ are those of the validator', () => {
  for (const [file, text] of configFiles())
    expect(readFileSync(file, 'utf8') === text, `${file} is stale; run "npm run schema"`).toBe(true);
});

test('the example changes nothing until a # is removed', () => {
  expect(load(EXAMPLE)).toEqual(DEFAULTS);
});

test('with every # removed the example is valid, and shows the true defaults', () => {
  const all = EXAMPLE.replace(/^#(?=( {2})?\w)/gm, '');
  expect(load(all).listen.port).toBe(8731);
  expect(parse(all)).toMatchObject(DEFAULTS);
});

test('any text comes back from the file as that text, and sets nothing else', () => {
  const parts = [
    'a',
    ' ',
    '\n',
    '\r',
    '\t',
    ': ',
    '#',
    '"',
    "'",
    '\\',
    '- ',
    '---',
    'true',
    '1',
    '{',
    '*',
    '\u2028',
  ];
  const text = fc.string({ unit: fc.constantFrom(...parts, 'select: all', 'é', '%'), minLength: 1 });
  fc.assert(
    fc.property(text, (contact) => {
      expect(parse(settingsFile({ contact, 'listen.port': 9 }, 's'))).toEqual({
        contact,
        listen: { port: 9 },
      });
    }),
    { seed: 1, numRuns: 60 },
  );
});
