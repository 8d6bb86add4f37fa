// The wiki as somebody sees it who is not logged in. Its answers tell which pages not everyone may read.
import { chunks } from '../collections.js';
import type { Logger } from '../log.js';
import type { Settings } from '../settings/schema.js';
import { withoutLogin } from '../settings/secrets.js';
import { Client, type QueryReply } from './client.js';
import { ApiError, Fault, REQUEST_FAILED } from './faults.js';
import { ANY_ARTICLE } from './permissions.js';
import { Session } from './session.js';
import { type Params, Transport } from './transport.js';
import type { PagesReply, Wiki } from './wiki.js';

/** The API's limits without the right `apihighlimits`. */
const TITLES_PER_QUERY = 50;
const PAGES_PER_LISTING = 500;
/** A wiki that turned a visitor away is asked again after this long, as it may have been opened. */
const PRIVATE_FOR_MS = 600_000;

type Reply = QueryReply<Partial<PagesReply<{ readable?: boolean; actions?: { read?: boolean } }>>>;

export interface Readability {
  id: number;
  title: string;
  readable: boolean;
}

const listingFrom = (title: string): Params => ({
  generator: 'allpages',
  gapnamespace: 0,
  gapfilterredir: 'nonredirects',
  gapfrom: title || undefined,
  gaplimit: PAGES_PER_LISTING,
});

export class Visitor {
  private static readonly bySession = new WeakMap<Session, Visitor>();
  private readonly session: Session;
  private turnedAwayAt = Number.NEGATIVE_INFINITY;
  private wasLetIn = false;

  private constructor(
    private readonly wiki: Wiki,
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {
    const transport = new Transport(settings, wiki.signal);
    this.session = new Session(transport, wiki.client.session.apiUrl, withoutLogin(settings));
  }

  static of({ wiki, settings, log }: { wiki: Wiki; settings: Settings; log: Logger }): Visitor {
    const known = Visitor.bySession.get(wiki.client.session);
    if (known?.wiki === wiki) return known;
    const visitor = new Visitor(wiki, settings, log);
    Visitor.bySession.set(wiki.client.session, visitor);
    return visitor;
  }

  /** Whether all readers have accounts: the settings say so, or the wiki turned the last question away. */
  get isPrivate(): boolean {
    return this.settings.readers === 'members' || Date.now() - this.turnedAwayAt < PRIVATE_FOR_MS;
  }

  /** Whether the main namespace as a whole is closed, and not only some of its pages. */
  async isShutOut(): Promise<boolean> {
    return (await this.restricted([ANY_ARTICLE])).size > 0;
  }

  /** Those of the titles that a visitor may not read. A private wiki has none, as it shows a visitor no title. */
  async restricted(titles: string[]): Promise<Set<string>> {
    const open = new Set(titles);
    const restricted = new Set<string>();
    const note = (pages: Readability[]) => {
      for (const { title, readable } of pages) if (open.delete(title) && !readable) restricted.add(title);
    };
    // A backfill's titles are neighbours, and a listing answers for ten times as many as a query by title.
    for (let before = Infinity; open.size > TITLES_PER_QUERY && before - open.size > TITLES_PER_QUERY; ) {
      before = open.size;
      note((await this.ask(listingFrom([...open].sort()[0] ?? '')))?.pages ?? []);
    }
    for (const batch of chunks([...open], TITLES_PER_QUERY))
      note((await this.ask({ titles: batch }))?.pages ?? []);
    return restricted;
  }

  /** The articles from `title` on, and where to go on. On a private wiki it tells what the bot may read. */
  async list(title: string): Promise<{ pages: Readability[]; next?: string }> {
    return (await this.ask(listingFrom(title))) ?? query(this.wiki.client, listingFrom(title));
  }

  /** Gives nothing on a private wiki. */
  private async ask(params: Params): Promise<{ pages: Readability[]; next?: string } | undefined> {
    if (this.isPrivate) return undefined;
    const limits = this.wiki.client.retryLimits;
    // A web server may demand a login itself. Where it did not before, that is a fault to wait out.
    const client = new Client(
      this.session,
      { ...limits, account: 0, foreign: this.wasLetIn ? limits.foreign : 0 },
      this.log,
    );
    try {
      const answer = await query(client, params);
      this.wasLetIn = true;
      return answer;
    } catch (error) {
      const turnedAway =
        error instanceof Fault
          ? error.kind === 'account' || (error.kind === 'foreign' && !this.wasLetIn)
          : error instanceof ApiError && error.code !== REQUEST_FAILED && !this.wasLetIn;
      if (!turnedAway) throw error;
      this.turnedAwayAt = Date.now();
      return undefined;
    }
  }
}

async function query(client: Client, params: Params): Promise<{ pages: Readability[]; next?: string }> {
  // `readable` is deprecated, but its successor answers for only 50 pages of a listing.
  const test = params.generator ? { inprop: 'readable' } : { intestactions: 'read' };
  const reply = await client.read<Reply>({ action: 'query', prop: 'info', ...test, ...params });
  const pages = reply.query?.pages ?? [];
  const answers = new Map(pages.map(({ title, readable, actions }) => [title, readable ?? actions?.read]));
  const unanswered = pages.filter(({ title }) => answers.get(title) === undefined).map(({ title }) => title);
  for (const titles of params.generator ? chunks(unanswered, TITLES_PER_QUERY) : []) {
    for (const { title, readable } of (await query(client, { titles })).pages) answers.set(title, readable);
  }
  return {
    pages: pages.map(({ pageid = 0, title }) => ({
      id: pageid,
      title,
      readable: answers.get(title) === true,
    })),
    next: reply.continue?.gapcontinue?.toString(),
  };
}
