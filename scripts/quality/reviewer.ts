// npm run reviewer -- FOLDER [SCREENS]: simulates a person who reviews each fully labelled wiki in the folder.
//
// The screens, the ticks, the keys and the plan that follows are the product's own, with weights that were trained
// without that wiki. Only the judgement is simulated:
// - The reviewer reads at most 20 names of a screen, spread over it, and takes each for what its label says.
//   One in ten is misread as the next label, which is how often two passes of labelling disagree.
// - reviewer-labels.txt has the waiting names that the wikis' own samples lack, model-labelled without their scores.
//   A name with no label at all counts as junk, both for the reviewer and in the result.
// - They may tick all or none, and change a few single boxes. Then they press the key that gives the most good names
//   among those read, with at most one junk name in ten. If there is none, they skip the screen.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Ledger } from '../../src/review/page/ledger.js';
import type { Choices, Item, Overview, Sheet } from '../../src/review/page/protocol.js';
import { type Draft, rowOf } from '../../src/review/page/row.js';
import { choicesFor, type SheetKey } from '../../src/review/page/ticks.js';
import { eventually, Waymark } from '../lib/waymark.js';
import { percent } from './figures.js';
import { readTable } from './table.js';
import { weightsFrom } from './weights.js';
import { idOf, type Label, type LabelledWiki, wikisIn } from './wikis.js';

const MOST_READ = 20;
const MOST_JUNK = 0.1;
/** How many single boxes each kind of reviewer changes on a screen, at most. */
const BOXES = [0, 3];

const MORE_LABELS = readFileSync(new URL('reviewer-labels.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(' ') as [id: string, label: Label]);

/** Most of its labels then stand for one name each. */
const isFullyLabelled = ({ sample }: LabelledWiki) =>
  sample.filter(({ weight }) => weight === 1).length > sample.length / 2;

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

const labelOf = (ids: string[], labels: Map<string, Label>) =>
  labels.get(ids.find((id) => labels.has(id)) ?? '');

function opinionOf(item: Item, labels: Map<string, Label>): Label {
  const ids = idsOf(item);
  const [label, chance] = [labelOf(ids, labels), Number.parseInt(ids[0] ?? '', 16) % 20];
  if (label === undefined || chance >= 2) return label ?? 'junk';
  return label === 'harmless' ? (chance === 0 ? 'good' : 'junk') : 'harmless';
}

function choicesOn(sheet: Sheet, labels: Map<string, Label>, boxes: number, ledger: Ledger): Choices {
  const step = Math.max(1, sheet.items.length / MOST_READ);
  const read = sheet.items.filter((_, row) => row % step < 1);
  const thought = (label: Label) => read.filter((item) => opinionOf(item, labels) === label);
  const [good, junk] = [thought('good'), thought('junk')];
  const ways: [SheetKey, all?: boolean][] = [['accept'], ['accept', true], ['accept', false]];
  if (sheet.page !== undefined && !sheet.more) ways.splice(1, 0, ['accept-page']);

  let best = { good: 0, choices: [] as Choices };
  for (const [key, all] of ways) {
    const byHand = new Map<Item, Draft['byHand']>();
    const together = all === undefined ? undefined : all ? 'ticked' : 'empty';
    const drawn = (item: Item) =>
      rowOf(item, ledger, { byHand: byHand.get(item), ...(item.places.length === 1 && { together }) });
    const isTaken = (item: Item) => {
      const { box, goesWithPage } = drawn(item);
      return box === 'ticked' || (box === 'empty' && key === 'accept-page' && goesWithPage);
    };
    const wrong = [...junk.filter(isTaken), ...good.filter((item) => !isTaken(item))];
    for (const item of wrong.slice(0, boxes)) byHand.set(item, isTaken(item) ? 'struck' : 'ticked');
    const gain = good.filter(isTaken).length;
    if (gain > best.good && junk.filter(isTaken).length <= MOST_JUNK * read.filter(isTaken).length)
      best = {
        good: gain,
        choices: choicesFor(
          sheet,
          sheet.items.map(drawn),
          (sheet.also ?? []).map(drawn).filter(({ goesWithPage }) => goesWithPage),
          key,
        ),
      };
  }
  return best.choices;
}

async function review(waymark: Waymark, wiki: LabelledWiki, screens: number, boxes: number) {
  const labels = new Map([...MORE_LABELS, ...wiki.labels]);
  const ask = await open(waymark, wiki);
  const agenda = await ask<Sheet[]>('items', { view: 'agenda' });
  const ledger = new Ledger(await ask<Overview>('overview', {}), ask, () => {});
  const planned = await ask<Item[]>('items', { view: 'planned' });

  const choices = agenda.slice(0, screens).flatMap((sheet) => choicesOn(sheet, labels, boxes, ledger));
  await ask(
    'decide',
    choices.map(([name, choice], at) => ({ name, choice, at: at + 1 })),
  );
  // A second review reads those decisions, and lists as planned what the accepted pages give.
  const after = await (await open(waymark, wiki))<Item[]>('items', { view: 'planned' });
  const accepted = [...new Map(choices)].flatMap(([name, choice]) =>
    choice?.verdict === 'accept' && choice.target ? idOf(choice.target, name) : [],
  );
  const made = new Set([...accepted, ...after.flatMap(idsOf)]);
  for (const id of planned.flatMap(idsOf)) made.delete(id);

  // The spellings of a name count once, and so does a name that is on two screens.
  const waiting = new Map(agenda.flatMap(({ items }) => items).map((item) => [idsOf(item)[0], idsOf(item)]));
  const listed = new Set([...waiting.values()].flat());
  const gained = [
    ...[...waiting.values()].filter((ids) => ids.some((id) => made.has(id))),
    ...[...made].filter((id) => !listed.has(id)).map((id) => [id]),
  ].map((ids) => labelOf(ids, labels));
  const count = (among: (Label | undefined)[], label?: Label) => among.filter((one) => one === label).length;
  const good = count(
    Array.from(waiting.values(), (ids) => labelOf(ids, labels)),
    'good',
  );
  return {
    screens: agenda.length,
    'good waiting': good,
    made: gained.length,
    unlabelled: count(gained),
    'junk %': percent(count(gained, 'junk') + count(gained), gained.length),
    'good found %': percent(count(gained, 'good'), good),
  };
}

const [folder, screens = '30'] = process.argv.slice(2);
const wikis = folder && /^\d+$/.test(screens) ? wikisIn([folder]).filter(isFullyLabelled) : [];
if (wikis.length === 0) {
  console.error(
    'Usage: npm run reviewer -- FOLDER [SCREENS]\nThe folder needs a fully labelled wiki: NAME.xml.gz with NAME.labels.jsonl.',
  );
  process.exit(2);
}
const examples = readTable();
for (const boxes of BOXES) {
  const table: Record<string, Record<string, number>> = {};
  for (const wiki of wikis) {
    const waymark = new Waymark(undefined, { weightsFile: 'weights.json' }, {});
    waymark.file('weights.json', weightsFrom(examples.filter((one) => one.wiki !== wiki.name)));
    table[wiki.name] = await review(waymark, wiki, Number(screens), boxes).finally(() => waymark.dispose());
  }
  const rows = Object.values(table);
  const median = (column: string) =>
    rows.map((row) => row[column] ?? 0).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  table.median = Object.fromEntries(Object.keys(rows[0] ?? {}).map((column) => [column, median(column)]));
  console.log(`${screens} screens, with at most ${boxes} single boxes changed on each:`);
  console.table(table);
}
