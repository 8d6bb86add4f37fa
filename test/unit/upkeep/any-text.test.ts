// No text of a page may stop the bot.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { preview } from '../../../src/preview/preview.js';
import { examineSuspects } from '../../../src/run/suspects.js';
import { Db, json } from '../../../src/state/database.js';
import { find } from '../../../src/suggest/finder.js';
import { FILLERS } from '../../support/grown.js';
import { memoryScene, section } from '../../support/memory/scene.js';

/** Letters outside the basic plane, marks, joiners, direction marks, and letters whose case changes their length. */
const AWKWARD = [...'𝜔𝑡𐐀𐐨𠮷𝟙😀🏽\u0301\u200d\u202e\ufe0f\u{e0041}\uffffİßŉﬃΣ茶한عक्  asin'];
const words = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 1, maxLength: 14 }),
  fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 60, maxLength: 200 }),
  fc.string({ unit: 'grapheme', minLength: 1 }),
  fc.string({ unit: 'binary', minLength: 1 }),
);

test('half a surrogate pair is stored as a replacement character, and all other text as it is', () => {
  const db = new Db(':memory:');
  const unit = fc.constantFrom('\ud835', '\udf14', '\\', 'ud835', '\\ud', '"', 'a');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(db.column('SELECT value FROM json_each(?)', json([text]))).toEqual([text.toWellFormed()]);
      expect(db.column('SELECT ?', text)).toEqual([text.toWellFormed()]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('pages in every kind of Unicode go the whole way, on a wiki that weighs names', async () => {
  const { wiki, save, catchUp, backfill, context, redirects, botEdits } = await memoryScene({
    select: 'confident',
  });
  for (const [title, text] of Object.entries(FILLERS)) wiki.save('Admin', title, text);
  await save('Waves', section('Expansion of sin𝜔𝑡'));
  await save('Notes', '[[Expansion of sin𝜔𝑡]]');
  expect(redirects()).toEqual({ 'Expansion of sin𝜔𝑡': 'Waves#Expansion of sin𝜔𝑡' });

  // The wiki in memory has no parser for the headings that the scanner is unsure of.
  const sure = words.filter((text) => !context().reader.scanner.scan(section(text)).unsure);
  const samples = fc.sample(fc.tuple(sure, sure, sure), { seed: 1, numRuns: 60 });
  for (const [index, [a, b, c]] of samples.entries()) {
    const text = `'''${a}''' (${b}) {{Aliases|${c}}}\n${section(a, b)}${section(`${b} vs ${c}`, `${a}. ${c}`)}`;
    wiki.save('Editor', `Page ${index} 𠮷`, `${text}[[${a}]] [[${b}]] [[Waves#${c}|${a}]]`);
  }
  await catchUp();
  const shown: unknown[] = [await backfill(), botEdits()];
  for (const [a] of samples) shown.push(find(context(), a), find(context(), a, { typing: true }));
  for (const index of [0, 1, 2]) shown.push(await preview(context(), context().state, `Page ${index} 𠮷`));
  expect(JSON.stringify(shown)).not.toMatch(/\\ud[89a-f]/);
  expect(botEdits().length).toBeGreaterThan(samples.length / 2);
}, 120_000);

test('a page that a bug throws on is set aside at the next start, until it is edited', async () => {
  const { wiki, catchUp, save, context, redirects } = await memoryScene();
  const { scanner } = context().reader;
  const { scan } = scanner;
  vi.spyOn(scanner, 'scan').mockImplementation((text) => {
    if (text.includes('Poison')) throw new RangeError('A bug.');
    return scan(text);
  });
  wiki.save('Editor', 'Locks', section('Ticket lock'));
  wiki.save('Editor', 'Trees', `${section('Splay tree')}Poison`);
  await expect(catchUp()).rejects.toThrow('A bug.');
  await examineSuspects(context());
  await catchUp();
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock' });
  await save('Trees', section('Splay tree'));
  expect(redirects()).toHaveProperty('Splay tree');
});
