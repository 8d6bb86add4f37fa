// Flag, then environment, then the YAML file, then defaults.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { UsageError } from '../errors.js';
import type { Settings } from './schema.js';
import { readTextFile } from './text-file.js';
import { validateSettings } from './validate.js';

export const DEFAULT_SETTINGS_FILE = 'waymark.yaml';

const ENVIRONMENT: Record<string, string> = {
  WAYMARK_API_URL: 'apiUrl',
  WAYMARK_USERNAME: 'username',
  WAYMARK_PASSWORD_FILE: 'passwordFile',
  WAYMARK_PASSWORD: 'password',
  WAYMARK_OAUTH_TOKEN_FILE: 'oauthTokenFile',
  WAYMARK_OAUTH_TOKEN: 'oauthToken',
  WAYMARK_CONTACT: 'contact',
  WAYMARK_STATE_DIR: 'stateDir',
  WAYMARK_LOG_LEVEL: 'logLevel',
  WAYMARK_SELECT: 'select',
  WAYMARK_POLL_SECONDS: 'pollSeconds',
  WAYMARK_LISTEN_HOST: 'listen.host',
  WAYMARK_LISTEN_PORT: 'listen.port',
  WAYMARK_LISTEN_SECRET_FILE: 'listen.secretFile',
  WAYMARK_LISTEN_SECRET: 'listen.secret',
};
const NUMBERS = ['pollSeconds', 'listen.port'];
const PATHS = ['stateDir', 'passwordFile', 'oauthTokenFile', 'listen.secretFile'];
/** Other ways to say the same thing, which a higher layer must silence in the lower ones. */
const ALTERNATIVES = [
  ['password', 'passwordFile', 'oauthToken', 'oauthTokenFile'],
  ['listen.secret', 'listen.secretFile'],
];

const YAML_PROBLEMS: Record<string, string> = {
  TAB_AS_INDENT: 'YAML does not allow tabs for indentation. Use spaces.',
  DUPLICATE_KEY: 'this key is set twice. Keep one.',
  MULTIPLE_DOCS: 'a second YAML document starts here. Remove the --- line.',
  BAD_INDENT: 'the indentation does not line up, or a bracket is not closed.',
  BAD_DQ_ESCAPE: 'a backslash in double quotes is an escape. Use single quotes.',
  MISSING_CHAR: 'something is missing: a closing quote or bracket, or ": " after a key.',
};
const QUOTE_IT = 'this is not valid YAML. Write "key: value", and put values with : # * { [ or @ in quotes.';

/** What copying from a web page brings along, and YAML would misread or blame on something else. */
const PASTING_SLIPS: [RegExp, string][] = [
  [/^ *(?:-|\w+:?)?\u00a0/m, 'there is a no-break space where YAML needs a plain one. Type it anew.'],
  [/^```/m, 'this is a Markdown code fence. Remove it.'],
];

type Tree = Record<string, unknown>;
const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && !!value && !Array.isArray(value);

/** The mapping that holds a dotted key, made if need be, and the key's last part. */
function holder(tree: Tree, key: string): [Tree, string] {
  const [first = '', second] = key.split('.');
  if (second === undefined) return [tree, first];
  tree[first] ??= {};
  return [isTree(tree[first]) ? tree[first] : {}, second];
}

function readYaml(file: string): { tree: Tree; lineOf: (path: readonly PropertyKey[]) => string } {
  const lineCounter = new LineCounter();
  const source = readTextFile(file, 'settings file');
  const document = parseDocument(source, { lineCounter, logLevel: 'silent' });
  const at = (offset: number) => `${file}, line ${lineCounter.linePos(offset).line}`;
  // The parser's own messages quote the line, which may hold a password.
  const [error] = [...document.errors, ...document.warnings];
  const [pasted, cause] = PASTING_SLIPS.find(([pattern]) => pattern.test(source)) ?? [];
  if (pasted) throw new UsageError(`${at(source.search(pasted))}: ${cause}`);
  if (error) throw new UsageError(`${at(error.pos[0])}: ${YAML_PROBLEMS[error.code] ?? QUOTE_IT}`);
  let tree: unknown;
  try {
    // A key with nothing after it, as commenting out its items leaves it, counts as unset.
    tree = document.toJS({ reviver: (_key, value) => value ?? undefined }) ?? {};
  } catch {
    throw new UsageError(
      `${file}: a value starts with *, which YAML reads as a reference. Put it in quotes.`,
    );
  }
  if (!isTree(tree))
    throw new UsageError(`${file}: expected lines of "key: value", with a space after the colon.`);
  const lineOf = (path: readonly PropertyKey[]) => {
    const parent = document.getIn(path.slice(0, -1), true);
    const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1));
    const node = pair ? pair.key : document.getIn(path, true);
    return isNode(node) && node.range ? at(node.range[0]) : file;
  };
  return { tree, lineOf };
}

export interface Sources {
  /** Must exist when given. */
  file?: string;
  environment: NodeJS.ProcessEnv;
  /** By dotted key. */
  flags?: Record<string, string | undefined>;
}

export function loadSettings({ file: named, environment, flags = {} }: Sources): Settings {
  const file =
    named ||
    environment.WAYMARK_CONFIG ||
    (existsSync(DEFAULT_SETTINGS_FILE) ? DEFAULT_SETTINGS_FILE : undefined);
  const { tree, lineOf } = file ? readYaml(file) : { tree: {} as Tree, lineOf: () => 'Settings' };
  for (const key of PATHS) {
    const [parent, name] = holder(tree, key);
    const path = parent[name];
    if (file && typeof path === 'string' && path) parent[name] = resolve(dirname(file), path);
  }

  const origins = new Map<string, string>();
  const override = (key: string, value: string | undefined, origin: string) => {
    if (!value) return;
    for (const other of ALTERNATIVES.find((keys) => keys.includes(key)) ?? []) {
      const [parent, name] = holder(tree, other);
      delete parent[name];
    }
    const [parent, name] = holder(tree, key);
    parent[name] = NUMBERS.includes(key) ? Number(value) : value;
    origins.set(key, origin);
  };
  for (const [variable, key] of Object.entries(ENVIRONMENT)) override(key, environment[variable], variable);
  for (const [key, value] of Object.entries(flags)) override(key, value, 'Command line');
  return validateSettings(tree, (path) => origins.get(path.join('.')) ?? lineOf(path));
}
