// From a save until a reader sees its link blue, and how many requests that takes.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { colourOfLink } from '../scripts/wiki/audit.js';
import { Person } from '../scripts/wiki/person.js';
import { ACCOUNTS, freePort, NO_JOB_RUNS, NO_RATE_LIMITS } from '../scripts/wiki/scratch.js';
import { LINK_TABLE_LAG_MS } from '../src/apply/purger.js';
import { type Exchange, isEdit, isListingLinks, isPoll, isPurge } from '../test/support/proxy.js';
import { writeDump } from './dump-file.js';
import { median, ms, type Row, timed, times } from './measure.js';
import { NO_THRESHOLD, onStage, type Stage } from './stage.js';

const SAVES = 15;
const IDLE_RUNS = 5;
const REST_MS = 400;
const POLL_MS = 2000;
/** Enough that the wiki is not young, so that names are weighed on all their evidence. */
const PAGES = 100;
const EXTENSION = fileURLToPath(new URL('../hooks/extension.json', import.meta.url));

/** Each name is a heading on a page of its own, and nothing links to it yet. */
async function prepare({ wiki, waymark, editor }: Stage, names: string[]): Promise<void> {
  const dump = join(waymark.dir, 'dump.xml');
  await writeDump(dump, PAGES, 1);
  await wiki.maintain('importDump.php', dump);
  for (const name of names)
    await editor.save(`About ${name}`, `== ${name} ==\nThe ${name} is a lock that waits.`);
  for (const name of [...names, ...namesLike('Bare')]) await editor.save(linkTo(name)[0], 'No link yet.');
  await wiki.maintain('runJobs.php');
  await (await waymark.watch()).logged(/index is complete/);
}

const linkTo = (name: string): [title: string, text: string] => [
  `Notes on ${name}`,
  `Take the [[${name}]] first.`,
];

/** The view is made when the purge is answered, since views that poll would compete with the daemon. */
async function byWaymark({ wiki, editor, proxy }: Stage, name: string): Promise<number> {
  const [page, text] = linkTo(name);
  const isOfPage = (exchange: Exchange) => isPurge(exchange) && exchange.params.titles === page;
  const purged = proxy.fail(1, isOfPage, ({ forward }) => forward());
  return timed(async () => {
    await Promise.all([editor.save(page, text), purged]);
    if ((await colourOfLink(wiki, page, name)) !== 'blue') throw new Error(`${name} stayed red.`);
  });
}

/** The least that gives the same view. A purge in the second of the save works only with `forcelinkupdate`. */
function byHand({ wiki, editor }: Stage, bot: Person, name: string): Promise<number> {
  const [page, text] = linkTo(name);
  return timed(async () => {
    // The summary keeps the extension from waking the daemon.
    await editor.save(page, text, { summary: 'Waymark (bench)' });
    await bot.save(name, `#REDIRECT [[About ${name}#${name}]]`, { summary: 'Waymark (bench)' });
    await bot.api({ action: 'purge', titles: page, forcelinkupdate: true });
    if ((await colourOfLink(wiki, page, name)) !== 'blue') throw new Error(`${name} stayed red.`);
  });
}

const namesLike = (word: string) => Array.from({ length: SAVES }, (_, index) => `${word} ${index} lock`);

