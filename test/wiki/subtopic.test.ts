import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { actionsOf, eventually, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import type { PagePlan } from '../../src/plan/types.js';
import { isEdit } from '../support/proxy.js';
import { scene, section } from '../support/scene.js';

const settings = { rules: { subtopic: true } };
const NAMES = ['Ticket lock', 'Spin lock', 'Futex'];
const page = (words: string) =>
  NAMES.map((name) =>
    section(name, `{{Subtopic}}\n${name}: ${words}\n\nA second paragraph.\n\nA third.`),
  ).join('');

test("one save updates three pages, and a person's words are kept, also in a race", async () => {
  const { waymark, editor, admin, proxy } = await scene({ settings });
  const texts = () => Promise.all(NAMES.map((name) => admin.text(name)));
  const saying = (words: string) => NAMES.map((name) => expect.stringContaining(`\n\n${name}: ${words}\n`));
  const save = async (words: string) => {
    const revision = await editor.save('Locks', page(words));
    await waymark.settled();
    return revision;
  };
  const daemon = await waymark.watch();
  await save('first.');
  expect(await texts()).toEqual(saying('first.'));
  const revision = await save('second.');
  expect(await texts()).toEqual(saying('second.'));
  const [{ comment }] = await admin.list('usercontribs', { ucuser: 'WaymarkBot' });
  expect(comment).toContain(`[[Special:PermanentLink/${revision}|`);

  // The wiki could merge these with Waymark's edit, as they change other lines.
  const theirs = (await texts()).map((text) => `${text} My own words.`);
  await editor.save('Ticket lock', theirs[0]);
  proxy.handler = async (exchange) => {
    if (isEdit(exchange) && exchange.params.title === 'Spin lock') await editor.save('Spin lock', theirs[1]);
    return undefined;
  };
  await save('third.');
  expect(await texts()).toEqual([theirs[0], theirs[1], saying('third.')[2]]);
  await daemon.stop();

  waymark.loseState();
  const expected = { 'Ticket lock': 'differs', 'Spin lock': 'differs', Futex: 'up-to-date' };
  expect(outcomes(await waymark.json('preview', 'Locks'))).toEqual(expected);
  const checked = await waymark.run('check');
  expect(checked.code).toBe(0);
  expect(checked.stdout).toMatch(
    /differ from their sections\n.*Ticket lock +-> Locks#Ticket lock.*Spin lock/s,
  );
});

test('the copy renders as its section did, in the words of the wiki', async () => {
  const php = `${NO_RATE_LIMITS} $wgNamespacesWithSubpages[NS_MAIN] = true;`;
  const { waymark, editor, admin } = await scene({ lang: 'de', php, settings });
  const source = "OS/Bob's A=B & C";
  const body = `{{Subtopic|category=Sperren}}{{Aliases|Ticketlock}}
Fair.<ref name=a/> Schnell.<ref name=b group=n/> Siehe [[#Futex]], [[#Futex|dort]] und [[#Details]].
* [[/Sub]]s, [[/Sub/]], [[/Sub#X]], [[../]], [[../Andere]], [[../Andere/]]
* {{SEITENNAME}}, {{SUBPAGENAME}}, {{/Teil}}, <nowiki>[[#Futex]] ~~~~</nowiki>
=== Details ===
{|
|Zelle
|}`;
  const footer = '{{Navigation}}\n{{SORTIERUNG:X}}\n[[Kategorie:Systeme]]';
  await editor.save('Template:Aliases', '<noinclude>Leer.</noinclude>');
  await editor.save(`${source}/Teil`, 'Eingebunden.');
  const notes =
    'Text.<ref name=a>Erste, [[#Futex]].</ref><ref name=b group=n>Zweite.</ref>\n<references/><references group=n/>';
  const before = `== Futex ==\n${notes}\n== Ticket-Sperre ==\n`;
  await editor.save(source, `${before}${body}\n\n${footer}`);
  expect(verdicts(await waymark.json('backfill'))).toEqual({ 'Ticket-Sperre': 'copy' });
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);

  const render = async (params: object) =>
    (
      await admin.api({
        action: 'parse',
        disablelimitreport: 1,
        disableeditsection: 1,
        disabletoc: 1,
        ...params,
      })
    ).parse;
  const copy = await render({ page: 'Ticket-Sperre' });
  const original = await render({ title: source, text: before + body });
  /** The words that a reader sees, and the titles that links lead to. */
  const seen = (html: string) =>
    html
      .slice(html.indexOf('Fair.'), html.indexOf('Zelle'))
      .replace(
        /<a href="[^"]*\/Sub[^>]*title="([^"]*)"[^>]*>|<a [^>]*title="(OS(?:\/Andere)?) [^>]*>/g,
        '($1$2)',
      )
      .replace(/<[^>]*>/g, '');
  expect(seen(copy.text)).toBe(seen(original.text));
  expect(seen(copy.text)).toMatch(/\(OS\/Andere\)Andere.*Eingebunden/s);
  expect(copy.text).toMatch(/Erste, <a href="[^"]*OS\/Bob[^"]*#Futex".*Zweite\./s);
  expect(copy.text).toMatch(
    /href="[^"]*title=OS\/Bob%27s_A%3DB_%26_C&amp;action=edit&amp;section=2&amp;waymarkcopy=Ticket-Sperre"/,
  );
  expect(copy.text).toContain('href="#Details"');
  expect(copy.text).not.toMatch(/error|Navigation/);
  expect([copy.categories.map(({ category }) => category), copy.properties]).toEqual([
    ['Sperren'],
    { noeditsection: '' },
  ]);
});

