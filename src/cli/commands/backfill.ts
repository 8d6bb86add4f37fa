import { seedFromDump } from '../../dump/seed.js';
import type { Format } from '../../report/index.js';
import { type BackfillOptions, backfill } from '../../run/backfill.js';
import { planAll } from '../../run/plan-all.js';
import { Planner } from '../../run/planner.js';
import { offline } from '../../run/remote.js';
import { SavedPlan } from '../../run/saved-plan.js';
import { CATEGORY_NAMESPACE, type Site } from '../../site.js';
import { State } from '../../state/state.js';
import { setupOf } from '../../survey/context.js';
import { namespaceOf, toTitle } from '../../titles.js';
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

function categoryOf(category: string | undefined, site: Site): string | undefined {
  const prefixed = category !== undefined && namespaceOf(category, site) === CATEGORY_NAMESPACE;
  return prefixed ? category.slice(category.indexOf(':') + 1) : category;
}

async function dryRunOfDump(
  cli: Cli,
  flags: Flags,
  file: string,
  common: Common,
  printer: PlanPrinter,
): Promise<number> {
  const { settings, log, signal } = cli;
  const state = State.temporary();
  try {
    const category = flags.category?.replace(/^category:/i, '');
    const { site, base } = await seedFromDump(state, { file, settings, category }, common.onProgress, signal);
    const workspace = { ...setupOf(settings, site, undefined, log), state };
    const range = {
      kind: 'articles',
      prefix: prefixOf(flags.prefix, site),
      marked: category !== undefined,
    } as const;
    await planAll(workspace, new Planner(workspace, offline(), { dryRun: true }), range, {
      ...common,
      signal,
    });
    log.debug('The index is complete.', { bytes: state.bytes });
    const encode = (text: string) => encodeURIComponent(text.replaceAll(' ', '_'));
    const pageUrl = (title: string, fragment?: string | null) =>
      `${base?.replace(/[^/=]*$/, '')}${encode(title)}${fragment ? `#${encode(fragment)}` : ''}`;
    await printer.close({
      heading: 'Waymark dry run of a dump',
      pageUrl: /^https?:\/\//.test(base ?? '') ? pageUrl : undefined,
    });
    return 0;
  } finally {
    state.close();
  }
}

export async function run(cli: Cli, flags: Flags): Promise<number> {
  const { settings, log, signal } = cli;
  const { dryRun, dump, format, showSkips, limit } = flags;
  const printer = new PlanPrinter(cli, { format, showSkips, tense: dryRun ? 'planned' : 'done' });
  const common: Common = { limit, onProgress: cli.progress.to(log), report: (plan) => printer.add(plan) };
  if (dump !== undefined && dryRun) return dryRunOfDump(cli, flags, dump, common, printer);

  const saved = flags.plan === undefined ? undefined : new SavedPlan(flags.plan);
  const { withContext } = await import('../connect.js');
  return withContext(cli, dryRun ? 'read' : 'write', async (context) => {
    const { state, wiki, reader } = context;
    const category = categoryOf(flags.category, reader.site);
    const seed = async (file: string) => {
      await seedFromDump(
        state,
        { file, settings, category, live: { site: reader.site, bot: reader.bot } },
        common.onProgress,
        signal,
      );
    };
    if (flags.retryRefused) state.barred.forgetRefusals();
    const { run, failures } = await backfill(context, {
      ...common,
      dryRun,
      saved,
      category,
      prefix: prefixOf(flags.prefix, reader.site),
      seed: dump === undefined ? undefined : () => seed(dump),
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
