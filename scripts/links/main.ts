// Tries "waymark fix" on real wikis: npm run links -- FOLDER [NAME...] [--renames COUNT] [--out FILE]
// Without --renames it counts what a dry run repairs, and scores that by labels.txt. FILE gets each action, to label.
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Action } from '../../src/index.js';
import { actionsOf, jsonLines, Waymark } from '../lib/waymark.js';
import { idOf } from '../quality/wikis.js';
import { importLinked } from './import.js';
import { trialOfRenames } from './renames.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { renames: { type: 'string' }, out: { type: 'string' } },
});
const [folder, ...chosen] = positionals;
if (!folder) throw new Error('Name a folder that holds exports called NAME.xml.gz.');
const names =
  chosen.length > 0 ? chosen : readdirSync(folder).flatMap((file) => /^(.+)\.xml\.gz$/.exec(file)?.[1] ?? []);

/** Model-labelled, by id: `right` if the link now leads to the section that it was meant to. */
const labels = new Map(
  readFileSync(new URL('labels.txt', import.meta.url), 'utf8')
    .split('\n')
    .map((line) => line.split(' ') as [string, string]),
);

const idOfRepair = ({ title, from, target, fragment }: Action) =>
  idOf(title, [from?.target, from?.fragment, target, fragment].join('\n'));

async function asItIs(waymark: Waymark) {
  const { stdout } = await waymark.run('check', '--links', '--format', 'json');
  const broken = jsonLines(stdout).filter(({ problem }) => problem === 'broken-link');
  const linking = new Set(broken.map(({ title }) => title));
  const actions = actionsOf(await waymark.json('fix', '--dry-run'));
  const repairs = actions.filter(({ action }) => action === 'update');
  const count = (among: Action[], ofLinks: boolean) =>
    among.filter(({ title }) => linking.has(title) === ofLinks).length;
  const labelled = (label: string) => repairs.filter((one) => labels.get(idOfRepair(one)) === label).length;
  return {
    actions,
    'broken links': broken.length,
    'links repaired': count(repairs, true),
    'broken redirects': count(actions, false),
    'redirects repaired': count(repairs, false),
    'labelled right': labelled('right'),
    faults: { 'labelled wrong': labelled('wrong') },
  };
}

for (const name of names) {
  const imported = await importLinked(join(folder, `${name}.xml.gz`));
  const waymark = new Waymark(imported.wiki.apiUrl, { maintenance: { graceSeconds: 0 } });
  try {
    const { actions, faults, ...figures } = await (values.renames
      ? trialOfRenames(imported, waymark, Number(values.renames))
      : asItIs(waymark));
    const rows = actions.map((one) => `${JSON.stringify({ id: idOfRepair(one), wiki: name, ...one })}\n`);
    if (values.out) appendFileSync(values.out, rows.join(''));
    console.log(name, { 'pages imported': imported.texts.size, ...figures, ...faults });
    if (Object.values(faults).some((count) => count > 0)) process.exitCode = 1;
  } finally {
    await waymark.dispose();
    await imported.wiki.stop();
  }
}
