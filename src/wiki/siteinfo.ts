import { linkTrailFrom, usualLinkTrail } from '../scan/link-trail.js';
import { DEFAULT_SITE, type Site } from '../site.js';
import type { Client } from './client.js';

export interface RateLimit {
  hits: number;
  seconds: number;
}

export interface WikiInfo {
  site: Site;
  name: string;
  /** Such as `1.43.9`. */
  version: string;
  /** Tells this wiki from others, whichever URL it is reached by. */
  identity: string;
  /** The absolute URL of index.php. */
  scriptUrl: string;
  /** Such as `/wiki/$1`. */
  articlePath: string;
  /** The main namespace, and those that the wiki counts as articles too. */
  contentNamespaces: number[];
  subpageNamespaces: number[];
  maxPageBytes: number;
  readOnly: boolean;
  extensions: string[];
  /** Every spelling of each magic word, by its id. */
  magicWords: Record<string, string[]>;
  /** The codes of the variants that the language converts between. */
  variants: string[];
  rights: string[];
  /** A partial block keeps the account from some pages, namespaces or actions only. */
  block?: 'sitewide' | 'partial';
  editLimits: RateLimit[];
}

interface Reply {
  general: {
    sitename: string;
    generator: string;
    wikiid: string;
    server: string;
    script: string;
    articlepath: string;
    maxarticlesize: number;
    readonly: boolean;
    lang: string;
    linktrail?: string;
    variants?: { code: string }[];
    interwikimagic?: boolean;
  };
  namespaces: Record<
    string,
    { id: number; name: string; canonical?: string; case: string; subpages?: boolean; content?: boolean }
  >;
  namespacealiases: { id: number; alias: string }[];
  interwikimap: { prefix: string; language?: string; extralanglink?: boolean }[];
  extensiontags: string[];
  extensions: { name?: string }[];
  protocols: string[];
  doubleunderscores?: string[];
  magicwords: { name: string; aliases: string[] }[];
  userinfo: {
    rights: string[];
    blockid?: number | null;
    blockpartial?: boolean;
    ratelimits?: { edit?: Record<string, RateLimit> };
  };
  users: { registration?: string | null }[];
}

function siteOf(reply: Reply): Site {
  const { general, interwikimap } = reply;
  const names = [
    ...Object.values(reply.namespaces).flatMap(({ id, name, canonical }) => [
      { id, alias: name },
      { id, alias: canonical ?? '' },
    ]),
    ...reply.namespacealiases,
  ].filter(({ alias }) => alias);
  const isSwitch = (word: Reply['magicwords'][number]) =>
    word.aliases.some((alias) => /^(__|＿＿).+(__|＿＿)$/.test(alias));
  const spellings = (ids: RegExp, otherwise: string[]) => {
    const found = reply.magicwords.filter(({ name }) => ids.test(name)).flatMap(({ aliases }) => aliases);
    return found.length > 0 ? found : otherwise;
  };
  const { pageName, defaultSort, subst } = DEFAULT_SITE.magicWords;
  return {
    ...DEFAULT_SITE,
    language: general.lang,
    caseSensitive: reply.namespaces[0]?.case === 'case-sensitive',
    hasVariants: (general.variants?.length ?? 0) > 1,
    namespaces: Object.fromEntries(
      names.map(({ id, alias }) => [alias.replaceAll('_', ' ').toLowerCase(), id]),
    ),
    interwiki: interwikimap.map(({ prefix }) => prefix.toLowerCase()),
    languageLinks: interwikimap
      .filter((entry) => general.interwikimagic !== false && (entry.language || entry.extralanglink))
      .map(({ prefix }) => prefix.toLowerCase()),
    extensionTags: reply.extensiontags.map((tag) => tag.slice(1, -1).toLowerCase()),
    extensions: reply.extensions.flatMap(({ name }) => name ?? []),
    displayTitleWords: spellings(/^displaytitle$/, DEFAULT_SITE.displayTitleWords),
    magicWords: {
      pageName: spellings(/pagenamee?$/, pageName),
      defaultSort: spellings(/^defaultsort$/, defaultSort),
      subst: spellings(/^(?:safe)?subst$/, subst),
    },
    hasSubpages: reply.namespaces[0]?.subpages === true,
    linkTrail: linkTrailFrom(general.linktrail ?? '') ?? usualLinkTrail(general.lang),
    protocols: reply.protocols,
    behaviourSwitches: reply.magicwords.filter(isSwitch).flatMap((word) => word.aliases),
  };
}

export const perMinute = ({ hits, seconds }: RateLimit): number => (60 * hits) / seconds;

/**
 * The API also lists the limits that are overridden. Of the account's own, `newbie` counts, or else the highest of
 * its groups; those of its address count besides.
 */
function limitsInForce({ ip, subnet, newbie, ...ofGroups }: Record<string, RateLimit>): RateLimit[] {
  const [highest] = Object.values(ofGroups).sort((a, b) => perMinute(b) - perMinute(a));
  return [newbie ?? highest, ip, subnet].flatMap((limit) => limit ?? []);
}

function editLimitsOf({ general, userinfo }: Reply): RateLimit[] {
  const stated = userinfo.rights.includes('noratelimit')
    ? []
    : limitsInForce(userinfo.ratelimits?.edit ?? {});
  // This version counts each edit through the API twice.
  const cost = general.generator.startsWith('MediaWiki 1.43.') ? 2 : 1;
  return stated.map(({ hits, seconds }) => ({ hits: Math.floor(hits / cost) || hits, seconds }));
}

export async function fetchWikiInfo(client: Client): Promise<WikiInfo> {
  const { query } = await client.read<{ query: Reply }>({
    action: 'query',
    meta: 'siteinfo|userinfo',
    siprop: 'general|namespaces|namespacealiases|interwikimap|extensiontags|extensions|protocols|magicwords',
    uiprop: 'rights|ratelimits|blockinfo',
    list: 'users',
    ususerids: 1,
    usprop: 'registration',
  });
  const { general, userinfo } = query;
  const namespaces = Object.values(query.namespaces);
  return {
    site: siteOf(query),
    name: general.sitename,
    version: general.generator.replace(/^MediaWiki /, ''),
    // Many wikis keep the installer's database name, but few got their first user in the same second.
    identity: `${general.wikiid} ${query.users[0]?.registration ?? ''}`,
    scriptUrl: new URL(general.server + general.script, new URL(client.session.apiUrl).origin).href,
    articlePath: general.articlepath,
    contentNamespaces: namespaces.filter(({ id, content }) => id === 0 || content).map(({ id }) => id),
    subpageNamespaces: namespaces.filter(({ subpages }) => subpages).map(({ id }) => id),
    maxPageBytes: general.maxarticlesize,
    readOnly: general.readonly,
    extensions: query.extensions.flatMap(({ name }) => name ?? []),
    magicWords: Object.fromEntries(query.magicwords.map(({ name, aliases }) => [name, aliases])),
    variants: (general.variants ?? []).map(({ code }) => code),
    rights: userinfo.rights,
    block: userinfo.blockid === undefined ? undefined : userinfo.blockpartial ? 'partial' : 'sitewide',
    editLimits: editLimitsOf(query),
  };
}
