import { expect, test } from 'vitest';
import { actionsOf, eventually, jsonLines } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { State } from '../../src/state/state.js';
import { editsBy, scene, section } from '../support/scene.js';

const MANUALS = `$wgExtraNamespaces[100] = 'Manual'; $wgContentNamespaces[] = 100; $wgNamespacesWithSubpages[0] = true;`;
const NO_GRACE = { maintenance: { graceSeconds: 0 } };
const QUEUE = 'Threads take a number and wait until it is called, so that none of them ever starves.';
const BLOOM = 'Several hashes set bits in one array, and a miss is certain while a hit is only likely.';
const place = ({ target, fragment }: { target: string; fragment: string | null }) => `${target}#${fragment}`;

/** Text in guillemets is what a repair replaces, and what it puts there. */
const sides = (text: string) =>
  [1, 2].map((side) => text.replace(/«(.*?)→(.*?)»/g, `$${side}`)) as [string, string];

test('fix makes the certain repairs and no others, once, and undo takes them back', async () => {
  const { waymark, proxy, editor, admin } = await scene({
    php: NO_RATE_LIMITS + MANUALS,
    settings: NO_GRACE,
  });
  const templates = {
    Main: "''Main article: [[{{{1}}}]]''",
    Loud: '[[{{{1}}}|more]] (written {{{1}}})',
    Part: '[[{{{1}}}#{{{2}}}]]',
  };
  for (const [name, text] of Object.entries(templates)) await editor.save(`Template:${name}`, text);
  const rest = section('Seqlock') + section('Noncomplying methods');
  await editor.save('Locks', section('Ticket lock', QUEUE) + rest + section('Usage', BLOOM));
  await editor.save('Locks', section('Fair waiting', QUEUE) + rest);
  await editor.save('Filters', section('Usage', BLOOM));
  await editor.save('Manual:Kilns', section('Firing', QUEUE));
  await editor.save('Manual:Kilns', section('Heating', QUEUE));
  await editor.save('Old home', section('Treap'));
  await editor.act('move', { from: 'Old home', to: 'Trees' });

  const link = '[[Locks#Ticket lock]]';
  const repaired = {
    Guide: `[[locks#«Ticket_lock→Fair waiting»|queues]], [[Locks#«seqlock→Seqlock»]]s <ref>[[«Locks#Usage→Filters#Usage»]]</ref>
[[Old home#«treap→Treap»]] [[manual:Kilns#«Firing→Heating»]] {{Main|Locks#«Ticket lock→Fair waiting»}}
{{Loud|Locks#Ticket lock}} <!-- ${link} --> <nowiki>${link}</nowiki> <code>${link}</code>
[[Locks#Seqlcok]] [[Locks#Complying methods]] {{Part|Locks|Gone}}`,
    'Locks/Notes': '[[../#«Ticket lock→Fair waiting»]] {{Main|Locks#«Ticket lock→Fair waiting»}}',
    'Manual:Threads': '[[Locks#«Ticket lock→Fair waiting»]]',
    Ticket: '#redirect [[Locks#«Ticket lock→Fair waiting»]]\n[[Category:Mine]]',
    Twice: '#REDIRECT [[«Old home→Trees»]]',
    Raced: `[[Locks#«Ticket lock→Fair waiting»]]\n\nOne.\n\nTwo.`,
  };
  const left = {
    Shy: `{{nobots}} ${link}`,
    Guarded: link,
    Fixed: '#REDIRECT [[Old home]] __STATICREDIRECT__',
  };
  for (const [title, text] of Object.entries({ ...repaired, ...left }))
    await editor.save(title, sides(text)[0]);
  await admin.act('protect', { title: 'Guarded', protections: 'edit=autoconfirmed' });
  const expectTexts = async (side: 0 | 1, pages: Record<string, string>) => {
    for (const [title, text] of Object.entries(pages))
      expect(await editor.text(title)).toBe(sides(text)[side]);
  };

  const found = jsonLines((await waymark.run('check', '--links', '--format', 'json')).stdout);
  const of = (page: string) =>
    found.filter(({ title }) => title === page).map((one) => [place(one), one.proof]);
  expect(of('Guide').slice(-3)).toEqual(
    ['Seqlcok', 'Complying methods', 'Gone'].map((name) => [`Locks#${name}`, undefined]),
  );
  expect([of('Locks/Notes'), of('Manual:Threads')]).toEqual(
    Array(2).fill([['Locks#Ticket lock', 'renamed']]),
  );
  expect(found.find(({ fragment }) => fragment === 'Complying methods').repair).toBeUndefined();

  const unasked = await waymark.run('fix');
  expect(unasked.stdout).toMatch(/-> Locks#Fair waiting +Was Locks#Ticket lock/);
  expect(unasked.stderr).toMatch(/Nothing was written.*--yes/);
  await admin.save('MediaWiki:Waymark-stop', 'Stop');
  expect(await waymark.run('fix', '--yes')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('has text'),
  });
  await admin.save('MediaWiki:Waymark-stop', '');
  expect(await editsBy(admin)).toEqual([]);

  // A person saves just before one edit, and the reply to another is lost.
  const raced = repaired.Raced.replace('Two', 'Three');
  let lost = false;
  proxy.handler = async ({ params, forward }) => {
    if (params.action === 'edit' && params.title === 'Raced') await editor.save('Raced', sides(raced)[0]);
    if (params.action !== 'edit' || params.title !== 'Twice' || lost) return undefined;
    lost = true;
    await forward();
    return 'drop';
  };
  const reasons = async (...args: string[]) =>
    Object.fromEntries(
      actionsOf(await waymark.json(...args))
        .filter(({ reason }) => reason !== 'uncertain')
        .map(({ title, reason }) => [title, reason]),
    );
  expect(await reasons('fix', '--yes')).toMatchObject({
    Shy: 'nobots',
    Guarded: 'protected',
    Fixed: 'nobots',
    Raced: 'exists',
    Twice: 'double',
  });
  proxy.handler = undefined;
  const { Raced: _, ...made } = repaired;
  await expectTexts(1, { ...made, ...left });
  await expectTexts(0, { Raced: raced });
  const edits = await editsBy(admin);
  expect(edits.map(({ title }) => title).sort()).toEqual(Object.keys(made).sort());
  expect(edits.find(({ title }) => title === 'Ticket').comment).toBe(
    `Waymark (fix): ${link} → [[Locks#Fair waiting]]`,
  );

  await editor.save('Guide', `A new lead.\n${await editor.text('Guide')}`);
  made.Guide = `A new lead.\n${made.Guide}`;
  const [{ id }] = (await waymark.json('status'))[0].runs;
  await waymark.json('undo', String(id));
  await expectTexts(0, made);
  expect(await reasons('fix', '--dry-run')).toMatchObject({
    Guide: 'undone',
    Twice: 'undone',
    Raced: 'renamed',
  });
  await waymark.json('undo', String(id), '--forget');
  await waymark.json('fix', '--yes');
  await expectTexts(1, { ...made, Raced: raced });

  // What the wiki remembers is enough.
  await editor.save('Manual:Threads', `Leave this: ${link}`);
  await editor.save('Locks', section('Turns', QUEUE) + rest);
  waymark.loseState();
  expect(
    actionsOf(await waymark.json('backfill', '--dry-run')).filter(({ title }) => title === 'Ticket'),
  ).toEqual([]);
  expect(await reasons('fix', '--dry-run')).toMatchObject({ 'Manual:Threads': 'undone', Ticket: 'renamed' });
});

