import { setupOf, type Workspace } from '../../context.js';
import { checkLength, MOST_FILE_BYTES, type Query, readQueries } from '../../decisions/names-file.js';
import { openDump } from '../../dump/read/index.js';
import { indexDump } from '../../dump/seed.js';
import { UsageError } from '../../errors.js';
import { rescan } from '../../indexer/rescan.js';
import { placeText } from '../../model/decision.js';
import { fragmentOf } from '../../plan/steps.js';
import { jsonLine } from '../../report/index.js';
import { table } from '../../report/table.js';
import { readTextFile } from '../../settings/text-file.js';
import { State } from '../../state/state.js';
import { isWatched } from '../../state/turns.js';
import { type Found, find } from '../../suggest/finder.js';
import { toTitle } from '../../titles.js';
import type { Cli } from '../execute.js';

interface Flags {
  from?: string;
  file?: string;
  dump?: string;
  format: 'table' | 'json';
}

const MOST_IN_TABLE = 5;

function queriesOf({ file, from = '' }: Flags, names: string[]): Query[] {
  if ((file === undefined) === (names.length === 0))
    throw new UsageError('Say what to find: either one or more names, or --file with one name a line.');
  if (file === undefined) return names.map((name) => ({ name, from }));
  const text = readTextFile(file, 'file of names', MOST_FILE_BYTES);
  checkLength(text, file);
  return readQueries(text, file).map((query) => ({ ...query, from: query.from || from }));
}

const asJson = (name: string, places: Found[]) =>
  jsonLine({
    name,
    places: places.map(({ target, anchor, heading, parents, grade, firstWords }) => ({
      ...{ target, fragment: fragmentOf(anchor) },
      ...{ heading, parents, grade, firstWords },
    })),
  });

function asTable(name: string, places: Found[]): string {
  const rows = places.slice(0, MOST_IN_TABLE).map((one) => ['', one.grade, placeText(one), one.firstWords]);
  return (
    table([[name]]) + table(rows.length > 0 ? rows : [['', 'Nothing was found.']], process.stdout.columns)
  );
}

export async function run(cli: Cli, flags: Flags, names: string[]): Promise<number> {
  const { settings, log, signal } = cli;
  const queries = queriesOf(flags, names);

  async function answer(workspace: Workspace): Promise<number> {
    const unknown = new Set<string>();
    for (const query of queries) {
      const from = toTitle(query.from, workspace.reader.site);
      if (from && !unknown.has(from) && workspace.state.pages.existing([from]).size === 0) {
        unknown.add(from);
        log.warn('This is no article, so it does not help to rank the places.', { from });
      }
      const places = find(workspace, query.name, { from });
      await cli.print((flags.format === 'json' ? asJson : asTable)(query.name, places));
      // Lets a signal in, and libsql free what it has fetched.
      await new Promise(setImmediate);
      signal.throwIfAborted();
    }
    return 0;
  }

  if (flags.dump === undefined) {
    const { withContext } = await import('../connect.js');
    return withContext(cli, 'read', async (context) => {
      const isCurrent = isWatched(settings.stateDir) && context.state.get('indexedAt') !== undefined;
      if (!isCurrent) await rescan(context, cli.progress.to(log));
      return answer(context);
    });
  }
  const dump = await openDump(flags.dump);
  const state = State.temporary();
  try {
    await indexDump(state, settings, dump, { signal, onProgress: cli.progress.to(log) });
    return await answer({ ...setupOf(settings, dump.site, undefined, log), state });
  } finally {
    state.close();
  }
}
