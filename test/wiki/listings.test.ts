// Every listing, past several continuations at both API limits, with rows that are not stored in title order.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ACCOUNTS, NO_RATE_LIMITS, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { SILENT } from '../../src/log.js';
import { validateSettings } from '../../src/settings/validate.js';
import { changesSince, lookUp } from '../../src/wiki/changes.js';
import { retryLimitsOf } from '../../src/wiki/client.js';
import { allLinkTargets, allPages, categoryMembers, redirectsTo } from '../../src/wiki/listings.js';
import { readCreations, readLog, readLogOf } from '../../src/wiki/logs.js';
import { pagesToPurge } from '../../src/wiki/purge.js';
import { readPages } from '../../src/wiki/revisions.js';
import { linkedTitles, titleFacts } from '../../src/wiki/title-facts.js';
import { type Readability, Visitor } from '../../src/wiki/visitor.js';
import { Wiki } from '../../src/wiki/wiki.js';

/** Three replies at the high limit. Being prime, it also lets a multiplication shuffle the numbers. */
const ROWS = 10_007;
const FIRST_ID = 1000;
/** Three replies at a visitor's limit. */
const ARTICLES = 1100;
const numbers = Array.from({ length: ROWS }, (_, number) => number);
const named = (word: string) => numbers.map((number) => `${word} ${number}`);

const SEVENS_RESTRICTED = `$wgHooks['getUserPermissionsErrors'][] = function ( $title, $user, $action, &$result ) {
  if ( $user->isRegistered() || substr( $title->getText(), -1 ) !== '7' ) return true;
  $result = 'badaccess-group0';
  return false;
};`;

let scratch: ScratchWiki;
let source: number;

/** Saving this many pages would take minutes, so the rows go straight into the wiki's tables. */
async function fill() {
  const editor = await scratch.login('editor');
  const revision = await editor.save('Hub', 'Linked to.');
  await editor.save('Source', 'Links.');
  const { query } = await editor.api({ action: 'query', titles: 'Source', meta: 'siteinfo' });
  source = query.pages[0].pageid;
  const digits = `(${[...'0123456789'].map((digit) => `SELECT ${digit} AS d`).join(' UNION ALL ')})`;
  const count = 'a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d';
  const rows = `FROM (SELECT ${FIRST_ID} + ${count} AS id, ((${count}) * 7919) % ${ROWS} AS n
    FROM ${[...'abcef'].map((name) => `${digits} ${name}`)} WHERE ${count} < ${ROWS}) numbered`;
  const title = (word: string) => `REPLACE('${word}_#', '#', n)`;
  // Few timestamps, so that replies end amid rows of the same second.
  const time = `REPLACE('2020010100000#', '#', n % 3)`;
  const comment = '(SELECT MIN(comment_id) FROM comment)';
  const insert = (table: string, prefix: string, values: Record<string, string | number>) =>
    `INSERT INTO ${table} (${Object.keys(values).map((name) => `${prefix}_${name}`)}) SELECT ${Object.values(values)} ${rows}`;
  const log = (type: string, logged: string) =>
    insert('logging', 'log', {
      type: `'${type}'`,
      action: `'${type}'`,
      timestamp: time,
      actor: `(SELECT actor_id FROM actor WHERE actor_name = 'Editor')`,
      namespace: 0,
      title: logged,
      comment_id: comment,
      params: `'a:0:{}'`,
    });
  const links = query.general.generator.includes('1.39')
    ? [
        insert('pagelinks', 'pl', { from: source, namespace: 0, title: title('Wanted') }),
        insert('pagelinks', 'pl', { from: 'id', namespace: 0, title: `'Hub'` }),
      ]
    : [
        `INSERT INTO linktarget (lt_id, lt_namespace, lt_title) VALUES (${FIRST_ID - 1}, 0, 'Hub')`,
        insert('linktarget', 'lt', { id: 'id', namespace: 0, title: title('Wanted') }),
        insert('pagelinks', 'pl', { from: source, target_id: 'id' }),
        insert('pagelinks', 'pl', { from: 'id', target_id: FIRST_ID - 1 }),
      ];
  const page = {
    namespace: 0,
    random: 0.5,
    touched: time,
    latest: revision,
    len: 10,
    content_model: `'wikitext'`,
  };
  const statements = [
    insert('page', 'page', { ...page, id: 'id', title: title('Page'), is_redirect: 1 }),
    `${insert('page', 'page', { ...page, id: `id + ${ROWS}`, title: title('Article') })} WHERE n < ${ARTICLES}`,
    insert('redirect', 'rd', { from: 'id', namespace: 0, title: `'Hub'`, interwiki: `''`, fragment: `''` }),
    insert('categorylinks', 'cl', {
      from: 'id',
      to: `'Many'`,
      sortkey: title('PAGE'),
      timestamp: `'20200101000000'`,
      type: `'page'`,
    }),
    insert('recentchanges', 'rc', {
      timestamp: time,
      actor: 1,
      namespace: 0,
      title: title('Page'),
      comment_id: comment,
      cur_id: 'id',
      type: 0,
      source: `'mw.edit'`,
    }),
    log('delete', `'Often_deleted'`),
    log('move', title('Moved')),
    log('create', title('Created')),
    ...links,
  ];
  await scratch.sql(statements.join(';'));
}