/** Stands for Header Tabs and ImageMap, of which Waymark asks the wiki only the names. */
const EXTENSIONS = `$wgExtensionCredits['other'][] = [ 'name' => 'Header Tabs' ];
$wgHooks['ParserFirstCallInit'][] = static function ( $parser ) { $parser->setHook( 'imagemap', static fn () => '' ); };`;

test('fix waits for a revert, agrees with check, and takes back what a vandal caused', async () => {
  const php = `${NO_RATE_LIMITS}${EXTENSIONS} $wgSpamRegex = [ '/cheap.*pills/' ];`;
  const { waymark, proxy, editor, admin } = await scene({ php });
  const FIRE = 'It burns whoever holds it for too long, and so is mostly carried in a wet sheath.';
  const swords = (blade: string, item: string, tab: string) =>
    `${section(blade, FIRE)}${section(`{{Item|${item}}}`, BLOOM)}= ${tab} =\nA smith in the north sells every one of them, for a price that rises each winter.\n= Lore =`;
  const locks = `On locks.\n${section('Ticket lock', QUEUE)}`;
  const pages = {
    'Template:Item': '{{{1}}}',
    'Template:Main': '[[{{{1}}}]]',
    'Template:Section link': '[[{{{1}}}#{{{2}}}]]',
    'Template:Navigation': '[[Swords#«Fire blade→Flame blade»|Fire]]',
    Armour: '{{Navigation}}',
    Shields: '{{Navigation}} {{Section link|Swords|Fire blade}}',
    Bows: '{{Section link|Swords|Dirk}}',
    Guide: `cheap\n[[File:A.png|link=Swords#«Fire blade→Flame blade»]] [[Special:MyLanguage/Swords#«Dirk→Dagger»]]
<gallery>\nA.png|link=Swords#«Dirk→Dagger»\n</gallery><imagemap>\nFile:A.png\ndefault [[Swords#«Dirk→Dagger»]]\n</imagemap>
[[Swords#tab=«Shops→Trade»]] [[Swords#tab=Lore]]${' {{Main|Swords#«Dirk→Dagger»}}'.repeat(30)}\npills`,
    Notes: '[[«locks#Ticket_lock→Spam#Ticket lock»]] [[Swords#«Dirk→Dagger»]]',
    Latch: '#REDIRECT [[«Locks→Toilet»]]',
  };
  const save = async (all: Record<string, string>) => {
    for (const [title, text] of Object.entries(all)) await editor.save(title, sides(text)[0]);
  };
  await save({ Swords: swords('Fire blade', 'Dirk', 'Shops'), Locks: locks, Toilet: 'A room.', ...pages });
  await save({
    Swords: swords('Flame blade', 'Dagger', 'Trade'),
    Spam: section('Ticket lock', QUEUE),
    Locks: '#REDIRECT [[Toilet]]',
  });

  const found = jsonLines((await waymark.run('check', '--links', '--format', 'json')).stdout);
  expect(found.map((one) => `${one.title} ${place(one)} ${one.proof}`).sort()).toEqual([
    'Bows Swords#Dirk renamed',
    ...['Dirk', 'Fire blade', 'tab=Shops'].map((name) => `Guide Swords#${name} renamed`),
    'Notes Locks#Ticket lock moved',
    'Notes Swords#Dirk renamed',
    'Template:Navigation Swords#Fire blade renamed',
  ]);
  expect(actionsOf(await waymark.json('fix', '--yes')).map(({ reason }) => reason)).toEqual(
    Array(8).fill('grace'),
  );

  // The reply to one edit is lost, and a person reverts that edit before it is sent again.
  waymark.configure(NO_GRACE);
  proxy.seen = [];
  proxy.handler = async ({ params, forward }) => {
    if (params.action !== 'edit' || params.title !== 'Template:Navigation') return undefined;
    proxy.handler = undefined;
    await forward();
    await editor.save(params.title, sides(pages['Template:Navigation'])[0]);
    return 'drop';
  };
  expect((await waymark.run('fix', '--yes')).stdout).toMatch(
    /Bows\n +skip +The target cannot be changed alone/,
  );
  const texts = (...titles: (keyof typeof pages)[]) => Promise.all(titles.map((title) => editor.text(title)));
  const side = (index: number, ...titles: (keyof typeof pages)[]) =>
    titles.map((one) => sides(pages[one])[index]);
  expect(await texts('Guide', 'Notes', 'Latch')).toEqual(side(1, 'Guide', 'Notes', 'Latch'));
  expect(await texts('Template:Navigation')).toEqual(side(0, 'Template:Navigation'));
  const renderings = proxy.seen.filter(
    ({ params }) => params.title === 'Guide' && params.prop?.startsWith('text'),
  );
  expect(renderings).toHaveLength(4);

  await editor.save('Locks', locks);
  await waymark.json('fix', '--yes');
  expect(await texts('Notes', 'Latch')).toEqual([
    '[[locks#Ticket_lock]] [[Swords#Dagger]]',
    '#REDIRECT [[Locks]]',
  ]);

  // What was taken back may be repaired again, and an undo finds it by its cause.
  await editor.save('Locks', locks.replace('Ticket lock', 'Queue'));
  await editor.save('Spam', 'Gone.');
  await waymark.json('fix', '--yes');
  await waymark.json('undo', '--page', 'Swords');
  expect(await texts('Notes', 'Guide')).toEqual(['[[locks#Queue]] [[Swords#Dirk]]', ...side(0, 'Guide')]);
  expect((await editsBy(admin)).filter(({ title }) => title === 'Template:Navigation')).toHaveLength(1);
});

