import { unescape as percentDecoded } from 'node:querystring';
import type { Context } from '../../context.js';
import { plainHeadings } from '../../decisions/causes.js';
import { decisionOf, pageDecisionOf } from '../../decisions/format.js';
import { checkLength, MOST_FILE_BYTES, readNames } from '../../decisions/names-file.js';
import { UsageError } from '../../errors.js';
import { subjectOf } from '../../model/decision.js';
import type { ListedDecision } from '../../model/index.js';
import { overCap } from '../../plan/accepted.js';
import type { Action } from '../../plan/types.js';
import { decide, takeBack } from '../../run/decide.js';
import { type Enacted, enact } from '../../run/enact.js';
import { credentialsOf } from '../../settings/secrets.js';
import { readTextFile } from '../../settings/text-file.js';
import { resolveTitle } from '../../wiki/page-title.js';
import { withContext } from '../connect.js';
import { DecisionRows, DONE, type Row, rowOf } from '../decision-rows.js';
import type { Cli } from '../execute.js';

export interface Flags {
  to?: string;
  file?: string;
  page?: string[];
  format: 'table' | 'json';
}

type Command = NonNullable<Row['verdict']>;

const MOST_PROBLEMS_SHOWN = 100;
const REDIRECTS_STAY = 'Its existing redirects stay; "waymark refuse NAME" retires one.';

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

/** A place may be a URL copied from the browser, or a title in the wiki's other script. */
async function placeGiven({ wiki }: Context, place: string): Promise<string> {
  if (!/^https?:\/\//i.test(place) && !wiki.info.site.hasVariants) return place;
  const [page = '', ...fragment] = place.split('#');
  return `${await resolveTitle(wiki, page)}#${percentDecoded(fragment.join('#'))}`;
}

/** Each decision that the command line and the file ask for, or what is wrong with it. */
async function decisionsGiven(
  context: Context,
  verdict: ListedDecision['verdict'],
  { to, file, page: pages = [] }: Flags,
  names: string[],
  text: string,
): Promise<(ListedDecision | string)[]> {
  const { site } = context.reader;
  const place = to === undefined ? undefined : await placeGiven(context, to);
  const given: (ListedDecision | string)[] = names.map((name) => decisionOf(verdict, name, place, site));
  for (const page of pages) given.push(pageDecisionOf(verdict, await placeGiven(context, page), site));
  const lines = readNames(text, { verdict, place, file, isCsv: /\.[ct]sv$/i.test(file ?? '') }, site);
  return given.concat(
    lines.map(({ line, read }) => (typeof read === 'string' ? `${file}, line ${line}: ${read}` : read)),
  );
}

export async function runDecisions(
  cli: Cli,
  command: Command,
  flags: Flags,
  names: string[],
): Promise<number> {
  const { log, settings } = cli;
  const { file } = flags;
  const verb = command.replace('-', ' ');
  if (names.length === 0 && file === undefined && !flags.page)
    throw new UsageError(`Say what to ${verb}: one or more names, --page, or --file with one name a line.`);
  if (flags.to !== undefined && names.length === 0 && file === undefined)
    throw new UsageError('--to is for names. For a section\'s subheadings, write --page "Page#Section".');
  const text = file === undefined ? '' : readTextFile(file, 'file of names', MOST_FILE_BYTES);
  checkLength(text, file ?? '');
  requireLogin(cli);

  const rows = new DecisionRows();
  const capped = new Set<string>();
  let unreadable = 0;
  const wiki = await withContext(cli, 'read', async (context) => {
    const given = await decisionsGiven(
      context,
      command === 'take-back' ? 'accept' : command,
      flags,
      names,
      text,
    );
    const decisions = given.filter((one) => typeof one !== 'string');
    const problems = given.filter((one) => typeof one === 'string');
    if (decisions.length === 0 && problems.length > 0) throw new UsageError(problems[0]);
    for (const problem of problems.slice(0, MOST_PROBLEMS_SHOWN)) log.error(problem);
    if (problems.length > MOST_PROBLEMS_SHOWN)
      log.error(`${problems.length - MOST_PROBLEMS_SHOWN} more lines cannot be read.`);
    if (given.length === 0) log.warn(`${file} has no names.`);
    unreadable = problems.length;

    const results = await (command === 'take-back'
      ? takeBack(context, decisions)
      : decide(context, decisions, cli.progress.to(log)));
    for (const asked of decisions) {
      const result = results.get(subjectOf(asked)) as ListedDecision | string;
      const verdict = command === 'take-back' ? command : asked.verdict;
      if (typeof result === 'string') {
        rows.set(subjectOf(asked), { ...rowOf(asked), verdict, outcome: 'failed', detail: result });
        log.error(`Cannot ${verdict.replace('-', ' ')} "${rowOf(asked).name}". ${result}`);
        continue;
      }
      const [page] = result.scope === 'page' ? context.state.pages.byTitle([result.target]) : [];
      const detail = result.scope === 'page' && verdict === 'refuse' ? REDIRECTS_STAY : undefined;
      rows.set(subjectOf(result), {
        ...rowOf(result),
        ...(verdict === 'take-back' && { verdict }),
        outcome: 'saved',
        detail,
      });
      if (!page || verdict !== 'accept') continue;
      rows.pages.add(page.title);
      if (plainHeadings(page, result.anchor).length > settings.maxPerPage) capped.add(page.title);
    }
    return context.wiki;
  });

  const saved = [...rows].flatMap(([subject, { outcome }]) => (outcome === 'saved' ? subject : []));
  let enacted: Enacted | undefined;
  const onOutcome = (action: Action, failed: boolean) => {
    if (action.reason === 'cap' && rows.pages.has(action.target)) capped.add(action.target);
    rows.note(action, failed);
  };
  try {
    if (saved.length > 0) enacted = await enact({ settings, wiki, log }, saved, { command, onOutcome });
  } finally {
    await cli.print(rows.render(flags.format));
  }
  for (const title of capped) log.warn(overCap(title, settings.maxPerPage));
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
