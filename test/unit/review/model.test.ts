// Random keys, reloads, outages and kills. Each key must do what the screen showed, and in the end the screen, the list
// and the wiki must agree. REVIEW_RUNS sets how many sittings are tried.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accept } from '../../../src/review/page/commands.js';
import type { Destination } from '../../../src/review/page/protocol.js';
import type { Review } from '../../../src/review/page/review.js';
import type { Row } from '../../../src/review/page/row.js';
import { statusText } from '../../../src/review/page/words.js';
import { section } from '../../support/memory/scene.js';
import { Sitting } from './sitting.js';

const sections = (...names: string[]) =>
  names.map((name) => section(name, `'''${name}''' is a matter that is told here at some length.`)).join('');

/** "Glazes" has more names than the limit, two pages tie, and four links are red. */
const PAGES = {
  Glazes: sections('Ash glaze', 'Salt glaze', 'Tin glaze', 'Lead glaze', 'Crawling glaze', 'Slip trailing'),
  Kilns: `${sections('Bottle kiln', 'Tunnel kiln', 'Slip trailing')}== Loading up ==\n* Do it.\n`,
  Wheels: sections('Kick wheel'),
  Studio: 'It has [[wheesl]], [[glazse]], some [[ash glaze]] and a [[tunnel]].',
};

const KEYS = [...'aaaapprrnxxuuu   12ANjjkksiI', 'ArrowRight', 'ArrowRight', 'Home', 'Home', 'End'];
const EVENTS = [
  'aim',
  'edit',
  'view',
  'view',
  'agenda',
  'agenda',
  'save',
  'save',
  'reload',
  'line',
  'wiki',
  'kill',
];
/** Sittings that once failed. */
const FOUND = ['p', 'rpa'];
const VIEWS = ['suggested', 'tied', 'wanted', 'decided'] as const;

const textOf = ({ target, fragment }: Partial<Destination> = {}) =>
  fragment ? `${target}#${fragment}` : target;
const acceptedAt = ({ standing }: Row) => (standing?.verdict === 'accept' ? textOf(standing) : undefined);
const decisionsOf = ({ ledger }: Review) =>
  Object.fromEntries([...ledger.choices].map(([subject, one]) => [subject, [one.verdict, textOf(one)]]));

function expectListAsShown(sitting: Sitting) {
  const listed = [...sitting.listed()].map(([subject, { scope, verdict, target, anchor }]) => [
    subject,
    [
      verdict,
      scope === 'page' || !target ? undefined : textOf({ target, fragment: anchor?.replaceAll('_', ' ') }),
    ],
  ]);
  expect(Object.fromEntries(listed)).toEqual(decisionsOf(sitting.review));
}

async function pressAndCheck(sitting: Sitting, key: string) {
  const { review } = sitting;
  const { sheet, rows, also, row } = review;
  const label = await sitting.press(key);
  if (label === undefined || !sheet) return;
  const now = (drawn: Row) => review.rowOf(drawn.item);
  const accepted = (drawn: Row[]) => drawn.map(now).filter(acceptedAt).length;
  const promised = Number(/\d+/.exec(label)?.[0] ?? 0);
  if (sheet.kind && 'apr'.includes(key)) {
    expect(accepted(key === 'p' ? [...rows, ...also] : rows), label).toBe(promised);
    for (const drawn of rows) {
      const after = now(drawn);
      if (acceptedAt(after) && key !== 'r')
        expect([after.name, acceptedAt(after)]).toEqual([drawn.name, textOf(drawn.place)]);
      if (drawn.box === 'struck' || (key === 'a' && drawn.box === 'empty'))
        expect(acceptedAt(after)).toBeUndefined();
      // A second visit shows ticks for what is accepted, and for nothing else.
      expect(after.box === 'ticked', after.name).toBe(acceptedAt(after) !== undefined);
    }
  } else if (row?.place && key === 'a') expect(acceptedAt(now(row))).toBe(textOf(row.place));
  else if (row && key === 'r') expect(now(row).standing?.verdict).toBe('refuse');
  else if (row && key === 'n') expect(now(row).places.map(textOf)).not.toContain(textOf(row.place));
  else if (row && label === 'Undecide')
    expect([row.name, row.item.name].filter((name) => review.ledger.choices.has(name))).toEqual([]);
}

