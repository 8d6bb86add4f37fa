// Fits one model: a logistic regression and boosted trees, each on its own, and then their mean.
// The two go wrong in different ways on a wiki that they have not seen, so the mean is better than either.
import type { Evidence } from '../../src/weigh/evidence/evidence.js';
import { NODE_SIZE, type Weights } from '../../src/weigh/model.js';
import { dice } from '../lib/pages.js';

export interface Row {
  values: number[];
  /** The score that it should get. */
  target: number;
  weight: number;
}

const RIDGE = 15;
/** Keeps the slope of a rare flag from being shrunk less than that of a common one. */
const LEAST_SPREAD = 0.3;
const SWEEPS = 60;
const TREES = 120;
const DEPTH = 4;
const STEP = 0.08;
const LEAST_LEAF = 15;
const LEAF_RIDGE = 5;
const MOST_CUTS = 16;
const SHARE_OF_EVIDENCE_PER_TREE = 0.5;

const logistic = (logOdds: number) => 1 / (1 + Math.exp(-logOdds));
const rounded = (value: number) => Math.round(value * 10_000) / 10_000;
/** The way that a kind of evidence is known to count: 1, -1, or 0 if that is left to the data. */
const directionOf = ({ counts }: Evidence) => (counts === 'for' ? 1 : counts === 'against' ? -1 : 0);

function mean(rows: Row[], of: (row: Row) => number): number {
  return (
    rows.reduce((sum, row) => sum + row.weight * of(row), 0) / rows.reduce((sum, row) => sum + row.weight, 0)
  );
}

/** By coordinate descent, which makes it simple to keep a slope from taking the wrong sign. */
function fitSlopes(rows: Row[], kinds: Evidence[], usual: number[]): { slopes: number[]; bias: number } {
  const columns = usual.map((centre, at) =>
    Float64Array.from(rows, ({ values }) => (values[at] as number) - centre),
  );
  const ridges = usual.map(
    (centre, at) =>
      RIDGE *
      Math.max(
        LEAST_SPREAD ** 2,
        mean(rows, ({ values }) => ((values[at] as number) - centre) ** 2),
      ),
  );
  columns.push(new Float64Array(rows.length).fill(1));
  const slopes = columns.map(() => 0);
  const logOdds = new Float64Array(rows.length);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    // Within a sweep the loss is taken for a parabola.
    const curvatures = rows.map(({ weight }) => weight / 4);
    const errors = rows.map(
      ({ target, weight }, row) => weight * (logistic(logOdds[row] as number) - target),
    );
    for (const [at, column] of columns.entries()) {
      const [slope, ridge, kind] = [slopes[at] as number, ridges[at] ?? 0, kinds[at]];
      let [gradient, curvature] = [ridge * slope, ridge];
      for (let row = 0; row < rows.length; row++) {
        gradient += (errors[row] as number) * (column[row] as number);
        curvature += (curvatures[row] as number) * (column[row] as number) ** 2;
      }
      const best = slope - gradient / curvature;
      const step = (kind && best * directionOf(kind) < 0 ? 0 : best) - slope;
      slopes[at] = slope + step;
      for (let row = 0; row < rows.length; row++) {
        logOdds[row] = (logOdds[row] as number) + step * (column[row] as number);
        errors[row] = (errors[row] as number) + step * (column[row] as number) * (curvatures[row] as number);
      }
    }
  }
  return { bias: slopes.pop() as number, slopes };
}

/** Values halfway between those that occur, at evenly spaced ranks. */
function cutsOf(values: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const distinct = [...new Set(sorted)];
  const picked =
    distinct.length <= MOST_CUTS
      ? distinct
      : Array.from(
          { length: MOST_CUTS },
          (_, n) => sorted[Math.floor((n * sorted.length) / MOST_CUTS)] as number,
        );
  return [...new Set(picked)].flatMap((value) => {
    const next = distinct[distinct.indexOf(value) + 1];
    return next === undefined ? [] : rounded((value + next) / 2);
  });
}

