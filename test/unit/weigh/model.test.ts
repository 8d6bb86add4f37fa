import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decisionsNeeded, figuresOf, markedBy } from '../../../scripts/quality/figures.js';
import { fit } from '../../../scripts/quality/fit.js';
import { idOf } from '../../../scripts/quality/wikis.js';
import { EVIDENCE } from '../../../src/weigh/evidence/index.js';
import { loadWeights, predict } from '../../../src/weigh/model.js';

test('the weights were trained on the evidence as it is; if not, run "npm run train"', () => {
  const weights = loadWeights();
  for (const [model, kinds] of Object.entries(EVIDENCE)) {
    expect(weights[model].evidence).toEqual([...new Set(kinds.map(({ id }) => id))]);
  }
});

test('every kind of evidence that plans can show is in the manual', () => {
  const manual = readFileSync(new URL('../../../docs/evidence.md', import.meta.url), 'utf8');
  const shown = Object.values(EVIDENCE)
    .flat()
    .filter(({ high, low }) => high ?? low);
  expect(shown.filter(({ counts }) => !counts)).toEqual([]);
  expect(shown.map(({ id }) => id).filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});

test('a file that holds no weights is refused, with the fix', () => {
  expect(() => loadWeights('package.json')).toThrow(/Cannot read the weights in package.json.*npm run train/);
});

test('the shares of the evidence add up to the change in the log-odds', () => {
  const weights = loadWeights().headings;
  const { length } = weights.evidence;
  const unexplained = (values: number[]) => {
    const shares = new Float64Array(length);
    const score = predict(weights, values, shares);
    return Math.log(score / (1 - score)) - shares.reduce((sum, share) => sum + share);
  };
  const values = fc.array(fc.integer({ min: 0, max: 1 }), { minLength: length, maxLength: length });
  fc.assert(
    fc.property(values, (one) => Math.abs(unexplained(one) - unexplained(weights.usual)) < 1e-6),
    { seed: 1 },
  );
});

test('training learns what matters, repeats itself, and keeps to a stated direction', () => {
  const rows = Array.from({ length: 400 }, (_, n) => ({
    values: [n % 2, (n >> 1) % 2, n % 2],
    target: n % 2,
    weight: 1,
  }));
  const of = () => 0;
  const kinds = [
    { id: 'telling', of },
    { id: 'noise', of },
    { id: 'known', of, counts: 'against' as const },
  ];
  const weights = fit(rows, kinds);
  const score = (...values: number[]) => predict(weights, values, new Float64Array(3));
  expect(score(1, 0, 0)).toBeGreaterThan(0.9);
  expect(score(0, 1, 0)).toBeLessThan(0.1);
  expect(score(0, 0, 1)).toBeLessThanOrEqual(score(0, 0, 0));
  expect(fit(rows, kinds)).toEqual(weights);
});

test('the figures weigh each row of the sample', () => {
  const row = (name: string, label: string, weight: number) => ({
    id: idOf('P', name),
    label,
    weight,
    rule: 'heading',
  });
  const sample = [
    row('A', 'good', 3),
    row('B', 'junk', 1),
    row('C', 'good', 3),
    row('D', 'junk', 9),
    row('E', 'good', 4),
  ];
  const actions = [
    ...['A', 'B'].map((title) => ({ action: 'create', target: 'P', title })),
    ...['C', 'D'].map((title, at) => ({
      action: 'skip',
      reason: 'suggested',
      target: 'P',
      title,
      score: at,
    })),
  ];
  expect(figuresOf(markedBy(actions, sample))).toEqual({
    good: 75,
    junk: 25,
    found: 30,
    offered: 60,
    suggestedJunk: 75,
  });
  expect(decisionsNeeded(actions, sample)).toEqual({ toHalf: 2, to80: 'never' });
});
