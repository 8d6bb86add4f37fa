// What looks like a setting but has no effect. These are warnings, since a set-up that has them may work.
import { readdirSync } from 'node:fs';
import { likelyMeant } from '../match/did-you-mean.js';
import { whyNeverMatches } from './patterns.js';
import type { Settings } from './schema.js';
import { knownKeys, type Path } from './validate.js';

const PREFIX = 'WAYMARK_';
/** Kubernetes sets these for a service that is called waymark. */
const OF_KUBERNETES = /^WAYMARK_(?:\w+_)?(?:SERVICE_(?:HOST|PORT)|PORT_\d+_(?:TCP|UDP))/;
const LIKE_SETTINGS_FILE = /^\.?waymark\.ya?ml(?:\.txt)?$/i;
const PATTERN_LISTS = ['include', 'exclude', 'includePages', 'excludePages'] as const;

function adviceOn(variable: string, known: string[]): string {
  const typed = variable.slice(PREFIX.length);
  const names = known.map((name) => name.slice(PREFIX.length));
  const upper = typed.toUpperCase();
  const name =
    names.find((one) => one === upper) ??
    likelyMeant(typed, names)[0] ??
    names.find((one) => one.endsWith(`_${upper}`) || one.startsWith(upper));
  if (name) return `Did you mean ${PREFIX}${name}?`;
  const [key] = likelyMeant(typed, knownKeys());
  return key ? `"${key}" can be set only in the settings file.` : 'docs/settings.md lists the variables.';
}

export const unreadVariables = (environment: NodeJS.ProcessEnv, known: string[]): string[] =>
  Object.entries(environment)
    .filter(([name]) => name.toUpperCase().startsWith(PREFIX) && !known.includes(name))
    .filter(([name, value]) => value && !OF_KUBERNETES.test(name) && !value.startsWith('tcp://'))
    .map(([name]) => `${name} is not a setting, and is ignored. ${adviceOn(name, known)}`);

/** Files in the working folder that are named almost like the settings file. */
export function unreadFiles(read: string | undefined): string[] {
  let names: string[];
  try {
    names = readdirSync('.');
  } catch {
    return [];
  }
  // Where the file system ignores case, the file that was read may be listed in another.
  const self = names.find((name) => name === read) ?? names.find((name) => name.toLowerCase() === read);
  const fix = read
    ? `since ${read} is read. Keep one.`
    : 'as the settings file is called waymark.yaml. Rename it.';
  return names
    .filter((name) => LIKE_SETTINGS_FILE.test(name) && name !== self)
    .map((name) => `${name} is ignored, ${fix}`);
}

export const idlePatterns = (settings: Settings, origin: (path: Path) => string): string[] =>
  PATTERN_LISTS.flatMap((list) =>
    settings[list].flatMap((pattern, index) => {
      const why = whyNeverMatches(pattern);
      return why ? `${origin([list, index])}: ${JSON.stringify(pattern)} in "${list}" ${why}` : [];
    }),
  );
