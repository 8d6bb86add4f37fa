// Tries the rules on a real wiki's dump: npm run evaluate -- DUMP [sample seed]
// With the editors' redirects removed, how many come back? With them in place, does a backfill do only good?
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import type { Action, PagePlan } from '../../src/index.js';
import { editsBy, notLanding, redirectsOn } from '../wiki/audit.js';
import type { Person } from '../wiki/person.js';
import { ACCOUNTS, NO_RATE_LIMITS, ScratchWiki } from '../wiki/scratch.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const SAMPLE = 100;

const [file, seed = '1'] = process.argv.slice(2);
if (!file) {
  console.error('Usage: npm run evaluate -- DUMP.xml[.gz] [sample seed]');
  process.exit(2);
}
const dir = mkdtempSync(join(tmpdir(), 'waymark-evaluate-'));
process.once('exit', () => rmSync(dir, { recursive: true, force: true }));

async function wikiWith(xml: string): Promise<{ wiki: ScratchWiki; admin: Person }> {
  // The dumped wiki's own name and extra namespaces decide which of its titles are articles.
  const namespaces = Array.from(
    xml.matchAll(/<namespace key="(4|\d{3,})"[^>]*>([\w ]+)</g),
    ([, key, name = '']) =>
      `${key === '4' ? '$wgMetaNamespace' : `$wgExtraNamespaces[${key}]`} = '${name.replaceAll(' ', '_')}';`,
  );
  const wiki = await ScratchWiki.start({
    settings: [NO_RATE_LIMITS, ...namespaces].join(' '),
  });
  writeFileSync(join(dir, 'dump.xml'), xml);
  await wiki.maintain('importDump.php', join(dir, 'dump.xml'));
  await wiki.maintain('runJobs.php');
  return { wiki, admin: await wiki.login('admin') };
}

async function backfill(wiki: ScratchWiki, ...flags: string[]): Promise<Action[]> {
  const env = {
    WAYMARK_API_URL: wiki.apiUrl,
    WAYMARK_USERNAME: ACCOUNTS.bot.username,
    WAYMARK_PASSWORD: ACCOUNTS.bot.password,
    WAYMARK_STATE_DIR: join(wiki.dir, 'state'),
  };
  const args = [MAIN, 'backfill', '--format', 'json', ...flags];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: dir, env, maxBuffer: 1 << 30 });
  return stdout.split('\n').flatMap((line) => (line ? (JSON.parse(line) as PagePlan).actions : []));
}

const writes = (actions: Action[]) => actions.filter(({ action }) => action !== 'skip');
const placeOf = ({ target, fragment }: Action) => `${target}${fragment ? `#${fragment}` : ''}`;
const pageOf = (place: string) => place.split('#')[0] ?? '';

async function safety(xml: string): Promise<Record<string, string>> {
  const { wiki, admin } = await wikiWith(xml);
  const byHand = await redirectsOn(admin);
  const made = writes(await backfill(wiki));
  const all = await redirectsOn(admin);
  const own = Object.fromEntries(made.map(({ title }) => [title, all[title] ?? '']));
  const stray = await notLanding(admin, own);
  const changed = (await editsBy(admin)).filter(({ parentid }) => parentid !== 0);
  const second = writes(await backfill(wiki));
  console.log(
    `With its ${Object.keys(byHand).length} redirects in place, a backfill made ${made.length} more.`,
  );
  console.log(
    `Not landing: ${stray.length}. Earlier pages changed: ${changed.length}. Edits by a second backfill: ${second.length}.`,
  );
  if (stray.length + changed.length + second.length > 0) process.exitCode = 1;
  await wiki.stop();
  return byHand;
}

async function quality(xml: string, byHand: Record<string, string>): Promise<void> {
  const isMainRedirect = (page: string) => /<ns>0<\/ns>/.test(page) && /<redirect\b/.test(page);
  const { wiki, admin } = await wikiWith(
    xml.replace(/<page>.*?<\/page>/gs, (page) => (isMainRedirect(page) ? '' : page)),
  );
  const links = new Set(
    (await admin.list('alllinks', { alunique: true, allimit: 'max' })).map(({ title }) => title),
  );
  const actions = await backfill(wiki, '--dry-run');
  await wiki.stop();

  const finalTarget = (title: string, hops = 0): string =>
    byHand[title] && hops < 5 ? finalTarget(pageOf(byHand[title]), hops + 1) : title;
  const linked = Object.keys(byHand).filter((title) => links.has(title));
  const planned = new Map(writes(actions).map((action) => [action.title, action]));
  const missed = linked.filter((title) => planned.get(title)?.target !== finalTarget(title));
  const elsewhere = missed.filter((title) => planned.has(title));
  console.log(
    `\nWith them removed: of ${linked.length} that are linked to, ${linked.length - missed.length} come back with the same page, and ${elsewhere.length} with another.`,
  );
  for (const title of missed) {
    const action = planned.get(title);
    const reasons = actions
      .filter((one) => one.title === title)
      .map(({ target, rule, reason }) => `${reason} (${rule} of ${target})`);
    console.log(
      `  ${title} -> ${byHand[title]}: ${action ? `now ${placeOf(action)} (${action.rule})` : reasons.join(', ') || 'no claim'}`,
    );
  }

  const size = Math.min(SAMPLE, planned.size);
  const draw = fc.shuffledSubarray([...planned.values()], { minLength: size, maxLength: size });
  const [sample = []] = fc.sample(fc.noBias(draw), { seed: Number(seed), numRuns: 1 });
  console.log(`\n${size} of the plan's ${planned.size} redirects, drawn with seed ${seed}:`);
  for (const action of sample) console.log(`  ${action.title}\t${action.rule}\t${placeOf(action)}`);
}

const bytes = readFileSync(file);
const xml = (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
await quality(xml, await safety(xml));
