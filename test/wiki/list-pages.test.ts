// One table of cases for the extension and the bot: both must write where the bot reads.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Person } from '../../scripts/wiki/person.js';
import { ACCOUNTS, NO_RATE_LIMITS, ScratchWiki } from '../../scripts/wiki/scratch.js';
import type { Context } from '../../src/context.js';
import { listPages } from '../../src/decisions/pages.js';
import { syncDecisions } from '../../src/decisions/sync.js';
import { saveDecisions } from '../../src/decisions/write.js';
import { openContext } from '../../src/indexer/open.js';
import { SILENT } from '../../src/log.js';
import { validateSettings } from '../../src/settings/validate.js';
import { State } from '../../src/state/state.js';
import { retryLimitsOf } from '../../src/wiki/client.js';
import { Wiki } from '../../src/wiki/wiki.js';
import { dumpOf } from '../support/dump.js';
import { errorsOf, extensionSettings, StandInListener } from './extension-support.js';

interface Case {
  about: string;
  steps: [kind: string, title: string, other?: string][];
  written?: string;
  error?: string;
  /** The pages in order, or their number. */
  read: string[] | number;
}

const CASES: Case[] = JSON.parse(readFileSync(new URL('../cases/list-pages.json', import.meta.url), 'utf8'));
/** Each page accepts the names that the two writers then refuse. */
const LINES = '* accept: By button\n* accept: [[by bot]]';
/** The wiki's largest page is 4 kB here, and a page is full at half of that. */
const FULL = `${LINES}\n${'x'.repeat(2100)}`;

const listener = new StandInListener();
let wiki: ScratchWiki;
let admin: Person;
let context: Context;

beforeAll(async () => {
  [wiki] = await Promise.all([ScratchWiki.start(), listener.start()]);
  wiki.configure(`${NO_RATE_LIMITS} ${extensionSettings(wiki, listener.port)} $wgMaxArticleSize = 4;`);
  admin = await wiki.login('admin');
  const settings = validateSettings({
    apiUrl: wiki.apiUrl,
    ...ACCOUNTS.bot,
    maintenance: { graceSeconds: 0 },
  });
  const connected = await Wiki.connect(settings, { log: SILENT, retryLimits: retryLimitsOf(0) });
  context = await openContext(settings, connected, State.inMemory(), SILENT);
});
afterAll(() => Promise.all([listener.stop(), context?.state.close(), wiki?.stop()]));

test.for(CASES)('$about', async (one) => {
  const prefix = `Help:Case ${CASES.indexOf(one)} `;
  const full = (name = '') => (name.startsWith(':') ? name : prefix + name);
  const steps: Record<string, (title: string, other?: string) => Promise<unknown>> = {
    line: (title) => admin.save(title, LINES),
    full: (title) => admin.save(title, FULL),
    json: (title) => admin.save(title, '{}', { contentmodel: 'json' }),
    redirect: (title, to) => admin.save(title, `#REDIRECT [[${full(to)}]]`),
    move: (from, to) => admin.act('move', { from, to: full(to) }),
    vacate: (from, to) => admin.act('move', { from, to: full(to), noredirect: true }),
    delete: (title) => admin.act('delete', { title }),
    fill(title, count) {
      const titles = Array.from({ length: Number(count) }, (_, at) => (at ? `${title}/${at + 1}` : title));
      const xml = dumpOf(Object.fromEntries(titles.map((page) => [page, FULL])));
      return admin.upload('import', { interwikiprefix: 'old' }, 'xml', xml.replaceAll('<ns>0', '<ns>12'));
    },
  };
  for (const [kind, title, other] of one.steps) await steps[kind](full(title), other);
  const decisionsPage = full('List');
  listener.respond = (response) => response.end(JSON.stringify({ actions: [], decisionsPage }));
  const bot = { ...context, settings: { ...context.settings, decisionsPage }, state: State.inMemory() };

  const byButton = () => admin.act('waymarkdecide', { verdict: 'refuse', name: 'By button' });
  const refusal = { name: 'By bot', verdict: 'refuse', target: null, anchor: null } as const;
  const byBot = () => saveDecisions(bot, new Map([[refusal.name, refusal]]));
  if (one.error) {
    for (const write of [byButton, byBot]) await expect(write()).rejects.toThrow(one.error);
  } else {
    expect((await byButton()).waymarkdecide.list).toBe(full(one.written));
    await byBot();
    expect(await admin.text(full(one.written))).toMatch(/\* refuse: By button\n\* refuse: By bot$/);
    await syncDecisions(bot);
    expect(bot.state.decisions.counts()).toEqual({ accepted: 0, refused: 2, waiting: 0 });
  }
  const read = (await listPages(bot)).pages.map(({ title }) => title.slice(prefix.length));
  expect(typeof one.read === 'number' ? read.length : read).toEqual(one.read);
  expect(errorsOf(wiki)).toEqual([]);
  bot.state.close();
});
