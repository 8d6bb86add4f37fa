// The commented settings file. It is made from the validator, so it lists every key with its true default.
import { stringify } from 'yaml';
import { settingsJsonSchema } from '../settings/validate.js';

type Schema = ReturnType<typeof settingsJsonSchema>;

const WIDTH = 100;
/** Secrets go in files of their own. */
const LEFT_OUT = ['password', 'oauthToken', 'listen.secret'];

/** By the key that each starts with. */
const SECTIONS: Record<string, string> = {
  apiUrl: 'The wiki and the login',
  stateDir: 'Running',
  select: 'Which names become redirects',
  categories: 'What a redirect page says',
  maintenance: 'When a heading or page is gone',
  limits: 'Pace and patience',
  listen: 'The listener, for the MediaWiki extension, /healthz and /metrics',
};

/** Shown where the default would not show the form. */
const EXAMPLES: Record<string, unknown> = {
  apiUrl: 'https://wiki.example.org/w/api.php',
  username: 'WaymarkBot@waymark',
  passwordFile: 'waymark.secret',
  oauthTokenFile: 'oauth.secret',
  contact: 'operator@example.org',
  threshold: 0.77,
  generous: true,
  weightsFile: 'weights.json',
  languages: ['de', 'en'],
  rules: { bold: false, abbreviation: { categories: ['Redirects from abbreviations'] } },
  'limits.editsPerMinute': 20,
  'listen.port': 8731,
  'listen.secretFile': 'listener.secret',
};

/** For keys that the validator does not describe. */
const NOTES: Record<string, string> = {
  logLevel: 'The least that is logged.',
  'templates.aliases': 'Declares names: {{Aliases|A|B}}.',
  'templates.createPage': 'Asks for a missing page; see createPageFrom.',
  'templates.anchors': 'Their parameters are anchors.',
  'listen.host': 'The address to listen on.',
  'listen.secretFile': "A file that holds the secret, which is the extension's $wgWaymarkSecret.",
};

const comment = (text: string): string[] =>
  (text.match(new RegExp(`\\S.{0,${WIDTH - 3}}(?=\\s|$)|\\S+`, 'g')) ?? []).map((line) => `# ${line}`);

/** Always one line, so that removing one # turns a setting on. */
const inline = (value: unknown): string =>
  typeof value === 'string' && /[\p{Cc}\u2028\u2029]/u.test(value)
    ? JSON.stringify(value)
    : stringify(value, { collectionStyle: 'flow', lineWidth: 0, flowCollectionPadding: false }).trim();

function linesOf(parent: Schema, values: Record<string, unknown>, prefix = ''): string[] {
  const indent = prefix && '  ';
  return Object.entries(parent.properties ?? {}).flatMap(([name, schema]) => {
    const key = prefix + name;
    if (typeof schema !== 'object' || LEFT_OUT.includes(key)) return [];
    const isSet = Object.entries(values).some(
      ([other, value]) => value !== undefined && (other === key || other.startsWith(`${key}.`)),
    );
    const about = [
      schema.description ?? NOTES[key],
      schema.enum && `One of: ${schema.enum.join(', ')}.`,
      !isSet && key in EXAMPLES && 'For example:',
    ];
    const above = [
      ...(prefix ? [] : ['']),
      ...(key in SECTIONS ? [`# --- ${SECTIONS[key]} `.padEnd(WIDTH, '-'), ''] : []),
      ...comment(about.filter(Boolean).join(' ')),
    ];
    const start = `${isSet ? '' : '#'}${indent}${name}:`;
    if (schema.properties) return [...above, start, ...linesOf(schema, values, `${key}.`)];
    const value = values[key] ?? EXAMPLES[key] ?? schema.default;
    return [...above, value === undefined ? start : `${start} ${inline(value)}`];
  });
}

/** `values`, by dotted key, are in force; all other keys are commented out. */
export function settingsFile(values: Record<string, unknown>, schemaPath: string): string {
  return `${[
    `# yaml-language-server: $schema=${schemaPath}`,
    "# Waymark's settings. To change one, remove the # before its key, and before its group's if it is",
    '# indented. Such lines show the default unless they say "For example". Paths start at this folder.',
    '# Flags and WAYMARK_ variables win over this file. "waymark doctor" checks the result.',
    ...linesOf(settingsJsonSchema(), values),
  ].join('\n')}\n`;
}
