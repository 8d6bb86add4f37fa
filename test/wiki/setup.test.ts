import { spawn } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import {
  actionsOf,
  eventually,
  jsonLines,
  MAIN,
  Running,
  type Waymark,
  writesOf,
} from '../../scripts/lib/waymark.js';
import { mediawikiRoot } from '../../scripts/wiki/provision.js';
import { ACCOUNTS, freePort } from '../../scripts/wiki/scratch.js';
import type { Diagnosis } from '../../src/setup/diagnosis.js';
import { FILLERS } from '../support/grown.js';
import { BOTS_MAY_DELETE, editsBy, scene, section } from '../support/scene.js';

const MANIFEST = fileURLToPath(new URL('../../hooks/extension.json', import.meta.url));
const { username, password } = ACCOUNTS.bot;

/** Each check's verdicts, as "status: what was found | the fix". */
async function doctor(waymark: Waymark) {
  const { code, stdout, stderr } = await waymark.run('doctor', '--format', 'json');
  expect(stderr).toBe('');
  const said: Record<string, string> = {};
  for (const { check, status, found, fix } of jsonLines(stdout) as Diagnosis[]) {
    expect(fix === undefined, `${check}: ${found}`).toBe(status === 'ok');
    said[check] = `${said[check] ? `${said[check]}\n` : ''}${status}: ${found} | ${fix}`;
  }
  expect(code).toBe(Object.values(said).some((text) => /^fail/m.test(text)) ? 1 : 0);
  return said;
}

const saying = (patterns: Record<string, RegExp>) =>
  Object.fromEntries(
    Object.entries(patterns).map(([check, pattern]) => [check, expect.stringMatching(pattern)]),
  );

/** MediaWiki 1.43 counts each edit twice against its stated limit. */
const effective = (limit: number) => (mediawikiVersion().startsWith('1.43.') ? limit / 2 : limit);
const mediawikiVersion = () =>
  /'MW_VERSION', '(.*?)'/.exec(readFileSync(join(mediawikiRoot(), 'includes/Defines.php'), 'utf8'))[1];

test('init writes settings that work, and creates only the pages that never existed', async () => {
  const { wiki, waymark, admin, editor, redirects } = await scene();
  for (const name of Object.keys(waymark.env)) if (name.startsWith('WAYMARK_')) delete waymark.env[name];
  await editor.save('Category:Automatic redirects to review', 'Ours.');
  await editor.save('Category:Automatic redirects to delete', 'Unwanted.');
  await admin.act('delete', { title: 'Category:Automatic redirects to delete' });
  const config = ['--config', 'etc/bot.yaml'];
  const inEtc = (name = '') => join(waymark.dir, 'etc', name);
  const init = async (typed: string, ...flags: string[]) => {
    const login = ['--api-url', wiki.pageUrl('Main Page'), '--username', username, '--password-file', '-'];
    const running = waymark.start('init', ...config, ...login, ...flags);
    running.child.stdin?.end(`${typed}\n`);
    return { code: await running.code, said: running.stdout + running.stderr };
  };

  const noLogin = await waymark.run('init', ...config, '--api-url', wiki.url);
  expect(noLogin).toMatchObject({ code: 2, stdout: expect.stringContaining('[x] Edit existing pages') });
  expect(await init('w'.repeat(32))).toEqual({ code: 2, said: expect.stringContaining('Login as') });
  expect(readdirSync(waymark.dir)).toEqual(['waymark.yaml']);

  const first = await init(password, '--contact', 'me: #1', '--listen-port', String(await freePort()));
  expect(first).toEqual({ code: 0, said: expect.not.stringContaining(password) });
  expect(first.said).toMatch(/"waymark undo" needs the delete right.*waymark review/s);
  expect(first.said).not.toContain('main password');
  expect(first.said).not.toContain(readFileSync(inEtc('bot-listener.secret'), 'utf8').trim());
  expect(await editsBy(admin)).toEqual([]);
  const written = readFileSync(inEtc('bot.yaml'), 'utf8');
  expect(written).toContain(`\napiUrl: ${wiki.apiUrl}\n`);
  for (const name of ['bot.secret', 'bot-listener.secret']) {
    expect(statSync(inEtc(name)).mode & 0o777).toBe(0o600);
    expect(written).not.toContain(readFileSync(inEtc(name), 'utf8').trim());
  }

  expect(await init(password)).toEqual({ code: 2, said: expect.stringContaining('--force') });
  expect(readFileSync(inEtc('bot.yaml'), 'utf8')).toBe(written);
  chmodSync(inEtc('bot.secret'), 0o644);
  const forced = await init(password, '--force', '--create-pages');
  expect(forced).toEqual({ code: 0, said: expect.stringContaining('to delete was deleted') });
  expect(statSync(inEtc('bot.secret')).mode & 0o777).toBe(0o600);
  const created = ['Template:Aliases', 'Category:Automatic redirects', 'User:WaymarkBot'];
  expect((await editsBy(admin)).map(({ title }) => title)).toEqual(created);
  const expanded = await admin.api({ action: 'expandtemplates', text: 'a{{Aliases|x}}b', prop: 'wikitext' });
  expect(expanded.expandtemplates.wikitext).toBe('ab');

  const shown = async (page: string) =>
    (await admin.api({ action: 'parse', page, prop: 'text|templates|categories' })).parse;
  expect((await shown('Template:Aliases')).text).toContain('not=Name');
  const userPage = await shown('User:WaymarkBot');
  expect(userPage).toMatchObject({ templates: [], categories: [] });
  for (const advice of [
    'Waymark-stop',
    'Waymark decisions',
    '* refuse: Name',
    '{{Aliases|not=Name}}',
    '{{nobots}}',
  ])
    expect(userPage.text).toContain(advice);

  const [{ runs }] = await waymark.json('status', ...config);
  expect(runs).toMatchObject([{ command: 'init', outcome: 'done', created: 3 }]);
  await waymark.json('undo', '--since', '1h', ...config);
  expect(await editsBy(admin)).toHaveLength(3);
  await editor.save('Locks', '{{Aliases|Latch}}');
  await waymark.json('backfill', ...config);
  expect(await redirects()).toEqual({ Latch: 'Locks' });
});

