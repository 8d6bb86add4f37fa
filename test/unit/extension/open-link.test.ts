// What a completion does to the editor's text.
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';

type Edit = { start: number; end: number; insert: string; caret: number };
interface OpenLink {
  completing(text: string, caret: number, target: string): Edit | undefined;
  asTyped(title: string, typed: string, texts: string[]): string;
}

// ResourceLoader gives each file a `module`, as CommonJS does.
const module = { exports: {} as OpenLink };
const source = readFileSync(new URL('../../../hooks/resources/open-link.js', import.meta.url), 'utf8');
runInNewContext(source, { module });
const { completing, asTyped } = module.exports;

/** "‸" is the caret. */
function completed(marked: string): string | undefined {
  const text = marked.replace('‸', '');
  const edit = completing(text, marked.indexOf('‸'), 'dovetail');
  if (!edit) return undefined;
  const after = text.slice(0, edit.start) + edit.insert + text.slice(edit.end);
  return `${after.slice(0, edit.caret)}‸${after.slice(edit.caret)}`;
}

test.each([
  [
    '[[File:Joint.jpg|thumb|A [[dove‸ in an oak drawer]]',
    '[[File:Joint.jpg|thumb|A [[dovetail]]‸ in an oak drawer]]',
  ],
  ['[[File:Joint.jpg|A [[dove‸]]', '[[File:Joint.jpg|A [[dovetail]]‸]]'],
  ['[[File:Joint.jpg|A [[dove‸]]]]', '[[File:Joint.jpg|A [[dovetail]]‸]]'],
  ['[[File:Joint.jpg|A [[dove‸|left]]', '[[File:Joint.jpg|A [[dovetail]]‸|left]]'],
  ['A [[dove‸|joint]] and a [[pin]]', 'A [[dovetail‸|joint]] and a [[pin]]'],
  ['A [[dove‸ and a [[pin]]', 'A [[dovetail]]‸ and a [[pin]]'],
  ['A [[dove‸cote]]', undefined],
  ['A dove‸', undefined],
])('%s becomes %s', (before, after) => expect(completed(before)).toBe(after));

test('a completion replaces only what was typed, whatever is around it', () => {
  const pieces = ['[[', ']]', '[', ']', '|', '#', '{{', '}}', ' oak ', 'File:a.jpg', '\n', '\n\n', '𝜔'];
  const around = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((some) => some.join(''));
  fc.assert(
    fc.property(around, around, (before, after) => {
      const result = completed(`${before}[[dove‸${after}`)?.replace('‸', '');
      const kept = ['', ']]'].map((closing) => `${before}[[dovetail${closing}${after}`);
      if (result === undefined) expect(after).toContain(']]');
      else expect(kept).toContain(result);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a new link in well-formed text is closed once, at any depth', () => {
  const { text } = fc.letrec<{ text: string }>((tie) => ({
    text: fc
      .array(
        fc.oneof(
          { maxDepth: 3 },
          fc.constantFrom('oak ', '\n', '[[pin]]', '[[pin|peg]]', '{{a|b}}'),
          tie('text').map((caption) => `[[File:a.jpg|${caption}]]`),
        ),
        { maxLength: 3 },
      )
      .map((some) => some.join('')),
  }));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(text, text), { maxLength: 3 }),
      text,
      fc.boolean(),
      (captions, rest, isClosed) => {
        const within = (link: string) =>
          captions.reduce((inner, [left, right]) => `[[File:a.jpg|${left}${inner}${right}]]`, link + rest);
        expect(completed(within(isClosed ? '[[dove‸]]' : '[[dove‸'))).toBe(within('[[dovetail]]‸'));
      },
    ),
    { seed: 2, numRuns: 500 },
  );
});

test.each([
  ['Ticket lock', 'tick', 'Threads draw tickets.', 'ticket lock'],
  ['Ticket lock', 'Tick', 'Threads draw tickets.', 'Ticket lock'],
  ['Lamport clock', 'lamp', 'A Lamport clock is no lamp.', 'Lamport clock'],
  ['Paris', 'par', 'Paris is a city.', 'Paris'],
  ['New York', 'new', 'A new city.', 'New York'],
  ['Enamels and slips', ':slip', 'An enamel is fired.', ':enamels and slips'],
])('"%s", typed as "%s" on a wiki that says "%s", is written "%s"', (title, typed, text, written) =>
  expect(asTyped(title, typed, [text])).toBe(written),
);
