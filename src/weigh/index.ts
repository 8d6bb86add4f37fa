// The weigh step: a name and its evidence give a score, with the main reasons. It asks nothing of the wiki.
import { largestFirst } from '../collections.js';
import { ruleOf } from '../names/rules/index.js';
import type { Model } from '../names/rules/rule.js';
import type { Claim } from '../names/types.js';
import type { Evidence } from './evidence/evidence.js';
import { EVIDENCE } from './evidence/index.js';
import { type AllWeights, predict, type Weights } from './model.js';
import type { Subject } from './subject.js';

export interface Weight {
  /** From 0 for junk to 1 for a good redirect. */
  score: number;
  /** The ids of the evidence that counted most, strongest first. */
  evidence: string[];
  /** The same in plain words. */
  why: string[];
}

export type Weigher = (subject: Subject, model: Model) => Weight;

const MOST_REASONS = 3;
/** From this score, the reasons given are those for the name. */
export const LIKELY = 0.3;
/** Evidence that moves the log-odds by less is not worth a reader's time. */
const LEAST_SHARE = 0.04;

/** Undefined for a name that is not weighed: one that a person chose, or a side or abbreviation in a title. */
export const modelOf = (claim: Claim): Model | undefined => ruleOf(claim.rule).model?.(claim);

export const valuesOf = (subject: Subject, model: Model): number[] =>
  EVIDENCE[model].map(({ of }) => Number(of(subject)));

/** The evidence in the order of the weights. A kind that has been dropped since they were trained has its usual value. */
const kindsFor = ({ evidence, usual }: Weights, model: Model): Evidence[] =>
  evidence.map((id, at) => {
    const kind = EVIDENCE[model].find((one) => one.id === id);
    // All have every field, since V8 reads objects of one shape fastest.
    return {
      id,
      counts: kind?.counts,
      of: kind?.of ?? (() => usual[at] ?? 0),
      high: kind?.high,
      low: kind?.low,
    };
  });

/** A model's evidence, with the latest name's values and how far each moved its log-odds. */
interface Weighing {
  kinds: Evidence[];
  values: Float64Array;
  shares: Float64Array;
}

const weighingFor = (weights: Weights, model: Model): Weighing => ({
  kinds: kindsFor(weights, model),
  values: new Float64Array(weights.evidence.length),
  shares: new Float64Array(weights.evidence.length),
});

/** What speaks for a likely name, or against an unlikely one. */
function reasonsFor(
  isLikely: boolean,
  subject: Subject,
  { usual }: Weights,
  { kinds, values, shares }: Weighing,
): Omit<Weight, 'score'> {
  const telling: number[] = [];
  for (let at = 0; at < kinds.length; at++) {
    if (!isLikely) shares[at] = -(shares[at] as number);
    if ((shares[at] as number) >= LEAST_SHARE) telling.push(at);
  }
  const evidence: string[] = [];
  const why: string[] = [];
  for (const at of largestFirst(telling, shares)) {
    const { id, counts, high, low } = kinds[at] as Evidence;
    const isHigh = (values[at] as number) > (usual[at] as number);
    // A tree can credit a value with more than its own effect, and the words would then contradict the score.
    if (((counts === 'for') === isHigh) !== isLikely) continue;
    const words = isHigh ? high : low;
    const text = typeof words === 'function' ? words(subject) : words;
    if (text === undefined || why.includes(text)) continue;
    evidence.push(id);
    if (why.push(text) === MOST_REASONS) break;
  }
  return { evidence, why };
}

/** The weights are loaded when the first name is weighed. */
export function createWeigher(load: () => AllWeights): Weigher {
  let all: AllWeights | undefined;
  const prepared: Partial<Record<Model, Weighing>> = {};
  return (subject, model) => {
    all ??= load();
    const weights = all[model];
    prepared[model] ??= weighingFor(weights, model);
    const { kinds, values, shares } = prepared[model];
    for (let at = 0; at < kinds.length; at++) values[at] = Number((kinds[at] as Evidence).of(subject));
    const score = Math.min(99, Math.round(100 * predict(weights, values, shares))) / 100;
    const { evidence, why } = reasonsFor(score >= LIKELY, subject, weights, prepared[model]);
    return { score, evidence, why };
  };
}
