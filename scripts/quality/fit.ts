// Fits one model, a logistic regression.
import type { Evidence } from '../../src/weigh/evidence/evidence.js';
import type { Weights } from '../../src/weigh/model.js';

type Kind = Pick<Evidence, 'id' | 'counts'>;

export interface Row {
  values: number[];
  /** The score that it should get. */
  target: number;
  weight: number;
}

const RIDGE = 15;
/** Keeps the slope of a rare flag from being shrunk less than that of a common one. */
const LEAST_SPREAD = 0.3;
const SWEEPS = 100;

const logistic = (logOdds: number) => 1 / (1 + Math.exp(-logOdds));
const rounded = (value: number) => Math.round(value * 10_000) / 10_000;
/** The way that a kind of evidence is known to count: 1, -1, or 0 if that is left to the data. */
const directionOf = ({ counts }: Kind) => (counts === 'for' ? 1 : counts === 'against' ? -1 : 0);

function mean(rows: Row[], of: (row: Row) => number): number {
  return (
    rows.reduce((sum, row) => sum + row.weight * of(row), 0) / rows.reduce((sum, row) => sum + row.weight, 0)
  );
}

/** By coordinate descent, which makes it simple to keep a slope from taking the wrong sign. */
function fitSlopes(rows: Row[], kinds: Kind[], usual: number[]): { slopes: number[]; bias: number } {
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

export function fit(rows: Row[], kinds: Kind[]): Weights {
  const usual = kinds.map((_, at) => rounded(mean(rows, ({ values }) => values[at] as number)));
  const { slopes, bias } = fitSlopes(rows, kinds, usual);
  return { evidence: kinds.map(({ id }) => id), usual, slopes: slopes.map(rounded), bias: rounded(bias) };
}
