import { expect, test } from 'vitest';
import { outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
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
  await editor.save('Template:Subtopic', '<noinclude>Leer.</noinclude>');
  await editor.save('Template:Aliases', '<noinclude>Leer.</noinclude>');
  await editor.save(`${source}/Teil`, 'Eingebunden.');
  const notes =
    'Text.<ref name=a>Erste, [[#Futex]].</ref><ref name=b group=n>Zweite.</ref>\n<references/><references group=n/>';
  const before = `== Futex ==\n${notes}\n== Ticket-Sperre ==\n`;
  await editor.save(source, `${before}${body}\n\n${footer}`);
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({ 'Ticket-Sperre': 'create' });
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
  expect(copy.text).toMatch(/href="[^"]*title=OS\/Bob%27s_A%3DB_%26_C&amp;action=edit"/);
  expect(copy.text).toContain('href="#Details"');
  expect(copy.text).not.toMatch(/error|Navigation/);
  expect([copy.categories.map(({ category }) => category), copy.properties]).toEqual([
    ['Sperren'],
    { noeditsection: '' },
  ]);
});
