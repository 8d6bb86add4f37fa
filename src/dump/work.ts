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
import { State } from '../state/state.js';
import { createDigester, type Digested, type DumpUse } from './digester.js';
import type { DumpPage } from './read/index.js';

export interface WorkerSetup extends DumpUse {
  settings: Settings;
  site: Site;
  bot?: string;
  /** Where the index is, for planning. */
  stateDir: string;
}

export interface DumpWork {
  digest(batch: DumpPage[]): Digested;
  /** Only once all pages are in. Returns key, title, key, title and so on. */
  redLinks(list: string): string[];
  /** Only once the index is complete. Returns the plans that have actions. */
  plan(titles: string[]): Promise<PagePlan[]>;
}

/** A wiki's red links repeat, and keying and filing one costs more than remembering it. */
const MOST_REMEMBERED = 100_000;

export function createDumpWork(workerSetup: WorkerSetup, opened?: State): DumpWork {
  const setup = setupOf(workerSetup.settings, workerSetup.site, workerSetup.bot, SILENT);
  let stored = opened;
  const state = () => {
    stored ??= State.peek(workerSetup.stateDir) as State;
    return stored;
  };
  let planner: Planner | undefined;
  const keyed = new Set<string>();
  return {
    digest: createDigester(setup, workerSetup),
    redLinks(list) {
      if (keyed.size > MOST_REMEMBERED) keyed.clear();
      const news = state()
        .pages.missing(list)
        .filter((title) => keyed.size < keyed.add(title).size);
      return flatMap(news, (title) => [setup.reader.namer.key(title), title]);
    },
    async plan(titles) {
      planner ??= new Planner({ ...setup, state: state() }, offline());
      const plans = await planner.plan(titles.map((title) => ({ title })));
      return plans.filter(({ steps }) => steps.length > 0).map(publicPlan);
    },
  };
}
