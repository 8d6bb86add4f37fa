// npm run reviewer -- FOLDER [SCREENS]: simulates a person who reviews each fully labelled wiki in the folder.
//
// The screens, the ticks, the keys and the plan that follows are the product's own. Only the judgement is simulated:
// - The reviewer reads at most 20 names of a screen, spread over it, and takes each for what its label says.
//   One in ten is misread as the next label, which is how often two passes of labelling disagree.
// - A name with no label counts as junk, both for the reviewer and in the result.
// - They may tick all or none, and change a few single boxes. Then they press the key that gives the most good names
//   among those read, with at most one junk name in ten. If there is none, they skip the screen.
import { resolve } from 'node:path';
import type { Choices } from '../../src/review/page/history.js';
import type { Item, Sheet } from '../../src/review/page/protocol.js';
import { Review } from '../../src/review/page/review.js';
import { type SheetKey, Ticks } from '../../src/review/page/ticks.js';
import { eventually, Waymark } from '../lib/waymark.js';
import { percent } from './figures.js';
import { idOf, type Label, type LabelledWiki, wikisIn } from './wikis.js';

const MOST_READ = 20;
const MOST_JUNK = 0.1;
/** How many single boxes each kind of reviewer changes on a screen, at most. */
const BOXES = [0, 3];
/** A wiki is fully labelled if this share of its suggestions has a label. A newer model suggests a few others. */
const LEAST_LABELLED = 0.75;

const idsOf = ({ name, spellings, places }: Item) =>
  [name, ...spellings].map((one) => idOf(places[0]?.target ?? '', one));

/** Starts `waymark review`, and asks it what its page would. */
async function open(waymark: Waymark, { file }: LabelledWiki) {
  const running = waymark.start('review', '--dump', resolve(file));
  const link = new URL(await eventually(() => running.stdout.trim(), 'the link'));
  const [cookie = ''] = (await fetch(link)).headers.getSetCookie()[0]?.split(';') ?? [];
  const headers = { cookie, origin: link.origin, 'content-type': 'application/json' };
  return async <Answer>(route: string, question: unknown): Promise<Answer> => {
    const body = JSON.stringify(question);
    const response = await fetch(new URL(`api/${route}`, link), { method: 'POST', headers, body });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
}

function opinionOf(item: Item, labels: Map<string, Label>): Label {
  const id = idsOf(item).find((one) => labels.has(one)) ?? '';
  const [label, chance] = [labels.get(id), Number.parseInt(id, 16) % 20];
  if (label === undefined || chance >= 2) return label ?? 'junk';
  return label === 'harmless' ? (chance === 0 ? 'good' : 'junk') : 'harmless';
}

function choicesOn(sheet: Sheet, labels: Map<string, Label>, boxes: number): Choices {
  const step = Math.max(1, sheet.items.length / MOST_READ);
  const read = sheet.items.filter((_, row) => row % step < 1);
  const thought = (label: Label) => read.filter((item) => opinionOf(item, labels) === label);
  const [good, junk] = [thought('good'), thought('junk')];
  const ways: [SheetKey, all?: boolean][] = [['accept'], ['accept', true], ['accept', false]];
  if (sheet.page !== undefined) ways.splice(1, 0, ['accept-page']);

  let best = { good: 0, choices: [] as Choices };
  for (const [key, all] of ways) {
    const ticks = new Ticks(new Review(new Map(), () => {}));
    if (all !== undefined) ticks.setAll(sheet, all);
    const isTaken = (item: Item) =>
      ticks.byHand.get(item) ?? (ticks.isTicked(item) || (key === 'accept-page' && item.withPage === true));
    const wrong = [...junk.filter(isTaken), ...good.filter((item) => !isTaken(item))];
    for (const item of wrong.slice(0, boxes)) ticks.byHand.set(item, !isTaken(item));
    const gain = good.filter(isTaken).length;
    if (gain > best.good && junk.filter(isTaken).length <= MOST_JUNK * read.filter(isTaken).length)
      best = { good: gain, choices: ticks.choicesFor(sheet, key) };
  }
  return best.choices;
}

async function review(waymark: Waymark, wiki: LabelledWiki, screens: number, boxes: number) {
  const labels = new Map(wiki.sample.map(({ id, label }) => [id, label]));
  const ask = await open(waymark, wiki);
  const agenda = await ask<Sheet[]>('items', { view: 'agenda' });
  const suggested = await ask<Item[]>('items', { view: 'suggested' });
  const planned = await ask<Item[]>('items', { view: 'planned' });
  const isLabelled = (item: Item) => idsOf(item).some((id) => labels.has(id));
  if (suggested.filter(isLabelled).length < LEAST_LABELLED * suggested.length) return undefined;

  const choices = agenda.slice(0, screens).flatMap((sheet) => choicesOn(sheet, labels, boxes));
  await ask(
    'decide',
    choices.map(([name, choice], at) => ({ name, choice, at: at + 1 })),
  );
  // A second review reads those decisions, and lists as planned what the accepted pages give.
  const after = await (await open(waymark, wiki))<Item[]>('items', { view: 'planned' });
  const accepted = [...new Map(choices)].flatMap(([name, choice]) =>
    choice?.target ? idOf(choice.target, name) : [],
  );
  const made = new Set([...accepted, ...after.flatMap(idsOf)]);
  for (const id of planned.flatMap(idsOf)) made.delete(id);

  const goodAmong = (items: Item[]) => {
    const ids = new Set(items.flatMap(idsOf));
    const rows = wiki.sample.filter(({ id, label }) => label === 'good' && ids.has(id));
    // Low headings have labels only by sample, so their total is an estimate. What was made is counted.
    const total = rows.reduce((sum, { weight }) => sum + weight, 0);
    return percent(rows.filter(({ id }) => made.has(id)).length, total);
  };
  const count = (label?: Label) => [...made].filter((id) => labels.get(id) === label).length;
  return {
    screens: agenda.length,
    made: made.size,
    unlabelled: count(),
    'junk %': percent(count('junk') + count(), made.size),
    '% of good suggestions': goodAmong(suggested),
    '% of all good that wait': goodAmong(agenda.flatMap(({ items }) => items)),
  };
}

const [folder, screens = '30'] = process.argv.slice(2);
if (!folder || !/^\d+$/.test(screens)) {
  console.error('Usage: npm run reviewer -- FOLDER [SCREENS]');
  process.exit(2);
}
let wikis = wikisIn([folder]);
for (const boxes of BOXES) {
  const table: Record<string, Record<string, number>> = {};
  for (const wiki of wikis) {
    const waymark = new Waymark(undefined, {}, {});
    const figures = await review(waymark, wiki, Number(screens), boxes).finally(() => waymark.dispose());
    if (figures) table[wiki.name] = figures;
    else console.log(`${wiki.name} is left out, as too few of its suggestions have a label.`);
  }
  wikis = wikis.filter(({ name }) => name in table);
  const rows = Object.values(table);
  if (!rows[0]) throw new Error(`${folder} has no fully labelled wiki: NAME.xml.gz with NAME.labels.jsonl.`);
  const median = (column: string) =>
    rows.map((row) => row[column] ?? 0).sort((a, b) => a - b)[rows.length >> 1];
  console.log(`${screens} screens, with at most ${boxes} single boxes changed on each:`);
  console.table({
    ...table,
    median: Object.fromEntries(Object.keys(rows[0]).map((one) => [one, median(one)])),
  });
}
