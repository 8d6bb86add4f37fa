// From labelled examples to a file of weights.
import { distinct, groupBy } from '../../src/collections.js';
import type { Model } from '../../src/names/rules/rule.js';
import { EVIDENCE } from '../../src/weigh/evidence/index.js';
import { type AllWeights, predict, type Weights } from '../../src/weigh/model.js';
import { fit } from './fit.js';
import { type LabelledExample, MODELS } from './table.js';
import type { Label } from './wikis.js';

const TARGETS: Record<Label, number> = { good: 1, harmless: 0.4, junk: 0 };
/** No wiki may count for more than this share of a model's examples, or the model would learn that wiki's habits. */
const LARGEST_SHARE = 1 / 7;
/** Of good names, and of junk. A wiki with fewer gives no AUC. */
const LEAST_JUDGED = 5;

/** Evidence that some row lacks gets no weight, and so does not count until the wikis are measured again. */
function trainModel(examples: LabelledExample[], model: Model): Weights {
  const own = examples.filter((example) => example.model === model);
  if (own.length === 0) throw new Error(`No label is for a name that the model "${model}" weighs.`);
  const kinds = EVIDENCE[model].filter(({ id }) => own.every(({ values }) => id in values));
  const byWiki = groupBy(own, ({ wiki }) => wiki);
  const rows = own.map(({ values, label, wiki }) => ({
    values: kinds.map(({ id }) => values[id] as number),
    target: TARGETS[label],
    weight: Math.min(1, (LARGEST_SHARE * own.length) / (byWiki.get(wiki)?.length ?? 1)),
  }));
  return fit(rows, kinds);
}

export const train = (examples: LabelledExample[]): AllWeights =>
  Object.fromEntries(MODELS.map((model) => [model, trainModel(examples, model)])) as AllWeights;

/** The text of a weights file, with one list to a line. */
export function weightsFrom(examples: LabelledExample[]): string {
  const content = {
    credit: 'See "Licences and credit" in docs/quality.md.',
    trainedOn: distinct(examples.map(({ wiki }) => wiki)).sort(),
    ...train(examples),
  };
  return `${JSON.stringify(content).replace(/\],|\},/g, '$&\n')}\n`;
}

/** How often a good name outscores junk in a wiki that was left out of training: the mean over the wikis. */
export function areaUnderCurve(examples: LabelledExample[], model: Model): number {
  const own = examples.filter((example) => example.model === model);
  const areas = [...groupBy(own, ({ wiki }) => wiki)].flatMap(([wiki, rows]) => {
    const [good, junk] = [
      rows.filter(({ label }) => label === 'good'),
      rows.filter(({ label }) => label === 'junk'),
    ];
    if (Math.min(good.length, junk.length) < LEAST_JUDGED) return [];
    const weights = trainModel(
      own.filter((example) => example.wiki !== wiki),
      model,
    );
    const shares = new Float64Array(weights.evidence.length);
    const scoreOf = ({ values }: LabelledExample) =>
      predict(
        weights,
        weights.evidence.map((id) => values[id] ?? 0),
        shares,
      );
    const junkScores = junk.map(scoreOf);
    const wins = good.map(scoreOf).map((score) => junkScores.filter((other) => other < score).length);
    return wins.reduce((sum, count) => sum + count) / good.length / junk.length;
  });
  return areas.reduce((sum, area) => sum + area, 0) / areas.length;
}
