// The evidence that the index keeps must depend only on the pages as they are now.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftOf } from '../../../src/preview/preview.js';
import { Reader } from '../../../src/read/reader.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { DEFAULT_SITE } from '../../../src/site.js';
import { State } from '../../../src/state/state.js';
import { planOfXml } from './support.js';

const reader = new Reader(DEFAULT_SITE, validateSettings({}), undefined);
const WORDS = ['kiln', 'clay', 'salt'];
const LINES = WORDS.flatMap((a) =>
  WORDS.flatMap((b) => [`== ${a} ${b} ==`, `[[${a}#${b}]]`, `[[${a}|${b} pot]]`]),
);

test('after any saves and deletions, the counts are those of a fresh index', () => {
  const evidenceAfter = (saves: [number, string[] | null][]) => {
    const { pages, evidence } = State.inMemory();
    for (const [id, lines] of saves) {
      const read = lines && reader.read({ ...draftOf(`Kiln ${id}`, lines.join('\n'), DEFAULT_SITE, 0), id });
      pages.replace(pages.byId([id]), read ? [read.page] : [], () => new Map());
    }
    const words = [...evidence.wordCounts(WORDS)].filter(([, counts]) => counts.some(Boolean));
    const titles = ['Kiln', 'Clay', 'Salt'];
    return [evidence.articles(), words, evidence.labelUses([], titles), evidence.sectionLinks(titles)];
  };
  const save = fc.tuple(fc.integer({ min: -2, max: 2 }), fc.option(fc.array(fc.constantFrom(...LINES))));
  fc.assert(
    fc.property(fc.array(save), (saves) => {
      expect(evidenceAfter(saves)).toEqual(evidenceAfter([...new Map(saves)]));
    }),
    { seed: 1, numRuns: 40 },
  );
});

const page = (title: string, id: number | null, year: number, text: string) =>
  `<page><title>${title}</title><ns>0</ns>${id === null ? '' : `<id>${id}</id>`}<revision><timestamp>${year}-01-01T00:00:00Z</timestamp><text>${text}</text></revision></page>`;

test('of the pages that a dump has for one title, only the newest counts, in any order', async () => {
  const pages = [
    page('Kilns', 1, 2001, '== Old oven ==\nText. [[Convoy]]'),
    page('Kilns', 1, 2003, '== Pit firing ==\nText.'),
    page('Kilns', 7, 2002, '== Salt glaze ==\nText.'),
    page('Glazes', 1, 2001, '== Salt glaze ==\nText.'),
    page('Queues', null, 2001, "A '''convoy''' forms.\n== Ring buffer ==\nText."),
    page('Trees', null, 2001, '== Splay tree ==\nText.'),
  ];
  for (const order of fc.sample(fc.shuffledSubarray(pages, { minLength: pages.length }), {
    seed: 1,
    numRuns: 12,
  })) {
    expect((await planOfXml(`<mediawiki version="0.11">${order.join('')}</mediawiki>`)).created).toEqual({
      'Pit firing': 'Kilns#Pit firing',
      'Salt glaze': 'Glazes#Salt glaze',
      'Ring buffer': 'Queues#Ring buffer',
      'Splay tree': 'Trees#Splay tree',
    });
  }
});
