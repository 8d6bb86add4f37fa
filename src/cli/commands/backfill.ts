import type { Dump } from '../../dump/read/index.js';
import { SavedPlan } from '../../planner/saved-plan.js';
import type { Format, ReportContext } from '../../report/index.js';
import type { BackfillOptions } from '../../run/backfill.js';
import type { Site } from '../../site.js';
import { State } from '../../state/state.js';
import { categoryName, toTitle, urlOfPlace } from '../../titles.js';
import { tuneForDumps } from '../engine.js';
import type { Cli } from '../execute.js';
import { PlanPrinter } from '../plan-printer.js';

interface Flags {
  dryRun?: boolean;
  prefix?: string;
  category?: string;
  limit?: number;
  dump?: string;
  plan?: string;
  retryRefused?: boolean;
  showSkips?: boolean;
  format: Format;
}

type Common = Pick<BackfillOptions, 'limit' | 'onProgress' | 'report'>;

/** A space at the end matters: "Lock " is no prefix of "Locks". */
const prefixOf = (prefix: string | undefined, site: Site) =>
  prefix && toTitle(prefix, site) + (/[ _]$/.test(prefix) ? ' ' : '');

const categoryOf = (category: string | undefined, site: Site) => category && categoryName(category, site);

/** Links pages the way that the dump links its wiki's main page. */
function pageUrlOf({ base = '' }: Dump): ReportContext['pageUrl'] {
  const start = base.replace(/[^/=]*$/, '');
  return /^https?:\/\//.test(base) ? (title, fragment) => start + urlOfPlace(title, fragment) : undefined;
}

async function dryRunOfDump(
  cli: Cli,
  flags: Flags,
  dump: Dump,
  common: Common,
  printer: PlanPrinter,
): Promise<number> {
  const { settings, log, signal } = cli;
  const { planDump } = await import('../../dump/plan.js');
  tuneForDumps();
  const state = State.temporary();
  try {
    const range = {
      prefix: prefixOf(flags.prefix, dump.site),
      category: categoryOf(flags.category, dump.site),
    };
    await planDump(state, settings, dump, { ...common, ...range, signal });
    log.debug('The size of the index', { bytes: state.bytes });
    await printer.close({ heading: 'Waymark dry run of a dump', pageUrl: pageUrlOf(dump) });
    return 0;
  } finally {
    state.close();
  }
}

export async function run(cli: Cli, flags: Flags): Promise<number> {
  const { log } = cli;
  const { dryRun, format, showSkips, limit } = flags;
  const printer = new PlanPrinter(cli, { format, showSkips, tense: dryRun ? 'planned' : 'done' });
  const common: Common = { limit, onProgress: cli.progress.to(log), report: (plan) => printer.add(plan) };
  const dump =
    flags.dump === undefined
      ? undefined
      : await (await import('../../dump/read/index.js')).openDump(flags.dump);
  if (dump && dryRun) return dryRunOfDump(cli, flags, dump, common, printer);

  const saved = flags.plan === undefined ? undefined : new SavedPlan(flags.plan);
  const [{ withContext }, { backfill }] = await Promise.all([
    import('../connect.js'),
    import('../../run/backfill.js'),
  ]);
  // A dry run must not forget the stored refusals.
  const dryMode = flags.retryRefused ? 'trial' : 'read';
  return withContext(cli, dryRun ? dryMode : 'write', async (context) => {
    const { state, wiki, reader } = context;
    const category = categoryOf(flags.category, reader.site);
    const seed =
      dump &&
      (async () =>
        (await import('../../dump/seed.js')).seedFromDump(context, dump, category, common.onProgress));
    if (flags.retryRefused) state.barred.forgetRefusals();
    const { run, failures } = await backfill(context, {
      ...common,
      dryRun,
      saved,
      category,
      prefix: prefixOf(flags.prefix, reader.site),
      seed,
    });
    await printer.close({
      heading: `Waymark ${dryRun ? 'dry run' : `run ${run}`} on ${wiki.info.name}`,
      pageUrl: wiki.pageUrl.bind(wiki),
    });
    for (const title of saved?.outdated() ?? [])
      log.warn('Left out: the plan for this title has changed since.', { title });
    const { create, update, delete: deleted } = printer.totals.byAction;
    if (run && create + update + deleted > 0) log.info(`"waymark undo ${run}" takes this run back.`, { run });
    if (failures > 0) log.error(`The wiki refused ${failures} of the writes. "waymark status" lists them.`);
    return failures > 0 ? 1 : 0;
  });
}
