import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { WORDS } from '../../../src/daemon/listener/editor-routes.js';
import { RULES } from '../../../src/names/types.js';
import { CHANGE_REASONS, SKIP_REASONS } from '../../../src/plan/types.js';

const HOOKS = new URL('../../../hooks/', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, HOOKS), 'utf8');
const english: Record<string, string> = JSON.parse(read('i18n/en.json'));

const idsUnder = (prefix: string) =>
  Object.keys(english).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));

it.each([
  ['reason', Object.keys({ ...SKIP_REASONS, ...CHANGE_REASONS })],
  ['rule', [...RULES, 'create-page']],
] as const)('the daemon sends words for every %s, and the extension names no other', (kind, ids) => {
  const words: Record<string, string> = WORDS[kind];
  expect(ids.filter((id) => !words[id])).toEqual([]);
  expect(ids).toEqual(expect.arrayContaining(idsUnder(`waymark-${kind}-`)));
});

it('every message is documented for translators', () => {
  expect(Object.keys(JSON.parse(read('i18n/qqq.json'))).sort()).toEqual(Object.keys(english).sort());
});

it('every message that the scripts are sent exists', () => {
  const modules: { messages?: string[] }[] = Object.values(
    JSON.parse(read('extension.json')).ResourceModules,
  );
  const keys = modules.flatMap(({ messages = [] }) => messages);
  expect(keys).toContain('waymark-override');
  expect(keys.filter((key) => !(key in english))).toEqual([]);
});

it('every message that the PHP names exists', () => {
  const php = readdirSync(new URL('src/', HOOKS)).map((file) => read(`src/${file}`));
  const keys =
    php.join('').match(/(?<=(?:[mM]sg\(|message\(|paragraph\(|-message' =>|[?:]) ')waymark-[\w-]+(?=')/g) ??
    [];
  expect(keys).toContain('waymark-saved-review');
  expect(keys.filter((key) => !(key in english))).toEqual([]);
});
