// How the extension wakes the daemon, and that no save suffers from it.
import { once } from 'node:events';
import { createServer as createTcpServer } from 'node:net';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { eventually } from '../../scripts/lib/waymark.js';
import { Person, type Reply } from '../../scripts/wiki/person.js';
import { freePort, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { errorsOf, extensionSettings, portOf, StandInListener } from './extension-support.js';

let wiki: ScratchWiki;
let admin: Person;
const listener = new StandInListener();

const configure = (more = '') => wiki.configure(extensionSettings(wiki, listener.port) + more);

beforeAll(async () => {
  [wiki] = await Promise.all([ScratchWiki.start(), listener.start()]);
  admin = await wiki.login('admin');
});

beforeEach(() => {
  listener.reset();
  configure();
});

afterEach(() => expect(errorsOf(wiki)).toEqual([]));

afterAll(async () => {
  listener.stop();
  await wiki?.stop();
});

const ping = async (person = admin) => (await person.api({ action: 'waymarkping' })).waymarkping.status;

describe('the wake-up', () => {
  it('follows each kind of change, once recent changes show it', async () => {
    // A slow commit, so that a wake-up sent before it would find nothing. The proxy must not be used.
    configure(`
      $wgHTTPProxy = 'http://127.0.0.1:${await freePort()}';
      $wgHooks['RecentChange_save'][] = static function () {
        MediaWiki\\MediaWikiServices::getInstance()->getDBLoadBalancer()->getConnection( DB_PRIMARY )
          ->onTransactionPreCommitOrIdle( static fn () => usleep( 200000 ), 'test' );
      };
      `);
    const seen: string[] = [];
    listener.respond = async (response) => {
      response.writeHead(204).end();
      const reply = await fetch(
        `${wiki.apiUrl}?action=query&list=recentchanges&rclimit=1&rcprop=loginfo&format=json`,
      );
      const [row] = ((await reply.json()) as Reply).query.recentchanges;
      seen.push(row.logaction ?? row.type);
    };
    const xml = `<mediawiki version="0.11"><page><title>Imported</title><ns>0</ns><revision>
      <timestamp>2020-01-01T00:00:00Z</timestamp><text>a</text></revision></page></mediawiki>`;
    const changes = {
      new: () => admin.save('Latch', 'a [[Category:Locks]]'),
      edit: () => admin.save('Latch', 'b'),
      move: () => admin.act('move', { from: 'Latch', to: 'Latches' }),
      delete: () => admin.act('delete', { title: 'Latches' }),
      restore: () => admin.act('undelete', { title: 'Latches' }),
      upload: () => admin.upload('import', { interwikiprefix: 'other' }, 'xml', xml),
    };
    for (const [index, change] of Object.values(changes).entries()) {
      await change();
      await eventually(() => seen.length > index);
    }
    expect(seen).toEqual(Object.keys(changes));
    expect(new Set(listener.requests)).toEqual(new Set(['POST /wake?title=Latch', 'POST /wake']));
  });

  it("is not sent for the bot's own edits", async () => {
    await admin.save('Own edit', '#REDIRECT [[Locks]]', { summary: 'Waymark (heading): from [[Locks]]' });
    expect(await admin.list('recentchanges', { rctitle: 'Own edit' })).toHaveLength(1);
    expect(await ping()).toBe('ok');
    expect(listener.requests).toHaveLength(1);
  });

  it('hangs up on a daemon that never answers', async () => {
    let hungUp = false;
    listener.respond = (response) => response.on('close', () => (hungUp = true));
    await admin.save('Unanswered', 'a');
    await eventually(() => hungUp);
    expect(await admin.text('Unanswered')).toBe('a');
  });

  it('fails no save when the daemon is down or the settings are nonsense', async () => {
    for (const url of [`'http://127.0.0.1:${await freePort()}'`, "'http://'", '8731', 'null']) {
      configure(`$wgWaymarkUrl = ${url};`);
      await admin.save('Undisturbed', url);
      expect(await admin.text('Undisturbed')).toBe(url);
    }
  });

  it('pauses after a connection that timed out', async () => {
    let connections = 0;
    const silent = createTcpServer((socket) => {
      connections++;
      socket.resume();
    }).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    // Its own cache keys, so that the pause ends with this test. The TLS handshake is what times out.
    configure(`$wgCachePrefix = 'paused'; $wgWaymarkUrl = 'https://127.0.0.1:${portOf(silent)}';`);
    const editor = await wiki.login('editor');
    await editor.save('Paused', 'a');
    await eventually(() => connections > 0);
    for (const text of ['b', 'c', 'd']) await editor.save('Paused', text);
    await new Promise((closed) => silent.close(closed));
    expect(connections).toBe(1);
  });
});

describe('action=waymarkping', () => {
  it('belongs to an extension that siteinfo lists', async () => {
    const { query } = await admin.api({ action: 'query', meta: 'siteinfo', siprop: 'extensions' });
    expect(query.extensions).toContainEqual(expect.objectContaining({ name: 'Waymark' }));
  });

  it('tells what is wrong', async () => {
    const statuses = [];
    const down = `$wgWaymarkUrl = 'http://127.0.0.1:${await freePort()}';`;
    for (const settings of ['', "$wgWaymarkSecret = '';", down, "$wgWaymarkSecret = 'wrong';"]) {
      configure(settings);
      statuses.push(await ping());
    }
    expect(statuses).toEqual(['ok', 'unconfigured', 'unreachable', 'refused']);
  });

  it('needs a login, and is limited', async () => {
    await expect(ping(new Person(wiki.apiUrl))).rejects.toThrow('notloggedin');
    configure("unset( $wgRateLimits['waymark-ping'] );");
    const editor = await wiki.login('editor');
    const flood = async () => {
      for (let count = 0; count < 25; count++) await ping(editor);
    };
    await expect(flood()).rejects.toThrow('ratelimited');
  });
});
