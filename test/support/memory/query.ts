// action=query for the wiki in memory. Nothing is ever continued: limits are tested on real wikis.
import {
  latest,
  linksOf,
  NAMESPACES,
  namespaceOf,
  type Page,
  type Pages,
  type Revision,
  redirectOf,
} from './pages.js';

export type Params = Record<string, string>;

const split = (value?: string) => value?.split('|') ?? [];
const RIGHTS = ['read', 'edit', 'createpage', 'bot', 'delete', 'undelete', 'noratelimit'];

export function known<T>(handlers: Record<string, T>, name: string): T {
  if (!(name in handlers)) throw new Error(`The wiki in memory cannot answer "${name}". Teach it to.`);
  return handlers[name];
}

const SITEINFO = {
  general: {
    sitename: 'Project',
    generator: 'MediaWiki 1.43.0',
    wikiid: 'memory',
    server: 'http://127.0.0.1',
    script: '/index.php',
    articlepath: '/index.php/$1',
    maxarticlesize: 2 << 20,
    readonly: false,
    lang: 'en',
  },
  namespaces: Object.fromEntries(
    Object.entries({ '': 0, ...NAMESPACES }).map(([name, id]) => [id, { id, name, case: 'first-letter' }]),
  ),
  namespacealiases: [],
  interwikimap: [],
  extensiontags: ['<nowiki>', '<pre>'],
  extensions: [],
  protocols: ['http://', 'https://'],
  magicwords: [],
  usergroups: [{ name: '*', rights: ['read', 'edit', 'createpage'] }],
};

function revisionsAsked(page: Page, params: Params): Revision[] {
  if (params.revids)
    return page.revisions.filter(({ revid }) => split(params.revids).includes(String(revid)));
  return page.revisions
    .filter(
      ({ user, timestamp }) => user === (params.rvuser ?? user) && timestamp <= (params.rvstart ?? timestamp),
    )
    .reverse()
    .slice(0, params.rvlimit === 'max' ? undefined : Number(params.rvlimit ?? 1));
}

function describe(wiki: Pages, title: string, params: Params, user: string | undefined) {
  const page = wiki.byTitle.get(title);
  const readable = user !== undefined || !wiki.restricted.has(title);
  const some = <Row>(name: string, rows: Row[] = []) => rows.length > 0 && { [name]: rows };
  const props = {
    info: () => ({
      ...(page && {
        contentmodel: 'wikitext',
        lastrevid: latest(page).revid,
        length: Buffer.byteLength(latest(page).text),
        touched: latest(page).timestamp,
        ...(redirectOf(page) && { redirect: true }),
      }),
      ...(params.inprop === 'readable' && { readable }),
      ...(params.inprop === 'protection' && { protection: [] }),
      ...(params.intestactions === 'read' && { actions: { read: readable } }),
    }),
    revisions: () =>
      some(
        'revisions',
        page &&
          revisionsAsked(page, params).map(({ text, ...revision }) => ({
            ...revision,
            size: Buffer.byteLength(text),
            ...(params.rvprop.includes('content') && {
              slots: { main: { contentmodel: 'wikitext', content: text } },
            }),
          })),
      ),
    links: () => some('links', page && linksOf(page).map((to) => ({ ns: 0, title: to }))),
    contributors: () =>
      some(
        'contributors',
        [...new Set(page?.revisions.map((one) => one.user))].map((name) => ({ name })),
      ),
    deletedrevisions: () =>
      some(
        'deletedrevisions',
        wiki.deleted
          .get(title)
          ?.revisions.map(({ revid }) => ({ revid }))
          .reverse(),
      ),
    linkshere: () =>
      some(
        'linkshere',
        [...wiki.byTitle.values()]
          .filter(
            (from) => linksOf(from).includes(title) && !(params.lhshow === '!redirect' && redirectOf(from)),
          )
          .map(({ pageid, title }) => (params.lhprop === 'title' ? { title } : { pageid })),
      ),
  };
  const identity = { ns: namespaceOf(title), title, ...(page ? { pageid: page.pageid } : { missing: true }) };
  return Object.assign(identity, ...split(params.prop).map((prop) => known(props, prop)()));
}

function titlesAsked(wiki: Pages, params: Params): string[] {
  const where = (matches: (page: Page) => unknown) =>
    [...wiki.byTitle.values()].filter(matches).map(({ title }) => title);
  if (params.pageids) return where(({ pageid }) => split(params.pageids).includes(String(pageid)));
  if (params.revids) return where((page) => revisionsAsked(page, params).length);
  if (!params.generator) return split(params.titles);
  const allpages = (page: Page) =>
    namespaceOf(page.title) === Number(params.gapnamespace) &&
    page.title.replace(/^\w+:/, '').startsWith(params.gapprefix ?? '') &&
    page.title >= (params.gapfrom ?? '') &&
    !(params.gapfilterredir === 'nonredirects' && redirectOf(page));
  return where(known({ allpages }, params.generator));
}

export function query(wiki: Pages, params: Params, user: string | undefined) {
  const metas = {
    siteinfo: () => SITEINFO,
    userinfo: () => ({ userinfo: user ? { name: user, rights: RIGHTS } : { anon: true, rights: ['read'] } }),
    tokens: () => ({ tokens: { logintoken: 'a-login-token+\\', csrftoken: 'an-edit-token+\\' } }),
    allmessages: () => ({
      allmessages: [{ content: known({ 'double-redirect-fixer': 'Redirect fixer' }, params.ammessages) }],
    }),
  };
  const lists = {
    recentchanges: () =>
      wiki.changes.filter(
        ({ timestamp }) => timestamp >= (params.rcstart ?? '') && timestamp <= (params.rcend ?? timestamp),
      ),
    logevents: () =>
      wiki.changes
        .filter(
          ({ logid, logtype, title }) =>
            logid && logtype === (params.letype ?? logtype) && title === (params.letitle ?? title),
        )
        .filter(({ timestamp }) => timestamp >= (params.leend ?? ''))
        .map(({ logtype, logaction, logparams, rcid: _, ...row }) => ({
          ...row,
          type: logtype,
          action: logaction,
          params: logparams,
        }))
        .reverse(),
    alllinks: () => [...wiki.byTitle.values()].flatMap(linksOf).map((title) => ({ ns: 0, title })),
    usercontribs: () => {
      const isNewer = params.ucdir === 'newer';
      const rows = wiki.changes
        .filter(
          ({ type, user, ns }) =>
            type !== 'log' && user === params.ucuser && ns === Number(params.ucnamespace),
        )
        .filter(({ timestamp }) => (isNewer ? timestamp >= params.ucstart : timestamp <= params.ucstart))
        .flatMap(({ ns, revid }) => {
          const page = [...wiki.byTitle.values()].find((one) =>
            one.revisions.some((made) => made.revid === revid),
          );
          return page ? [{ ns, title: page.title }] : [];
        });
      return (isNewer ? rows : rows.reverse()).slice(0, Number(params.uclimit));
    },
    blocks: () => (wiki.blocked.has(params.bkusers) ? [{ partial: false }] : []),
    users: () => [{ groups: params.ususers === 'Admin' ? ['sysop'] : [] }],
  };
  const pages = titlesAsked(wiki, params).map((title) => describe(wiki, title, params, user));
  return Object.assign(
    pages.length > 0 ? { pages } : {},
    ...split(params.meta).map((meta) => known(metas, meta)()),
    ...split(params.list).map((list) => ({ [list]: known(lists, list)() })),
  );
}
