// A wiki in memory behind MediaWiki's API, for fast tests. test/wiki/memory-wiki.test.ts holds it to the real one.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as bodyOf } from 'node:stream/consumers';
import { latest, Pages } from './pages.js';
import { known, type Params, query } from './query.js';

const refusal = (code: string) => ({ error: { code, info: code } });

export class MemoryWiki extends Pages {
  apiUrl = '';
  /** Runs before each request is answered, as another editor might. It may give an error code to answer with. */
  before?: (params: Params) => string | undefined;
  /** Whether to cut the connection once the request has taken effect. */
  losesReply?: (params: Params) => boolean;
  /** What it was asked and could not answer. */
  readonly faults: string[] = [];
  private readonly server = createServer(async (request, response) => {
    const params = Object.fromEntries(new URLSearchParams(await bodyOf(request)));
    const user = /session=(\w+)/.exec(request.headers.cookie ?? '')?.[1];
    const session = params.action === 'login' ? params.lgname.split('@')[0] : (user ?? '');
    let reply: object;
    try {
      const code = this.before?.(params);
      reply = code ? refusal(code) : this.answer(params, user);
    } catch (error) {
      this.faults.push(String(error));
      reply = refusal('unknown_action');
    }
    if (this.losesReply?.(params)) {
      response.destroy();
      return;
    }
    response.setHeader('Set-Cookie', `session=${session}; path=/`);
    response.end(JSON.stringify({ ...reply, curtimestamp: this.now() }));
  });

  static async start() {
    const wiki = new MemoryWiki();
    await once(wiki.server.listen(0, '127.0.0.1'), 'listening');
    wiki.apiUrl = `http://127.0.0.1:${(wiki.server.address() as AddressInfo).port}/api.php`;
    return wiki;
  }

  stop() {
    this.server.close().closeAllConnections();
  }

  private answer(params: Params, user: string | undefined): object {
    const byId = [...this.byTitle.values()].find(({ pageid }) => pageid === Number(params.pageid));
    const rendered = () => {
      for (const { title, revisions } of params.oldid ? this.byTitle.values() : []) {
        const old = revisions.find(({ revid }) => revid === Number(params.oldid));
        if (old) return this.render(old.text, title);
      }
      return this.render(params.text, params.title);
    };
    const actions = {
      query: () => ({ batchcomplete: true, query: query(this, params, user) }),
      login: () => ({ login: { result: 'Success', lgusername: params.lgname.split('@')[0] } }),
      parse: () => ({ parse: known({ 'text|templates|properties': rendered }, params.prop)() }),
      edit: () => this.edit(params, user as string),
      move: () => {
        this.move(user as string, params.from, params.to);
        return { move: {} };
      },
      delete: () => {
        if (params.pageid && !byId) return refusal('nosuchpageid');
        this.delete(user as string, byId?.title ?? params.title, params.reason);
        return { delete: {} };
      },
      undelete: () => {
        if (!this.deleted.has(params.title)) return refusal('cantundelete');
        this.undelete(user as string, params.title, params.reason);
        return { undelete: {} };
      },
    };
    return known(actions, params.action)();
  }

  private edit(
    { title, text, summary, createonly, nocreate, baserevid, starttimestamp }: Params,
    user: string,
  ) {
    const old = this.byTitle.get(title);
    if (old && createonly) return refusal('articleexists');
    if (!old && nocreate) return refusal('missingtitle');
    const deletion = this.changes.findLast((row) => row.title === title && row.logaction === 'delete');
    if (!old && deletion && deletion.timestamp > starttimestamp) return refusal('pagedeleted');
    if (old && latest(old).text === text.replaceAll('\r', '\n').trimEnd())
      return { edit: { result: 'Success', pageid: old.pageid, nochange: true } };
    // Revisions that left the text as it was are no conflict to the wiki.
    const base = old?.revisions.find(({ revid }) => revid === Number(baserevid));
    if (old && base && base.text !== latest(old).text) return refusal('editconflict');
    const page = this.save(user, title, text, { comment: summary });
    const { revid, parentid, timestamp } = latest(page);
    return {
      edit: {
        result: 'Success',
        pageid: page.pageid,
        oldrevid: parentid,
        newrevid: revid,
        newtimestamp: timestamp,
      },
    };
  }
}
