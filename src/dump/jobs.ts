// The two kinds of work that a dump gives, done alike in the main thread and the worker.
import { SILENT } from '../log.js';
import { publicPlan } from '../plan/steps.js';
import type { PagePlan } from '../plan/types.js';
import { Planner } from '../run/planner.js';
import { offline } from '../run/remote.js';
import type { Settings } from '../settings/schema.js';
import type { Site } from '../site.js';
import { State } from '../state/state.js';
import { setupOf } from '../survey/context.js';
import { createDigester, type Digested, type Purpose } from './digester.js';
import type { DumpPage } from './read.js';

export interface Order extends Purpose {
  settings: Settings;
  site: Site;
  bot?: string;
  /** Where the index is, for planning. */
  stateDir: string;
}

export interface Jobs {
  digest(batch: DumpPage[]): Digested;
  /** Only once the index is complete. Returns the plans that have actions. */
  plan(titles: string[]): Promise<PagePlan[]>;
}

export function createJobs(order: Order, opened?: State): Jobs {
  const setup = setupOf(order.settings, order.site, order.bot, SILENT);
  let planner: Planner | undefined;
  return {
    digest: createDigester(setup, order),
    async plan(titles) {
      planner ??= new Planner(
        { ...setup, state: opened ?? (State.peek(order.stateDir) as State) },
        offline(),
      );
      const plans = await planner.plan(titles.map((title) => ({ title })));
      return plans.filter(({ steps }) => steps.length > 0).map(publicPlan);
    },
  };
}
