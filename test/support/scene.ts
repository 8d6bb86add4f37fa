// A fresh wiki, the people who use it, and Waymark set up for it.
import { onTestFinished } from 'vitest';
import { Waymark } from '../../scripts/lib/waymark.js';
import { redirectsOn } from '../../scripts/wiki/audit.js';
import { ACCOUNTS, NO_RATE_LIMITS, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { FaultProxy } from './proxy.js';

export { editsBy, notLanding, redirectsOn } from '../../scripts/wiki/audit.js';

export const BOTS_MAY_DELETE = `$wgGroupPermissions['bot']['delete'] = true; $wgGroupPermissions['bot']['undelete'] = true;`;

interface Options {
  lang?: string;
  /** Replaces NO_RATE_LIMITS. */
  php?: string;
  settings?: object;
  account?: keyof typeof ACCOUNTS;
  /** See WikiOptions. A save then returns before recent changes list it, so `quiet` may return too early. */
  production?: boolean;
}

/** Waymark reaches the wiki through the proxy; people reach it directly. All is removed when the test ends. */
export async function scene({
  lang,
  php = NO_RATE_LIMITS,
  settings,
  account = 'bot',
  production,
}: Options = {}) {
  const wiki = await ScratchWiki.start({ lang, settings: php, production });
  const proxy = await FaultProxy.start(wiki.port);
  const waymark = new Waymark(proxy.apiUrl, settings, ACCOUNTS[account]);
  onTestFinished(async () => {
    await waymark.dispose();
    await proxy.stop();
    await wiki.stop();
  });
  const [admin, editor] = [await wiki.login('admin'), await wiki.login('editor')];
  return { wiki, proxy, waymark, admin, editor, redirects: () => redirectsOn(admin) };
}

export const section = (heading: string, body = `All about ${heading}, which is told here at some length.`) =>
  `== ${heading} ==\n${body}\n`;
