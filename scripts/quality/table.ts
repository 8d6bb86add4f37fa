// The training table in training/: one file for each model, with a row of numbers for each model-labelled name.
// A name is known only by a hash, so the files hold no wiki's text. wikis.tsv says where each wiki came from.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Model } from '../../src/names/rules/rule.js';
import { EVIDENCE } from '../../src/weigh/evidence/index.js';
import type { Label } from './wikis.js';

export interface LabelledExample {
  wiki: string;
  id: string;
  label: Label;
  model: Model;
  /** By the id of the evidence. A kind that is newer than the row is absent. */
  values: Record<string, number>;
}

export const MODELS = Object.keys(EVIDENCE) as Model[];

const fileOf = (name: string) => new URL(`training/${name}.tsv`, import.meta.url);

function rowsIn(name: string): Record<string, string>[] {
  const [columns = [], ...rows] = readFileSync(fileOf(name), 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(columns.map((column, at) => [column, cells[at] ?? ''])));
}

/** Those for `measuring` have no licence that allows weights to be made from them. */
export const wikisFor = (use: 'training' | 'measuring'): string[] =>
  rowsIn('wikis').flatMap((row) => (row.use === use ? (row.wiki ?? []) : []));

export const readTable = (): LabelledExample[] =>
  MODELS.flatMap((model) =>
    rowsIn(model).map(({ wiki = '', id = '', label, ...cells }) => {
      const values = Object.entries(cells).flatMap(([kind, cell]) =>
        cell === '' ? [] : [[kind, Number(cell)]],
      );
      return { wiki, id, label: label as Label, model, values: Object.fromEntries(values) };
    }),
  );

export function writeTable(examples: LabelledExample[]): void {
  for (const model of MODELS) {
    const kinds = EVIDENCE[model].map(({ id }) => id);
    const rows = examples
      .filter((example) => example.model === model)
      .map(({ wiki, id, label, values }) =>
        [wiki, id, label, ...kinds.map((kind) => values[kind] ?? '')].join('\t'),
      );
    writeFileSync(
      fileOf(model),
      `${[['wiki', 'id', 'label', ...kinds].join('\t'), ...rows.sort()].join('\n')}\n`,
    );
  }
}
