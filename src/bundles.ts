// Loading a hundred modules takes several times as long as a preview does. So for the commands that people wait for,
// the build also joins the modules into one script, and keeps V8's compiled code beside it.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

/** Each is made from the file of its name in cli/bundled/. */
export const BUNDLES = ['preview', 'backfill'] as const;
export type Bundle = (typeof BUNDLES)[number];

const scriptOf = (bundle: Bundle) => new URL(`bundle/${bundle}.js`, import.meta.url);
export const codeCacheOf = (bundle: Bundle): URL => new URL(`bundle/${bundle}.v8`, import.meta.url);

/** Another version of V8 rejects the cache, and compiles the script itself. */
export function runBundle<Exports>(bundle: Bundle): { script: Script; exports: Exports } {
  const [file, cache] = [scriptOf(bundle), codeCacheOf(bundle)];
  const script = new Script(readFileSync(file, 'latin1'), {
    filename: fileURLToPath(file),
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  return { script, exports: script.runInThisContext()(createRequire(file), file) };
}

/** `modules` loads the same code one by one: where there is no bundle, and where a stack trace should name them. */
export const loadBundle = async <Exports>(
  bundle: Bundle,
  modules: () => Promise<Exports>,
): Promise<Exports> =>
  existsSync(scriptOf(bundle)) && !process.env.WAYMARK_TRACE ? runBundle<Exports>(bundle).exports : modules();
