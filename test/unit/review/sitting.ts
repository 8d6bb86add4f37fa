// A whole review without a browser: the page's state, the server's routes, and a wiki in memory.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseList } from '../../../src/decisions/format.js';
import { openContext } from '../../../src/indexer/open.js';
import { SILENT } from '../../../src/log.js';
import { commandsOf } from '../../../src/review/page/commands.js';
import type { Ask, Overview } from '../../../src/review/page/protocol.js';
import { type Memory, Review } from '../../../src/review/page/review.js';
import { routesOf } from '../../../src/review/server.js';
import { ReviewSession } from '../../../src/review/session.js';
import type { WikiSaver } from '../../../src/review/wiki-saver.js';
import { reviewOfWiki } from '../../../src/review/wiki-source.js';
import type { Settings } from '../../../src/settings/schema.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { State } from '../../../src/state/state.js';
import { retryLimitsOf } from '../../../src/wiki/client.js';
import { Wiki } from '../../../src/wiki/wiki.js';
import { latest, redirectOf } from '../../support/memory/pages.js';
import { MemoryWiki } from '../../support/memory/wiki.js';

const overTheWire = <T>(value: T): T => JSON.parse(JSON.stringify(value));

export class Sitting {
  review!: Review;
  saver!: WikiSaver;
  /** What becomes of the page's requests. */
  line: 'up' | 'loses requests' | 'loses answers' = 'up';
  isWikiReadOnly = false;
  private session?: ReviewSession;
  private process = new AbortController();

  private constructor(
    readonly wiki: MemoryWiki,
    private readonly settings: Settings,
  ) {}

  /** No score reaches a threshold of 1, so every plausible heading is a suggestion. */
  static async start(pages: Record<string, string>, more: object = {}) {
    const wiki = await MemoryWiki.start();
    for (const [title, text] of Object.entries(pages)) wiki.save('Editor', title, text);
    wiki.skip(60);
    const login = { apiUrl: wiki.apiUrl, username: 'WaymarkBot@test', password: 'a'.repeat(32) };
    const stateDir = mkdtempSync(join(tmpdir(), 'waymark-review-'));
    const sitting = new Sitting(wiki, validateSettings({ threshold: 1, stateDir, ...login, ...more }));
    // Purges are tested on real wikis.
    wiki.before = ({ action, generator }) =>
      generator === 'linkshere'
        ? 'badvalue'
        : sitting.isWikiReadOnly && action === 'edit'
          ? 'readonly'
          : undefined;
    await sitting.restart();
    return sitting;
  }

  /** Ends the command without saving, as a kill does, and starts another. */
  async restart() {
    await this.kill();
    this.process = new AbortController();
    const { settings, process } = this;
    const wiki = await Wiki.connect(settings, {
      log: SILENT,
      retryLimits: retryLimitsOf(0),
      signal: process.signal,
    });
    const state = State.open(settings.stateDir);
    const { source, saver } = await reviewOfWiki(await openContext(settings, wiki, state, SILENT), () => {});
    state.close();
    [this.saver, this.session] = [saver, new ReviewSession(source, saver)];
    await saver.saveNow();
    await this.load();
  }

  async load(memory?: Memory) {
    const routes = routesOf({ session: this.session as ReviewSession, onFinish() {} });
    const ask = (async (route, question = {}) => {
      const { line } = this;
      const answer = line === 'loses requests' ? null : await routes[route](overTheWire(question));
      if (line !== 'up') throw new Error('No answer.');
      return overTheWire(answer);
    }) as Ask;
    this.review = new Review(await ask<Overview>('overview'), ask, () => {}, memory && overTheWire(memory));
    await this.review.open('agenda');
  }

  /** Returns the key's label, or undefined if it does nothing here. */
  async press(key: string) {
    const command = commandsOf(this.review)[key];
    if (!command) return undefined;
    await command.run();
    await this.review.fetchAhead();
    return command.label ?? '';
  }

  async save() {
    await this.review.ledger.deliver();
    await this.saver.saveNow();
    await this.review.ledger.deliver();
  }

  listed() {
    const page = [...this.wiki.byTitle.values()].find(({ title }) => title.endsWith('Waymark decisions'));
    const { site } = (this.session as ReviewSession).source.workspace.reader;
    return parseList([{ title: '', text: page ? latest(page).text : '' }], site).decisions;
  }

  /** Without those that are retired. */
  redirects(): Record<string, string> {
    const pages = [...this.wiki.byTitle.values()].filter((page) => !latest(page).text.includes('to review'));
    return Object.fromEntries(pages.filter(redirectOf).map((page) => [page.title, redirectOf(page)]));
  }

  async stop() {
    await this.kill();
    this.wiki.stop();
    rmSync(this.settings.stateDir, { recursive: true });
  }

  private async kill() {
    this.process.abort();
    await this.saver?.close(() => Promise.reject(new Error('Killed.')), true).catch(() => {});
    this.session?.source.workspace.state.close();
  }
}
