// Finds the wikis in some folders, and the labels that belong to each.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { type Dump, type DumpPage, openDump } from '../../src/dump/read/index.js';
import { DEFAULT_SITE } from '../../src/site.js';

export type Label = 'good' | 'harmless' | 'junk';

/** A row of a random sample. `weight` is how many of the wiki's names it stands for. */
export interface Sampled {
  id: string;
  label: Label;
  rule: string;
  weight: number;
}

export interface LabelledWiki {
  name: string;
  file: string;
  /** The sample that lies beside the wiki, if any. Figures come from this. */
  sample: Sampled[];
  /** By id: the sample's labels, and those of the training table. Training uses these. */
  labels: Map<string, Label>;
}

/** A redirect is known by this, so that a label need not repeat any of the wiki's text. */
export const idOf = (page: string, name: string): string =>
  createHash('sha1').update(`${page}\n${name}`).digest('hex').slice(0, 12);

const linesOf = (file: string) =>
  existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];

/** A wiki is NAME.xml.gz, an export, or NAME.jsonl.gz, with a page on each line. Those without labels are left out. */
export function wikisIn(
  folders: string[],
  known: { wiki: string; id: string; label: Label }[] = [],
): LabelledWiki[] {
  const wikis = new Map<string, LabelledWiki>();
  for (const folder of folders) {
    for (const file of readdirSync(folder).sort()) {
      const name = /^(.+)\.(?:xml|jsonl)\.gz$/.exec(file)?.[1];
      if (name === undefined || wikis.has(name)) continue;
      const sample = linesOf(join(folder, `${name}.labels.jsonl`)).map((line): Sampled => {
        const row = JSON.parse(line);
        return { ...row, id: row.id ?? idOf(row.page, row.name) };
      });
      const rows = [...known.filter(({ wiki }) => wiki === name), ...sample];
      const labels = new Map(rows.map(({ id, label }) => [id, label]));
      if (labels.size > 0) wikis.set(name, { name, file: join(folder, file), sample, labels });
    }
  }
  return [...wikis.values()];
}

export async function dumpOf(file: string): Promise<Dump> {
  if (!file.endsWith('.jsonl.gz')) return openDump(file);
  const rows = gunzipSync(readFileSync(file))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  async function* pages(): AsyncGenerator<DumpPage[]> {
    const blank = {
      namespace: 0,
      timestamp: '',
      user: null,
      comment: '',
      model: 'wikitext',
      redirect: false,
    };
    yield rows.map(({ title, text }, index) => ({
      ...blank,
      id: index + 1,
      revision: index + 1,
      title,
      text,
    }));
  }
  return {
    site: { ...DEFAULT_SITE, language: rows[0].lang },
    pages: pages(),
    progress: () => ({ bytes: 0 }),
    close: async () => {},
  };
}
