import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, jsonLines, outcomes, Waymark, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { planPage } from '../../src/index.js';
import { isEdit, isListingLinks, isPoll } from '../support/proxy.js';
import { editsBy, notLanding, scene, section } from '../support/scene.js';

test('a save becomes categorised redirects, which the daemon then leaves alone', async () => {
  const { waymark, editor, admin, redirects } = await scene();
  await editor.save('Old page', section('Old heading of note'));
  const daemon = await waymark.watch();
  await editor.save('Mutex vs spin lock', section('Ticket lock'));
  await waymark.quiet();

  expect(await redirects()).toEqual({
    Mutex: 'Mutex vs spin lock',
    'Spin lock': 'Mutex vs spin lock',
    'Ticket lock': 'Mutex vs spin lock#Ticket lock',
  });
  expect(await admin.text('Ticket lock')).toBe(
    '#REDIRECT [[Mutex vs spin lock#Ticket lock]]\n\n[[Category:Automatic redirects]]',
  );
  const changes = await admin.list('recentchanges', {
    rcuser: 'WaymarkBot',
    rctype: 'new',
    rcprop: 'flags|comment',
  });
  expect(changes).toHaveLength(3);
  for (const change of changes)
    expect(change).toMatchObject({ bot: true, comment: expect.stringContaining('[[Mutex vs spin lock]]') });

  expect(await daemon.stop()).toBe(0);
  expect(jsonLines(daemon.stderr).filter(({ msg }) => msg === 'Created')).toHaveLength(3);
  expect(daemon.stdout).toBe('');

  await editor.save('Saved while down', section('Bakery algorithm'));
  await waymark.watch();
  await eventually(() => admin.text('Bakery algorithm'));
  expect(await editsBy(admin)).toHaveLength(4);
});

test('the daemon folds bursts, and keeps to its budget of requests', async () => {
  const { waymark, editor, proxy } = await scene();
  const daemon = await waymark.watch();
  await waymark.quiet();
  await daemon.stop();
  for (const name of ['Red tree', 'Blue tree', 'Splay tree']) await editor.save('Trees', section(name));
  proxy.seen = [];
  const restarted = Date.now();
  await waymark.watch();
  await waymark.quiet();
  expect(proxy.seen.filter(isEdit).map(({ params }) => params.title)).toEqual(['Splay tree']);

  let gapChecks = 0;
  const cost = async (text?: string) => {
    proxy.seen = [];
    if (text) await editor.save('Trees', text);
    await waymark.quiet();
    // The sweep for read restrictions goes by the clock: one request a minute.
    // The one listing of the pages that link to a new name comes seconds later.
    const beyondPolls = proxy.seen.filter(
      (one) => !isPoll(one) && !isListingLinks(one) && one.params.inprop !== 'readable',
    );
    // So does the look for a gap in recent changes, when a poll is 3 seconds late.
    const late = beyondPolls.filter(({ params }) => params.rcprop === 'timestamp').length;
    gapChecks += late;
    return {
      reads: beyondPolls.filter((exchange) => !isEdit(exchange)).length - late,
      writes: beyondPolls.filter(isEdit).length,
    };
  };
  const body = 'Rotations bring each node that is used up to the root of the tree.';
  expect(await cost()).toEqual({ reads: 0, writes: 0 });
  expect(await cost(section('Splay tree', body))).toEqual({ reads: 1, writes: 0 });
  expect(await cost(section('Splay tree', body) + section('Treap'))).toEqual({ reads: 3, writes: 1 });
  expect(await cost(section('Self-adjusting tree', body) + section('Treap'))).toEqual({
    reads: 6,
    writes: 2,
  });
  expect(gapChecks).toBeLessThanOrEqual((Date.now() - restarted) / 3000);
});

test('every case of names.json holds', async () => {
  const cases = JSON.parse(readFileSync(new URL('../cases/names.json', import.meta.url), 'utf8'));
  const { waymark, editor, admin, redirects } = await scene();
  for (const { title, text } of cases) await editor.save(title, text);
  const planned = await waymark.json('backfill', '--dry-run');
  expect(await editsBy(admin)).toEqual([]);
  expect(writesOf(await waymark.json('backfill'))).toEqual(writesOf(planned));

  const made = await redirects();
  for (const { title, creates, never } of cases) {
    for (const [name, fragment] of Object.entries(creates))
      expect(made[name], name).toBe(fragment ? `${title}#${fragment}` : title);
    for (const name of never) expect(await admin.text(name), name).toBeNull();
  }
  expect(await notLanding(admin, made)).toEqual([]);
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
});

