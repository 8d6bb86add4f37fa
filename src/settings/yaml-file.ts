// Reads the settings file, and names the slips that YAML would misread or blame on something else.
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { UsageError } from '../errors.js';
import { readTextFile } from './text-file.js';
import { knownKeys, type Path } from './validate.js';

export type Tree = Record<string, unknown>;

export const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && !!value && !Array.isArray(value);

const YAML_PROBLEMS: Record<string, string> = {
  TAB_AS_INDENT: 'YAML does not allow tabs for indentation. Use spaces.',
  DUPLICATE_KEY: 'this key is set twice. Keep one.',
  MULTIPLE_DOCS: 'a second YAML document starts here. Remove the --- line.',
  BAD_INDENT: 'the indentation does not line up, or a bracket is not closed.',
  BAD_DQ_ESCAPE: 'a backslash in double quotes is an escape. Use single quotes.',
  MISSING_CHAR: 'something is missing: a closing quote or bracket, or ": " after a key.',
};
const QUOTE_IT = 'this is not valid YAML. Write "key: value", and put values with : # * { [ or @ in quotes.';

/** What copying from a web page brings along. */
const PASTING_SLIPS: [RegExp, string][] = [
  [/^ *(?:-|\w+:?)?\u00a0/m, 'there is a no-break space where YAML needs a plain one. Type it anew.'],
  [/^```/m, 'this is a Markdown code fence. Remove it.'],
];

const IN_CURLY_QUOTES = /^(?:[“”„]([^“”„]*)[“”]|[‘’‚]([^‘‚]*)[‘’]|«([^«»]*)»)$/;
const UNCLOSED_CURLY_QUOTE = /^(?:[“„][^“”]*|[‘‚][^‘’]*)$/;
const CURLY = 'YAML does not know curly quotes';

/** Finds a key that was uncommented while its group's line was not. */
function refuseKeyWithoutGroup(file: string, source: string, document: Document): void {
  let group: { name: string; line: number; commented: boolean } | undefined;
  for (const [index, text] of source.split('\n').entries()) {
    const [, hash, name] = /^(# ?)?(\w+):/.exec(text) ?? [];
    if (name && (!hash || /:\s*$/.test(text))) group = { name, line: index + 1, commented: Boolean(hash) };
    const key = /^ +(\w+):/.exec(text)?.[1];
    if (!key || !group?.commented || document.hasIn([group.name, key])) continue;
    if (!knownKeys().includes(`${group.name}.${key}`)) continue;
    throw new UsageError(
      `${file}, line ${index + 1}: "${key}" belongs under "${group.name}:", which is commented out. Remove the # on line ${group.line} too.`,
    );
  }
}

/** A word processor turns quotes curly, and YAML would keep them as part of the value. */
function straightenQuotes(document: Document, at: (offset: number) => string, warn: (text: string) => void) {
  visit(document, {
    Scalar(_key, node, parents) {
      if (node.type !== 'PLAIN' || typeof node.value !== 'string') return;
      const place = at(node.range?.[0] ?? 0);
      if (isSeq(parents.at(-1)) && UNCLOSED_CURLY_QUOTE.test(node.value))
        throw new UsageError(`${place}: ${CURLY}. Type straight ones: "like these".`);
      const quoted = IN_CURLY_QUOTES.exec(node.value);
      if (!quoted) return;
      node.value = quoted.slice(1).join('');
      warn(
        `${place}: ${CURLY}, so they are read as straight ones. To keep them, put "straight ones" around.`,
      );
    },
  });
}

export function readYaml(
  file: string,
  warn: (text: string) => void,
): { tree: Tree; lineOf: (path: Path) => string } {
  const lineCounter = new LineCounter();
  const source = readTextFile(file, 'settings file');
  const document = parseDocument(source, { lineCounter, logLevel: 'silent' });
  const at = (offset: number) => `${file}, line ${lineCounter.linePos(offset).line}`;
  // The parser's own messages quote the line, which may hold a password.
  const [error] = [...document.errors, ...document.warnings];
  const [pasted, cause] = PASTING_SLIPS.find(([pattern]) => pattern.test(source)) ?? [];
  if (pasted) throw new UsageError(`${at(source.search(pasted))}: ${cause}`);
  refuseKeyWithoutGroup(file, source, document);
  if (error) {
    // The parser counts the blank lines and comments before a fault as part of it.
    const skipped = /^(?:[ \t]*(?:#.*)?\n)*(?=\s*\S)/.exec(source.slice(error.pos[0]))?.[0] ?? '';
    const atLineStart = error.pos[0] === 0 || source[error.pos[0] - 1] === '\n';
    const place = at(error.pos[0] + (atLineStart ? skipped.length : 0));
    throw new UsageError(`${place}: ${YAML_PROBLEMS[error.code] ?? QUOTE_IT}`);
  }
  straightenQuotes(document, at, warn);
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
  const lineOf = (path: Path) => {
    const parent = document.getIn(path.slice(0, -1), true);
    const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1));
    const node = pair ? pair.key : document.getIn(path, true);
    return isNode(node) && node.range ? at(node.range[0]) : file;
  };
  return { tree, lineOf };
}