test('doctor passes a sound set-up, writes nothing, and follows the hook to the daemon', async () => {
  const listen = { port: await freePort(), secret: 'throwaway-listener-secret' };
  const settings = {
    contact: 'operator@example.org',
    maintenance: { delete: true },
    listen,
    rules: { subtopic: true },
  };
  const { wiki, waymark, proxy } = await scene({ php: BOTS_MAY_DELETE, settings });
  const load = `${BOTS_MAY_DELETE} wfLoadExtension( 'Waymark', '${MANIFEST}' );`;
  const withSecret = (secret: string) =>
    wiki.configure(
      `${load} $wgWaymarkUrl = 'http://127.0.0.1:${listen.port}'; $wgWaymarkSecret = '${secret}';`,
    );

  wiki.configure(load);
  expect(await doctor(waymark)).toMatchObject(
    saying({
      hook: /^fail.*wgWaymarkUrl/,
      listener: /^warn.*waymark watch/,
      template: /^warn.*Aliases.*--pages-only.*\nwarn.*Template:Subtopic/,
      'rate limit': new RegExp(`^ok.* ${effective(90)} edits`),
    }),
  );
  expect(readdirSync(waymark.dir)).toEqual(['waymark.yaml']);
  expect(proxy.seen.filter(({ params }) => params.token)).toEqual([]);
  waymark.configure({ ...settings, listen: {} });
  expect((await doctor(waymark)).hook).toMatch(/^ok.*no daemon to ask/);
  waymark.configure(settings);

  expect((await waymark.run('init', '--pages-only')).code).toBe(0);
  withSecret(listen.secret);
  expect((await doctor(waymark)).hook).toMatch(/^fail.*cannot reach/);
  await waymark.watch();
  const sound = await doctor(waymark);
  expect(Object.values(sound).join('\n')).not.toMatch(/^(warn|fail)/m);
  expect(Object.keys(sound).join()).toBe(
    'connection,login,version,rights,block,bot flag,high limits,rate limit,template,category,user page,stop page,decisions,readers,hook,listener,contact,state folder,scanner',
  );
  withSecret('another-secret');
  expect((await doctor(waymark)).hook).toMatch(/^fail.*wgWaymarkSecret/);
});

