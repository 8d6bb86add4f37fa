// From a save until the daemon reports the redirect, and how many requests that takes.
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort, NO_RATE_LIMITS } from '../scripts/wiki/scratch.js';
import { isEdit, isPoll } from '../test/support/proxy.js';
import { writeDump } from './dump-file.js';
import { median, ms, type Row, timed } from './measure.js';
import { onStage, type Stage, UNBARRED } from './stage.js';

const SAVES = 21;
const POLL_MS = 2000;
/** Enough that the wiki is not young, so that names are weighed on all their evidence. */
const PAGES = 100;
const EXTENSION = fileURLToPath(new URL('../hooks/extension.json', import.meta.url));

async function medianLatency(
  { wiki, waymark, editor }: Stage,
  prefix: string,
  pause: (save: number) => number,
): Promise<string> {
  const dump = join(waymark.dir, 'dump.xml');
  await writeDump(dump, PAGES, 1);
  await wiki.maintain('importDump.php', dump);
  await wiki.maintain('runJobs.php');
  const daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  const [afterAnswer, inAll]: [number[], number[]] = [[], []];
  for (let save = 0; save < SAVES; save++) {
    await sleep(pause(save));
    const name = `${prefix} ${save} lock`;
    const saving = await timed(() =>
      editor.save(`${prefix} page ${save}`, `== ${name} ==\nThe ${name} is a lock that waits.`),
    );
    const waiting = await timed(async () => {
      while (!daemon.stderr.includes(name) && daemon.child.stderr) await once(daemon.child.stderr, 'data');
    });
    afterAnswer.push(waiting);
    inAll.push(saving + waiting);
    if (!(await editor.text(name))?.startsWith('#REDIRECT')) throw new Error(`No redirect for ${name}.`);
  }
  // The daemon is woken before the wiki's answer ends, so the delay that Waymark causes lies between the two.
  return `median ${ms(median(afterAnswer))} from the wiki's answer, ${ms(median(inAll))} from sending the save`;
}

export async function benchLatency(): Promise<Row[]> {
  const polling = await onStage({}, (stage) => {
    stage.waymark.configure({ ...UNBARRED, pollSeconds: POLL_MS / 1000 });
    // Saves fall evenly over the poll interval.
    return medianLatency(stage, 'Widget', (save) => (POLL_MS * (save + 0.5)) / SAVES);
  });
  const woken = await onStage({}, async (stage) => {
    const listen = { port: await freePort(), secret: 'bench-secret' };
    stage.wiki.configure(`${NO_RATE_LIMITS} wfLoadExtension( 'Waymark', ${JSON.stringify(EXTENSION)} );
      $wgWaymarkUrl = 'http://127.0.0.1:${listen.port}'; $wgWaymarkSecret = '${listen.secret}';`);
    stage.waymark.configure({ ...UNBARRED, pollSeconds: 60, listen });
    return medianLatency(stage, 'Gadget', () => 300);
  });
  return [
    {
      what: 'save to redirect, polling every 2 s',
      result: polling,
      target: 'under 1,300 ms',
    },
    {
      what: 'save to redirect, woken by the extension',
      result: woken,
      target: 'under 200 ms',
    },
  ];
}

export function benchRequests(): Promise<Row[]> {
  return onStage({ counted: true }, async ({ waymark, editor, proxy }) => {
    await waymark.watch();
    await waymark.quiet();
    const cost = async (text?: string) => {
      proxy.seen = [];
      if (text) await editor.save('Trees', text);
      await waymark.quiet();
      const writes = proxy.seen.filter(isEdit).length;
      return `${proxy.seen.filter((one) => !isPoll(one)).length - writes} beyond the poll, plus ${writes} written`;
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
