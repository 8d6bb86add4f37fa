import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { jsonLines, outcomes, Waymark } from '../../../scripts/lib/waymark.js';
import { PAGES_PER_BATCH } from '../../../src/dump/fill.js';
import { BATCHES_BEFORE_WORKER } from '../../../src/dump/worker-pool.js';
import { dumpOf } from '../../support/dump.js';

const waymark = new Waymark(undefined, {}, {});
afterAll(() => waymark.dispose());

const PAGES = {
  Locks:
    "A '''convoy''' and a '''herd'''.\n== Ticket lock ==\n== Futex ==\n== Treap ==\n== Seqlock ==\n[[Category:Sync]]",
  Trees: '== Treap ==\n== Splay tree ==\n[[ticket locks]]',
  Futex: 'An article.',
  Seqlock: '#REDIRECT [[Futex]]',
  Doubtful: `== [[File:Cuffs.png|50px]] Handcuffs ==\n== {{Icon|key}} Skeleton key ==\n== Crowbar {{anchor|Jemmy}} ==
== {{Template}} ==\n== {{lc:LOCK}} pick ==\n== Forged {{Item|7}} ==`,
  'Talk:Locks': '[[convoy]]\n== Chat room ==',
};

test('a dry run of a dump takes existence and links from it, whatever the order of its pages', async () => {
  const orders = fc.sample(fc.shuffledSubarray(Object.entries(PAGES), { minLength: 6 }), {
    seed: 1,
    numRuns: 2,
  });
  const results = [];
  for (const order of orders) {
    results.push(
      await waymark.json(
        'backfill',
        '--dry-run',
        '--dump',
        waymark.file('dump.xml', dumpOf(Object.fromEntries(order))),
      ),
    );
  }
  expect(results[1]).toEqual(results[0]);
  expect(results[0].filter(({ notes }) => /unconfirmed/.test(notes)).map(({ page }) => page)).toEqual([
    'Doubtful',
  ]);
  expect(outcomes(results[0])).toEqual({
    Handcuffs: 'create',
    'Skeleton key': 'create',
    Crowbar: 'create',
    Jemmy: 'not-linked',
    Convoy: 'create',
    Herd: 'not-linked',
    'Ticket lock': 'create',
    'Ticket locks': 'create',
    Futex: 'exists',
    Seqlock: 'exists',
    Treap: 'ambiguous',
    'Splay tree': 'create',
  });
});

test('a dump large enough for both threads gives every page once, in order', async () => {
  const length = (BATCHES_BEFORE_WORKER + 6) * PAGES_PER_BATCH;
  const numbers = Array.from({ length }, (_, index) => String(index).padStart(5, '0'));
  const pages = Object.fromEntries(
    numbers.map((number) => [
      `P${number}`,
      `== Widget ${number} ==\n== Gadget ${Number(number) % (length / 2)} ==`,
    ]),
  );
  const plans = await waymark.json(
    'backfill',
    '--dry-run',
    '--dump',
    // Two dumps that were joined can give one id to two titles.
    waymark.file('large.xml', dumpOf(pages).replace('<id>3</id>', '<id>2</id>')),
    '--select=distinct',
  );
  expect(plans.map((plan) => [plan.page, ...Object.values(outcomes([plan]))])).toEqual(
    numbers.map((number) => [`P${number}`, 'create', 'ambiguous']),
  );
});

test('it reads gzip from standard input, and narrows by category', async () => {
  const running = waymark.start(
    'backfill',
    '--dry-run',
    '--dump',
    '-',
    '--category',
    'sync',
    '--format',
    'json',
  );
  running.child.stdin?.end(gzipSync(dumpOf(PAGES)));
  expect(await running.code).toBe(0);
  expect(jsonLines(running.stdout).map(({ page }) => page)).toEqual(['Locks']);
});

test('a truncated dump gives its position, and no plan', async () => {
  const result = await waymark.run(
    'backfill',
    '--dry-run',
    '--dump',
    waymark.file('cut.xml', dumpOf(PAGES).slice(0, 700)),
  );
  expect(result).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^waymark: cut.xml is truncated.*byte \d+.*\n$/),
  });
});
