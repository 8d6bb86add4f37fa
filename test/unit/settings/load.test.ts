import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { UsageError } from '../../../src/errors.js';
import { loadSettings } from '../../../src/settings/load.js';
import { titleFilter } from '../../../src/settings/patterns.js';
import { credentialsOf } from '../../../src/settings/secrets.js';

const dir = mkdtempSync(join(tmpdir(), 'waymark-settings-'));
afterAll(() => rmSync(dir, { recursive: true }));

function load(content: string | Buffer, environment = {}, flags = {}) {
  writeFileSync(join(dir, 'waymark.yaml'), content);
  return loadSettings({ file: join(dir, 'waymark.yaml'), environment, flags });
}

test('a flag beats the environment, which beats the file, which beats the default', () => {
  expect(load('# nothing').select).toBe('confident');
  expect(load('select: all').select).toBe('all');
  expect(load('select: all', { WAYMARK_SELECT: 'wanted' }).select).toBe('wanted');
  expect(load('select: all', { WAYMARK_SELECT: 'wanted' }, { select: 'distinct' }).select).toBe('distinct');
  expect(load('listen:\n  host: 0.0.0.0', { WAYMARK_LISTEN_PORT: '80' }).listen).toMatchObject({
    host: '0.0.0.0',
    port: 80,
  });
});

test("a login in the environment replaces the file's, of whatever kind; paths are the file's own", () => {
  writeFileSync(join(dir, 'secret'), '\ufeffhunter2\r\n');
  expect(credentialsOf(load('username: A\npasswordFile: secret'))).toEqual({
    username: 'A',
    password: 'hunter2',
  });
  expect(credentialsOf(load('username: A\noauthToken: abc', { WAYMARK_PASSWORD: 'x' }))).toEqual({
    username: 'A',
    password: 'x',
  });
});

const text = 'categories:\n  - Café\nlimits:\n';
test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['NFD', text.normalize('NFD')],
  ['a DOS end of file', `${text}\x1a`],
])('a file with %s means the same', (_, content) => {
  expect(load(content).categories).toEqual(['Café']);
});

test.each([
  [Buffer.from(text, 'latin1'), /line 2.*legacy code page.*UTF-8/],
  ['limits:\n\tperHour: 1', /line 2.*tabs/],
  ['selct: all', /line 1: "selct" is not a setting. Did you mean "select"\?/],
  ['poll_seconds: 1', /Did you mean "pollSeconds"/],
  ['graceSeconds: 1', /Did you mean "maintenance.graceSeconds"/],
  ['\nrules:\n  headings: false', /line 3.*Did you mean "rules.heading"/],
  ['rules:\n  heading:\n    enable: false', /Did you mean "rules.heading.enabled"/],
  ['rules:\n  heading: off', /"rules.heading" must be true, false/],
  ['select: some', /must be one of: confident, distinct, wanted, all/],
  ['categories: One', /must be a list/],
  ['categories: ["a]]b"]', /plain page name/],
  ['pollSeconds: -1', /at least 0.05/],
  ['exclude: ["/(/"]', /regular expression/],
  ['exclude: [*foo]', /in quotes/],
  ["body: '{{subst:X}}'", /subst:/],
  ['select: all\nselect: all', /line 2.*twice/],
  ['- a', /key: value/],
  ['select: all\nmaxPerPage:\u00a03', /line 2.*no-break space/],
  ['```yaml\nselect: all\n```', /code fence/],
])('%s is refused with its cause', (content, message) => {
  expect(() => load(content)).toThrow(UsageError);
  expect(() => load(content)).toThrow(message);
});

test.each([
  'password: hunter2: x',
  'password: "hunter2',
  'password: [hunter2]',
  'password:hunter2: 1',
  'password: *hunter2',
  'password: !hunter2',
])('the error for %s does not show the secret', (content) => {
  expect(() => load(content)).toThrow(/^(?!.*hunter2)/s);
});

test('patterns are globs, or regular expressions between slashes', () => {
  const passes = titleFilter(['list of *', '/\\d$/'], ['*(old)']);
  expect(['List of C++ books', 'RAID 5', 'List of it (old)', 'Shortlist of x'].map(passes)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
