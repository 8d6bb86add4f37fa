import fc from 'fast-check';
import { expect, test } from 'vitest';
import { claimOf } from '../../../src/names/types.js';
import { byScore } from '../../../src/plan/judgement.js';
import { NAME_CLASSES } from '../../../src/plan/thresholds.js';
import { FILLERS } from '../../support/grown.js';
import { planOf } from '../weigh/support.js';

const claims = fc
  .record({
    name: fc.constantFrom('Futex', 'Ticket lock'),
    rule: fc.constantFrom('heading', 'versus', 'bold', 'definition', 'link-label', 'near-title'),
    source: fc.constantFrom('title', 'heading', 'text'),
    flaw: fc.constantFrom(undefined, undefined, 'description', 'vague', 'numbered', 'sentence'),
    signs: fc.oneof(fc.constant(0), fc.noBias(fc.nat())),
  })
  .map((some) => claimOf({ ...some, key: '', anchor: null }));
const score = fc.integer({ min: 0, max: 99 }).map((percent) => percent / 100);
const situations = fc.record({
  settings: fc.record({ threshold: fc.option(score, { nil: undefined }) }),
  onCalendar: fc.boolean(),
  generous: fc.boolean(),
  link: fc.constantFrom('new', 'close', 'old'),
});
const worth = (reason?: string) => (reason === undefined ? 2 : Number(reason === 'suggested'));

test('a higher score never gets a worse outcome, and neither does a link', () => {
  const property = fc.property(
    claims,
    fc.boolean(),
    situations,
    score,
    score,
    (claim, weak, situation, ...scores) => {
      const [low, high] = scores.sort().map((one) => byScore(claim, one, weak, situation));
      expect(worth(high.unlinked)).toBeGreaterThanOrEqual(worth(low.unlinked));
      expect(worth(high.linked)).toBeGreaterThanOrEqual(worth(low.linked));
      expect(worth(low.linked)).toBeGreaterThanOrEqual(worth(low.unlinked));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('the more that is known of a link, the less it needs', () => {
  for (const { thresholds } of NAME_CLASSES) {
    const order = [thresholds.new, thresholds.close, thresholds.old, thresholds.unasked];
    expect(order).toEqual(order.toSorted((a, b) => a - b));
  }
});

test('on a young page that links to its own steps, all get one outcome', async () => {
  const steps = ['Step 1', 'Step 2', 'Step 3', 'Step 4'];
  const sections = steps.map(
    (step, at) => `== ${step} ==\n${at === 3 ? `'''${step}''' is the end.` : 'Go on.'}\n`,
  );
  const { outcome } = await planOf({ Setup: `${steps.map((step) => `[[${step}]]`)}\n${sections.join('')}` });
  expect(steps.map((step) => outcome(step))).toEqual(['create', 'create', 'create', 'create']);
});

test('a heading over nothing but links is not dismissed when it scores well', async () => {
  const kinds = ['Tunnel', 'Bottle', 'Beehive'].map(
    (kind) => `== ${kind} kiln ==\n* [[Old ${kind} kiln]]\n* [[New ${kind} kiln]]\n`,
  );
  const { on } = await planOf({ ...FILLERS, Kiln: kinds.join('') });
  expect(on('Tunnel kiln')).toMatchObject({ reason: 'suggested' });
});
