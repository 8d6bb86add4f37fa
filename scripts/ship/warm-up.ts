// V8 compiles a function when it is first called, so a bundle's code is stored after a sample run.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bundle } from '../../src/bundles.js';
import { WaymarkError } from '../../src/errors.js';

const SAMPLE = `A '''latch''' guards [[memory]].{{Aliases|Guard}}
== Ticket lock (TL) ==
A ticket lock is a [[Locks#Fair|fair]] lock.
== Mutex vs semaphore ==
They differ.
== See also ==
[[Category:Locks]]
`;

/** What a dump has besides: labels that agree, a near title, a defined term and headings with flaws. */
const MORE = `See [[Locks vs latches|latching]], [[Locks#Ticket lock (TL)|TL]] and [[Locks vs latchs]].
; Backoff : waiting a while.
== Step 2: Install the driver ==
== Static vs dynamic locking in 2020 ==
`;

const pageXml = (id: number, title: string, text: string) =>
  `<page><title>${title}</title><ns>0</ns><id>${id}</id><revision><id>${id}</id><text>${text}</text></revision></page>`;
const SAMPLE_DUMP = `<mediawiki version="0.11" xml:lang="en"><siteinfo><case>first-letter</case></siteinfo>
${pageXml(1, 'Locks', SAMPLE)}${pageXml(2, 'Locks vs latches', SAMPLE)}${pageXml(3, 'Lock', '#REDIRECT [[Locks]]')}
${pageXml(4, 'Locks/Spin and sleep locks', MORE)}${pageXml(5, 'Café locks (history)', MORE)}
</mediawiki>`;

const commandRun = (call: string) => `
  const run = (...args) => exports.run(new exports.Cli({}, new AbortController().signal), ...args);
  for (const format of ['table', 'json']) await ${call};`;

/** Every bundle, with code that uses its `exports` as Waymark does. */
export const SAMPLE_RUNS: Record<Bundle, string> = {
  '@orama/stemmers/english': `exports.stemmer('operationally');`,
  commander: `
    const program = new exports.Command('a').version('1').option('--b <b>').configureHelp({}).exitOverride();
    const format = new exports.Option('--c <c>').choices(['d']).default('d').conflicts('b');
    program.command('e').description('f').argument('<g>').addOption(format).action(function () { this.optsWithGlobals(); });
    await program.parseAsync(['node', 'a', 'e', 'g', '--c', 'd']);`,
  'node-gyp-build': '',
  pino: `exports.pino({ base: null, formatters: { level: (level) => ({ level }) } }, { write() {} }).info({ a: 1 }, '%s', 'b');`,
  'tough-cookie': `
    const jar = new exports.CookieJar();
    jar.setCookieSync(exports.Cookie.parse('a=b; path=/; Max-Age=60; HttpOnly').clone(), 'https://wiki.example.org/');
    jar.getCookieStringSync('https://wiki.example.org/');`,
  yaml: `
    const document = exports.parseDocument('# Sample\\na: [b, "c"]\\nd:\\n  e: 10\\n', { lineCounter: new exports.LineCounter() });
    exports.visit(document, { Scalar() {} });
    document.toJS({ reviver: (key, value) => value });`,
  preview: commandRun(`run({ file: 'draft.wiki', format }, 'Locks vs latches')`),
  backfill: commandRun(`run({ dump: 'dump.xml', dryRun: true, format })`),
};

const scriptFor = (bundle: Bundle, sampleRun: string) => `{
  const { script, exports } = runBundle('${bundle}');
  ${sampleRun}
  writeFileSync(codeCacheOf('${bundle}'), script.createCachedData());
}`;

export function storeCompiledCode(): void {
  const cwd = mkdtempSync(join(tmpdir(), 'waymark-bundle-'));
  writeFileSync(join(cwd, 'draft.wiki'), SAMPLE);
  writeFileSync(join(cwd, 'dump.xml'), SAMPLE_DUMP);
  writeFileSync(join(cwd, 'waymark.yaml'), 'categories: [Redirects]\nlimits:\n  perHour: 10\n');
  const script = [
    `const { writeFileSync } = await import('node:fs');`,
    'const { codeCacheOf, runBundle } = await import(process.argv[1]);',
    ...Object.entries(SAMPLE_RUNS).map(([bundle, sampleRun]) => scriptFor(bundle as Bundle, sampleRun)),
  ].join('\n');
  const loader = new URL('../../dist/bundles.js', import.meta.url).href;
  const args = ['--input-type=module', '--eval', script, loader];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8' });
  rmSync(cwd, { recursive: true });
  if (status !== 0) throw new WaymarkError(`${stderr}\nA bundle does not run; see above.`);
}