const DATA_EXTENSIONS = `require '${fileURLToPath(new URL('../support/data-extensions/load.php', import.meta.url))}';`;
const marked = (sections: Record<string, string>) =>
  Object.entries(sections)
    .map(([name, body]) => section(name, `{{Subtopic}}\n${body}`))
    .join('');
/** For each name that a marker asks for: "copy", or why it gets a redirect. */
const verdicts = (plans: PagePlan[]) =>
  Object.fromEntries(
    actionsOf(plans)
      .filter(({ rule, reason }) => rule === 'subtopic' || reason === 'uncopyable')
      .map(({ title, reason, detail }) => [title, reason === 'uncopyable' ? detail : 'copy']),
  );

test('a copy that would differ from its section, or store its data again, is a redirect', async () => {
  const { wiki, waymark, editor, admin, redirects } = await scene({
    php: NO_RATE_LIMITS + DATA_EXTENSIONS,
    settings,
  });
  const templates = {
    Efn: '{{#tag:ref|{{{1}}}|group=n}}',
    Reflist: '<div><references /></div>',
    End: '|}',
    Box: '<includeonly>{{Row}}</includeonly>A box.',
    Row: '<includeonly>{{#cargo_store:_table=T}}</includeonly>',
    Maker: '[[Made by::{{{1}}}]]',
    Listing: '{{#cargo_query:tables=T}}<noinclude>See {{#cargo_store:_table=T}}.</noinclude>',
  };
  for (const [name, text] of Object.entries(templates)) await editor.save(`Template:${name}`, text);
  await editor.save('Raku', '[[Category:Kilns]]');
  const copied = {
    'A query':
      '{{#ask: [[Category:Kilns]] [[Made by::+]] }} {{Listing}} <nowiki>{{#set:a=b}} [[a::b]]</nowiki>',
    'Own notes': 'Text.<ref name="é a"/>{{#tag:ref|By a tag.}} [https://example.org/2]\n{{Reflist}}',
    'Closed table': '{|\n|A cell\n{{End}}',
  };
  const [differs, stores] = [/^a copy would show/, /^it stores data with/];
  const uncopied: Record<string, [string, RegExp]> = {
    'A variable': ['Fire at {{#var:heat}} degrees.', /show "degrees\.".* shows "1200 degrees\."/],
    'Other note': ['Text.<ref name=t/>', differs],
    'Grouped note': ['Text.{{Efn|Aside.}}', differs],
    'A subobject': ['Text.{{#subobject:a=b}}', /with #subobject/],
    'German set': ['Text.{{#setze:a=b}}', stores],
    'Nested store': ['{{Box}}', /with Template:Row/],
    'An annotation': ['Text.<ref>{{Maker|Ann}}</ref>', /with \[\[Made by::/],
  };
  const lead =
    '__NOINDEX__{{#vardefine:heat|1200}}<ref name="é a">First.</ref>{{#tag:ref|Far.|name=t}} [https://example.org/1]\n';
  const bodies = Object.fromEntries(Object.entries(uncopied).map(([name, [body]]) => [name, body]));
  const table = `== Table ==\n{|\n|\n${marked({ 'In a table': 'One.\n|-\n|Two.\n|}' })}`;
  await editor.save(
    'Firing',
    `${lead}${marked({ ...bodies, ...copied })}${table}== Notes ==\n<references/><references group=n/>`,
  );

  const expected = {
    ...Object.fromEntries(Object.keys(copied).map((name) => [name, 'copy'])),
    ...Object.fromEntries(
      Object.entries(uncopied).map(([name, [, why]]) => [name, expect.stringMatching(why)]),
    ),
    'In a table': expect.stringMatching(/show "\|-/),
  };
  const planned = await waymark.json('backfill', '--dry-run');
  expect(verdicts(planned)).toEqual(expected);
  expect(writesOf(await waymark.json('backfill'))).toEqual(writesOf(planned));
  const after = await waymark.json('preview', 'Firing');
  expect([verdicts(after), writesOf(after)]).toEqual([expected, []]);
  for (const name of [...Object.keys(uncopied), 'In a table'])
    expect(await admin.text(name)).toMatch(`#REDIRECT [[Firing#${name}]]`);
  const { parse } = await admin.api({ action: 'parse', page: 'A query' });
  expect([parse.text, parse.properties]).toMatchObject([expect.stringContaining('>Raku<'), { noindex: '' }]);

  const daemon = await waymark.watch();
  await editor.save('Template:Listing', '{{#set:a=b}}');
  await eventually(async () => 'A query' in (await redirects()));
  await daemon.stop();
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  expect(readFileSync(join(wiki.dir, 'stored.log'), 'utf8')).toMatch(
    /^(?:(?:Firing|Template:.*|A query)\t.*\n)+$/,
  );
});

test('a rule for converting between scripts counts, in whichever variant it shows', async () => {
  const { waymark, editor } = await scene({ lang: 'zh', settings });
  await editor.save('Template:Rules', '-{H|zh-cn:窑炉;zh-tw:燒窯;}-');
  await editor.save('陶瓷', `{{Rules}}\n${marked({ 烧制: '窑炉很热。', 上釉: '釉料发亮。' })}`);
  expect(verdicts(await waymark.json('preview', '陶瓷'))).toEqual({
    烧制: expect.stringMatching(/^in zh-\w+, a copy would show .* shows "燒窯/),
    上釉: 'copy',
  });
});
