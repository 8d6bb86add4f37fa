// The trained models, each a logistic regression.
import { readFileSync } from 'node:fs';
import { UsageError } from '../errors.js';
import type { Model } from '../names/rules/rule.js';
import { packageFile } from '../package.js';
import { EVIDENCE } from './evidence/index.js';

export interface Weights {
  /** The ids of the evidence, in the order of the lists below. */
  evidence: string[];
  /** Each one's mean value in training. */
  usual: number[];
  slopes: number[];
  bias: number;
  /**
   * Only in files that release 0.2 trained, whose log-odds they add to.
   * Each tree is a flat list of nodes, four numbers each: the log-odds of the names that reach the node, then the
   * evidence that it asks about (-1 in a leaf), the value above which to go right, and where the right child starts.
   * The left child follows its parent.
   */
  trees?: number[][];
}

export type AllWeights = Record<Model, Weights>;

export const WEIGHTS_FILE = 'config/weights.json';
const NODE_SIZE = 4;

/** Returns the score, and fills `shares` with how far each value moved the log-odds. */
export function predict(
  { usual, slopes, bias, trees = [] }: Weights,
  values: ArrayLike<number>,
  shares: Float64Array,
): number {
  let logOdds = bias;
  for (let at = 0; at < slopes.length; at++) {
    shares[at] = (slopes[at] as number) * ((values[at] as number) - (usual[at] as number));
    logOdds += shares[at] as number;
  }
  for (const tree of trees) {
    let node = 0;
    for (let asked = tree[1] as number; asked >= 0; asked = tree[node + 1] as number) {
      const next =
        (values[asked] as number) > (tree[node + 2] as number)
          ? (tree[node + 3] as number)
          : node + NODE_SIZE;
      shares[asked] = (shares[asked] as number) + (tree[next] as number) - (tree[node] as number);
      node = next;
    }
    logOdds += tree[node] as number;
  }
  return 1 / (1 + Math.exp(-logOdds));
}

const isList = (value: unknown, length?: number) =>
  Array.isArray(value) && value.length === (length ?? value.length);

/** Without a file, the weights that come with Waymark. */
export function loadWeights(file?: string): AllWeights {
  try {
    const all: AllWeights = JSON.parse(
      file === undefined ? packageFile(WEIGHTS_FILE) : readFileSync(file, 'utf8'),
    );
    const isWhole = ({ evidence, usual, slopes, trees = [] }: Weights) =>
      isList(usual, evidence.length) && isList(slopes, evidence.length) && isList(trees);
    if (Object.keys(EVIDENCE).every((model) => isWhole(all[model as Model]))) return all;
  } catch {
    // Whatever is wrong with the file, the fix is the same.
  }
  throw new UsageError(
    `Cannot read the weights in ${file ?? WEIGHTS_FILE}. Give a file that "npm run train" wrote.`,
  );
}
