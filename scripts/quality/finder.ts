// npm run train:finder -- FOLDER: fits config/finder-weights.json, and prints what each wiki scores with weights that
// were fitted without it. docs/quality.md describes the folder's files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setupOf, type Workspace } from '../../src/context.js';
import { openDump } from '../../src/dump/read/index.js';
import { indexDump } from '../../src/dump/seed.js';
import { UsageError } from '../../src/errors.js';
import { SILENT } from '../../src/log.js';
import { placeText } from '../../src/model/decision.js';
import { validateSettings } from '../../src/settings/validate.js';
import { State } from '../../src/state/state.js';
import { find } from '../../src/suggest/finder.js';
import { matchesOf } from '../../src/suggest/finder-candidates.js';
import { queryOf, scopeOf } from '../../src/suggest/finder-query.js';
import { measure } from '../../src/suggest/finder-rank.js';
import { fnv } from '../../src/text/fnv.js';
import { main } from '../lib/native-tools.js';
import { type Choice, fitRanking } from './fit-ranking.js';
import { wikisFor } from './table.js';

interface Case {
  name: string;
  from: string;
  /** Each is "Page#Section", or "Page" for an article. */
  right: string[];
}

const CASES = '.cases.jsonl';
const ARTICLE_CASES = 60;
/** Without cases that mean a whole article, any of its sections would come before it. */
const ARTICLE_WEIGHT = 0.15;
/** A wiki with a hundred times the cases counts ten times as much. */
const SIZE_POWER = -0.5;

/** A fixed sample of the labels that piped links give to whole articles. */
function articleCases({ state }: Workspace): Case[] {
  const cases = new Map<string, Case>();
  for (const batch of state.pages.batches(500))
    for (const { label, target, anchor } of state.evidence.labelUses(
      [],
      batch.map(({ title }) => title),
    ))
      if (anchor === null) cases.set(label, { name: label, from: '', right: [target] });
  return [...cases.values()]
    .sort((a, b) => fnv(a.name) - fnv(b.name))
    .filter(({ name, right }) => {
      const existing = state.pages.existing([name, ...right]);
      return !existing.has(name) && existing.size > 0;
    })
    .slice(0, ARTICLE_CASES);
}

function choicesOf(workspace: Workspace, cases: Case[], weight: number): Choice[] {
  return cases.map(({ name, from, right }) => {
    const query = queryOf(workspace, name, scopeOf(workspace, { from }));
    const options = measure(workspace, query, matchesOf(workspace, query, false));
    return {
      weight: weight * cases.length ** SIZE_POWER,
      names: Object.keys(options[0]?.measures ?? {}),
      values: Float32Array.from(options.flatMap(({ measures }) => Object.values(measures))),
      isRight: options.map(({ match }) => right.includes(placeText({ ...match, target: match.title }))),
    };
  });
}

async function readWiki(folder: string, name: string) {
  const settings = validateSettings({});
  const dump = await openDump(join(folder, `${name}.xml`));
  const state = State.temporary();
  await indexDump(state, settings, dump);
  const workspace = { ...setupOf(settings, dump.site, undefined, SILENT), state };
  const lines = readFileSync(join(folder, name + CASES), 'utf8')
    .trim()
    .split('\n');
  const [sections, articles] = [lines.map((line): Case => JSON.parse(line)), articleCases(workspace)];
  // Only a wiki whose licence is listed for that may shape the weights.
  const choices = wikisFor('training').includes(name)
    ? [...choicesOf(workspace, sections, 1), ...choicesOf(workspace, articles, ARTICLE_WEIGHT)]
    : [];
  return { name, workspace, sections, articles, choices };
}

/** The percentages of cases whose place comes first, and among the first three. */
function sharesOf(workspace: Workspace, cases: Case[], weights: Record<string, number>): number[] {
  const ranks = cases.map(({ name, from, right }) =>
    find(workspace, name, { from, weights, count: 3 }).findIndex((one) => right.includes(placeText(one))),
  );
  return [1, 3].map((most) => (100 * ranks.filter((rank) => rank >= 0 && rank < most).length) / cases.length);
}

main(async () => {
  const [folder] = process.argv.slice(2);
  const files = folder ? readdirSync(folder).filter((file) => file.endsWith(CASES)) : [];
  if (!folder || files.length < 2)
    throw new UsageError(`Give a folder with NAME.xml and NAME${CASES} for two wikis or more.`);
  const wikis = [];
  for (const file of files) wikis.push(await readWiki(folder, file.slice(0, -CASES.length)));

  const rows = new Map<string, number[]>();
  for (const { name, workspace, sections, articles } of wikis) {
    const weights = fitRanking(wikis.flatMap((other) => (other.name === name ? [] : other.choices)));
    rows.set(name, [...sharesOf(workspace, sections, weights), ...sharesOf(workspace, articles, weights)]);
  }
  const columns = ['sections: first', 'first three', 'articles: first', 'first three '];
  const all = [...rows.values()];
  rows.set(
    'mean',
    columns.map((_, at) => all.reduce((sum, row) => sum + (row[at] ?? 0), 0) / all.length),
  );
  const cells = (row: number[]) => Object.fromEntries(columns.map((one, at) => [one, row[at]?.toFixed(1)]));
  console.table(Object.fromEntries([...rows].map(([name, row]) => [name, cells(row)])));
  const weights = fitRanking(wikis.flatMap(({ choices }) => choices));
  writeFileSync('config/finder-weights.json', `${JSON.stringify(weights, null, 2)}\n`);
});
