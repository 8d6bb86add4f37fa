// Loading a hundred modules takes several times as long as a preview does. So for the commands that people wait for,
// and the packages that they may need, the build also joins the modules into one script each, and keeps V8's compiled
// code beside it.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

/** Each is made from the file of its name in cli/bundled/. */
export const BUNDLED_COMMANDS = ['preview', 'backfill'] as const;
export type BundledCommand = (typeof BUNDLED_COMMANDS)[number];

export interface BundledPackages {
  '@orama/stemmers/english': { stemmer(word: string): string };
  commander: typeof import('commander');
  'node-gyp-build': (root: string) => unknown;
  pino: typeof import('pino');
  'tough-cookie': typeof import('tough-cookie');
  yaml: typeof import('yaml');
}

export type Bundle = BundledCommand | keyof BundledPackages;

export const fileNameOf = (bundle: Bundle): string => bundle.replace(/\W+/g, '-').replace(/^-/, '');
const scriptOf = (bundle: Bundle) => new URL(`bundle/${fileNameOf(bundle)}.js`, import.meta.url);
export const codeCacheOf = (bundle: Bundle): URL =>
  new URL(`bundle/${fileNameOf(bundle)}.v8`, import.meta.url);

/** A stack trace that is asked for should name the modules. */
const mayUse = (bundle: Bundle) => !process.env.WAYMARK_TRACE && existsSync(scriptOf(bundle));

/** Another version of V8 rejects the cache, and compiles the script itself. */
export function runBundle<Exports>(bundle: Bundle): { script: Script; exports: Exports } {
  const [file, cache] = [scriptOf(bundle), codeCacheOf(bundle)];
  const script = new Script(readFileSync(file, 'latin1'), {
    filename: fileURLToPath(file),
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  return { script, exports: script.runInThisContext()(createRequire(file), file) };
}

/** `modules` loads the same code one by one. */
export const loadCommand = async <Exports>(
  command: BundledCommand,
  modules: () => Promise<Exports>,
): Promise<Exports> => (mayUse(command) ? runBundle<Exports>(command).exports : modules());

const packages: Partial<BundledPackages> = {};

/** Call it where the package is needed, so that a run which does not get there never loads it. */
export function loadPackage<Name extends keyof BundledPackages>(name: Name): BundledPackages[Name] {
  packages[name] ??= mayUse(name)
    ? runBundle<BundledPackages[Name]>(name).exports
    : createRequire(import.meta.url)(name);
  return packages[name] as BundledPackages[Name];
}
