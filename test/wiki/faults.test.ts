import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, outcomes, type Running, Waymark, writesOf } from '../../scripts/lib/waymark.js';
import { ACCOUNTS, freePort, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { type Handler, isEdit } from '../support/proxy.js';
import { editsBy, scene, section } from '../support/scene.js';

const said = (daemon: Running, from: number) =>
  jsonLines(daemon.stderr.slice(from))
    .map(({ msg }) => msg)
    .filter((message) => message !== 'Created');

test('the daemon sits out each fault of the connection, and says so once', async () => {
  const { waymark, editor, admin, proxy } = await scene({ settings: { limits: { timeoutSeconds: 8 } } });
  const daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  const faults: [string, number, Handler][] = [
    ['connection was cut', 2, () => 'drop'],
    ['did not answer in time', 1, () => 'hang'],
    ['HTTP 502', 2, () => ({ status: 502, body: '<html>Bad gateway</html>' })],
    ['no MediaWiki API reply', 2, () => ({ status: 200, body: '<html>Maintenance {"soon": true}</html>' })],
    ['HTTP 429', 1, () => ({ status: 429, headers: { 'Retry-After': '2' }, body: 'Slow down' })],
    [
      'HTTP 503',
      1,
      () => ({
        status: 503,
        headers: { 'Retry-After': new Date(Date.now() + 3000).toUTCString() },
        body: '',
      }),
    ],
  ];
  for (const [index, [news, times, fault]] of faults.entries()) {
    const from = daemon.stderr.length;
    proxy.seen = [];
    void proxy.fail(times, isEdit, fault);
    await editor.save(`Page ${index}`, section(`Widget ${index} lock`));
    await waymark.quiet();
    expect(said(daemon, from)).toEqual([expect.stringContaining(news), 'The wiki has recovered.']);
    const [first, second] = proxy.seen.filter(isEdit);
    if (/429|503/.test(news)) expect(second.time - first.time).toBeGreaterThanOrEqual(2000);
  }

  const from = daemon.stderr.length;
  proxy.handler = async ({ forward }) => {
    const reply = await forward();
    return {
      ...reply,
      body: `\ufeff<br />\n<b>Warning</b>: {oops} in <b>Foo.php</b><br />\n${reply.body}\n<!-- end -->`,
    };
  };
  await editor.save('Noisy', section('Noisy lock'));
  await waymark.quiet();
  expect(said(daemon, from)).toEqual([]);
  expect(await editsBy(admin)).toHaveLength(faults.length + 1);
});

test('the daemon sits out each fault of the wiki, and never edits anonymously', async () => {
  const { waymark, editor, admin, proxy, wiki } = await scene();
  let daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  const onlyBot = (php: string) => () =>
    wiki.configure(
      `${NO_RATE_LIMITS} if ( str_starts_with( $_SERVER['HTTP_USER_AGENT'] ?? '', 'Waymark/' ) ) { ${php} }`,
    );
  const mend = () => wiki.configure(NO_RATE_LIMITS);
  const password = (value: string) => () => wiki.sql(`UPDATE bot_passwords SET bp_app_id = '${value}'`);
  const faults: [RegExp, () => unknown, () => unknown][] = [
    [/read-only/, onlyBot(`$wgReadOnly = 'Backup';`), mend],
    [
      /lagging/,
      onlyBot(`$wgHooks['ApiMaxLagInfo'][] = static function ( &$info ) { $info['lag'] = 60; };`),
      mend,
    ],
    [
      /blocked/,
      () => admin.act('block', { user: 'WaymarkBot' }),
      () => admin.act('unblock', { user: 'WaymarkBot' }),
    ],
    [/may not edit/, onlyBot(`$wgRevokePermissions['bot']['createpage'] = true;`), mend],
    [/Login as WaymarkBot@test failed/, password('revoked'), password('test')],
  ];
  for (const [index, [news, cause, cure]] of faults.entries()) {
    const from = daemon.stderr.length;
    await cause();
    await editor.save(`Page ${index}`, section(`Widget ${index} lock`));
    await daemon.logged(news);
    await cure();
    await waymark.quiet();
    expect(said(daemon, from)).toEqual([expect.stringMatching(news), 'The wiki has recovered.']);
  }

  void proxy.fail(1, isEdit, ({ headers }) => void delete headers.cookie);
  await editor.save('Session', section('Session lock'));
  await waymark.quiet();
  void proxy.fail(1, isEdit, () => ({
    status: 200,
    body: '{"error":{"code":"badtoken","info":"Invalid CSRF token."}}',
  }));
  await editor.save('Token', section('Token lock'));
  await waymark.quiet();

  // A wiki that it knows is waited for at the start, too.
  await daemon.stop();
  proxy.handler = () => 'drop';
  await editor.save('Boot', section('Boot lock'));
  daemon = waymark.start('watch');
  await daemon.logged(/Waiting/);
  proxy.handler = undefined;
  await waymark.quiet();
  // Unlike recent changes, revisions are there as soon as their page is.
  const pages = await admin.list('allrevisions', { arvprop: 'user', arvlimit: 'max' });
  const authors = pages
    .filter(({ title }) => / lock$/.test(title))
    .flatMap(({ title, revisions }) => revisions.map(({ user }) => `${title} by ${user}`));
  const names = [...faults.map((_, index) => `Widget ${index}`), 'Session', 'Token', 'Boot'];
  expect(authors.sort()).toEqual(names.map((name) => `${name} lock by WaymarkBot`).sort());
});

test('a title that a filter refuses is recorded, and holds up nothing', async () => {
  const php = `${NO_RATE_LIMITS}
    wfLoadExtensions( [ 'AbuseFilter', 'TitleBlacklist', 'ConfirmEdit' ] );
    $wgGroupPermissions['bot']['skipcaptcha'] = false;
    $wgCaptchaTriggers['addurl'] = false;
    $wgCaptchaRegexes = [ '/#Puzzle lock/' ];
    $wgHooks['getUserPermissionsErrors'][] = static function ( $title, $user, $action, &$result ) {
      $result = $title->getText() === 'Guarded lock' && $action !== 'read' ? [ 'badaccess-group0' ] : [];
      return !$result;
    };`;
  const { waymark, admin, wiki, proxy, redirects } = await scene({ php });
  await wiki.maintain('update.php', '--quick');
  const author = wiki.root.includes('1.39') ? ['af_user, af_user_text', "1, 'Admin'"] : ['af_actor', '1'];
  await wiki.sql(`INSERT INTO abuse_filter (af_pattern, af_timestamp, af_public_comments, af_comments, af_actions, ${author[0]})
    VALUES ('page_title == "Filtered lock"', '20200101000000', 'No such locks', '', 'disallow', ${author[1]});
    INSERT INTO abuse_filter_action VALUES (1, 'disallow', '')`);
  await admin.save('MediaWiki:Titleblacklist', 'Listed.lock');
  await admin.save(
    'Locks',
    ['Filtered lock', 'Listed lock', 'Puzzle lock', 'Guarded lock', 'Firewalled lock', 'Fine lock']
      .map((name) => section(name))
      .join(''),
  );
  proxy.handler = ({ params }) =>
    params.title === 'Firewalled lock' ? { status: 403, body: '<html>Forbidden</html>' } : undefined;
  const daemon = await waymark.watch();
  await admin.save('Locks', `Lead.\n${await admin.text('Locks')}`);
  await waymark.quiet('retry');
  await daemon.stop();
  expect(await redirects()).toEqual({ 'Fine lock': 'Locks#Fine lock' });
  const [{ failures }] = await waymark.json('status');
  expect(Object.fromEntries(failures.map(({ title, error }) => [title, error]))).toEqual({
    'Filtered lock': expect.stringContaining('abusefilter-disallowed'),
    'Listed lock': expect.stringContaining('titleblacklist-forbidden'),
    'Guarded lock': expect.stringContaining('permissiondenied'),
    'Puzzle lock': expect.stringContaining('captcha'),
    'Firewalled lock': expect.stringContaining('HTTP 403'),
  });

  proxy.handler = undefined;
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Listed lock': 'refused',
    'Firewalled lock': 'create',
  });
  await admin.save('MediaWiki:Titleblacklist', '');
  expect(outcomes(await waymark.json('backfill', '--dry-run', '--retry-refused'))['Listed lock']).toBe(
    'create',
  );
  expect(outcomes(await waymark.json('backfill', '--dry-run'))['Listed lock']).toBe('refused');
  expect((await waymark.run('backfill', '--retry-refused')).code).toBe(1);
  expect(await admin.text('Listed lock')).not.toBeNull();
});

