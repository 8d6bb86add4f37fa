import type { Context } from '../../context.js';
import { UsageError } from '../../errors.js';
import type { Format } from '../../report/index.js';
import { counted } from '../../report/words.js';
import { undo } from '../../undo/index.js';
import { resolveTitle } from '../../wiki/page-title.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';
import { PlanPrinter } from '../plan-printer.js';
import { parseSince } from '../since.js';

interface Flags {
  page?: string;
  since?: string;
  forget?: boolean;
  dryRun?: boolean;
  format: Format;
}

function mayNotDelete({ wiki, settings }: Context, forget: boolean): string {
  if (wiki.user === undefined) return 'Without a login, this is planned as if the bot may not delete pages.';
  return [
    `${wiki.user} may not delete pages, so undo only marks what it created with`,
    `Category:${settings.maintenance.deletionCategory}. Those redirects keep working meanwhile.`,
    'To finish, give the account the "delete" and "undelete" rights and its bot password the grant',
    '"Delete pages, revisions, and log entries", and run this same undo again.',
    `Or have an admin delete that category's pages${forget ? ', and then run it again' : ''}.`,
  ].join(' ');
}

export async function run(cli: Cli, flags: Flags, id?: number): Promise<number> {
  const { log } = cli;
  const { dryRun = false, forget = false, format } = flags;
  if (id === undefined && !flags.page && !flags.since) {
    throw new UsageError('Say what to undo: a run id from "waymark status", --page or --since.');
  }
  const sinceAt = flags.since ? parseSince(flags.since) : undefined;
  return withContext(cli, dryRun ? 'read' : 'write', async (context) => {
    const { wiki } = context;
    const page = flags.page ? await resolveTitle(wiki, flags.page) : undefined;
    const printer = new PlanPrinter(cli, { format, showSkips: true, tense: dryRun ? 'planned' : 'done' });
    const { failures, asked } = await undo(
      context,
      { run: id, page, since: sinceAt?.(wiki.now()) },
      {
        dryRun,
        forget,
        onMayNotDelete: () => log.warn(mayNotDelete(context, forget)),
        report: (plan) => printer.add(plan),
      },
    );
    await printer.close({
      heading: `Waymark ${dryRun ? 'dry run of an undo' : 'undo'} on ${wiki.info.name}`,
      pageUrl: wiki.pageUrl.bind(wiki),
    });
    const { pages, byAction } = printer.totals;
    const changes = byAction.create + byAction.update + byAction.delete;
    if (pages === 0) log.info('Nothing is left to undo in this selection.');
    if (changes > 0 && !forget)
      log.info(
        'What undo takes back is not done again. To let a backfill plan afresh, run this undo with --forget.',
      );
    if (asked > 0) {
      log.warn(
        `People declared or accepted ${counted(asked, 'name')} among these. Such a name comes back unless its declaration is removed or it is refused with "waymark refuse".`,
      );
    }
    if (failures > 0) log.error(`The wiki refused ${failures} of the writes. "waymark status" lists them.`);
    return failures > 0 ? 1 : 0;
  });
}
