// Settings that would otherwise be ignored in silence.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { loadSettings } from '../../../src/settings/load.js';
import { decodeText } from '../../../src/settings/text-file.js';
import { settingsFile } from '../../../src/setup/settings-file.js';

const [start, dir] = [process.cwd(), mkdtempSync(join(tmpdir(), 'waymark-slips-'))];
beforeAll(() => process.chdir(dir));
afterEach(() => {
  for (const name of readdirSync(dir)) rmSync(name);
});
afterAll(() => {
  process.chdir(start);
  rmSync(dir, { recursive: true });
});

function load(files: string | Record<string, string>, environment = {}) {
  for (const [name, text] of Object.entries(typeof files === 'string' ? { 'waymark.yaml': files } : files))
    writeFileSync(name, text);
  const warnings: string[] = [];
  return { ...loadSettings({ environment, warn: (text) => warnings.push(text) }), warnings };
}

test('waymark.yml is read, and a file that is not read is named', () => {
  expect(load({ 'waymark.yaml.txt': 'select: all' }).warnings).toEqual([
    expect.stringMatching(/txt is ignored.*Rename/),
  ]);
  rmSync('waymark.yaml.txt');
  expect(load({ 'waymark.yml': 'select: all' })).toMatchObject({ select: 'all', warnings: [] });
  expect(load('select: wanted')).toMatchObject({
    select: 'wanted',
    warnings: [expect.stringContaining('waymark.yml is ignored')],
  });
});

test.each([
  ['WAYMARK_SELCT', 'Did you mean WAYMARK_SELECT?'],
  ['waymark_select', 'Did you mean WAYMARK_SELECT?'],
  ['WAYMARK_APIURL', 'Did you mean WAYMARK_API_URL?'],
  ['WAYMARK_URL', 'Did you mean WAYMARK_API_URL?'],
  ['WAYMARK_USER', 'Did you mean WAYMARK_USERNAME?'],
  ['WAYMARK_MAX_PER_PAGE', '"maxPerPage" can be set only in the settings file.'],
  ['WAYMARK_COLOUR', 'docs/settings.md lists the variables.'],
])('%s gets a warning that does not show its value', (name, advice) => {
  expect(load({}, { [name]: 'hunter2' }).warnings).toEqual([
    `${name} is not a setting, and is ignored. ${advice}`,
  ]);
});

test('variables that are meant, or that Kubernetes sets, get none', () => {
  const environment = {
    WAYMARK_TRACE: '1',
    WAYMARK_SERVICE_HOST: '10.0.0.1',
    WAYMARK_PORT: 'tcp://10.0.0.1:8731',
    WAYMARK_PORT_8731_TCP_PROTO: 'tcp',
  };
  expect(load({}, environment).warnings).toEqual([]);
});

test.each([
  ['["[[Spin lock]]", "[[Mutex|mutexes]]"]', ['Spin lock', 'Mutex'], 0],
  ['[“Spin lock”, ‘Dekker’s lock’, „Mutex“]', ['Spin lock', 'Dekker’s lock', 'Mutex'], 3],
  ['\n  - “[[Spin lock]]”', undefined, 1],
  [
    '["“Spin lock”", Dekker’s lock, “A” or “B”, "/[[a]]/"]',
    ['“Spin lock”', 'Dekker’s lock', '“A” or “B”', '/[[a]]/'],
    0,
  ],
  ['["Locks#Mutex", "A|B", "/lock/g", "^List of"]', ['Locks#Mutex', 'A|B', '/lock/g', '^List of'], 4],
  [
    '["Category:Locks", "https://wiki.example.org/Locks"]',
    ['Category:Locks', 'https://wiki.example.org/Locks'],
    2,
  ],
])('exclude: %s', (written, meant = ['Spin lock'], warnings) => {
  const settings = load(`exclude: ${written}`);
  expect(settings.exclude).toEqual(meant);
  expect(settings.warnings).toEqual(Array(warnings).fill(expect.stringMatching(/^waymark.yaml, line \d/)));
});

test('curly quotes that a comma splits are refused', () => {
  expect(() => load('exclude: [“Locks, fair”]')).toThrow(/line 1.*curly quotes/);
});

test.each([{}, { apiUrl: 'wiki.example.org', stateDir: 'state' }, { 'limits.perHour': 1 }])(
  'a key uncommented without its group is blamed on its own line, beside %o',
  (values) => {
    const text = settingsFile(values, 's').replace('#  port:', '  port:');
    const line = (start: string) => text.split('\n').findIndex((one) => one.startsWith(start)) + 1;
    expect(() => load(text)).toThrow(
      new RegExp(`line ${line('  port:')}: .*"listen:".* line ${line('#listen:')} `),
    );
    expect(load(text.replace('#listen:', 'listen:\n#listen:')).listen.port).toBe(8731);
  },
);

test('a fault is never blamed on a blank line or a comment', () => {
  expect(() => load('categories: [A]\n\n# Note\n\n  colour: red\n')).toThrow(/line 5/);
});

test('a stray NUL is named wherever it stands, and never taken for UTF-16', () => {
  for (const text of [
    'Lead.\n== Ticket lock ==\nText.\n',
    'Lead.\n== Ticket lock ==\nText\n',
    '== 铁红釉 ==\n釉。\n',
  ]) {
    for (let at = 0; at <= text.length; at++) {
      const line = text.slice(0, at).split('\n').length;
      expect(() => decodeText(Buffer.from(`${text.slice(0, at)}\0${text.slice(at)}`), 'draft')).toThrow(
        `line ${line}: there is a NUL`,
      );
    }
  }
});

test.each(['hunter2', 'Печь для обжига керамики\nи глазури\n', '铁红釉是一种以铁为着色剂的釉\n== 烧成 ==\n'])(
  'UTF-16 without a mark is still read: %s',
  (text) => {
    expect(decodeText(Buffer.from(text, 'utf16le'), 'draft')).toBe(text);
    expect(decodeText(Buffer.from(text, 'utf16le').swap16(), 'draft')).toBe(text);
  },
);
