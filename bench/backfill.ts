import { join } from 'node:path';
import { jsonLines, writesOf } from '../scripts/lib/waymark.js';
import { isEdit } from '../test/support/proxy.js';
import { writeDump } from './dump-file.js';
import { median, type Row, timed } from './measure.js';
import { NO_THRESHOLD, onStage } from './stage.js';

const PAGES = 1000;
const WRITES_PER_ROUND = 150;
const ROUNDS = 5;

export function benchBackfillReads(): Promise<Row[]> {
  return onStage({ counted: true }, async ({ wiki, waymark, editor, proxy }) => {
    const dump = join(waymark.dir, 'dump.xml');
    await writeDump(dump, PAGES, 1);
    await wiki.maintain('importDump.php', dump);
    const run = async () => {
      proxy.seen = [];
      const written = writesOf(await waymark.json('backfill')).length;
      const reads = proxy.seen.filter((one) => !isEdit(one));
      const looks = reads.filter(
        ({ params }) => params.titles === 'MediaWiki:Waymark-stop' && params.letype,
      ).length;
      const texts = reads.flatMap(({ params }) =>
        params.rvprop?.includes('content') ? (params.pageids ?? params.titles ?? '').split('|') : [],
      );
      return `${reads.length} requests (${looks} for the stop page), ${texts.length} texts, ${written} writes`;
    };
    const first = await run();
    await editor.save('One more page', 'Text.');
    return [
      { what: `backfill of ${PAGES} pages, login included`, result: first, target: 'under 30' },
      { what: 'the same again, after one save', result: await run(), target: '1 text' },
    ];
  });
}

/** Rounds take turns on one wiki. Each rate runs from the first write's answer to the last's. */
export function benchBackfillWrites(): Promise<Row[]> {
  return onStage({}, async ({ wiki, waymark, editor }) => {
    waymark.configure(NO_THRESHOLD);
    const bot = await wiki.login('bot');
    const rates = { bare: [] as number[], waymark: [] as number[] };
    const perSecond = (taken: number) => ((WRITES_PER_ROUND - 1) * 1000) / taken;
    for (let round = 0; round < ROUNDS; round++) {
      const names = Array.from({ length: WRITES_PER_ROUND }, (_, index) => `${round}x${index}`);
      for (const name of names) await editor.save(`Source ${name}`, `== Widget ${name} ==`);
      await wiki.maintain('runJobs.php');
      const running = waymark.start('backfill', '--format', 'json');
      const reported: number[] = [];
      running.child.stdout?.on(
        'data',
        (text) => String(text).includes('"create"') && reported.push(performance.now()),
      );
      if ((await running.code) !== 0) throw new Error(running.stderr);
      const written = writesOf(jsonLines(running.stdout)).length;
      if (written !== WRITES_PER_ROUND) throw new Error(`The round made ${written} writes.`);
      rates.waymark.push(perSecond((reported.at(-1) ?? 0) - (reported[0] ?? 0)));

      await wiki.maintain('runJobs.php');
      const save = (name = '') =>
        bot.save(
          `Bare ${name}`,
          `#REDIRECT [[Source ${name}#Widget ${name}]]\n\n[[Category:Automatic redirects]]`,
          {
            summary: `Redirect for [[Source ${name}]]`,
            bot: true,
            createonly: true,
            watchlist: 'nochange',
          },
        );
      await save(names[0]);
      rates.bare.push(
        perSecond(
          await timed(async () => {
            for (const name of names.slice(1)) await save(name);
          }),
        ),
      );
    }
    const share = median(rates.waymark.map((rate, round) => rate / (rates.bare[round] ?? 0)));
    const result = `${Math.round(share * 100)}% of a bare loop (${median(rates.waymark).toFixed(1)} and ${median(rates.bare).toFixed(1)} edits/s)`;
    return [{ what: 'backfill writes', result, target: 'at least 90%' }];
  });
}
