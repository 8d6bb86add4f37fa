// What stands between Waymark and a wiki: farms, CDNs, HTTP logins, certificates, cookies and proxies.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { installUnless, outputOf } from '../../scripts/lib/native-tools.js';
import { ACCOUNTS } from '../../scripts/wiki/scratch.js';
import { SILENT } from '../../src/log.js';
import { validateSettings } from '../../src/settings/validate.js';
import { retryLimitsOf } from '../../src/wiki/client.js';
import { Wiki } from '../../src/wiki/wiki.js';
import type { Handler } from '../support/proxy.js';
import { editsBy, scene, section } from '../support/scene.js';

const FORBIDDEN = { status: 403, body: '<html>Forbidden</html>' };
const movedTo = (location: string) => ({ status: 302, headers: { location }, body: '' });

function relay(socket: Duplex, port: number): void {
  const onward = connect(port, '127.0.0.1').on('error', () => socket.destroy());
  socket.on('error', () => onward.destroy());
  socket.pipe(onward).pipe(socket);
}

/** The API that was logged in to, or the error. */
const reach = (apiUrl: string) =>
  Wiki.connect(validateSettings({ apiUrl, ...ACCOUNTS.bot }), {
    log: SILENT,
    retryLimits: retryLimitsOf(0),
  }).then(
    (wiki) => `${wiki.user} at ${new URL(wiki.url).pathname}`,
    (error) => error.message,
  );

test('it never leaves the given path for another wiki of the host', async () => {
  const { wiki, waymark, proxy, editor, admin } = await scene();
  const { origin } = new URL(proxy.apiUrl);
  const underDe = (handler: Handler) => {
    proxy.handler = (exchange) => {
      if (exchange.path.startsWith('/de')) return handler(exchange);
      return exchange.path.startsWith('/index.php') ? page : undefined;
    };
  };
  await editor.save('Locks', section('Ticket lock'));
  // Rendering it for each of the many requests below would take most of the test's time.
  const page = { status: 200, body: await (await fetch(wiki.pageUrl('Locks'))).text() };
  const urls = ['/de/api.php', '/de/wiki/Locks', '/de/index.php?title=Locks', '/de/', '/de', '/de/Locks'];
  const answers: [Handler, RegExp][] = [
    [() => FORBIDDEN, /HTTP 403.*CDN/],
    [() => ({ status: 404, body: '' }), /Found no MediaWiki API/],
    [
      ({ path }) => movedTo(path.endsWith('api.php') ? '/api.php' : '/index.php/Main_Page'),
      /If that is the wiki/,
    ],
  ];
  for (const [answer, message] of answers) {
    underDe(answer);
    for (const url of urls) expect(await reach(origin + url), url).toMatch(message);
  }

  underDe(() => FORBIDDEN);
  proxy.seen = [];
  expect((await waymark.run('backfill', '--api-url', `${origin}/de/api.php`)).code).toBe(2);
  expect(new Set(proxy.seen.map(({ path }) => path))).toEqual(new Set(['/de/api.php']));
  expect(await editsBy(admin)).toEqual([]);

  // A CDN that lets only api.php through.
  underDe(({ path, forward }) => (path === '/de/api.php' ? forward('/api.php') : FORBIDDEN));
  for (const url of urls.slice(0, -1))
    expect(await reach(origin + url), url).toBe('WaymarkBot at /de/api.php');
  // Short URLs, whose pages name the API.
  proxy.handler = ({ path }) => (path === '/api.php' ? undefined : page);
  for (const url of ['/', '/title/Locks', '/Locks'])
    expect(await reach(origin + url), url).toBe('WaymarkBot at /api.php');

  // A daemon does not take the wiki that its state knows for the one that it is given.
  await waymark.json('backfill', '--dry-run');
  underDe(() => FORBIDDEN);
  await waymark.start('watch', '--api-url', `${origin}/de/wiki/Locks`).logged(/HTTP 403/);
});