test('doctor says what is wrong and how to fix it', async () => {
  const { wiki, waymark, admin } = await scene({
    account: 'plainBot',
    php: `$wgGroupPermissions['user']['delete'] = true; $wgRateLimits['edit'] = [ 'user' => [ 8, 60 ] ];`,
    settings: { maintenance: { delete: true } },
  });
  await admin.save('Template:Aliases', 'Also known as {{{1}}}');
  await admin.save('MediaWiki:Waymark-stop', 'Wait.');
  await admin.act('protect', { title: 'Category:Automatic redirects', protections: 'create=sysop' });
  expect(await waymark.run('init', '--pages-only')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Waymark-stop has text'),
  });
  expect(await waymark.json('status')).toMatchObject([{ stopped: true, stopPage: 'MediaWiki:Waymark-stop' }]);
  expect((await waymark.run('status')).stdout).toMatch(/Stop page.*has text, so Waymark is stopped/);
  await admin.act('block', { user: 'PlainBot', expiry: 'infinite' });
  waymark.env.WAYMARK_STATE_DIR = join(waymark.dir, 'waymark.yaml', 'state');
  expect(await doctor(waymark)).toMatchObject(
    saying({
      rights: /^fail: Lacks delete, undelete.*Tick "Delete pages.*a group with the undelete right/,
      block: /^fail/,
      'bot flag': /^warn.*add PlainBot to the bot group/,
      'high limits': /^warn/,
      'rate limit': new RegExp(`^warn.* ${effective(8)} edits`),
      template: /^warn.*shows text/,
      category: /^warn.*protected/,
      'stop page': /^fail.*blank it/,
      contact: /^warn/,
      'state folder': /^fail/,
    }),
  );

  waymark.configure({ stopPage: 'Project:Stop' });
  waymark.env.WAYMARK_PASSWORD = undefined;
  waymark.env.WAYMARK_PASSWORD_FILE = waymark.file('wrong.secret', 'w'.repeat(32));
  chmodSync(join(waymark.dir, 'wrong.secret'), 0o644);
  expect(await doctor(waymark)).toMatchObject(
    saying({
      connection: /^ok/,
      login: /^fail.*\| .*Special:BotPasswords/,
      'stop page': /^warn.*protect/,
      secrets: /^warn.*chmod 600/,
    }),
  );

  expect(await waymark.json('status', '--state-dir', 'other')).toMatchObject([{ stopped: false }]);

  wiki.configure(`$wgReadOnly = 'Moving house';`);
  expect((await doctor(waymark))['read-only']).toMatch(/^fail/);

  waymark.env.WAYMARK_API_URL = wiki.apiUrl;
  await wiki.stop();
  expect(await doctor(waymark)).toMatchObject(saying({ connection: /^fail.*refused/, scanner: /^ok/ }));
  expect(await waymark.json('status', '--state-dir', 'other')).toMatchObject([{ stopped: null }]);
});

test('init counts what each selection would create, as dry runs do, and warns of a main password', async () => {
  const { wiki, waymark, admin, editor } = await scene({ account: 'editor' });
  await editor.save(
    'Locks',
    ['Ticket lock', 'Spin lock', 'Overview', 'See also'].map((name) => section(name)).join(''),
  );
  await editor.save('Kilns', `[[Spin lock]]\n${section('Pit firing')}${section('Overview')}`);
  for (const [title, text] of Object.entries(FILLERS)) await admin.save(title, text);
  await admin.act('protect', { title: 'Project:Waymark decisions', protections: 'create=sysop' });
  waymark.env.WAYMARK_API_URL = wiki.apiUrl;
  const { code, stdout } = await waymark.run('init', '--force', '--index', '--create-pages');
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining('main password of Editor') });
  expect(await admin.text('User:Editor')).toBeNull();
  expect(await waymark.json('status')).toMatchObject([
    { articles: 3 + Object.keys(FILLERS).length, redirects: 0 },
  ]);

  const settings = readFileSync(join(waymark.dir, 'waymark.yaml'), 'utf8');
  const counts = [];
  for (const choice of ['confident', 'generous']) {
    waymark.file('waymark.yaml', settings + (choice === 'generous' ? 'generous: true' : ''));
    const plans = await waymark.json('backfill', '--dry-run');
    const suggested = actionsOf(plans).filter(({ reason }) => reason === 'suggested').length;
    counts.push(writesOf(plans).length);
    expect(stdout).toMatch(new RegExp(`^  ${choice} +${counts.at(-1)} +${suggested} `, 'm'));
  }
  expect(counts[1]).toBeGreaterThan(counts[0]);
  expect(stdout).not.toMatch(/^ {2}(wanted|distinct|all) /m);
  expect(await doctor(waymark)).toMatchObject(
    saying({ password: /^warn.*main password.*Special:BotPasswords/, decisions: /^warn.*may not edit/ }),
  );

  await admin.save('Project:Waymark decisions', '* refuse: Backoff');
  await admin.act('move', { from: 'Project:Waymark decisions', to: 'Project:Decided' });
  await admin.act('protect', { title: 'Project:Decided', protections: 'edit=sysop' });
  expect((await doctor(waymark)).decisions).toMatch(/^warn.*may not edit \w+:Decided /);
});