test('with maintenance.fixLinks, the daemon repairs after a rename that outlasts the grace period', async () => {
  const settings = {
    select: 'wanted',
    rules: { subtopic: true },
    maintenance: { fixLinks: true, graceSeconds: 3 },
  };
  const { waymark, editor, admin } = await scene({ php: NO_RATE_LIMITS + MANUALS, settings });
  await editor.save('Locks', `[[#Ticket lock]]\n${section('Ticket lock', QUEUE)}`);
  await editor.save('Manual:Kilns', section('Firing', BLOOM));
  await editor.save('Latches', '#REDIRECT [[Locks]]');
  await editor.save('Ticket', '#REDIRECT [[Locks#Ticket lock]]');
  await editor.save('Guide', '[[Latches#Ticket lock|queues]]');
  await editor.save('Turnstile', '#REDIRECT [[Guide]]');
  await editor.save('Pots', '[[Manual:Kilns#Firing]]');
  await waymark.watch();
  await waymark.quiet('grace');

  await editor.save('Locks', `[[#Ticket lock]]\n${section('Fair waiting', QUEUE)}`);
  await editor.save('Manual:Kilns', section('Heating', BLOOM));
  await eventually(async () => (await editsBy(admin)).length === 4);
  await waymark.settled();
  expect(await Promise.all(['Guide', 'Ticket', 'Pots'].map((title) => editor.text(title)))).toEqual([
    '[[Latches#Fair waiting|queues]]',
    '#REDIRECT [[Locks#Fair waiting]]',
    '[[Manual:Kilns#Heating]]',
  ]);
  const [fixed, renamed] = (await admin.list('recentchanges', { rctitle: 'Locks' })).map(({ timestamp }) =>
    Date.parse(timestamp),
  );
  expect((fixed ?? 0) - (renamed ?? 0)).toBeGreaterThanOrEqual(3000);
  expect(await editsBy(admin)).toHaveLength(4);

  // A vandal's redirect outlasts the grace period, and is then reverted.
  await editor.save('Guide', '#REDIRECT [[Pots]]');
  await eventually(async () => (await editor.text('Turnstile')) === '#REDIRECT [[Pots]]');
  await editor.save('Guide', '[[Latches#Fair waiting|queues]]');
  await eventually(async () => (await editor.text('Turnstile')) === '#REDIRECT [[Guide]]');

  // A copy's link is its source's, and the command works beside the daemon.
  await editor.save('Template:Subtopic', '<includeonly></includeonly>');
  await editor.save('Queues', section('Fairness', `{{Subtopic}}\n${BLOOM} [[Locks#fair waiting]]`));
  await eventually(() => editor.text('Fairness'));
  const { stdout } = await waymark.run('check', '--links', '--format', 'json');
  expect(jsonLines(stdout).map(({ title }) => title)).toEqual(['Queues']);
  await waymark.json('fix', '--yes');
  await eventually(async () => (await editor.text('Fairness'))?.includes('[[Locks#Fair waiting]]'));
});

test("the daemon's repairs stop at the hourly limit of the editor who renamed", async () => {
  const settings = { select: 'wanted', maintenance: { fixLinks: true, graceSeconds: 0 } };
  const { waymark, editor, admin } = await scene({ settings });
  await editor.save('Locks', section('Ticket lock', QUEUE));
  for (const title of ['Guide', 'Notes']) await editor.save(title, '[[Locks#Ticket lock]]');
  await waymark.json('backfill');
  const state = State.open(waymark.stateDir);
  const run = state.journal.startRun('watch', Date.now());
  for (let count = 1; count < 150; count++) {
    const write = { kind: 'update', title: `Earlier ${count}`, text: '', summary: '' } as const;
    state.journal.done(state.journal.begin(run, write, 'Earlier', 'Editor', Date.now()).id, 0, 0);
  }
  state.close();

  const daemon = await waymark.watch();
  await editor.save('Locks', section('Fair waiting', QUEUE));
  await daemon.logged(/Editor have reached 150 repairs an hour/);
  await waymark.quiet('editor-limit');
  expect(await editsBy(admin)).toHaveLength(1);
});
