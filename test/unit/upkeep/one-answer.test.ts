import { expect, test } from 'vitest';
import type { Action } from '../../../src/plan/types.js';
import { preview } from '../../../src/preview/preview.js';
import { backfill } from '../../../src/run/backfill.js';
import { suggestions } from '../../../src/suggest/suggestions.js';
import { FILLERS, POTTERY } from '../../support/grown.js';
import { memoryScene } from '../../support/memory/scene.js';
import { seeded } from '../../support/random.js';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 2) }, (_, index) => index + 1);
const LIST = 'Project:Waymark decisions';
const PIPED = 'For [[concurrent]] work; see [[Concurrency|parallel work]].';
const PAGES = {
  ...POTTERY,
  Concurrency: 'Text.',
  Locks: PIPED,
  Queues: `${PIPED} Use [[potter stools]].`,
  Shed: '== Drying rack ==\nThe drying rack stands by the wall.',
  Yard: '== Drying rack ==\nThe drying rack stands by the gate.',
};
/** Created by its score, suggested, unlikely, tied, a link's label, a near title, and nobody's. */
const NAMES = [
  'Bottle kiln',
  'Wedging bench',
  'Then restart',
  'Drying rack',
  'Parallel work',
  'Concurrent',
  'Potter stool',
];
const TARGETS = ['', '', ' -> Studio', ' -> Studio#Wedging bench', ' -> Concurrency', ' -> Yard#Drying rack'];

async function scene() {
  const stage = await memoryScene({ select: 'confident', maintenance: { graceSeconds: 0 } });
  for (const [title, text] of Object.entries({ ...FILLERS, ...PAGES }))
    stage.wiki.save('Editor', title, text);
  await stage.backfill();
  await stage.catchUp();
  return {
    ...stage,
    working: () =>
      Object.entries(stage.redirects())
        .filter(([, target]) => !target.endsWith('(retired)'))
        .sort(),
    async dryRun() {
      const actions: Action[] = [];
      await backfill(stage.context(), {
        dryRun: true,
        onProgress() {},
        report: (plan) => void actions.push(...plan.actions),
      });
      return actions;
    },
    async previews() {
      const actions: Action[] = [];
      for (const title of Object.keys(PAGES))
        actions.push(...(await preview(stage.context(), stage.context().state, title)).actions);
      return actions;
    },
  };
}

/** A name that moves is in the previews of both its pages. */
const answer = (actions: Action[]) =>
  [
    ...new Set(
      actions.map((one) => `${one.title}: ${one.action} ${one.reason} ${one.target}#${one.fragment}`),
    ),
  ].sort();
const suggested = (actions: Action[]) => answer(actions.filter(({ reason }) => reason === 'suggested'));
const writes = (actions: Action[]) => answer(actions.filter(({ action }) => action !== 'skip'));

test.each(SEEDS)(
  'under random decisions, preview, dry run, backfill and daemon agree (seed %i)',
  async (seed) => {
    const { below, pick } = seeded(seed);
    const [byHand, byDaemon] = [await scene(), await scene()];
    const undecided = byHand.working();
    const lines = new Map<string, string>();
    const history: string[] = [];
    for (let left = 10; left >= 0; left--) {
      for (const name of [pick(NAMES), pick(NAMES)]) {
        if (lines.has(name) && below(3) > 0) lines.delete(name);
        else lines.set(name, below(3) ? `* accept: ${name}${pick(TARGETS)}` : `* refuse: ${name}`);
      }
      const page = pick(['Studio', 'Kilns', 'Setup', 'Yard']);
      if (!lines.delete(page)) lines.set(page, `* ${pick(['accept', 'accept', 'refuse'])} page: ${page}`);
      const list = ['Decisions:', ...(left > 0 ? lines.values() : [])].join('\n');
      history.push(list);
      const told = history.join('\n\n');
      byHand.wiki.save('Editor', LIST, list);
      const previewed = await byHand.previews();
      const planned = await byHand.dryRun();
      expect(answer(previewed), told).toEqual(answer(planned));
      expect(answer(await byHand.previews()), told).toEqual(answer(planned));
      const reviewed = (await suggestions(byHand.context())).flatMap(({ actions }) => actions);
      expect(suggested(reviewed), told).toEqual(suggested(planned));
      expect(answer(await byHand.backfill()), told).toEqual(answer(planned));
      expect(writes(await byHand.dryRun()), told).toEqual([]);
      await byDaemon.save(LIST, list);
      expect(byDaemon.working(), told).toEqual(byHand.working());
    }
    expect(byHand.working(), history.join('\n\n')).toEqual(undecided);
  },
);

test('taking back retires a name that is only suggested, and not one that its score once created', async () => {
  const { save, redirects, loseState, backfill, dryRun } = await scene();
  await save('Kilns', '== Bottle kiln ==\n reboot\n== Barrel oven ==\n reboot');
  // A new heading of that kind is not created any more.
  expect((await dryRun()).find(({ title }) => title === 'Barrel oven')?.reason).toMatch(/suggested|unlikely/);
  await save(LIST, '* accept: Wedging bench\n* accept: Bottle kiln\n* accept: Potter stool -> Studio');
  expect(redirects()).toMatchObject({ 'Wedging bench': 'Studio#Wedging bench', 'Potter stools': 'Studio' });
  await save(LIST, 'Nothing is decided.');
  const retired = 'Studio (retired)';
  const expected = {
    'Bottle kiln': 'Kilns#Bottle kiln',
    'Wedging bench': retired,
    'Potter stool': retired,
    'Potter stools': retired,
  };
  expect(redirects()).toMatchObject(expected);
  await loseState();
  expect(writes(await backfill())).toEqual([]);
});

test('taking back leaves a name that a link would create', async () => {
  const { save, redirects } = await scene();
  await save(LIST, '* accept: Wedging bench');
  await save('Locks', 'See the [[wedging bench]].');
  await save(LIST, 'Nothing is decided.');
  expect(redirects()['Wedging bench']).toBe('Studio#Wedging bench');
});

test('review suggests what a dry run does, also where only the wiki is sure of a link', async () => {
  const { wiki, dryRun, context } = await scene();
  wiki.save(
    'Editor',
    'Attic',
    '== Spare boxes ==\nAsk at the desk.\n== Then reboot ==\nRun:\n reboot\n== Old trunk ==\nAsk.',
  );
  wiki.save('Editor', 'User:Editor', 'See [[Spare boxes]], [[Then reboot]] and [[Old trunk]].');
  await dryRun();
  wiki.save('Editor', 'User:Editor', 'See [[Spare boxes]] and [[Then reboot]].');
  wiki.skip(5);
  const planned = await dryRun();
  const reviewed = (await suggestions(context())).flatMap(({ actions }) => actions);
  expect(suggested(reviewed)).toEqual(suggested(planned));
});
