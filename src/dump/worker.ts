// Reads, scans and names a dump's pages on a second core, and hands over rows that are ready to store.
import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf, UsageError } from '../errors.js';
import type { Page } from '../plan/knowledge.js';
import { Policy } from '../plan/policy.js';
import { signatureOf } from '../plan/summary.js';
import type { Settings } from '../settings/schema.js';
import type { Site } from '../site.js';
import type { BulkRows } from '../state/bulk-load.js';
import { claimRows, pageRows } from '../state/rows.js';
import { Reader } from '../survey/reader.js';
import { toTitle } from '../titles.js';
import { openDump } from './read.js';

export interface Order {
  file: string;
  settings: Settings;
  /** Given when the dump seeds the index of a live wiki. */
  live?: { site: Site; bot: string | undefined };
  category?: string;
}

export type Delivery =
  | { kind: 'header'; site: Site; base?: string }
  | { kind: 'rows'; rows: BulkRows; marked: string[]; bytes: number; total?: number }
  | { kind: 'end' }
  | { kind: 'error'; usage: boolean; message: string };

const PAGES_PER_DELIVERY = 1000;
const LINKS_PER_DELIVERY = 20_000;
const DELIVERIES_AHEAD = 4;
/** Popular links come again and again; this many are remembered so as not to store them each time. */
const LINKS_REMEMBERED = 100_000;

async function work(port: MessagePort, { file, settings, live, category }: Order): Promise<void> {
  const dump = await openDump(file);
  const site = live?.site ?? dump.site;
  const reader = new Reader(site, settings, live?.bot);
  const policy = new Policy(settings, site);
  const wanted = category === undefined ? undefined : toTitle(category, site);
  port.postMessage({ kind: 'header', site, base: dump.base } satisfies Delivery);

  let ahead = 0;
  port.on('message', () => ahead--);
  const seen = new Set<string>();
  let pages: Page[] = [];
  let links: string[] = [];
  let marked: string[] = [];
  async function deliver(): Promise<void> {
    const claims = claimRows(pages, (page) => policy.entries(page));
    const rows = { count: pages.length, pages: pageRows(pages), claims, links: `{${links.join()}}` };
    port.postMessage({ kind: 'rows', rows, marked, ...dump.progress() } satisfies Delivery);
    [pages, links, marked] = [[], [], []];
    if (seen.size > LINKS_REMEMBERED) seen.clear();
    for (ahead++; ahead >= DELIVERIES_AHEAD; ) await once(port, 'message');
  }

  for await (const batch of dump.pages) {
    for (const source of batch) {
      const size = Buffer.byteLength(source.text ?? '');
      const reading = reader.read({ ...source, parent: 0, time: Date.parse(source.timestamp) || 0, size });
      const { page } = reading;
      for (const title of reading.links) {
        if (seen.size < seen.add(title).size)
          links.push(`${JSON.stringify(title)}:${JSON.stringify(reader.namer.key(title))}`);
      }
      if (page.namespace === 0) {
        const signed = signatureOf(source, reader.bot) !== undefined;
        // A stub has no text to go by, and only the wiki can confirm that a page is still Waymark's.
        if (source.text === null) page.digest.silence = 'unsure';
        if (signed && page.digest.redirect) page.digest.redirect.ours = true;
        if (!(live && signed)) pages.push(page);
        const inCategory = () => page.digest.categories.some((name) => toTitle(name, site) === wanted);
        if (wanted === undefined ? live : inCategory()) marked.push(page.title);
      }
      if (pages.length >= PAGES_PER_DELIVERY || links.length >= LINKS_PER_DELIVERY) await deliver();
    }
  }
  await deliver();
}

if (parentPort) {
  const last: Delivery = await work(parentPort, workerData).then(
    () => ({ kind: 'end' }),
    (error) => ({ kind: 'error', usage: error instanceof UsageError, message: messageOf(error) }),
  );
  parentPort.postMessage(last);
}
