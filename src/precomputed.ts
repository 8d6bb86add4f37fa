// Results that take a good part of a short run, and depend only on files that come with Waymark. The build works them
// out and stores them beside the bundles. When an input differs, as after an edit to a word list, none is found.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

let storeIn: URL | undefined;

/** For the build: from now on, results are written to this folder. */
export function storePrecomputedIn(folder: URL): void {
  storeIn = folder;
}

/** `inputs` is all that the result depends on beside the code. Both must survive JSON. */
export function precomputed<Result>(inputs: unknown[], compute: () => Result): Result {
  const name = `${createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 16)}.json`;
  const file = new URL(`bundle/${name}`, import.meta.url);
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  const result = compute();
  if (storeIn) writeFileSync(new URL(name, storeIn), JSON.stringify(result));
  return result;
}
