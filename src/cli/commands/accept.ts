import { unescape as percentDecoded } from 'node:querystring';
import { placeText } from '../../commands/acceptance.js';
import { decide } from '../../commands/decide.js';
import { type Enacted, enact } from '../../commands/enact.js';
import { resolveTitle } from '../../commands/page-title.js';
import type { Context } from '../../context.js';
import { decisionOf } from '../../decisions/format.js';
import { readNames } from '../../decisions/names-file.js';
import { UsageError } from '../../errors.js';
import type { ListedDecision } from '../../model/index.js';
import { fragmentOf } from '../../plan/steps.js';
import { type Action, SKIP_REASONS, type SkipReason } from '../../plan/types.js';
import { jsonLine } from '../../report/index.js';
import { table } from '../../report/table.js';
import { credentialsOf } from '../../settings/secrets.js';
import { readTextFile } from '../../settings/text-file.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';

export interface Flags {
  to?: string;
  file?: string;
  format: 'table' | 'json';
}

type Verdict = ListedDecision['verdict'];

interface Row extends Pick<ListedDecision, 'name' | 'target' | 'anchor'> {
  /** Null for a linked spelling that an acceptance brought along. */
  verdict: Verdict | null;
  outcome: 'created' | 'updated' | 'deleted' | 'saved' | 'failed';
  detail?: string;
}

const DONE = { create: 'created', update: 'updated', delete: 'deleted' } as const;

export const WHO_MAKES = {
  daemon: 'The running daemon carries the decisions out.',
  later:
    'Another command holds the state, so the next "waymark backfill" or "waymark watch" carries the decisions out.',
};

export function requireLogin({ settings }: Cli): void {
  if (credentialsOf(settings)) return;
  throw new UsageError(
    'Decisions are saved on the wiki, which needs a login. Set WAYMARK_USERNAME and WAYMARK_PASSWORD, or run "waymark init".',
  );
}

/** `--to` may be a URL copied from the browser. */
async function placeGiven({ wiki }: Context, to: string | undefined): Promise<string | undefined> {
  if (to === undefined || !/^https?:\/\//i.test(to)) return to;
  const [url = '', ...fragment] = to.split('#');
  return `${await resolveTitle(wiki, url)}#${percentDecoded(fragment.join('#'))}`;
}

function note(rows: Map<string, Row>, action: Action, failed: boolean): void {
  const { title: name, target, fragment, reason, detail } = action;
  const row = rows.get(name);
  if (action.action !== 'skip') {
    const retired =
      reason === 'gone' && action.action === 'update'
        ? `Retired: it points to the top of its page, and is in Category:${action.categories?.at(-1)}.`
        : undefined;
    const base = row ?? { name, verdict: null, target, anchor: fragment };
    rows.set(name, { ...base, outcome: DONE[action.action], detail: retired });
    return;
  }
  const concernsRow = failed || reason === 'grace' || reason === 'up-to-date' || row?.target === target;
  if (row?.outcome !== 'saved' || !concernsRow || reason === 'duplicate') return;
  if (row.verdict === 'refuse' && reason === 'up-to-date') return;
  row.detail = [SKIP_REASONS[reason as SkipReason], detail].filter(Boolean).join(' ');
  if (failed || (row.verdict === 'accept' && reason !== 'up-to-date' && reason !== 'grace'))
    row.outcome = 'failed';
}

function render(rows: Row[], { format }: Flags): string {
  if (format === 'json')
    return rows.map(({ anchor, ...row }) => jsonLine({ ...row, fragment: fragmentOf(anchor) })).join('');
  const cells = rows.map((row) => [
    row.verdict ?? 'linked',
    row.target === null ? row.name : `${row.name} → ${placeText(row)}`,
    row.detail ? `${row.outcome}. ${row.detail}` : row.outcome,
  ]);
  return cells.length > 0 ? table(cells, process.stdout.columns) : '';
}

export async function runDecisions(
  cli: Cli,
  verdict: Verdict,
  flags: Flags,
  names: string[],
): Promise<number> {
  const { log, settings } = cli;
  const { file } = flags;
  if (names.length === 0 && file === undefined)
    throw new UsageError(`Say what to ${verdict}: one or more names, or --file with one a line.`);
  const text = file === undefined ? '' : readTextFile(file, 'file of names');
  requireLogin(cli);

  const rows = new Map<string, Row>();
  let unreadable = 0;
  const wiki = await withContext(cli, 'read', async (context) => {
    const { site } = context.reader;
    const place = await placeGiven(context, flags.to);
    const given = [
      ...names.map((name) => ({ from: '', read: decisionOf(verdict, name, place, site) })),
      ...readNames(text, { verdict, place, isCsv: /\.csv$/i.test(file ?? '') }, site).map(
        ({ line, read }) => ({
          from: `${file}, line ${line}: `,
          read,
        }),
      ),
    ];
    const decisions = given.flatMap(({ read }) => (typeof read === 'string' ? [] : read));
    const problems = given.flatMap(({ from, read }) => (typeof read === 'string' ? from + read : []));
    if (decisions.length === 0 && problems.length > 0) throw new UsageError(problems[0]);
    for (const problem of problems) log.error(problem);
    if (given.length === 0) log.warn(`${file} has no names.`);
    unreadable = problems.length;

    const results = await decide(context, decisions, cli.progress.to(log));
    for (const asked of decisions) {
      const result = results.get(asked.name) as ListedDecision | string;
      const isSaved = typeof result !== 'string';
      rows.set(
        asked.name,
        isSaved ? { ...result, outcome: 'saved' } : { ...asked, outcome: 'failed', detail: result },
      );
      if (!isSaved) log.error(`Cannot accept "${asked.name}". ${result}`);
    }
    return context.wiki;
  });

  const saved = [...rows.values()].filter(({ outcome }) => outcome === 'saved').map(({ name }) => name);
  let enacted: Enacted | undefined;
  try {
    const onOutcome = (action: Action, failed: boolean) => note(rows, action, failed);
    if (saved.length > 0)
      enacted = await enact({ settings, wiki, log }, saved, { command: verdict, onOutcome });
  } finally {
    await cli.print(render([...rows.values()], flags));
  }
  const outcomes = new Set([...rows.values()].map(({ outcome }) => outcome));
  if (enacted)
    log.info(`Saved in ${settings.decisionsPage}.${enacted.by === 'run' ? '' : ` ${WHO_MAKES[enacted.by]}`}`);
  if (enacted?.by === 'run' && Object.values(DONE).some((done) => outcomes.has(done)))
    log.info(`"waymark undo ${enacted.run}" takes the redirects back; the decisions stay in the list.`, {
      run: enacted.run,
    });
  return unreadable > 0 || outcomes.has('failed') ? 1 : 0;
}

export const run = (cli: Cli, flags: Flags, names: string[]): Promise<number> =>
  runDecisions(cli, 'accept', flags, names);