test('it names what keeps it from the wiki, and passes once that is set up', async () => {
  const { wiki, waymark, proxy, editor, redirects } = await scene();
  await editor.save('Locks', section('Ticket lock'));
  const withLogin = (login: string) => proxy.apiUrl.replace('//', `//${login}@`);

  proxy.handler = ({ headers, path }) => {
    if (headers.authorization !== `Basic ${btoa('reader:p@ss word')}`)
      return { status: 401, headers: { 'WWW-Authenticate': 'Basic realm="Staff"' }, body: '' };
    return path === '/' ? movedTo(new URL('/index.php/Locks', proxy.apiUrl).href) : undefined;
  };
  expect(await reach(proxy.apiUrl)).toMatch(/HTTP 401.*basic authentication.*user:password@/);
  expect(await reach(withLogin('reader:swordfish'))).toMatch(
    /^(?!.*swordfish).*refused the name and password/,
  );
  expect(await reach(withLogin('reader:p%40ss%20word').replace('api.php', ''))).toBe(
    'WaymarkBot at /api.php',
  );
  proxy.handler = () => ({ ...FORBIDDEN, headers: { 'CF-Mitigated': 'challenge' } });
  expect(await reach(proxy.apiUrl)).toMatch(/HTTP 403: Cloudflare/);

  proxy.handler = async ({ forward }) => {
    const reply = await forward();
    const cookies = [reply.headers['set-cookie'] ?? [], 'track=1; Domain=example.org', 'nonsense'].flat();
    return { ...reply, headers: { ...reply.headers, 'set-cookie': cookies } };
  };
  expect(await reach(proxy.apiUrl)).toBe('WaymarkBot at /api.php');
  proxy.handler = undefined;
  wiki.configure('$wgCookieSecure = true;');
  expect(await reach(proxy.apiUrl)).toMatch(/secure, so it is not sent over http/);
  wiki.configure(`$wgCookieDomain = 'example.org';`);
  expect(await reach(proxy.apiUrl)).toMatch(/cookie for example.org, not for 127.0.0.1/);
  wiki.configure('');

  installUnless(outputOf('openssl', 'version') !== '', ['openssl']);
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem';
  const subject = '-subj /CN=wiki -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} ${subject}`.split(' '), { cwd: waymark.dir, stdio: 'ignore' });
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => readFileSync(join(waymark.dir, name)));
  const tls = createServer({ key, cert }, (socket) => relay(socket, wiki.port)).listen(0, '127.0.0.1');
  onTestFinished(() => void tls.close());
  await once(tls, 'listening');
  const secure = `https://127.0.0.1:${tls.address().port}/api.php`;
  expect(await reach(secure)).toMatch(/^(?!.*Check the URL).*self-signed.*NODE_EXTRA_CA_CERTS/);
  expect(await reach(proxy.apiUrl.replace('http', 'https'))).toMatch(/TLS handshake failed.*http:\/\//);
  waymark.env.NODE_EXTRA_CA_CERTS = 'cert.pem';
  await waymark.json('preview', 'Locks', '--api-url', secure);
  await waymark.json('backfill', '--api-url', secure);
  expect(await redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock' });

  // The login must reach a proxy only inside a tunnel.
  const tunnels = new Set<string | undefined>();
  const gateway = createHttpServer().listen(0, '127.0.0.1');
  gateway.on('connect', ({ url }, socket) => {
    tunnels.add(url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    relay(socket, tls.address().port);
  });
  onTestFinished(() => void gateway.close());
  await once(gateway, 'listening');
  waymark.env.HTTPS_PROXY = `http://127.0.0.1:${gateway.address().port}`;
  await waymark.json('preview', 'Locks', '--api-url', secure);
  expect(tunnels).toEqual(new Set([new URL(secure).host]));

  proxy.seen = [];
  proxy.handler = ({ forward }) => forward('/api.php');
  waymark.env.HTTP_PROXY = new URL(proxy.apiUrl).origin;
  await waymark.json('preview', 'Locks', '--api-url', wiki.apiUrl);
  expect(new Set(proxy.seen.map(({ path }) => path))).toEqual(new Set([wiki.apiUrl]));
});
