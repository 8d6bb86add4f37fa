import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { UsageError } from '../errors.js';
import { type Settings, settingsSchema } from './schema.js';

export type Path = readonly PropertyKey[];
type JsonSchema = z.core.JSONSchema.JSONSchema;

const KINDS: Record<string, string> = {
  array: 'a list, such as [A, B]',
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
  string: 'text (put it in quotes)',
  boolean: 'true or false',
  int: 'a whole number, without quotes',
  number: 'a number, without quotes',
};

export const settingsJsonSchema = (): JsonSchema => z.toJSONSchema(settingsSchema, { io: 'input' });

function keysOf(schema: JsonSchema | boolean | undefined, prefix = ''): string[] {
  if (typeof schema !== 'object') return [];
  const names = typeof schema.propertyNames === 'object' ? (schema.propertyNames.enum ?? []) : [];
  const children = [
    ...Object.entries(schema.properties ?? {}),
    ...names.map((name) => [String(name), schema.additionalProperties] as const),
  ];
  return [
    ...children.flatMap(([name, child]) => [prefix + name, ...keysOf(child, `${prefix}${name}.`)]),
    ...(schema.anyOf ?? []).flatMap((option) => keysOf(option, prefix)),
  ];
}

/** Every key that the schema knows, as a dotted path. */
export const knownKeys = (): string[] => keysOf(settingsJsonSchema());

function suggestKey(path: Path): string {
  const known = knownKeys();
  const fold = (key: string) => key.toLowerCase().replace(/[-_ ]/g, '');
  const typed = fold(path.join('.'));
  const leaf = fold(String(path.at(-1)));
  const folded = known.map(fold);
  const nearest = closest(typed, folded);
  const match =
    distance(typed, nearest) <= Math.max(2, leaf.length / 3)
      ? known[folded.indexOf(nearest)]
      : known.find((key) => fold(key).split('.').at(-1) === leaf);
  return match ? `Did you mean "${match}"?` : 'config/waymark.example.yaml lists the keys.';
}

/** Never quotes a value, which could be a secret in the wrong place. */
function explain(issue: z.core.$ZodIssue, outer: Path = []): { path: Path; problem: string } {
  const path = [...outer, ...issue.path];
  const unknown = (key: Path) => ({ path: key, problem: `is not a setting. ${suggestKey(key)}` });
  switch (issue.code) {
    case 'unrecognized_keys':
      return unknown([...path, issue.keys[0] ?? '']);
    case 'invalid_key':
      return unknown(path);
    case 'invalid_union': {
      const inner = issue.errors
        .flat()
        .find((one) => one.path.length > 0 || one.code === 'unrecognized_keys');
      return inner ? explain(inner, path) : { path, problem: `${issue.message}.` };
    }
    case 'invalid_type':
      return { path, problem: `must be ${KINDS[issue.expected] ?? issue.expected}.` };
    case 'invalid_value':
      return { path, problem: `must be one of: ${issue.values.join(', ')}.` };
    case 'too_small':
      return {
        path,
        problem: issue.origin === 'string' ? 'must not be empty.' : `must be at least ${issue.minimum}.`,
      };
    case 'too_big':
      return { path, problem: `must be at most ${issue.maximum}.` };
    default:
      return { path, problem: `${issue.message}.` };
  }
}

/** `origin` names the file and line, variable or flag that a key came from. */
export function validateSettings(
  input: unknown,
  origin: (path: Path) => string = () => 'Settings',
): Settings {
  // Compiling a validator costs more than its one use saves.
  const result = settingsSchema.safeParse(input, { jitless: true });
  if (result.success) return result.data;
  const { path, problem } = explain(result.error.issues[0] as z.core.$ZodIssue);
  const key = path.filter((part) => typeof part === 'string').join('.');
  // "password:hunter2" without a space is one unknown key.
  throw new UsageError(`${origin(path)}: "${key.replace(/([:=]).*/s, '$1…') || 'settings'}" ${problem}`);
}
