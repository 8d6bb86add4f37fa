import { expect, test } from 'vitest';
import { actionsOf, outcomes, Waymark, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { editsBy, notLanding, scene, section } from '../support/scene.js';

test('a private, case-sensitive wiki, with an account that has no bot flag or high limits', async () => {
  const php = `${NO_RATE_LIMITS} $wgGroupPermissions['*']['read'] = false; $wgCapitalLinks = false;`;
  const { waymark, editor, wiki, proxy, redirects } = await scene({
    php,
    account: 'plainBot',
    settings: { maxPerPage: 200 },
  });
  const pending = Array.from({ length: 60 }, (_, index) => `Declared ${index}`);
  await editor.save('iPhone vs android', `[[Mutex]]\n${section('mutex')}`);
  await waymark.json('backfill', '--api-url', `${new URL(proxy.apiUrl).origin}/index.php/Main_Page`);
  expect(await redirects()).toEqual({
    iPhone: 'iPhone vs android',
    android: 'iPhone vs android',
    mutex: 'iPhone vs android#mutex',
    Mutex: 'iPhone vs android#mutex',
  });
  await editor.save('many', `{{Aliases|${pending.join('|')}}}`);
  expect(writesOf(await waymark.json('preview', 'many'))).toHaveLength(60);

  const stranger = new Waymark(wiki.apiUrl, {}, {});
  expect(await stranger.run('preview', 'many').finally(() => stranger.dispose())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('private'),
  });
});

test('a German wiki', async () => {
  const { waymark, editor, admin, redirects } = await scene({
    lang: 'de',
    settings: { inheritCategories: true, categories: ['Kategorie:Automatisch'] },
  });
  await editor.save('Alter Name', '#WEITERLEITUNG [[Sperren#Ringpuffer]]');
  const headings = ['Ringpuffer', 'Siehe auch', 'Diskussion: Stil', 'ßeta-Sperre', 'Überlauf'];
  await editor.save(
    'Sperren',
    `${headings.map((name) => section(name, 'Text.')).join('')}{{Vorlage:Aliases|Pufferüberlauf}}[[Kategorie:Nebenläufigkeit]]`,
  );
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Siehe auch': 'generic',
    'Diskussion: Stil': 'namespace',
    Pufferüberlauf: 'create',
  });
  expect(await admin.text('Überlauf')).toBe(
    '#REDIRECT [[Sperren#Überlauf]]\n\n[[Category:Automatisch]]\n[[Category:Nebenläufigkeit]]',
  );
  expect(await admin.text('ßeta-Sperre')).toContain('[[Sperren#ßeta-Sperre]]');
  expect(await notLanding(admin, await redirects())).toEqual([]);
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  expect(await waymark.json('check')).toEqual([]);
});

test('a Chinese wiki, where a title may exist in the other script', async () => {
  const { waymark, editor, admin, redirects } = await scene({ lang: 'zh' });
  await editor.save('電腦', '條目。{{Aliases|键盘}}');
  await editor.save('鍵盤', '條目。');
  await editor.save(
    '锁',
    ['电脑', '自旋锁', '-{互斥}-锁', '参见'].map((name) => section(name, '正文。')).join(''),
  );
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    电脑: 'similar-title',
    键盘: 'exists',
    自旋锁: 'create',
    参见: 'generic',
  });
  const made = await redirects();
  // Only 1.43 tells what the heading with conversion markup shows.
  expect(Object.keys(made).filter((title) => title !== '互斥锁')).toEqual(['自旋锁']);
  expect(await notLanding(admin, made)).toEqual([]);

  // Its links have no trail, and may write their target in the other script.
  for (const title of ['甲', '乙']) await editor.save(title, '[[电脑|计算机]]abc');
  const label = { title: '计算机', rule: 'link-label', target: '電腦' };
  for (const command of [
    ['backfill', '--dry-run'],
    ['preview', '電腦'],
  ])
    expect(actionsOf(await waymark.json(...command))).toContainEqual(expect.objectContaining(label));
});

test('an OAuth 2 token logs in, and a wiki that ignores it gets no edit', async () => {
  // Debian has no OAuth extension, so the wiki gets the part that matters: a session from the bearer token.
  const php = `${NO_RATE_LIMITS}
    class BearerSessions extends MediaWiki\\Session\\ImmutableSessionProviderWithCookie {
      public function provideSessionInfo( $request ) {
        return $request->getHeader( 'Authorization' ) !== 'Bearer the-right-token' ? null : new MediaWiki\\Session\\SessionInfo( 100, [
          'provider' => $this, 'id' => $this->hashToSessionId( 'bot' ), 'persisted' => true, 'forceUse' => true,
          'userInfo' => MediaWiki\\Session\\UserInfo::newFromName( 'WaymarkBot', true ),
        ] );
      }
      public function safeAgainstCsrf() { return true; }
    }
    $wgSessionProviders[] = [ 'class' => BearerSessions::class, 'args' => [] ];`;
  const { waymark, editor, admin } = await scene({ php });
  await editor.save('Locks', section('Ticket lock'));
  Object.assign(waymark.env, {
    WAYMARK_USERNAME: undefined,
    WAYMARK_PASSWORD: undefined,
    WAYMARK_OAUTH_TOKEN: 'a-wrong-token',
  });
  expect(await waymark.run('backfill')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('ignored the OAuth token'),
  });
  waymark.env.WAYMARK_OAUTH_TOKEN = 'the-right-token';
  await waymark.json('backfill');
  expect((await editsBy(admin)).map(({ title }) => title)).toEqual(['Ticket lock']);
});
