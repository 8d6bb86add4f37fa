import { expect, test } from 'vitest';
import { jsonLines } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { APPROVED_REVS } from '../support/approvals.js';
import { editsBy, scene, section } from '../support/scene.js';

/** An extension that the scanner knows nothing of, and that changes a heading. */
const REWRITES_HEADINGS = `$wgHooks['ParserBeforeInternalParse'][] = function ( $parser, &$text ) {
  $text = str_replace( [ '[[Has part::Ring buffer]]', '== Draft ==' ], [ 'Ring buffer', 'Draft' ], $text );
};`;

const QUEUE = 'Threads take a number and wait until it is called, so that none of them ever starves.';
const isParse = ({ params }) => params.action === 'parse';

test('check goes by the rendered page, for redirects and for section links', async () => {
  const { waymark, proxy, editor, admin } = await scene({ php: NO_RATE_LIMITS + REWRITES_HEADINGS });
  await editor.save('Template:Marker', '<span id="From template"></span>');
  const rest = `${section('Threads (MT)')}${section('Step 2')}${section('Seqlock')}{{Marker}}`;
  await editor.save('Locks', section('Ticket lock', QUEUE) + section('Bloom filter') + rest);
  await editor.save('Locks', section('Fair waiting', QUEUE) + rest);
  await editor.save('Filters', section('Bloom filter') + section('Shared term'));
  await editor.save(
    'Buffers',
    section('[[Has part::Ring buffer]]') + section('Draft') + section('Shared term'),
  );
  await editor.save('Old home', section('Treap'));
  await editor.act('move', { from: 'Old home', to: 'Trees' });
  await editor.save('Doomed', section('Epitaph'));
  await admin.act('delete', { title: 'Doomed' });

  const fine = [
    ...[
      'Locks#Seqlock',
      'locks#Fair_waiting|fair',
      'Locks#Threads_.28MT.29',
      'Locks#From template',
      'Locks#top',
    ],
    ...['Filters#Bloom filter', 'Old home#Treap', 'Never written#Anything', '#Own', 'Buffers#Ring buffer'],
  ];
  const broken = [
    ['Locks#Ticket lock', 'Locks#Fair waiting'],
    ['Locks#seqlock', 'Locks#Seqlock'],
    ['Locks#Bloom filter', 'Filters#Bloom filter'],
    ['Locks#Step 3', undefined],
    ['Locks#Filter', undefined],
    ['Old home#Treaps', 'Trees#Treap'],
    ['Doomed#Epitaph', undefined],
    ['Guide#Owm', undefined],
  ];
  const links = [...fine, ...broken.map(([link]) => link?.replace(/^Guide/, '')), 'Locks#Ticket lock|again'];
  const hidden = '<nowiki>[[Locks#No]]</nowiki><!-- [[Locks#No]] -->';
  await editor.save('Guide', section('Own', links.map((link) => `[[${link}]]`).join(' ') + hidden));
  await editor.save('Ring', '#REDIRECT [[Buffers#Ring buffer]]');

  const clean = await waymark.run('check', '--ties');
  expect((await waymark.run('check')).stdout).toMatch(/^Checked 2 redirects.*--ties/s);
  expect(clean).toMatchObject({ code: 0, stdout: expect.stringMatching(/Shared term +Buffers \| Filters/) });
  expect(clean.stdout).toContain('Checked 2 redirects. No problems found. Several pages claim 1 name');

  proxy.seen = [];
  const { code, stdout } = await waymark.run('check', '--links', '--format', 'json');
  expect(code).toBe(1);
  const placeOf = (place) => place && `${place.target}#${place.fragment}`;
  expect(jsonLines(stdout).map((one) => [placeOf(one), placeOf(one.repair)])).toEqual(broken);
  expect(jsonLines(stdout)[0]).toMatchObject({ problem: 'broken-link', title: 'Guide' });
  expect(stdout).toContain('or to Filters if that is meant');
  const rendered = proxy.seen
    .filter(isParse)
    .flatMap(({ params }) => (params.prop.startsWith('text') ? params.oldid : []));
  // Locks, Filters, Trees and Guide, once each. The index has the anchors of Buffers from the parser.
  expect([rendered.length, new Set(rendered).size]).toEqual([4, 4]);

  // The scanner finds this heading, but readers do not get it.
  await editor.save('Early', '#REDIRECT [[Buffers#Draft]]');
  await editor.save('Ticket', '#REDIRECT [[Locks#Ticket lock]]');
  const problems = async () => {
    const { code, stdout } = await waymark.run('check', '--format', 'json');
    expect(code).toBe(1);
    return jsonLines(stdout).filter(({ problem }) => problem !== 'ambiguous');
  };
  expect(await problems()).toMatchObject([
    { problem: 'missing-anchor', title: 'Early', repair: { target: 'Buffers', fragment: null } },
    { problem: 'missing-anchor', title: 'Ticket', repair: { target: 'Locks', fragment: 'Fair waiting' } },
  ]);

  const error = { code: 'concurrency-limit', info: 'The parser is busy.' };
  proxy.handler = (exchange) =>
    isParse(exchange)
      ? { status: 200, headers: { 'content-type': 'application/json' }, body: JSON.stringify({ error }) }
      : undefined;
  expect((await problems()).map(({ title, problem, repair }) => [title, problem, repair])).toEqual(
    ['Early', 'Ring', 'Ticket'].map((title) => [title, 'unchecked', undefined]),
  );
  expect(await editsBy(admin)).toEqual([]);
});

test('under Approved Revs, check goes by the approved revision', async () => {
  const { waymark, editor, admin } = await scene({ php: NO_RATE_LIMITS + APPROVED_REVS });
  await admin.act('approve', { revid: await editor.save('Locks', section('Ticket lock', QUEUE)) });
  const renamed = await editor.save('Locks', section('Fair waiting', QUEUE));
  await editor.save('Old', '#REDIRECT [[Locks#Ticket lock]]');
  await editor.save('New', '#REDIRECT [[Locks#Fair waiting]]');
  await editor.save('Guide', '[[Locks#Ticket lock]] [[Locks#Fair waiting]]');
  const missing = async (...flags: string[]) =>
    jsonLines((await waymark.run('check', ...flags, '--format', 'json')).stdout).map(
      ({ fragment }) => fragment,
    );
  expect([await missing(), await missing('--links')]).toEqual([['Fair waiting'], ['Fair waiting']]);
  await admin.act('approve', { revid: renamed });
  expect(await missing()).toEqual(['Ticket lock']);
});
