// The finder on 100,000 pages of real text. It is asked for the red links that the wiki's editors wrote.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setupOf, type Workspace } from '../src/context.js';
import { openDump } from '../src/dump/read/index.js';
import { indexDump } from '../src/dump/seed.js';
import { SILENT } from '../src/log.js';
import { validateSettings } from '../src/settings/validate.js';
import { Db } from '../src/state/database.js';
import { State } from '../src/state/state.js';
import { completionsOf } from '../src/suggest/completions.js';
import { find } from '../src/suggest/finder.js';
import { placesFor } from '../src/suggest/link-places.js';
import { fnv } from '../src/text/fnv.js';
import { figure, median, ms, type Row, timed, times } from './measure.js';
import { type Export, plainXmlOf, writeEnlarged } from './wikis.js';

const FINDS = 1000;
const CARDS = 5;
const LINKS_PER_CARD = 300;

async function spread(what: string, inputs: string[], work: (input: string) => unknown[]): Promise<Row> {
  const taken: number[] = [];
  let answered = 0;
  for (const input of inputs) {
    taken.push(await timed(() => (answered += Math.sign(work(input).length))));
    await new Promise(setImmediate);
  }
  taken.sort((a, b) => a - b);
  const [middle, nearlyAll, worst] = [
    median(taken),
    taken[Math.floor(taken.length * 0.99)],
    taken.at(-1),
  ].map((value) => value?.toFixed(1));
  return {
    what,
    result: `median ${middle} ms, 99% within ${nearlyAll} ms, worst ${worst} ms; ${answered} of ${inputs.length} are answered`,
    target: '99% within 30 ms',
  };
}

function sizeOf(path: string): Row {
  const db = new Db(path);
  const bytes = (condition: string) =>
    db.value<number>(`SELECT sum(pgsize) FROM dbstat WHERE ${condition}`) ?? 0;
  const [all, text] = [bytes('true'), bytes("name GLOB 'entr*' OR name IN ('name_words', 'link_counts')")];
  db.close();
  return {
    what: 'the state, against itself without the text index',
    result: `${times(all / (all - text))} (${figure(all / 1e6)} MB)`,
  };
}

export async function timeFinder(workspace: Workspace): Promise<Row[]> {
  const { state } = workspace;
  const links = state.links.titles().sort((a, b) => fnv(a) - fnv(b));
  const from = state.pages.newest(1000).find(({ digest }) => !digest.redirect)?.title;
  const starts = links.slice(-100).flatMap((name) => [2, 4, 7, 11].map((length) => name.slice(0, length)));
  const rows = [
    await spread('a find', links.slice(0, FINDS), (name) => find(workspace, name, { from })),
    await spread('a completion', starts, (typed) => completionsOf(workspace, typed, from)),
  ];
  const cards: number[] = [];
  for (let card = 0; card < CARDS; card++) {
    const names = links.slice(FINDS + card * LINKS_PER_CARD).slice(0, LINKS_PER_CARD);
    cards.push(await timed(() => placesFor(workspace, names, from)));
    await new Promise(setImmediate);
  }
  const card = {
    what: `a card of ${LINKS_PER_CARD} red links`,
    result: ms(median(cards)),
    target: 'within 300 ms',
  };
  return [...rows, card, sizeOf(state.path)];
}

/** Enlarges the wiki that has the most pages. */
export async function benchFinder(wikis: Export[], [size = 100_000]: number[] = []): Promise<Row[]> {
  const pagesIn = (wiki: Export) => plainXmlOf(wiki).toString().split('<ns>0</ns>').length - 1;
  const [largest] = wikis.map((wiki) => ({ wiki, pages: pagesIn(wiki) })).sort((a, b) => b.pages - a.pages);
  if (!largest) return [];
  const dir = mkdtempSync(join(tmpdir(), 'waymark-bench-'));
  const state = State.open(dir);
  try {
    const copies = Math.ceil(size / largest.pages);
    writeEnlarged(join(dir, 'dump.xml'), plainXmlOf(largest.wiki).toString(), copies);
    const [settings, dump] = [validateSettings({}), await openDump(join(dir, 'dump.xml'))];
    const indexing = await timed(() => indexDump(state, settings, dump));
    return [
      {
        what: `indexing ${largest.wiki.name} ${copies} times, ${figure(copies * largest.pages)} pages`,
        result: ms(indexing),
      },
      ...(await timeFinder({ ...setupOf(settings, dump.site, undefined, SILENT), state })),
    ];
  } finally {
    state.close();
    rmSync(dir, { recursive: true, force: true });
  }
}