beforeAll(async () => {
  scratch = await ScratchWiki.start({ settings: NO_RATE_LIMITS + SEVENS_RESTRICTED });
  await fill();
});
afterAll(() => scratch.stop());

/** The rows of all replies, of which there must be several. */
async function whole<Reply, Row>(
  replies: AsyncIterable<Reply>,
  rowsOf: (reply: Reply) => Row[] = (rows) => rows,
) {
  const batches: Row[][] = [];
  for await (const reply of replies) batches.push(rowsOf(reply));
  expect(batches.length).toBeGreaterThan(2);
  return batches.flat();
}

const titlesOf = (rows: { title: string }[]) => rows.map(({ title }) => title);

/** Says briefly what is missing or repeated, where a diff of ten thousand lines would not. */
function expectEach(word: string, titles: string[]) {
  const found = titles.filter((title) => title.startsWith(`${word} `));
  const distinct = new Set(found);
  expect({
    rows: found.length,
    missing: named(word)
      .filter((title) => !distinct.has(title))
      .slice(0, 5),
  }).toEqual({ rows: ROWS, missing: [] });
}

describe.each([
  ['bot', 500],
  ['plainBot', 50],
] as const)('as %s', (account, batchSize) => {
  let wiki: Wiki;
  beforeAll(async () => {
    const settings = validateSettings({ apiUrl: scratch.apiUrl, ...ACCOUNTS[account] });
    wiki = await Wiki.connect(settings, { log: SILENT, retryLimits: retryLimitsOf(0) });
    expect(wiki.batchSize).toBe(batchSize);
  });

  test('pages, link targets, members and redirects', async () => {
    expectEach('Page', await whole(allPages(wiki), titlesOf));
    expectEach('Wanted', await whole(allLinkTargets(wiki)));
    expectEach('Page', await whole(categoryMembers(wiki, 'Many')));
    expectEach('Page', await whole(redirectsTo(wiki, 'Hub')));
  });

  test('logs, and recent changes with the links that ride along', async () => {
    expectEach('Moved', await whole(readLog(wiki, 'move', 0), ({ entries }) => titlesOf(entries)));
    expectEach('Moved', titlesOf((await lookUp(wiki, 'MediaWiki:Waymark-stop', 0)).moves));
    expectEach('Created', titlesOf(await readCreations(wiki, 'Editor', {})));
    expect(new Set((await readLogOf(wiki, 'Often deleted')).map(({ id }) => id)).size).toBe(ROWS);
    const polled = await whole(
      changesSince(wiki, 'MediaWiki:Waymark-stop', Date.UTC(2019, 0), { linksOf: ['Source'] }),
      ({ changes, links }) => [...titlesOf(changes), ...(links.get('Source') ?? [])],
    );
    expectEach('Page', polled);
    expectEach('Wanted', polled);
  });

  test("a page's links, the links to titles, and facts about more titles than a request takes", async () => {
    const [page] = await readPages(wiki, 'titles', ['Source'], { links: true });
    expectEach('Wanted', page.recordedLinks);
    const some = (word: string) => named(word).slice(0, 2 * batchSize + 1);
    // Only the last of the links to Hub counts.
    const counts = (id: number) => id === source || id === FIRST_ID + ROWS - 1;
    const linked = await linkedTitles(wiki, ['Hub', 'Unlinked', ...some('Wanted')], {
      redirects: true,
      counts,
    });
    expect(linked).toEqual(new Set(['Hub', ...some('Wanted')]));
    const facts = await titleFacts(wiki, [...some('Page'), 'Unlinked']);
    expect(titlesOf([...facts.values()].filter(({ exists }) => exists))).toEqual(some('Page'));
  });

  test('the pages to purge: a bounded share of a much-linked name, and all of the names behind it', async () => {
    const linking = titlesOf(await pagesToPurge(wiki, ['Hub', 'Unlinked', 'Wanted 1']));
    expect([new Set(linking).size, linking.at(-1)]).toEqual([5001, 'Source']);
  });
});

test('what a visitor may read', async () => {
  const settings = validateSettings({ apiUrl: scratch.apiUrl, ...ACCOUNTS.bot });
  const wiki = await Wiki.connect(settings, { log: SILENT, retryLimits: retryLimitsOf(0) });
  const visitor = Visitor.of({ wiki, settings, log: SILENT });
  const articles = named('Article').slice(0, ARTICLES);
  const sevens = new Set(articles.filter((title) => title.endsWith('7')));
  const listed: Readability[] = [];
  for (let from: string | undefined = ''; from !== undefined; ) {
    const { pages, next } = await visitor.list(from);
    listed.push(...pages.filter(({ title }) => title.startsWith('Article')));
    from = next;
  }
  expect(titlesOf(listed).sort()).toEqual(articles.toSorted());
  expect(new Set(titlesOf(listed.filter(({ readable }) => !readable)))).toEqual(sevens);
  expect(await visitor.restricted(articles)).toEqual(sevens);
});
