// The weigh step: a name and its evidence give a score, with the main reasons. It asks nothing of the wiki.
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
/** Evidence that moves the log-odds by less is not worth a reader's time. */
const LEAST_SHARE = 0.04;

/** Undefined for a name that is not weighed: one that a person chose, or a side or abbreviation in a title. */
export const modelOf = (claim: Claim): Model | undefined => ruleOf(claim.rule).model?.(claim);

export const valuesOf = (subject: Subject, model: Model): number[] =>
  EVIDENCE[model].map(({ of }) => Number(of(subject)));

/** The evidence in the order of the weights. A kind that has been dropped since they were trained has its usual value. */
const kindsFor = ({ evidence, usual }: Weights, model: Model): Evidence[] =>
  evidence.map(
    (id, at) => EVIDENCE[model].find((kind) => kind.id === id) ?? { id, of: () => usual[at] ?? 0 },
  );

/** The weights are loaded when the first name is weighed. */
export function createWeigher(load: () => AllWeights): Weigher {
  let all: AllWeights | undefined;
  const prepared: Partial<Record<Model, { kinds: Evidence[]; values: Float64Array; shares: Float64Array }>> =
    {};
  return (subject, model) => {
    all ??= load();
    const weights = all[model];
    const list = () => new Float64Array(weights.evidence.length);
    prepared[model] ??= { kinds: kindsFor(weights, model), values: list(), shares: list() };
    const { kinds, values, shares } = prepared[model];
    for (let at = 0; at < kinds.length; at++) values[at] = Number((kinds[at] as Evidence).of(subject));
    const score = Math.min(99, Math.round(100 * predict(weights, values, shares))) / 100;
    const wordsAt = (at: number) =>
      (values[at] as number) > (weights.usual[at] as number) ? kinds[at]?.high : kinds[at]?.low;
    // The reasons explain the verdict: what speaks for a likely name, and against an unlikely one.
    const strength = (at: number) => (shares[at] as number) * (score >= 0.3 ? 1 : -1);
    const telling: number[] = [];
    for (let at = 0; at < values.length; at++)
      if (strength(at) >= LEAST_SHARE && wordsAt(at)) telling.push(at);
    const main = telling.sort((a, b) => strength(b) - strength(a)).slice(0, MOST_REASONS);
    return {
      score,
      evidence: main.map((at) => kinds[at]?.id ?? ''),
      why: main.map(wordsAt).map((words) => (typeof words === 'function' ? words(subject) : (words ?? ''))),
    };
  };
}