test('each name that must not be created is skipped with its reason', async () => {
  const { waymark, editor, admin, wiki } = await scene({ settings: { select: 'all' } });
  await editor.save('Taken name', 'An article.');
  for (const title of ['Deleted name', 'Moved name']) await editor.save(title, 'Short-lived.');
  await admin.act('delete', { title: 'Deleted name' });
  await admin.act('move', { from: 'Moved name', to: 'Elsewhere', noredirect: true });
  await admin.act('protect', { title: 'Salted name', protections: 'create=autoconfirmed' });
  const expected = {
    'Taken name': 'exists',
    'Deleted name': 'deleted',
    'Moved name': 'deleted',
    'Salted name': 'protected',
    'A[0]': 'invalid',
    '%41': 'invalid',
    '../up': 'invalid',
    'Wikipedia:Foo': 'interwiki',
    'Talk: x': 'namespace',
    'Special:Foo': 'namespace',
    Source: 'self',
    'C#': 'other-title',
    ':Colon': 'other-title',
    'X | y': 'other-title',
    '100%': 'create',
  };
  await editor.save(
    'Source',
    Object.keys(expected)
      .map((name) => section(name, 'Text.'))
      .join(''),
  );
  await editor.save('Talk:Source', section('Not an article'));

  // Without a login or an index first, then with both.
  const stranger = new Waymark(wiki.apiUrl, { select: 'all' }, {});
  expect(outcomes(await stranger.json('preview', 'Source').finally(() => stranger.dispose()))).toEqual(
    expected,
  );
  expect(outcomes(await waymark.json('backfill', '--prefix', 'Sou'))).toEqual(expected);
  expect(outcomes(await waymark.json('preview', 'Talk:Source'))).toEqual({ 'Talk:Source': 'not-a-source' });
  expect(outcomes(await waymark.json('preview', '100%'))).toEqual({ '100%': 'not-a-source' });
  expect((await editsBy(admin)).map(({ title }) => title)).toEqual(['100%']);
});

test('awkward anchors are escaped so that they land', async () => {
  const { waymark, editor, admin, redirects } = await scene();
  const headings = [
    'a[0]',
    'x | y',
    '%41',
    'C#',
    '<nowiki>~~~~</nowiki>',
    '<nowiki>{{x}} [[y]]</nowiki>',
    'x < y',
    '&amp;amp; &amp;#65;',
    'a+b "c"',
    "it's ''",
    '100%',
    'Threads_.28MT.29',
  ];
  await editor.save(
    'Awkward',
    headings.map((heading, index) => `== ${heading} ==\n{{Aliases|Name ${index}}}\n`).join(''),
  );
  await waymark.json('backfill');
  const made = await redirects();
  expect(headings.map((_, index) => made[`Name ${index}`])).toEqual(
    headings.map(() => expect.stringMatching(/^Awkward#./)),
  );
  expect(await notLanding(admin, made)).toEqual([]);
  waymark.loseState();
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  expect((await waymark.run('check')).code).toBe(0);
});

test('a page made or deleted between the check and the write is left alone', async () => {
  const { waymark, editor, admin, proxy } = await scene();
  await editor.save('Queues', section('Ring buffer') + section('Skip list'));
  void proxy.fail(1, isEdit, async () => {
    await editor.save('Ring buffer', 'My article.');
    await editor.save('Skip list', 'Junk.');
    await admin.act('delete', { title: 'Skip list' });
    return undefined;
  });
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Ring buffer': 'exists',
    'Skip list': 'deleted',
  });
  expect([await admin.text('Ring buffer'), await admin.text('Skip list')]).toEqual(['My article.', null]);
});

