// The kinds of work that a dump gives, done alike in the main thread and the worker.
import { flatMap } from '../collections.js';
import { setupOf } from '../context.js';
import { SILENT } from '../log.js';
import { publicPlan } from '../plan/steps.js';
import type { PagePlan } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { offline } from '../planner/remote.js';
import type { Settings } from '../settings/schema.js';
import type { Site } from '../site.js';
import type { PageLinks } from '../state/bulk-load.js';
import { State } from '../state/state.js';
import { createDigester, type Digested, type DumpUse } from './digester.js';
import type { DumpPage } from './read/index.js';

export interface WorkerSetup extends DumpUse {
  settings: Settings;
  site: Site;
  bot?: string;
  /** Where the worker finds the index. Without it, there is no worker. */
  stateDir?: string;
}

export interface DumpWork {
  digest(batch: DumpPage[]): Digested;
  /** Only once all pages are in. Returns key, title, key, title and so on. */
  redLinks(list: string): string[];
  /** Only once the index is complete. Returns the plans that have actions. */
  plan(titles: string[]): Promise<PagePlan[]>;
}

/** A wiki's links repeat, and looking one up costs more than remembering it. */
const MOST_REMEMBERED = 100_000;

export const setupFor = ({ settings, site, bot }: WorkerSetup) => setupOf(settings, site, bot, SILENT);

export function createDumpWork(
  workerSetup: WorkerSetup,
  opened?: State,
  setup = setupFor(workerSetup),
): DumpWork {
  let stored = opened;
  const state = () => {
    stored ??= State.peek(workerSetup.stateDir ?? '') as State;
    return stored;
  };
  let planner: Planner | undefined;
  const keyed = new Set<string>();
  return {
    digest: createDigester(setup, workerSetup),
    redLinks(list) {
      if (keyed.size > MOST_REMEMBERED) keyed.clear();
      const unseen = flatMap(JSON.parse(list) as PageLinks[], (page) => page[3]).filter(
        (title) => keyed.size < keyed.add(title).size,
      );
      const existing = state().pages.existing(unseen);
      const news = unseen.filter((title) => !existing.has(title));
      return flatMap(news, (title) => [setup.reader.namer.key(title), title]);
    },
    async plan(titles) {
      planner ??= new Planner({ ...setup, state: state() }, offline());
      const plans = await planner.plan(titles.map((title) => ({ title })));
      return plans.filter(({ steps }) => steps.length > 0).map(publicPlan);
    },
  };
}
