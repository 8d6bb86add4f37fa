import { expect, test } from 'vitest';
import { actionsOf, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { APPROVED_REVS, FLAGGED_REVS } from '../support/approvals.js';
import { editsBy, notLanding, scene, section } from '../support/scene.js';

const FAIR = 'Each thread draws a number and waits until that number is served.';
const NO_GRACE = { maintenance: { graceSeconds: 0 } };

test('a redirect that works is left alone, whatever the scanner makes of the page', async () => {
  // Markup that only this wiki knows, and a tag that renders its content as Tabber's does.
  const php = `${NO_RATE_LIMITS} $wgJobRunRate = 0;
    $wgHooks['ParserBeforeInternalParse'][] = function ( $parser, &$text ) { $text = str_replace( '@@', '', $text ); };
    $wgHooks['ParserFirstCallInit'][] = function ( $parser ) {
      $parser->setHook( 'tabber', fn ( $text, $args, $parser, $frame ) => $parser->recursiveTagParse( $text, $frame ) );
    };`;
  const { waymark, editor, admin, redirects } = await scene({ php, settings: NO_GRACE });
  const tabbed = `${section('Rib tool')}{{Aliases|Kidney}}\n`;
  const wheel = section('Banding wheel', FAIR);
  await editor.save('Tools', `Lead.\n${wheel}{{Aliases|Whirler}}\n${section('Loop tool')}${tabbed}`);
  await waymark.json('backfill');
  const [before, edits] = [await redirects(), (await editsBy(admin)).length];
  expect(before).toMatchObject({ Kidney: 'Tools#Rib tool', Whirler: 'Tools#Banding wheel' });

  await editor.save('Template:Loop', section('Loop tool'));
  const hidden = `Lead.\n@@${wheel}{{Aliases|Whirler}}\n{{Loop}}\n<tabber>\n${tabbed}</tabber>`;
  await editor.save('Tools', hidden);
  await waymark.watch();
  await waymark.quiet();
  expect(await redirects()).toEqual(before);
  expect(await editsBy(admin)).toHaveLength(edits);

  // The template loses the heading with no save of the page, and the declarations go while their anchors stay.
  await editor.save('Template:Loop', 'Nothing.');
  await waymark.quiet();
  expect(await redirects()).toEqual({ ...before, 'Loop tool': 'Tools' });
  await editor.save('Tools', hidden.replace(/\{\{Aliases\|\w+\}\}/g, ''));
  await waymark.quiet();
  expect(await redirects()).toEqual({ ...before, 'Loop tool': 'Tools', Kidney: 'Tools', Whirler: 'Tools' });
  expect(await notLanding(admin, await redirects())).toEqual([]);
});

test.each([
  ['Approved Revs', APPROVED_REVS, 'Never approved'],
  ['FlaggedRevs', FLAGGED_REVS, 'Locks#Queue lock'],
])('under %s, redirects go by the approved revision', async (_, extension, afterPendingMerge) => {
  const php = NO_RATE_LIMITS + extension;
  const { waymark, editor, admin, redirects } = await scene({ php, settings: NO_GRACE });
  const awkward = `<noinclude>&amp; &#39; ''a'' [[b]] {{{c}}} <!-- d --> __TOC__ ISBN 1 http://e</noinclude>\n* f\n----\n`;
  const text = (heading: string) => awkward + section(heading, FAIR);
  await admin.act('approve', { revid: await editor.save('Locks', text('Ticket lock')) });
  const pending = await editor.save('Locks', text('Queue lock'));
  await editor.save('Never approved', 'A stub.');
  await editor.save('Never approved', section('Spin lock'));
  await waymark.json('backfill');
  const approved = { 'Ticket lock': 'Locks#Ticket lock', 'Spin lock': 'Never approved#Spin lock' };
  expect(await redirects()).toEqual(approved);

  await waymark.watch();
  await editor.save('Locks', text('Rude word'));
  await waymark.quiet();
  expect(await redirects()).toEqual(approved);
  await admin.act('approve', { revid: pending });
  await waymark.quiet();
  expect(await redirects()).toEqual({
    ...approved,
    'Ticket lock': 'Locks#Queue lock',
    'Queue lock': 'Locks#Queue lock',
  });

  // Only FlaggedRevs keeps showing an article that an unapproved edit made a redirect.
  await editor.save('Locks', '#REDIRECT [[Never approved]]');
  await waymark.quiet();
  expect((await redirects())['Queue lock']).toBe(afterPendingMerge);
});

const restricting = (...titles: string[]) => `${NO_RATE_LIMITS}
  $wgHooks['getUserPermissionsErrors'][] = function ( $title, $user, $action, &$result ) {
    if ( $action !== 'read' || $user->isRegistered() || !in_array( $title->getText(), ${JSON.stringify(titles)} ) ) return true;
    $result = 'badaccess-group0';
    return false;
  };`;

test('a page that visitors may not read gives no names and leaks no heading', async () => {
  const { waymark, wiki, editor, admin, redirects } = await scene({
    php: restricting('Plans'),
    settings: NO_GRACE,
  });
  await editor.save('Plans', `${section('Secret merger')}${section('Ticket lock')}{{Aliases|Secret alias}}`);
  await editor.save('Locks', `${section('Ticket lock', FAIR)}The '''secret term''' waits for a link.`);
  const plans = await waymark.json('backfill');
  expect(outcomes(plans)).toMatchObject({ Plans: 'restricted', 'Ticket lock': 'create' });
  expect(JSON.stringify(plans)).not.toMatch(/Secret (merger|alias)/);
  expect(actionsOf(await waymark.json('preview', 'Plans'))).toMatchObject([{ reason: 'restricted' }]);

  // The restriction comes with no save, and is first met when a link asks for a name.
  const daemon = await waymark.watch();
  await waymark.quiet();
  wiki.configure(restricting('Plans', 'Locks'));
  await editor.save('Links', '[[Secret term]]');
  await waymark.quiet();
  await editor.save('Locks', section('Secret rename', FAIR));
  await waymark.quiet();
  await daemon.stop();
  expect(await redirects()).toEqual({ 'Ticket lock': 'Locks' });
  expect(JSON.stringify(await editsBy(admin))).not.toMatch(/secret/i);

  wiki.configure(restricting('Locks'));
  expect(
    writesOf(await waymark.json('backfill'))
      .map(({ title }) => title)
      .sort(),
  ).toEqual(['Secret alias', 'Secret merger', 'Ticket lock']);
});

test("the wiki's redirect fixer takes no redirect out of Waymark's care", async () => {
  const php = `${NO_RATE_LIMITS} $wgFixDoubleRedirects = true; $wgJobRunRate = 0;`;
  const { waymark, wiki, editor, admin, redirects } = await scene({ php, lang: 'de' });
  const text = (first: string) => section(first, FAIR) + section('Ringpuffer');
  await editor.save('Sperren', text('Losverfahren'));
  await waymark.json('backfill');
  await editor.save('Ringpuffer', '#REDIRECT [[Sperren#Ringpuffer]] von Hand');
  await admin.act('move', { from: 'Sperren', to: 'Riegel' });
  await wiki.maintain('fixDoubleRedirects.php');
  const lastEditor = async (titles: string) =>
    (await admin.api({ action: 'query', titles, prop: 'revisions' })).query.pages[0].revisions[0].user;
  expect(await lastEditor('Losverfahren')).toBe('RedirectBot');
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    Losverfahren: 'up-to-date',
    Ringpuffer: 'exists',
  });

  waymark.loseState();
  await editor.save('Riegel', text('Nummernvergabe'));
  await waymark.json('backfill');
  expect(await redirects()).toMatchObject({ Losverfahren: 'Riegel#Nummernvergabe' });
  expect(await admin.text('Ringpuffer')).toContain('von Hand');
});

test('the text of a page that visitors may not read is not copied to a subtopic page', async () => {
  const settings = { ...NO_GRACE, rules: { subtopic: true } };
  const { waymark, wiki, editor, admin, redirects } = await scene({ settings });
  const marked = (name: string, words: string) => section(name, `{{Subtopic}}\n${words}`);
  await editor.save('Locks', marked('Ticket lock', FAIR));
  await waymark.json('backfill');
  expect(await admin.text('Ticket lock')).toContain(FAIR);

  wiki.configure(restricting('Locks'));
  await editor.save('Locks', marked('Ticket lock', 'Secret words.') + marked('Futex', 'Secret words.'));
  await waymark.json('backfill');
  expect(await redirects()).toEqual({ 'Ticket lock': 'Locks' });
  expect(await admin.text('Ticket lock')).not.toMatch(/Secret|thread/);
  expect(await admin.text('Futex')).toBeNull();
});
