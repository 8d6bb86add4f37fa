// Results that take a good part of a short run, and depend only on files that come with Waymark. The build works them
// out and stores them beside the bundles. When an input differs, as after an edit to a word list, none is used.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

let storeIn: URL | undefined;

/** For the build: from now on, results are written to this folder. */
export function storePrecomputedIn(folder: URL): void {
  storeIn = folder;
}

/** `name` picks the file. `inputs` is all that the result depends on beside the code. Both must survive JSON. */
export function precomputed<Result>(name: string, inputs: unknown[], compute: () => Result): Result {
  const fileName = `${name.replace(/\W+/g, '-')}.jsonl`;
  const file = new URL(`bundle/${fileName}`, import.meta.url);
  const firstLine = `${JSON.stringify(inputs)}\n`;
  const stored = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (stored.startsWith(firstLine)) return JSON.parse(stored.slice(firstLine.length));
  const result = compute();
  if (storeIn) writeFileSync(new URL(fileName, storeIn), firstLine + JSON.stringify(result));
  return result;
}