async function expectWikiAsShown(sitting: Sitting) {
  const { review } = sitting;
  const shown: Record<string, string> = {};
  for (const view of ['agenda', 'existing', 'planned', ...VIEWS] as const) {
    await review.open(view);
    for (const row of review.sheets.flatMap(({ items }) => items.map(review.rowOf))) {
      const place =
        acceptedAt(row) ??
        (/existing|planned/.test(view) &&
          !row.standing &&
          row.outcome?.outcome === 'made' &&
          textOf(row.place));
      if (place) shown[row.name] = place;
      expect(row.outcome?.outcome === 'made', `${row.name} in ${view}`).toBe(row.name in sitting.redirects());
    }
  }
  expect(sitting.redirects()).toEqual(shown);
}

async function play(steps: [string, number][]) {
  const sitting = await Sitting.start(PAGES, { maxPerPage: 4 });
  const { wiki } = sitting;
  const undone: object[] = [];
  const recover = async () => {
    [sitting.line, sitting.isWikiReadOnly, wiki.losesReply] = ['up', false, undefined];
    await sitting.review.ledger.deliver();
  };
  const events: Record<string, (pick: number, review: Review) => unknown> = {
    aim: (pick, review) =>
      review.row &&
      accept(review, review.row, { target: 'Wheels', fragment: pick % 2 ? 'Kick wheel' : null }),
    edit: (_, review) =>
      review.row?.place && accept(review, review.row, review.row.place, `${review.row.item.name} method`),
    view: (pick, review) => review.open(VIEWS[pick % VIEWS.length]),
    async agenda(pick, review) {
      await review.open('agenda');
      review.goTo(pick % 4);
    },
    save: () => sitting.save(),
    line: (pick) => Object.assign(sitting, { line: ['up', 'loses requests', 'loses answers'][pick % 3] }),
    wiki(pick) {
      sitting.isWikiReadOnly = pick % 3 === 0;
      wiki.losesReply = pick % 3 === 1 ? ({ action }) => action === 'edit' : undefined;
    },
    // The browser warns before it leaves a page whose decisions are not confirmed.
    async reload(_, review) {
      await recover();
      await sitting.load(review.memory);
      expect([[...sitting.review.ledger.choices].sort(), sitting.review.drafts]).toEqual([
        [...review.ledger.choices].sort(),
        review.drafts,
      ]);
    },
    async kill(_, review) {
      await recover();
      await sitting.restart();
      undone.length = 0;
      expect(decisionsOf(sitting.review)).toEqual(decisionsOf(review));
    },
  };
  try {
    expect(new Set(sitting.review.sheets.map(({ kind }) => kind))).toEqual(
      new Set(['page', 'links', 'mixed']),
    );
    for (const [step, pick] of steps) {
      const before = decisionsOf(sitting.review);
      await (events[step]?.(pick, sitting.review) ?? (step in events || pressAndCheck(sitting, step)));
      const { review } = sitting;
      if (review.history.length > undone.length) undone.push(before);
      if (review.history.length < undone.length) expect(decisionsOf(review)).toEqual(undone.pop());
      if (/saved/i.test(statusText(review.ledger))) expectListAsShown(sitting);
    }
    await recover();
    await sitting.save();
    expect(statusText(sitting.review.ledger)).toMatch(/^All saved(?: · \d+ redirects?)?$/);
    expectListAsShown(sitting);
    await expectWikiAsShown(sitting);
    expect(wiki.faults).toEqual([]);
  } finally {
    await sitting.stop();
  }
}

test('what the screen shows is what is saved, and what is made', async () => {
  const step = fc.tuple(fc.constantFrom(...KEYS, ...EVENTS), fc.nat(11));
  const steps = fc.array(fc.noBias(step), { minLength: 1, maxLength: 70, size: 'max' });
  await fc.assert(fc.asyncProperty(fc.noBias(steps), play), {
    seed: 1,
    examples: FOUND.map((keys) => [[...keys].map((key): [string, number] => [key, 0])]),
    numRuns: Number(process.env.REVIEW_RUNS ?? 20),
  });
});