function fitTrees(rows: Row[], kinds: Evidence[], bias: number): number[][] {
  const roll = dice(1);
  const cuts = kinds.map((_, at) => cutsOf(rows.map(({ values }) => values[at] as number)));
  const bins = cuts.map((own, at) =>
    Uint8Array.from(rows, ({ values }) => own.filter((cut) => (values[at] as number) > cut).length),
  );
  const logOdds = new Float64Array(rows.length).fill(bias);
  const [errors, curvatures] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const total = (members: number[], of: Float64Array) =>
    members.reduce((sum, row) => sum + (of[row] as number), 0);
  const leafValue = (error: number, curvature: number) => error / (curvature + LEAF_RIDGE);

  function bestSplit(members: number[], asked: number[], error: number, curvature: number) {
    let best: { at: number; bin: number; gain: number } | undefined;
    for (const at of asked) {
      const sums = new Float64Array(3 * (MOST_CUTS + 1));
      for (const row of members) {
        const slot = 3 * (bins[at]?.[row] as number);
        sums[slot] = (sums[slot] as number) + (errors[row] as number);
        sums[slot + 1] = (sums[slot + 1] as number) + (curvatures[row] as number);
        sums[slot + 2] = (sums[slot + 2] as number) + 1;
      }
      let [leftError, leftCurvature, leftRows] = [0, 0, 0];
      for (let bin = 0; bin < (cuts[at]?.length ?? 0); bin++) {
        leftError += sums[3 * bin] as number;
        leftCurvature += sums[3 * bin + 1] as number;
        leftRows += sums[3 * bin + 2] as number;
        if (leftRows < LEAST_LEAF || members.length - leftRows < LEAST_LEAF) continue;
        const [left, right] = [
          leafValue(leftError, leftCurvature),
          leafValue(error - leftError, curvature - leftCurvature),
        ];
        const gain = left * leftError + right * (error - leftError) - leafValue(error, curvature) * error;
        if ((right - left) * directionOf(kinds[at] as Evidence) >= 0 && gain > (best?.gain ?? 0))
          best = { at, bin, gain };
      }
    }
    return best;
  }

  function grow(tree: number[], members: number[], asked: number[], depth: number): void {
    const [error, curvature, node] = [total(members, errors), total(members, curvatures), tree.length];
    const value = STEP * leafValue(error, curvature);
    tree.push(value, -1, 0, 0);
    const split = depth < DEPTH ? bestSplit(members, asked, error, curvature) : undefined;
    if (!split) {
      for (const row of members) logOdds[row] = (logOdds[row] as number) + value;
      return;
    }
    const goesRight = (row: number) => (bins[split.at]?.[row] as number) > split.bin;
    grow(
      tree,
      members.filter((row) => !goesRight(row)),
      asked,
      depth + 1,
    );
    tree.splice(node + 1, NODE_SIZE - 1, split.at, cuts[split.at]?.[split.bin] as number, tree.length);
    grow(tree, members.filter(goesRight), asked, depth + 1);
  }

  return Array.from({ length: TREES }, () => {
    for (const [row, { target, weight }] of rows.entries()) {
      const score = logistic(logOdds[row] as number);
      [errors[row], curvatures[row]] = [weight * (target - score), weight * score * (1 - score)];
    }
    const tree: number[] = [];
    grow(
      tree,
      [...rows.keys()],
      [...kinds.keys()].filter(() => roll.below(100) < 100 * SHARE_OF_EVIDENCE_PER_TREE),
      0,
    );
    return tree;
  });
}

export function fit(rows: Row[], kinds: Evidence[]): Weights {
  const usual = kinds.map((_, at) => rounded(mean(rows, ({ values }) => values[at] as number)));
  const share = mean(rows, ({ target }) => target);
  const start = Math.log(share / (1 - share));
  const { slopes, bias } = fitSlopes(rows, kinds, usual);
  return {
    evidence: kinds.map(({ id }) => id),
    usual,
    slopes: slopes.map((slope) => rounded(slope / 2)),
    bias: rounded((bias + start) / 2),
    trees: fitTrees(rows, kinds, start).map((tree) =>
      tree.map((value, at) => (at % NODE_SIZE === 0 ? rounded(value / 2) : value)),
    ),
  };
}
