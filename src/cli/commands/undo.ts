import { resolveTitle } from '../../commands/page-title.js';
import { undo } from '../../commands/undo.js';
import { UsageError } from '../../errors.js';
import type { Format } from '../../report/index.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';
import { PlanPrinter } from '../plan-printer.js';
import { parseSince } from '../since.js';

interface Flags {
  page?: string;
  since?: string;
  dryRun?: boolean;
  format: Format;
}

export async function run(cli: Cli, flags: Flags, id?: number): Promise<number> {
  const { dryRun = false, format } = flags;
  if (id === undefined && !flags.page && !flags.since) {
    throw new UsageError('Say what to undo: a run id from "waymark status", --page or --since.');
  }
  const sinceAt = flags.since ? parseSince(flags.since) : undefined;
  return withContext(cli, dryRun ? 'read' : 'write', async (context) => {
    const { wiki, state } = context;
    if (id !== undefined && !state.journal.hasRun(id))
      throw new UsageError(`There is no run ${id}. "waymark status" lists the runs.`);
    const page = flags.page ? await resolveTitle(wiki, flags.page) : undefined;
    const printer = new PlanPrinter(cli, { format, showSkips: true, tense: dryRun ? 'planned' : 'done' });
    const failures = await undo(context, { run: id, page, since: sinceAt?.(wiki.now()) }, dryRun, (plan) =>
      printer.add(plan),
    );
    await printer.close({ heading: `Waymark undo on ${wiki.info.name}`, pageUrl: wiki.pageUrl.bind(wiki) });
    return failures > 0 ? 1 : 0;
  });
}
