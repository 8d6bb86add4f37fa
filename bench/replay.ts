// The daemon under more saves than a real wiki could take here. The proxy plays back changes to generated
// pages, and leaves login and the rest to the wiki.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Exchange, isEdit } from '../test/support/proxy.js';
import { memoryOf, type Row } from './measure.js';
import { onStage, UNLIMITED } from './stage.js';

const EVENTS = 100_000;
const PER_SECOND = 400;
const PAGES = 5000;
const ROWS_PER_REPLY = 5000;

const iso = (time: number) => `${new Date(time).toISOString().slice(0, 19)}Z`;
const titleOf = (page: number) => `Replayed ${page}`;

function pageAt(page: number, revision: number, time: number) {
  const paragraph = (index: number) =>
    `${'Plain words, and more of them. '.repeat(12)}[[${titleOf((page + index) % PAGES)}]]\n`;
  const content = `'''Term ${page}''' at ${revision}.\n${['History', 'Examples', 'Notes', 'See also'].map((name, index) => `== ${name} ==\n${paragraph(index + 1)}`).join('')}`;
  const size = content.length;
  const slots = { main: { contentmodel: 'wikitext', content } };
  const revisions = [
    { revid: revision, parentid: 1, timestamp: iso(time), user: 'Editor', comment: '', size, slots },
  ];
  return { pageid: 1000 + page, ns: 0, title: titleOf(page), lastrevid: revision, length: size, revisions };
}

export function benchReplay(): Promise<Row[]> {
  return onStage({ counted: true }, async ({ waymark, proxy }) => {
    waymark.configure({ ...UNLIMITED, pollSeconds: 2 });
    const daemon = await waymark.watch();
    await daemon.logged(/index is complete/);

    const start = Date.now();
    const timeOf = (event: number) => start + (event * 1000) / PER_SECOND;
    const happened = () => Math.min(EVENTS, Math.floor(((Date.now() - start) * PER_SECOND) / 1000));
    let handled = 0;
    let writes = 0;
    const answer = ({ params }: Exchange) => {
      if (params.list === 'recentchanges' && params.rcstart) {
        const since = Math.max(0, Math.ceil(((Date.parse(params.rcstart) - start) * PER_SECOND) / 1000));
        const from = Number(params.rccontinue ?? since);
        const to = Math.min(happened(), from + ROWS_PER_REPLY);
        const recentchanges = Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index).map(
          (event) => ({
            rcid: 1000 + event,
            ns: 0,
            title: titleOf(event % PAGES),
            user: 'Editor',
            comment: '',
            timestamp: iso(timeOf(event)),
          }),
        );
        return {
          query: { recentchanges },
          ...(to - from === ROWS_PER_REPLY && { continue: { rccontinue: to } }),
        };
      }
      if (!params.titles?.startsWith('Replayed') || !params.rvprop) return undefined;
      const last = happened() - 1;
      const events = params.titles
        .split('|')
        .map((title) => last - ((last - Number(title.split(' ')[1])) % PAGES));
      handled += events.length;
      return { query: { pages: events.map((event) => pageAt(event % PAGES, 1000 + event, timeOf(event))) } };
    };
    proxy.handler = (exchange) => {
      proxy.seen = [];
      if (isEdit(exchange)) writes++;
      const reply = answer(exchange);
      return reply && { status: 200, body: JSON.stringify({ curtimestamp: iso(Date.now()), ...reply }) };
    };

    const quarters: number[][] = [[], [], [], []];
    while (happened() < EVENTS) {
      quarters[Math.floor((happened() * 4) / EVENTS)]?.push(memoryOf(daemon.child.pid, 'now'));
      await sleep(500);
    }
    await waymark.quiet();
    if (writes > 0) throw new Error('The replay was meant to need no write.');
    const rate = (handled * 1000) / (Date.now() - start);
    const mean = (values: number[]) => Math.round(values.reduce((sum, value) => sum + value) / values.length);
    return [
      {
        what: `daemon, offered ${PER_SECOND} saves/s`,
        result: `${Math.round(rate)}/s read and planned (${handled} of ${EVENTS})`,
        target: '200/s',
      },
      {
        what: 'daemon memory, by quarter of the run',
        result: `${quarters.map(mean).join(', ')} MB; peak ${Math.round(memoryOf(daemon.child.pid, 'peak'))} MB`,
        target: 'flat, under 150 MB',
      },
    ];
  });
}
