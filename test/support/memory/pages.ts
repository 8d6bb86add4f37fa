// The pages, history and logs of a wiki in memory. Titles are taken as given, in the wiki's own spelling.

export const NAMESPACES = { User: 2, Project: 4, MediaWiki: 8, Template: 10, Category: 14 };
export const namespaceOf = (title: string): number => NAMESPACES[title.split(':')[0]] ?? 0;

export interface Revision {
  revid: number;
  parentid: number;
  timestamp: string;
  user: string;
  comment: string;
  text: string;
}

export interface Page {
  pageid: number;
  title: string;
  /** Oldest first. */
  revisions: Revision[];
}

export const latest = (page: Page) => page.revisions.at(-1) as Revision;
export const redirectOf = (page: Page) => /^#REDIRECT \[\[(.*?)\]\]/i.exec(latest(page).text)?.[1];

export const linksOf = (page: Page) => [
  ...new Set(
    [...latest(page).text.matchAll(/\[\[([^\]|#]+)/g)]
      .map(([, title]) => title[0].toUpperCase() + title.slice(1))
      .filter((title) => namespaceOf(title) === 0),
  ),
];

export class Pages {
  readonly byTitle = new Map<string, Page>();
  readonly deleted = new Map<string, Page>();
  /** Recent changes, oldest first, in the API's form. Log entries have a `logid`. */
  readonly changes: Record<string, string | number | object>[] = [];
  /** Titles that only a user who is logged in may read. */
  readonly restricted = new Set<string>();
  /** Users who are blocked, though nothing here keeps them from saving. */
  readonly blocked = new Set<string>();
  private skipped = 0;
  private readonly last = { page: 0, revision: 0, log: 0 };

  now() {
    return `${new Date(Date.now() + this.skipped).toISOString().slice(0, 19)}Z`;
  }

  /** Moves the wiki's clock, which Waymark goes by. */
  skip(minutes: number) {
    this.skipped += minutes * 60_000;
  }

  /** With `quiet`, the edit stays out of recent changes, as those of the redirect fixer do. */
  save(user: string, title: string, text: string, { comment = '', quiet = false } = {}) {
    const page = this.byTitle.get(title) ?? { pageid: ++this.last.page, title, revisions: [] };
    const parentid = page.revisions.at(-1)?.revid ?? 0;
    const saved = text.replace(/\r\n?/g, '\n').trimEnd();
    page.revisions.push({
      revid: ++this.last.revision,
      parentid,
      timestamp: this.now(),
      user,
      comment,
      text: saved,
    });
    this.byTitle.set(title, page);
    if (!quiet)
      this.change({
        type: parentid ? 'edit' : 'new',
        title,
        user,
        comment,
        old_revid: parentid,
        revid: this.last.revision,
      });
    return page;
  }

  move(user: string, from: string, to: string) {
    const page = this.byTitle.get(from) as Page;
    this.byTitle.delete(from);
    this.byTitle.set(to, Object.assign(page, { title: to }));
    this.save(user, to, latest(page).text, { quiet: true });
    this.save(user, from, `#REDIRECT [[${to}]]`, { quiet: true });
    this.log('move', 'move', from, user, '', { target_title: to });
  }

  delete(user: string, title: string, comment = '') {
    this.deleted.set(title, this.byTitle.get(title) as Page);
    this.byTitle.delete(title);
    this.log('delete', 'delete', title, user, comment);
  }

  undelete(user: string, title: string, comment = '') {
    this.byTitle.set(title, this.deleted.get(title) as Page);
    this.deleted.delete(title);
    this.log('delete', 'restore', title, user, comment);
  }

  /** Only headings, `__NOINDEX__`, the page's name, and templates without parameters. */
  render(text: string, title: string) {
    const templates: { ns: number; title: string; exists: boolean }[] = [];
    const expanded = text.replace(/\{\{([^|}]+)[^}]*\}\}/g, (_, name) => {
      const page = this.byTitle.get(`Template:${name}`);
      templates.push({ ns: NAMESPACES.Template, title: `Template:${name}`, exists: page !== undefined });
      return page ? latest(page).text : '';
    });
    const seen = new Map<string, number>();
    const html = expanded
      .replace(/^(=+) *(.+?) *=+$/gm, (_, { length }, name) => {
        const count = (seen.get(name.toLowerCase()) ?? 0) + 1;
        seen.set(name.toLowerCase(), count);
        return `<h${length} id="${name.replaceAll(' ', '_')}${count > 1 ? `_${count}` : ''}">${name}</h${length}>`;
      })
      .replaceAll('{{PAGENAME}}', title)
      .replaceAll('__NOINDEX__', '');
    return { text: html, templates, properties: expanded.includes('__NOINDEX__') ? { noindex: '' } : {} };
  }

  private log(
    logtype: string,
    logaction: string,
    title: string,
    user: string,
    comment: string,
    logparams = {},
  ) {
    this.change({ type: 'log', title, user, comment, logid: ++this.last.log, logtype, logaction, logparams });
  }

  private change(row: { title: string; [field: string]: string | number | object }) {
    this.changes.push({
      ...row,
      ns: namespaceOf(row.title),
      rcid: this.changes.length + 1,
      timestamp: this.now(),
    });
  }
}
