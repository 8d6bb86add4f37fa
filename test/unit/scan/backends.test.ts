import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TOKENS } from '../../../scripts/conformance/generate.js';
import { generatePages } from '../../../scripts/lib/pages.js';
import { backends, createScanner } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const scannerOn = (backend: string) => createScanner(DEFAULT_SITE, { backend, templates: ['A', 'Convert'] });
const scalar = scannerOn('scalar');
// The last three have a markup character in one of their bytes.
const token = fc.constantFrom(
  ...TOKENS,
  '\n==',
  '==\n',
  '{{A|',
  'x'.repeat(50),
  '\u3d3d',
  '\u803c',
  '\uff5b',
);
const page = fc.array(token, { maxLength: 120, size: 'max' }).map((tokens) => tokens.join(''));
const SEEDED = { seed: 1, numRuns: 1500 };

test('the fastest back end is the default, and a vector one', () => {
  expect(createScanner().backend).toBe(backends()[0]);
  expect(backends().at(-1)).toBe('scalar');
  expect(backends()).toContain({ x64: 'sse2', arm64: 'neon' }[process.arch as string] ?? 'scalar');
});

test.each(backends())('%s gives scalar’s outline', (backend) => {
  const scanner = scannerOn(backend);
  const agrees = (text: string) => {
    for (const input of [text, Buffer.from(text)]) {
      const expected = scalar.scan(input);
      expect(scanner.scan(input)).toEqual(expected);
    }
  };
  fc.assert(fc.property(page, agrees), SEEDED);
  for (const { text } of generatePages(20, 1)) agrees(text);
});

test('bytes give the same outline as the string, at the same places', () => {
  const inUnits = (bytes: Buffer) => (key: string, value: unknown) =>
    key === 'offset' || key === 'end' ? bytes.toString('utf8', 0, value as number).length : value;
  fc.assert(
    fc.property(page, (text) => {
      const bytes = Buffer.from(text);
      const outline = scalar.scan(text);
      fc.pre(outline.unsure === null);
      expect(JSON.stringify(scalar.scan(bytes), inUnits(bytes))).toBe(JSON.stringify(outline));
    }),
    SEEDED,
  );
});

test('markup is found across the edges of blocks', () => {
  const scanner = createScanner();
  for (let padding = 8050; padding < 8200; padding++) {
    const start = `${'x'.repeat(padding)}[[a]] {{b}} [[c|[[d]]]] {{e|{{f}}}}`;
    expect(scanner.scan(`${start}\n== g ==`)).toMatchObject({
      unsure: null,
      headings: [{ anchor: 'g' }],
    });
    expect(scanner.scan(`${start} {{h|\n== i ==\n}}`).unsure).toBe('heading-in-template');
  }
});
