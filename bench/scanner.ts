// The scanner beside the usual ways to find headings. Alone: npx tsx bench/scanner.ts [FOLDER]
import { pathToFileURL } from 'node:url';
import { Mwn } from 'mwn';
import { generatePages, hostilePages, loadCorpus } from '../scripts/lib/pages.js';
import { backends, createScanner, type Scanner } from '../src/scan/index.js';
import { nativeScanner } from '../src/scan/native.js';
import { DEFAULT_SITE } from '../src/site.js';

const HEADING = /^(=+)\s*(.*?)\s*\1\s*$/gm;
const TEMPLATES = ['Aliases', 'Anchor', 'Bots', 'Nobots'];

/** Contenders take turns, so that a busy machine slows all alike, and each keeps its best round in ms. */
function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  rounds = 25,
): Record<Name, number> {
  const best = {} as Record<Name, number>;
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(contenders) as Name[]) {
      const start = performance.now();
      contenders[name]();
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}

/** The worst of all kinds of hostile text, at 0.5 and 2 MB. Linear time would be 4x. */
function hostileRow(scanner: Scanner) {
  const [small, large] = [hostilePages(500_000), hostilePages(2_000_000)];
  const results = large.map(({ title, text }, kind) => ({
    title,
    ...race({ small: () => scanner.scan(small[kind]?.text ?? ''), large: () => scanner.scan(text) }, 3),
  }));
  const slowest = results.reduce((worst, result) => (result.large > worst.large ? result : worst));
  return {
    what: `slowest of ${results.length} kinds of hostile text, 2 MB`,
    result: `${Math.round(slowest.large)} ms for ${slowest.title}, ${(slowest.large / slowest.small).toFixed(1)}x the time of 0.5 MB`,
    target: 'linear (4x)',
  };
}

export async function benchScanner(
  pages: { title: string; text: string }[],
): Promise<{ what: string; result: string; target?: string }[]> {
  const buffers = pages.map((page) => Buffer.from(page.text));
  // Decoded afresh, the strings are flat, as those from an API reply are.
  const texts = buffers.map(String);
  const megabytes = buffers.reduce((sum, buffer) => sum + buffer.length, 0) / 1e6;
  const over =
    <Page>(inputs: Page[], count: (page: Page) => number) =>
    () =>
      inputs.reduce((sum, page) => sum + count(page), 0);
  const core = (backend: string) => {
    const native = nativeScanner(DEFAULT_SITE, [], backend);
    return over(buffers, (buffer) => native.count(buffer, false));
  };

  const scanner = createScanner(DEFAULT_SITE, { templates: TEMPLATES });
  const { Wikitext } = new Mwn();
  const times = race({
    mwn: over(texts, (text) => Wikitext.parseSections(text).length),
    regex: over(texts, (text) => [...text.matchAll(HEADING)].length),
    headings: over(texts, (text) => scanner.headings(text).headings.length),
    outline: over(texts, (text) => scanner.scan(text).links.length),
    outlineOfBytes: over(buffers, (buffer) => scanner.scan(buffer).links.length),
  });
  const cores = race<string>({
    ...Object.fromEntries(backends().map((backend) => [backend, core(backend)])),
    memchr: over(buffers, (buffer) => buffer.indexOf(0)),
  });

  const time = (name: string) => cores[name] as number;
  const speed = (ms: number) => `${Math.round((megabytes / ms) * 1000).toLocaleString('en')} MB/s`;
  const againstMwn = (ms: number) => `${speed(ms)}, ${(times.mwn / ms).toFixed(2)}x mwn`;
  return [
    { what: "mwn's parseSections (inexact)", result: speed(times.mwn) },
    { what: 'a heading regex (inexact)', result: againstMwn(times.regex) },
    { what: 'exact headings from JS strings', result: againstMwn(times.headings), target: '2x mwn' },
    { what: 'full outline from JS strings', result: againstMwn(times.outline) },
    { what: 'full outline from bytes', result: againstMwn(times.outlineOfBytes) },
    ...backends().map((backend) => ({
      what: `scanner core on bytes, ${backend}`,
      result:
        `${speed(time(backend))}, ${(time('scalar') / time(backend)).toFixed(2)}x scalar, ` +
        `${Math.round((100 * time('memchr')) / time(backend))}% of memchr`,
      ...(backend === scanner.backend && { target: '3x scalar' }),
    })),
    { what: 'memchr (Buffer.indexOf)', result: speed(time('memchr')) },
    hostileRow(scanner),
  ];
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  console.table(await benchScanner(process.argv[2] ? loadCorpus(process.argv[2]) : generatePages(1500, 1)));
}