test('a wrong call gives one clear line and the right exit code, and no secret shows anywhere', async () => {
  const { waymark, editor, proxy, wiki } = await scene({ settings: { logLevel: 'debug' } });
  const wrong = new Waymark(wiki.apiUrl, {}, { username: ACCOUNTS.bot.username, password: 'w'.repeat(32) });
  const stranger = new Waymark(wiki.apiUrl, {}, {});
  waymark.file('typo.yaml', `pasword: ${ACCOUNTS.bot.password}`);
  const calls: [Waymark, string[], number, RegExp][] = [
    [
      waymark,
      ['backfill', '--api-url', `http://127.0.0.1:${await freePort()}/api.php`],
      1,
      /connection was refused.*Check the URL/,
    ],
    [waymark, ['preview', 'X', '--api-url', 'ftp://127.0.0.1'], 2, /not valid/],
    [waymark, ['preview', 'No such page'], 1, /no page "No such page"/],
    [waymark, ['preview', 'Mian page'], 1, /Did you mean "Main Page"\?/],
    [waymark, ['preview', 'Main', 'Page'], 2, /Did you mean preview "Main Page", in quotes/],
    [waymark, ['preview', 'a|b'], 2, /not a title/],
    [waymark, ['backfill', '--config', 'typo.yaml'], 2, /typo.yaml, line 1.*Did you mean "password"/],
    [waymark, ['backfill', '--limit', 'x'], 2, /whole number/],
    [waymark, ['bakfill'], 2, /Did you mean backfill/],
    [wrong, ['watch'], 2, /Login as WaymarkBot@test failed.*Special:BotPasswords/],
    [stranger, ['backfill'], 2, /needs a login/],
  ];
  let output = '';
  const check = async ([caller, args, code, pattern]: (typeof calls)[number]) => {
    const result = await caller.run(...args);
    expect(result).toEqual({ code, stdout: '', stderr: expect.stringMatching(pattern) });
    expect(result.stderr).toMatch(/^waymark: .*\n$/);
    output += result.stderr;
  };
  for (const call of calls) await check(call);
  proxy.handler = () => ({ status: 404, body: '<html>Not here</html>' });
  await check([waymark, ['watch'], 2, /Found no MediaWiki API/]);
  await Promise.all([wrong.dispose(), stranger.dispose()]);

  // A wiki that echoes the request in its errors, with the password coming from a file.
  Object.assign(waymark.env, {
    WAYMARK_PASSWORD: undefined,
    WAYMARK_PASSWORD_FILE: waymark.file('secret', `${ACCOUNTS.bot.password}\r\n`),
  });
  await editor.save('Locks', section('Ticket lock'));
  const echo = ({ params }) => ({
    status: 200,
    body: JSON.stringify({ error: { code: 'odd', info: `\x1b[2J${Object.values(params)}` } }),
  });
  for (const action of ['login', 'edit']) {
    void proxy.fail(1, ({ params }) => params.action === action, echo);
    const { code, stdout, stderr } = await waymark.run('backfill');
    expect(code).toBe(1);
    output += stdout + stderr;
  }
  expect(output).toContain('[secret]');
  expect(output).not.toContain('\x1b');
  output += readdirSync(waymark.stateDir).map((name) => readFileSync(join(waymark.stateDir, name), 'latin1'));
  for (const secret of [
    ACCOUNTS.bot.password,
    'w'.repeat(32),
    proxy.seen.find(isEdit)?.params.token.slice(0, -2),
  ]) {
    expect(output).not.toContain(secret);
  }
  expect(writesOf(await waymark.json('backfill', '--retry-refused'))).toHaveLength(1);
});
