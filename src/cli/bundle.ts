// Loading a hundred modules takes several times as long as a preview does. So the build also joins them into one
// script, and keeps V8's compiled code beside it. Without dist/bundle, the same modules are loaded one by one.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import type * as Entry from './bundle-entry.js';

export const SCRIPT = new URL('../bundle/preview.js', import.meta.url);
export const CODE_CACHE = new URL('../bundle/preview.v8', import.meta.url);

/** Another version of V8 rejects the cache, and compiles the script itself. */
export function runBundle(): { script: Script; entry: typeof Entry } {
  const script = new Script(readFileSync(SCRIPT, 'utf8'), {
    filename: fileURLToPath(SCRIPT),
    cachedData: existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined,
  });
  return { script, entry: script.runInThisContext()(createRequire(SCRIPT), SCRIPT) };
}

/** A stack trace is of more use with the modules' own names in it. */
export const loadPreview = async (): Promise<typeof Entry> =>
  existsSync(SCRIPT) && !process.env.WAYMARK_TRACE ? runBundle().entry : import('./bundle-entry.js');
