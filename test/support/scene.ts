// A fresh wiki, the people who use it, and Waymark set up for it.
import { decodeHTMLAttribute } from 'entities';
import { onTestFinished } from 'vitest';
import type { Person } from '../../scripts/wiki/person.js';
import { ACCOUNTS, NO_RATE_LIMITS, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { FaultProxy } from './proxy.js';
import { Waymark } from './waymark.js';

export const BOTS_MAY_DELETE = `$wgGroupPermissions['bot']['delete'] = true; $wgGroupPermissions['bot']['undelete'] = true;`;

interface Options {
  lang?: string;
  /** Replaces NO_RATE_LIMITS. */
  php?: string;
  settings?: object;
  account?: keyof typeof ACCOUNTS;
}

/** Waymark reaches the wiki through the proxy; people reach it directly. All is removed when the test ends. */
export async function scene({ lang, php = NO_RATE_LIMITS, settings, account = 'bot' }: Options = {}) {
  const wiki = await ScratchWiki.start({ lang, settings: php });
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

/** Every main-namespace redirect as the wiki understands it: title to `Target#Fragment`. */
export async function redirectsOn(person: Person): Promise<Record<string, string>> {
  const titles = (await person.list('allpages', { apfilterredir: 'redirects', aplimit: 'max' })).map(
    (page) => page.title,
  );
  const found: Record<string, string> = {};
  for (let start = 0; start < titles.length; start += 50) {
    const batch = titles.slice(start, start + 50);
    const { query } = await person.api({ action: 'query', titles: batch.join('|'), redirects: 1 });
    for (const { from, to, tofragment } of query.redirects ?? []) {
      if (batch.includes(from)) found[from] = tofragment ? `${to}#${tofragment}` : to;
    }
  }
  return found;
}

/** Those of the redirects whose target is missing, is a redirect, or lacks the id in its rendered page. */
export async function notLanding(person: Person, redirects: Record<string, string>): Promise<string[]> {
  const rendered = new Map<string, string[] | null>();
  const bad: string[] = [];
  for (const [title, place] of Object.entries(redirects)) {
    const [, page = '', fragment] = /^([^#]*)(?:#(.*))?$/.exec(place) ?? [];
    if (!rendered.has(page)) {
      const html = await person.api({ action: 'parse', page, prop: 'text' }).then(
        ({ parse }) => parse.text,
        () => null,
      );
      const isArticle = html !== null && !html.includes('class="redirectMsg"');
      rendered.set(
        page,
        isArticle ? [...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => decodeHTMLAttribute(id)) : null,
      );
    }
    const ids = rendered.get(page);
    if (!ids || (fragment && !ids.includes(fragment.replaceAll(' ', '_')))) bad.push(title);
  }
  return bad;
}

export const editsBy = (person: Person, user = 'WaymarkBot') =>
  person.list('usercontribs', {
    ucuser: user,
    uclimit: 'max',
    ucdir: 'newer',
    ucprop: 'ids|title|comment|flags|timestamp',
  });

export const section = (heading: string, body = `All about ${heading}, which is told here at some length.`) =>
  `== ${heading} ==\n${body}\n`;
