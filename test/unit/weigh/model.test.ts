import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decisionsNeeded, figuresOf, markedBy } from '../../../scripts/quality/figures.js';
import { fit } from '../../../scripts/quality/fit.js';
import { MODELS, readTable, wikisFor } from '../../../scripts/quality/table.js';
import { train } from '../../../scripts/quality/weights.js';
import { idOf } from '../../../scripts/quality/wikis.js';
import { EVIDENCE } from '../../../src/weigh/evidence/index.js';
import { loadWeights, predict } from '../../../src/weigh/model.js';
import { planOf } from './support.js';

test('the training table gives the weights as they are; if not, run "npm run train"', () => {
  const table = readTable();
  const [trained, shipped] = [train(table), loadWeights()];
  for (const model of MODELS) {
    expect(trained[model].evidence).toEqual(shipped[model].evidence);
    expect(trained[model].slopes).toEqual(shipped[model].slopes.map((slope) => expect.closeTo(slope, 3)));
  }
  expect(new Set(table.map(({ wiki }) => wiki))).toEqual(new Set(wikisFor('training')));
});

test('evidence that the table lacks gets no weight, and breaks nothing', () => {
  const older = readTable()
    .filter((_, at) => at % 20 === 0)
    .map(({ values: { defined, ...values }, ...row }) => ({ ...row, values }));
  const { evidence } = train(older).headings;
  expect([evidence.includes('defined'), evidence.includes('one-word')]).toEqual([false, true]);
});

test('evidence with words has a direction, so that they cannot contradict the score', () => {
  const shown = Object.values(EVIDENCE)
    .flat()
    .filter(({ high, low }) => high ?? low);
  expect(shown.filter(({ counts }) => !counts)).toEqual([]);
});

test('weights from release 0.2, with trees and with evidence that is gone, still count', async () => {
  const tree = [0, 0, 0.5, 8, 2, -1, 0, 0, -2, -1, 0, 0];
  const model = {
    evidence: ['one-word', 'rare-word'],
    usual: [0, 9],
    slopes: [0, 5],
    bias: 0,
    trees: [tree],
  };
  const weightsFile = join(mkdtempSync(join(tmpdir(), 'waymark-weights-')), 'weights.json');
  writeFileSync(weightsFile, JSON.stringify({ headings: model, terms: model, otherNames: model }));
  const { on } = await planOf({ Locks: '== Futex ==\nText.\n== Ticket lock ==\nText.' }, { weightsFile });
  rmSync(dirname(weightsFile), { recursive: true });
  expect([on('Futex')?.score, on('Ticket lock')?.score]).toEqual([0.12, 0.88]);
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
