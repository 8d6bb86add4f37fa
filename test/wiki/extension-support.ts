import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { ACCOUNTS, type ScratchWiki } from '../../scripts/wiki/scratch.js';
import { chunks } from '../../src/collections.js';

export const SECRET = 'throwaway-listener-secret';
const MANIFEST = fileURLToPath(new URL('../../hooks/extension.json', import.meta.url));

export const extensionSettings = (wiki: ScratchWiki, port: number) => `
  wfLoadExtension( 'Waymark', '${MANIFEST}' );
  $wgWaymarkUrl = 'http://127.0.0.1:${port}/';
  $wgWaymarkSecret = "${SECRET}\\n";
  $wgRateLimits['waymark-preview'] = $wgRateLimits['waymark-ping'] = [ 'ip' => [ 999, 60 ], 'user' => [ 999, 60 ] ];
  $wgDevelopmentWarnings = true;
  foreach ( [ 'error', 'exception', 'deprecated' ] as $group ) $wgDebugLogGroups[$group] = '${wiki.dir}/errors.log';
`;

export const portOf = (server: { address(): unknown }) => (server.address() as AddressInfo).port;

const noContent = (response: ServerResponse): unknown => response.writeHead(204).end();

/** A stand-in for the daemon's listener, which can also misbehave. */
export class StandInListener {
  requests: string[] = [];
  respond = noContent;
  private readonly server = createServer((request, response) => {
    this.requests.push(`${request.method} ${request.url}`);
    if (request.headers.authorization === `Bearer ${SECRET}`) this.respond(response);
    else response.writeHead(401).end('{"error": "wrong secret"}');
  });

  get port(): number {
    return portOf(this.server);
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  reset(): void {
    this.requests = [];
    this.respond = noContent;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}

/** The warnings, deprecations and exceptions that the wiki has logged with the extension in their trace. */
export function errorsOf(wiki: ScratchWiki): string[] {
  const log = join(wiki.dir, 'errors.log');
  const entries = existsSync(log) ? readFileSync(log, 'utf8').split(/^(?=\d{4}-\d\d-\d\d )/m) : [];
  return entries.filter((entry) => /Extension.Waymark|ext\.waymark/.test(entry));
}

/** The name, the middle column and the rule of each row. */
export async function rowsOf(page: Page, section: string): Promise<string[][]> {
  const cells = await page.locator(`#mw-waymark-${section} td:nth-child(-n + 3)`).allInnerTexts();
  return [...chunks(cells, 3)];
}

/** A browser tab in which the editor is logged in. What its scripts throw or alert goes to `errors`. */
export async function editorsPage(browser: Browser, wiki: ScratchWiki, errors: string[]): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('dialog', (dialog) =>
    dialog.type() === 'beforeunload' ? dialog.accept() : errors.push(dialog.message()),
  );
  // A new wiki takes long to build its styles and scripts.
  page.setDefaultTimeout(120_000);
  const api = async (form: Record<string, string>) =>
    (await page.request.post(wiki.apiUrl, { form: { format: 'json', ...form } })).json();
  const { logintoken } = (await api({ action: 'query', meta: 'tokens', type: 'login' })).query.tokens;
  const reply = await api({
    action: 'clientlogin',
    ...ACCOUNTS.editor,
    logintoken,
    loginreturnurl: wiki.url,
  });
  if (reply.clientlogin.status !== 'PASS')
    throw new Error(`The editor cannot log in: ${JSON.stringify(reply)}`);
  return page;
}