/** Like DisplayTitle 4, it gives an unlabelled link to a redirect the title of the redirect's target. */
const DISPLAY_TITLE = `$wgExtensionCredits['parserhook'][] = [ 'name' => 'DisplayTitle' ];
  $wgHooks['HtmlPageLinkRendererBegin'][] = static function ( $renderer, $link, &$text ) {
    $services = MediaWiki\\MediaWikiServices::getInstance();
    $title = $services->getTitleFactory()->newFromLinkTarget( $link );
    $target = $title->canExist() ? $services->getRedirectLookup()->getRedirectTarget( $title ) : null;
    if ( $target && $GLOBALS['follows'] && $text && HtmlArmor::getHtml( $text ) === $title->getPrefixedText() ) {
      $text = $target->getText();
    }
  };`;

/** Moderation's name and rights, as its extension.json gives them. */
const MODERATION = `$wgExtensionCredits['antispam'][] = [ 'name' => 'Moderation' ];
  $wgGroupPermissions['bot']['skip-moderation'] = $wgGrantPermissions['basic']['skip-moderation'] = true;`;

test('doctor warns of DisplayTitle and Moderation until they are set up for the bot', async () => {
  const extensions = (follows: boolean) => `$GLOBALS['follows'] = ${follows}; ${DISPLAY_TITLE} ${MODERATION}`;
  const { wiki, waymark, admin } = await scene({ account: 'plainBot', php: extensions(true) });
  expect(await doctor(waymark)).toMatchObject(
    saying({
      'link text': /^warn: DisplayTitle by default.*\$wgDisplayTitleFollowRedirects/,
      moderation: /^warn.*queue.*add PlainBot to the bot/,
    }),
  );
  await admin.save("Q&A on ''Mutex''", '#REDIRECT [[Main Page]]');
  await admin.save('Mutex', '#REDIRECT [[Main Page]]');
  expect((await doctor(waymark))['link text']).toMatch(/^warn: DisplayTitle shows/);

  wiki.configure(extensions(false));
  Object.assign(waymark.env, { WAYMARK_USERNAME: username, WAYMARK_PASSWORD: password });
  const mended = await doctor(waymark);
  expect([mended['link text'], mended.moderation]).toEqual([expect.stringMatching(/^ok/), undefined]);
});

test('on a terminal, one answer each turns on the extension, subtopics and page creation', async () => {
  const { wiki, waymark, editor, admin } = await scene();
  // script gives the command a terminal.
  const command = `'${process.execPath}' '${MAIN}' init --force --contact me --no-index`;
  const init = new Running(
    spawn('script', ['-qec', command, '/dev/null'], { cwd: waymark.dir, env: waymark.env }),
  );
  onTestFinished(() => void init.child.kill());
  for (const [question, answer] of [
    ['Will you add it?', 'y'],
    ['a page of its own?', 'y'],
    ['make pages?', 'Stub | Template:Term'],
    ['Create them?', ''],
    ['Which one? (confident, generous)', 'g'],
  ]) {
    await eventually(() => init.stdout.includes(question), question);
    init.child.stdin?.write(`${answer}\r`);
  }
  expect(await init.code).toBe(0);
  expect(parse(readFileSync(join(waymark.dir, 'waymark.yaml'), 'utf8'))).toMatchObject({
    generous: true,
    rules: { subtopic: true },
    createPageFrom: ['Stub', 'Term'],
  });
  for (const title of ['Template:Subtopic', 'Template:Create page'])
    expect(await admin.text(title)).toBeTruthy();

  // The printed lines work as they are, but for the port, which another program may have.
  const [port, extensions] = [String(await freePort()), join(waymark.dir, 'extensions')];
  cpSync(/copy (.*) to the wiki's/.exec(init.stdout)[1], join(extensions, 'Waymark'), { recursive: true });
  const lines = init.stdout.match(/^ {2}(wfLoad|\$wg).*/gm).join('\n');
  wiki.configure(`$wgExtensionDirectory = '${extensions}'; ${lines.replace(':8731', `:${port}`)}`);
  waymark.env.WAYMARK_LISTEN_PORT = port;
  await waymark.watch();
  expect((await doctor(waymark)).hook).toMatch(/^ok: The wiki woke/);
  await editor.save('Locks', section('Ticket lock', '{{Subtopic}}\nFair.'));
  expect(await eventually(() => admin.text('Ticket lock'))).toMatch(/\nFair\./);
});
