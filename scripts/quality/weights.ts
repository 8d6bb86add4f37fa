// From labelled examples to a file of weights.
import { writeFileSync } from 'node:fs';
import { EVIDENCE } from '../../src/weigh/evidence/index.js';
import type { AllWeights } from '../../src/weigh/model.js';
import type { Example } from './examples.js';
import { fit } from './fit.js';
import type { Label } from './wikis.js';

export interface LabelledExample extends Example {
  wiki: string;
  label: Label;
}

const TARGETS: Record<Label, number> = { good: 1, harmless: 0.4, junk: 0 };
/** No wiki may count for more than this share of a model's examples, or the model would learn that wiki's habits. */
const LARGEST_SHARE = 1 / 7;

export function train(examples: LabelledExample[]): AllWeights {
  const models = Object.entries(EVIDENCE).map(([model, kinds]) => {
    const own = examples.filter((example) => example.model === model);
    if (own.length === 0) throw new Error(`No label is for a name that the model "${model}" weighs.`);
    const sizes = new Map<string, number>();
    for (const { wiki } of own) sizes.set(wiki, (sizes.get(wiki) ?? 0) + 1);
    const weightOf = (wiki: string) => Math.min(1, (LARGEST_SHARE * own.length) / (sizes.get(wiki) ?? 1));
    return [
      model,
      fit(
        own.map(({ values, label, wiki }) => ({ values, target: TARGETS[label], weight: weightOf(wiki) })),
        kinds,
      ),
    ];
  });
  return Object.fromEntries(models);
}

/** One list to a line. */
export const writeWeights = (file: string, content: object): void =>
  writeFileSync(file, `${JSON.stringify(content).replace(/(\],|\},|\[(?=\[))/g, '$1\n')}\n`);