test("a page made while the wiki is at work on Waymark's edit is no failure", async () => {
  const php = `${NO_RATE_LIMITS}
    $wgHooks['MultiContentSave'][] = static function ( $revision, $user ) {
      if ( $user->getName() !== 'WaymarkBot' ) { return; }
      MediaWiki\\MediaWikiServices::getInstance()->getWikiPageFactory()->newFromTitle( Title::makeTitle( 0, 'Ring_buffer' ) )
        ->doUserEditContent( new WikitextContent( 'My article.' ), User::newFromName( 'Editor' ), '' );
    };`;
  const { waymark, editor, admin } = await scene({ php });
  await editor.save('Queues', section('Ring buffer'));
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({ 'Ring buffer': 'exists' });
  expect(await admin.text('Ring buffer')).toBe('My article.');
});

test('backfill narrows by prefix, category and limit, and applies an edited plan', async () => {
  const { waymark, editor, redirects } = await scene();
  const pages = {
    'Lock A': 'Seqlock',
    Locks: 'Futex',
    Nets: 'Token ring',
    Trees: 'Treap',
    Waits: 'Monitor lock',
    Zones: 'Arena allocator',
  };
  for (const [title, name] of Object.entries(pages))
    await editor.save(title, `${section(name)}[[Category:${title}]]`);
  const made = async (...args: string[]) =>
    writesOf(await waymark.json('backfill', ...args)).map(({ title }) => title);
  expect(await made('--prefix', 'lock_')).toEqual(['Seqlock']);
  expect(await made('--category', 'Category:Nets')).toEqual(['Token ring']);
  expect(await made('--limit', '1')).toEqual(['Futex']);

  const { stdout } = await waymark.run('backfill', '--dry-run', '--format', 'json');
  waymark.file('plan.jsonl', stdout.replace(/^.*"Treap".*\n/m, ''));
  await editor.save('Zones', section('Slab allocator'));
  const applied = await waymark.run('backfill', '--plan', 'plan.jsonl');
  expect(applied.stderr).toMatch(/Arena allocator.*has changed since/);
  expect(applied.stdout).toContain('1 created');
  expect(Object.keys(await redirects()).sort()).toEqual(['Futex', 'Monitor lock', 'Seqlock', 'Token ring']);
});

test('preview takes drafts, titles and URLs, and writes nothing', async () => {
  const { waymark, editor, admin, wiki, proxy } = await scene();
  await editor.save('Ring structures', section('Ring buffer'));
  const origin = new URL(proxy.apiUrl).origin;
  const [plan] = await waymark.json('preview', 'Ring structures');
  expect(plan).toEqual({
    page: 'Ring structures',
    actions: [
      {
        action: 'create',
        title: 'Ring buffer',
        target: 'Ring structures',
        fragment: 'Ring buffer',
        rule: 'heading',
        categories: ['Automatic redirects'],
        score: expect.any(Number),
        evidence: expect.any(Array),
        why: expect.any(Array),
        against: expect.any(Array),
      },
    ],
    notes: [expect.stringContaining('no index')],
  });
  expect(
    await planPage('ring_structures', { settings: { apiUrl: wiki.url, stateDir: waymark.stateDir } }),
  ).toEqual(plan);
  for (const url of [
    `${origin}/index.php/Ring_structures#x`,
    `${origin}/index.php?title=Ring+structures&action=edit`,
  ]) {
    expect(await waymark.json('preview', url, '--api-url', url)).toEqual([plan]);
  }

  const draft = waymark.file(
    'draft.wiki',
    Buffer.from('\ufeff== Café<ref>x</ref> ==\r\nText.\r\n', 'utf16le'),
  );
  expect(writesOf(await waymark.json('preview', 'Unsaved', '--file', draft))).toMatchObject([
    { title: 'Café', fragment: 'Café[1]' },
  ]);
  const markdown = waymark.file('draft.md', '## Treap\n\n```\n## Code\n```\n');
  expect(outcomes(await waymark.json('preview', 'Unsaved', '--file', markdown))).toEqual({ Treap: 'create' });
  expect((await waymark.run('preview', 'Ring structures')).stdout).toMatch(
    /create +Ring buffer +heading +0\.\d+ +-> Ring structures#Ring buffer/,
  );
  expect(await editsBy(admin)).toEqual([]);
});

test('a page at the size limit works', async () => {
  const { waymark, editor, redirects } = await scene();
  const last = section('Far end');
  await editor.save('Huge', `<!--${'x'.repeat(2048 * 1024 - last.length - 10)}-->\n${last}`);
  await waymark.json('backfill');
  expect(await redirects()).toEqual({ 'Far end': 'Huge#Far end' });
});
