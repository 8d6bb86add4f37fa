import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readQueries } from '../../../src/decisions/names-file.js';
import { dumpOf } from '../../support/dump.js';

function findIn(input: string, ...args: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'waymark-find-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'dump.xml'), dumpOf({ Firing: '== Bisque firing ==\nIt drives out water.' }));
  const command = [resolve('dist/cli/main.js'), 'find', '--dump', 'dump.xml', ...args];
  return {
    ...spawnSync(process.execPath, command, { cwd, input, encoding: 'utf8' }),
    files: readdirSync(cwd),
  };
}

test('prints a line of JSON for each name as it was given, and writes nothing', () => {
  const { stdout, status, files } = findIn(
    'name\tfrom\nbisque\tFiring\nno_such\t\n',
    '--file',
    '-',
    '--format',
    'json',
  );
  const place = { target: 'Firing', fragment: 'Bisque firing', heading: 'Bisque firing', parents: [] };
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { name: 'bisque', places: [{ ...place, grade: 'name', firstWords: 'It drives out water.' }] },
    { name: 'no_such', places: [] },
  ]);
  expect([status, files]).toEqual([0, ['dump.xml']]);
});

test('prints a table, and warns of a page that the wiki lacks', () => {
  const { stdout, stderr } = findIn('', 'bisque', 'tin\u001b[2J', '--from', 'Nowhere');
  expect(stdout).toMatch(
    /^bisque\n +name +Firing#Bisque firing +It drives out water.\ntin.*\n +Nothing was found.\n$/,
  );
  expect(stdout).not.toContain('\u001b');
  expect(stderr).toContain('This is no article');
});

test('asks what to find', () => {
  expect(findIn('')).toMatchObject({ status: 2, stderr: expect.stringContaining('Say what to find') });
});

test.each([
  ['a.tsv', 'name\tfrom\nSalt, soda\tKilns\nSlip\t\n'],
  ['a.txt', 'Salt, soda\tKilns\r\nSlip\r\n'],
  ['a.csv', 'From,Name\nKilns,"Salt, soda"\n,Slip'],
  ['a.csv', 'sep=;\r\nMy links;\r\n"name";"from"\r\nSalt, soda;Kilns\r\n;\r\nSlip;\r\n'],
])('reads %s: %j', (file, text) => {
  expect(readQueries(text, file)).toEqual([
    { name: 'Salt, soda', from: 'Kilns' },
    { name: 'Slip', from: '' },
  ]);
});
