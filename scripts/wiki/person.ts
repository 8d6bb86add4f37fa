// Someone who uses a wiki through its API. It shares no code with the bot, so it can judge the bot's work.
import { randomUUID } from 'node:crypto';

// biome-ignore lint/suspicious/noExplicitAny: replies are free-form JSON, read only by scripts and tests
export type Reply = any;
type Params = Record<string, string | number | boolean | undefined>;

export class Person {
  private readonly cookies = new Map<string, string>();
  /** A wiki with replicas takes clients with one address and one agent for one person. */
  private readonly agent = `Person/${randomUUID()}`;
  private token = '+\\';

  constructor(readonly apiUrl: string) {}

  async api(params: Params, body: URLSearchParams | FormData = new URLSearchParams()): Promise<Reply> {
    for (const [name, value] of Object.entries<Params[string]>({
      format: 'json',
      formatversion: 2,
      ...params,
    })) {
      if (value !== undefined && value !== false) body.set(name, String(value));
    }
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
    const response = await fetch(this.apiUrl, {
      method: 'POST',
      body,
      headers: { cookie, 'user-agent': this.agent },
    });
    for (const header of response.headers.getSetCookie()) {
      const [, name = '', value = ''] = /^([^=]+)=([^;]*)/.exec(header) ?? [];
      this.cookies.set(name, value);
    }
    const reply: Reply = await response.json();
    if (reply.error) throw new Error(`${params.action}: ${reply.error.code}: ${reply.error.info}`);
    return reply;
  }

  async login({ username, password }: { username: string; password: string }): Promise<this> {
    const { logintoken } = (await this.api({ action: 'query', meta: 'tokens', type: 'login' })).query.tokens;
    const { login } = await this.api({
      action: 'login',
      lgname: username,
      lgpassword: password,
      lgtoken: logintoken,
    });
    if (login.result !== 'Success') throw new Error(`${username} cannot log in: ${JSON.stringify(login)}`);
    this.token = (await this.api({ action: 'query', meta: 'tokens' })).query.tokens.csrftoken;
    return this;
  }

  /** Any action that needs a token: move, delete, undelete, protect, block. */
  act(action: string, params: Params): Promise<Reply> {
    return this.api({ action, ...params, token: this.token });
  }

  /** An action that takes a file, such as import. */
  upload(action: string, params: Params, field: string, content: string): Promise<Reply> {
    const form = new FormData();
    form.set(field, new Blob([content]), 'upload');
    return this.api({ action, ...params, token: this.token }, form);
  }

  /** Returns the new revision's id. */
  async save(title: string, text: string, params: Params = {}): Promise<number> {
    const { edit } = await this.act('edit', { title, text, ...params });
    if (edit.result !== 'Success') throw new Error(`Cannot save ${title}: ${JSON.stringify(edit)}`);
    return edit.newrevid;
  }

  /** The page's wikitext, or null if it is missing. */
  async text(title: string): Promise<string | null> {
    const query = { action: 'query', titles: title, prop: 'revisions', rvprop: 'content', rvslots: 'main' };
    return (await this.api(query)).query.pages[0].revisions?.[0].slots.main.content ?? null;
  }

  /** Every row of a `list=` query. */
  async list(list: string, params: Params = {}): Promise<Reply[]> {
    const rows: Reply[] = [];
    for (let next = {}; next; ) {
      const reply = await this.api({ action: 'query', list, ...params, ...next });
      rows.push(...reply.query[list]);
      next = reply.continue;
    }
    return rows;
  }
}
