import { Applier } from '../../apply/applier.js';
import { Guard, Interrupted } from '../../apply/guard.js';
import { inRun } from '../../apply/run.js';
import { WaymarkError } from '../../errors.js';
import { applyFixes, findBroken } from '../../links/fix/index.js';
import { type FixPlan, planFixes } from '../../links/fix/plan.js';
import { type Fix, placeAfter } from '../../links/fix/retarget.js';
import { CHANGE_REASONS, type PagePlan } from '../../plan/types.js';
import type { Format, ReportContext } from '../../report/index.js';
import { counted, place, shown } from '../../report/words.js';
import { Asker } from '../../setup/ask.js';
import type { Wiki } from '../../wiki/wiki.js';
import { expectLogin, withContext } from '../connect.js';
import type { Cli } from '../execute.js';
import { PlanPrinter } from '../plan-printer.js';

interface Flags {
  dryRun?: boolean;
  yes?: boolean;
  showSkips?: boolean;
  format: Format;
}

const reportOn = (wiki: Wiki, what: string): ReportContext => ({
  heading: `Waymark ${what} on ${wiki.info.name}`,
  pageUrl: wiki.pageUrl.bind(wiki),
});

async function approved(cli: Cli, fixes: Fix[]): Promise<Fix[]> {
  const asker = new Asker(process.stdin, process.stderr, cli.signal);
  const accepted: Fix[] = [];
  cli.progress.clear();
  for (const [index, fix] of fixes.entries()) {
    const { target, fragment } = placeAfter(fix);
    process.stderr.write(
      [
        `\n${shown(fix.title)}: ${fix.problem === 'broken-link' ? 'link' : 'redirect'} (${index + 1} of ${fixes.length})`,
        `  - ${place(fix.target, fix.fragment)}`,
        `  + ${place(target, fix.heading ?? fragment)}`,
        `  ${CHANGE_REASONS[fix.proof]}\n`,
      ].join('\n'),
    );
    const answer = await asker.choice('Change it?', ['yes', 'no', 'all', 'done'], 'no');
    if (answer === 'done') break;
    if (answer === 'all') return [...accepted, ...fixes.slice(index)];
    if (answer === 'yes') accepted.push(fix);
  }
  return accepted;
}

export async function run(cli: Cli, { dryRun, yes, showSkips, format }: Flags): Promise<number> {
  const { log, settings } = cli;
  const writes = !dryRun && (yes || (process.stdin.isTTY && process.stderr.isTTY));
  if (writes) expectLogin(settings);
  const printer = new PlanPrinter(cli, { format, showSkips, tense: writes ? 'done' : 'planned' });
  const print = ({ page, actions }: PagePlan) => printer.add({ page, actions });

  // A running daemon writes nothing while another command does, so the search and the questions come before that.
  const plans: FixPlan[] = [];
  const report = await withContext(cli, 'read', async (context) => {
    const onProgress = cli.progress.to(log);
    for await (const plan of planFixes(context, await findBroken(context, onProgress))) {
      plans.push({ ...plan, write: undefined });
      onProgress('Planning', plans.length);
    }
    return reportOn(context.wiki, writes ? 'repairs' : 'dry run of repairs');
  });
  const proposed = plans.flatMap(({ fixes }) => fixes);
  if (!writes) {
    for (const plan of plans) await print(plan);
    await printer.close(report);
    if (!dryRun)
      log.warn('Nothing was written, as there is no terminal to ask on. To make these repairs, add --yes.');
    return 0;
  }

  const fixes = yes ? proposed : await approved(cli, proposed);
  const skips = new Map(
    plans.map(({ page, actions }) => [page, actions.filter(({ action }) => action === 'skip')]),
  );
  try {
    if (fixes.length > 0)
      await withContext(cli, 'write', (context) =>
        inRun(context, 'fix', async (id) => {
          const applier = new Applier(context, new Guard(context), id);
          await applier.recover();
          await applyFixes(context, applier, fixes, {
            async report({ page, actions }) {
              await print({ page, actions: [...actions, ...(skips.get(page) ?? [])] });
              skips.delete(page);
            },
          });
          const made = printer.totals.byAction.update;
          if (made > 0) log.info(`"waymark undo ${id}" takes back ${counted(made, 'repair')}.`, { run: id });
        }),
      );
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    throw new WaymarkError(`${settings.stopPage} has text. Once an admin has blanked it, run this again.`);
  } finally {
    for (const [page, actions] of skips) if (actions.length > 0) await print({ page, actions });
    await printer.close(report);
  }
  return printer.totals.count('refused') > 0 ? 1 : 0;
}
