// Flag, then environment, then the YAML file, then defaults.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Settings } from './schema.js';
import { idlePatterns, unreadFiles, unreadVariables } from './unread.js';
import { type Path, validateSettings } from './validate.js';
import { isTree, readYaml, type Tree } from './yaml-file.js';

export const DEFAULT_SETTINGS_FILE = 'waymark.yaml';

export const settingsFileHere = (): string | undefined =>
  [DEFAULT_SETTINGS_FILE, 'waymark.yml'].find(existsSync);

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
const VARIABLES = [...Object.keys(ENVIRONMENT), 'WAYMARK_CONFIG', 'WAYMARK_TRACE'];
const NUMBERS = ['pollSeconds', 'listen.port'];
const PATHS = ['stateDir', 'weightsFile', 'passwordFile', 'oauthTokenFile', 'listen.secretFile'];
/** Other ways to say the same thing, which a higher layer must silence in the lower ones. */
const ALTERNATIVES = [
  ['password', 'passwordFile', 'oauthToken', 'oauthTokenFile'],
  ['listen.secret', 'listen.secretFile'],
];

/** The mapping that holds a dotted key, made if need be, and the key's last part. */
function holder(tree: Tree, key: string): [Tree, string] {
  const [first = '', second] = key.split('.');
  if (second === undefined) return [tree, first];
  tree[first] ??= {};
  return [isTree(tree[first]) ? tree[first] : {}, second];
}

export interface Sources {
  /** Must exist when given. */
  file?: string;
  environment: NodeJS.ProcessEnv;
  /** By dotted key. */
  flags?: Record<string, string | undefined>;
  /** Told of what is ignored, or read otherwise than it is written. */
  warn?: (text: string) => void;
}

export function loadSettings({ file: given, environment, flags = {}, warn = () => {} }: Sources): Settings {
  const named = given || environment.WAYMARK_CONFIG;
  const file = named || settingsFileHere();
  for (const text of [...(named ? [] : unreadFiles(file)), ...unreadVariables(environment, VARIABLES)])
    warn(text);
  const { tree, lineOf } = file ? readYaml(file, warn) : { tree: {} as Tree, lineOf: () => 'Settings' };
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
  const origin = (path: Path) => origins.get(path.join('.')) ?? lineOf(path);
  const settings = validateSettings(tree, origin);
  for (const text of idlePatterns(settings, origin)) warn(text);
  return settings;
}