function whenWoken(production: boolean): Promise<Row> {
  return onStage({ counted: true, production }, async (stage) => {
    const { wiki, waymark, proxy } = stage;
    const listen = { port: await freePort(), secret: 'bench-secret' };
    wiki.configure(`${NO_RATE_LIMITS} ${NO_JOB_RUNS} wfLoadExtension( 'Waymark', ${JSON.stringify(EXTENSION)} );
      $wgWaymarkUrl = 'http://127.0.0.1:${listen.port}'; $wgWaymarkSecret = '${listen.secret}';`);
    waymark.configure({ ...NO_THRESHOLD, pollSeconds: 600, listen });
    await prepare(stage, namesLike('Gadget'));
    const bot = await new Person(proxy.apiUrl).login(ACCOUNTS.bot);
    const [ours, bare, requests]: [number[], number[], number[]] = [[], [], []];
    for (const name of namesLike('Gadget')) {
      await sleep(REST_MS);
      proxy.seen = [];
      ours.push(await byWaymark(stage, name));
      requests.push(proxy.seen.length);
      // So that the daemon's later requests slow down neither.
      await sleep(LINK_TABLE_LAG_MS + 1000);
      bare.push(await byHand(stage, bot, name.replace('Gadget', 'Bare')));
      // The daemon is to have read these before the next save.
      await fetch(`http://127.0.0.1:${listen.port}/wake`, {
        method: 'POST',
        headers: { authorization: `Bearer ${listen.secret}` },
      });
    }
    return {
      what: `save to blue link, woken, ${production ? 'nginx and MariaDB' : 'SQLite'}`,
      result: `${times(median(ours) / median(bare))}: ${ms(median(ours))} and ${median(requests)} requests, against ${ms(median(bare))} for the save, one edit, a purge and a view`,
      target: 'at most 1.5x',
    };
  });
}

function whenPolling(): Promise<Row> {
  return onStage({ counted: true }, async (stage) => {
    stage.wiki.configure(NO_RATE_LIMITS + NO_JOB_RUNS);
    stage.waymark.configure({ ...NO_THRESHOLD, pollSeconds: POLL_MS / 1000 });
    await prepare(stage, namesLike('Widget'));
    const took: number[] = [];
    for (const [index, name] of namesLike('Widget').entries()) {
      // Saves fall evenly over the poll interval.
      await sleep((POLL_MS * (index + 0.5)) / SAVES);
      took.push(await byWaymark(stage, name));
    }
    return { what: 'save to blue link, polling every 2 s', result: ms(median(took)) };
  });
}

function whenIdle(): Promise<Row> {
  return onStage({}, async (stage) => {
    const once = () => timed(() => stage.waymark.run('watch', '--once'));
    const took: number[] = [];
    // The first run indexes the wiki.
    for (let run = 0; run <= IDLE_RUNS; run++) took.push(await once());
    return {
      what: 'watch --once with nothing to do',
      result: ms(median(took.slice(1))),
      target: 'about 1 s',
    };
  });
}

export const benchLatency = async (): Promise<Row[]> => [
  await whenWoken(false),
  await whenWoken(true),
  await whenPolling(),
  await whenIdle(),
];

export function benchRequests(): Promise<Row[]> {
  return onStage({ counted: true }, async ({ waymark, editor, proxy }) => {
    await waymark.watch();
    await waymark.quiet();
    const cost = async (text?: string) => {
      proxy.seen = [];
      if (text) await editor.save('Trees', text);
      await waymark.quiet();
      const writes = proxy.seen.filter(isEdit).length;
      return `${proxy.seen.filter((one) => !isPoll(one) && !isListingLinks(one)).length - writes} beyond the poll, plus ${writes} written`;
    };
    const body = '\nRotations bring each node that is used up to the root of the tree.';
    const most = 'at most 3';
    // The first write also fetches a token.
    await editor.save('Heaps', `== Pairing heap ==${body}`);
    await waymark.quiet();
    return [
      { what: 'requests: idle', result: await cost(), target: '0' },
      { what: 'requests: a new heading', result: await cost(`== Splay tree ==${body}`), target: most },
      {
        what: 'requests: no name or link changed',
        result: await cost(`Lead.\n== Splay tree ==${body}`),
        target: '1',
      },
      { what: 'requests: a renamed heading', result: await cost(`== Adaptive tree ==${body}`), target: most },
      {
        what: 'requests: a new heading, unsure page',
        result: await cost(`== Adaptive tree ==${body}\n== Treap<ref>x</ref> ==`),
        target: most,
      },
      {
        what: 'requests: no name changed, unsure page',
        result: await cost(`Lead.\n== Adaptive tree ==${body}\n== Treap<ref>x</ref> ==`),
        target: '1',
      },
    ];
  });
}
