import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { RULES } from '../../../src/names/types.js';
import { CHANGE_REASONS, SKIP_REASONS } from '../../../src/plan/types.js';
import { RULE_WORDS } from '../../../src/report/words.js';

const HOOKS = new URL('../../../hooks/', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, HOOKS), 'utf8');
const english: Record<string, string> = JSON.parse(read('i18n/en.json'));

const messagesUnder = (prefix: string) =>
  Object.fromEntries(
    Object.entries(english).flatMap(([key, text]) =>
      key.startsWith(prefix) ? [[key.slice(prefix.length), text]] : [],
    ),
  );

it("the extension's reasons are the plan's", () => {
  expect(messagesUnder('waymark-reason-')).toEqual({ ...SKIP_REASONS, ...CHANGE_REASONS });
});

it("the extension's rules are the reports'", () => {
  expect(messagesUnder('waymark-rule-')).toEqual(RULE_WORDS);
  expect(Object.keys(RULE_WORDS)).toEqual([...RULES, 'create-page']);
});

it('every message is documented for translators', () => {
  expect(Object.keys(JSON.parse(read('i18n/qqq.json'))).sort()).toEqual(Object.keys(english).sort());
});

it('every message that the PHP names exists', () => {
  const php = readdirSync(new URL('src/', HOOKS)).map((file) => read(`src/${file}`));
  const keys = php.join('').match(/(?<=(?:msg\(|Msg\(|-message' =>) ')waymark-[\w-]+/g) ?? [];
  expect(keys).toContain('waymark-toolbox');
  expect(keys.filter((key) => !(key in english))).toEqual([]);
});
