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
  /** What speaks against the name, however well it scores. */
  against: string[];
}

export type Weigher = (subject: Subject, model: Model) => Weight;

const MOST_REASONS = 3;
/** From this score, the reasons given are those for the name. */
export const LIKELY = 0.3;
/** Evidence that moves the log-odds by less is not worth a reader's time. */
const LEAST_SHARE = 0.08;

/** Undefined for a name that is not weighed: one that a person chose, or a side or abbreviation in a title. */
export const modelOf = (claim: Claim): Model | undefined => ruleOf(claim.rule).model?.(claim);

/** The evidence in the order of the weights. A kind that has been dropped since they were trained has its usual value. */
const kindsFor = ({ evidence, usual }: Weights, model: Model): Evidence[] =>
  evidence.map((id, at) => EVIDENCE[model].find((one) => one.id === id) ?? { id, of: () => usual[at] ?? 0 });

/** A model's evidence, with the latest name's values and how far each moved its log-odds. */
interface Weighing {
  weights: Weights;
  kinds: Evidence[];
  values: Float64Array;
  shares: Float64Array;
}

const weighingFor = (weights: Weights, model: Model): Weighing => ({
  weights,
  kinds: kindsFor(weights, model),
  values: new Float64Array(weights.evidence.length),
  shares: new Float64Array(weights.evidence.length),
});

/** What speaks most for the name, with a `direction` of 1, or against it, with -1. */
function reasonsFor(
  direction: 1 | -1,
  subject: Subject,
  { weights, kinds, values, shares }: Weighing,
): Pick<Weight, 'evidence' | 'why'> {
  const shareAt = (at: number) => direction * (shares[at] as number);
  const telling: number[] = [];
  for (let at = 0; at < kinds.length; at++) if (shareAt(at) >= LEAST_SHARE) telling.push(at);
  const evidence: string[] = [];
  const why: string[] = [];
  for (const at of telling.sort((a, b) => shareAt(b) - shareAt(a))) {
    const { id, high, low } = kinds[at] as Evidence;
    const words = (values[at] as number) > (weights.usual[at] as number) ? high : low;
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
    prepared[model] ??= weighingFor(all[model], model);
    const weighing = prepared[model];
    const { weights, kinds, values, shares } = weighing;
    for (let at = 0; at < kinds.length; at++) values[at] = Number((kinds[at] as Evidence).of(subject));
    const score = Math.min(99, Math.round(100 * predict(weights, values, shares))) / 100;
    const against = reasonsFor(-1, subject, weighing);
    const { evidence, why } = score >= LIKELY ? reasonsFor(1, subject, weighing) : against;
    return { score, evidence, why, against: against.why };
  };
}
