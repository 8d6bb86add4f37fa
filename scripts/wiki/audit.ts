// What a wiki itself says of its redirects and edits.
import { decodeHTMLAttribute } from 'entities';
import type { Person } from './person.js';
import type { ScratchWiki } from './scratch.js';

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

/** How the page's link to `name` looks to a visitor, through all of the wiki's caches. */
export async function colourOfLink(wiki: ScratchWiki, page: string, name: string): Promise<'red' | 'blue'> {
  const html = decodeHTMLAttribute(await (await fetch(wiki.pageUrl(page))).text());
  // Its tooltip goes on to say, in the wiki's language, that the page does not exist.
  if (html.includes(`class="new" title="${name} (`)) return 'red';
  if (html.includes(`title="${name}"`)) return 'blue';
  throw new Error(`${page} shows no link to ${name}.`);
}
