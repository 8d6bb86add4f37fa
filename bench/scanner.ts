// The scanner with each of its back ends.
import { hostilePages } from '../scripts/lib/pages.js';
import { Reader } from '../src/read/reader.js';
import { backends, createScanner, type Scanner } from '../src/scan/index.js';
import { validateSettings } from '../src/settings/validate.js';
import { DEFAULT_SITE } from '../src/site.js';
import type { Row } from './measure.js';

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
function hostileRow(scanner: Scanner): Row {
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

export async function benchScanner(pages: string[]): Promise<Row[]> {
  // Decoded afresh, the strings are flat, as those from an API reply or a dump are.
  const texts = pages.map((text) => Buffer.from(text).toString());
  const megabytes = texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) / 1e6;
  const overAll = (read: (text: string) => unknown) => () => texts.map((text) => read(text) !== undefined);

  const { scanner, namer } = new Reader(DEFAULT_SITE, validateSettings({}), undefined);
  const others = backends().filter((backend) => backend !== scanner.backend);
  const times = race<string>({
    [scanner.backend]: overAll(scanner.scan),
    ...Object.fromEntries(
      others.map((backend) => [
        backend,
        overAll(createScanner(DEFAULT_SITE, { backend, templates: namer.templates }).scan),
      ]),
    ),
  });

  const time = (name: string) => times[name] as number;
  const speed = (name: string) => `${Math.round((megabytes / time(name)) * 1000).toLocaleString('en')} MB/s`;
  return [
    ...backends().map((backend) => ({
      what: `the outlines of ${megabytes.toFixed(1)} MB, ${backend}`,
      result: `${speed(backend)}, ${(time('scalar') / time(backend)).toFixed(2)}x scalar`,
    })),
    hostileRow(scanner),
  ];
}
