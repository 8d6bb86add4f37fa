import { idleDecisions } from '../../decisions/idle.js';
import { generosityNote, isGenerous } from '../../plan/generous.js';
import { Policy } from '../../plan/policy.js';
import { jsonLine } from '../../report/index.js';
import { table } from '../../report/table.js';
import type { Settings } from '../../settings/schema.js';
import { DEFAULT_SITE } from '../../site.js';
import { State } from '../../state/state.js';
import { isPaused, pauseOf, pauseWords } from '../../state/turns.js';
import { peekAtStopPage } from '../../wiki/stop-page.js';
import type { Cli } from '../execute.js';

const RUNS_SHOWN = 20;
const FAILURES_SHOWN = 20;

const iso = (time: number | null | undefined) =>
  time ? `${new Date(time).toISOString().slice(0, 19)}Z` : null;

function statusOf(state: State, running: boolean, settings: Settings, stopped: boolean | null) {
  const cursor = state.get('cursor');
  const pause = running && isPaused(state, settings.stateDir) && pauseOf(state, Date.now());
  return {
    wiki: state.get('wiki')?.url ?? null,
    running,
    paused: pause ? { ...pause, since: iso(pause.since) } : null,
    stopPage: settings.stopPage,
    stopped,
    cursor: iso(cursor),
    cursorAgeSeconds: cursor ? Math.max(0, Math.round((Date.now() - cursor) / 1000)) : null,
    indexed: iso(state.get('indexedAt')),
    articles: state.pages.count({ kind: 'articles' }),
    generous: isGenerous(settings, state.evidence.articles()),
    note: (state.get('indexedAt') && generosityNote(settings, state.evidence.articles())) || null,
    redirects: state.redirects.count(),
    decisions: {
      ...state.decisions.counts(),
      unreadable: state.decisions.unreadable(),
      idle: idleDecisions({ state, policy: new Policy(settings, DEFAULT_SITE) }),
    },
    queue: { due: 0, ...state.queue.counts() },
    runs: state.journal.runs(RUNS_SHOWN).map((run) => ({
      ...run,
      started: iso(run.started),
      ended: iso(run.ended),
      outcome: run.outcome ?? (running ? 'running' : 'killed'),
    })),
    failures: state.journal.failures(FAILURES_SHOWN).map(({ run, time, write, error }) => ({
      run,
      time: iso(time),
      action: write.kind,
      title: write.title,
      error,
    })),
  };
}

function stopWords(stopped: boolean | null): string {
  if (stopped === null) return 'could not be looked at; "waymark doctor" says why';
  return stopped ? 'has text, so Waymark is stopped until an admin blanks it' : 'is blank';
}

function runningWords({ running, paused }: ReturnType<typeof statusOf>): string {
  if (!paused) return running ? 'yes' : 'no';
  const saves = paused.followsSaves ? 'which follows saves meanwhile' : 'so saves wait';
  return `paused by ${pauseWords(paused)}${paused.since ? ` since ${paused.since}` : ''}, ${saves}`;
}

function render(status: ReturnType<typeof statusOf>): string {
  const { runs, failures, decisions } = status;
  const waiting = decisions.waiting > 0 ? `, ${decisions.waiting} waiting out the grace period` : '';
  const overview = [
    ['Wiki', status.wiki ?? 'none yet; "waymark review" is a good first step'],
    ['Running', runningWords(status)],
    ['Stop page', `${status.stopPage} ${stopWords(status.stopped)}`],
    ['Cursor', status.cursor ? `${status.cursor}, ${status.cursorAgeSeconds} s old` : 'not set'],
    [
      'Index',
      `${status.articles} articles, ${status.indexed ? `last rescan ${status.indexed}` : 'incomplete'}`,
    ],
    ['Redirects', `${status.redirects} looked after`],
    ['Decisions', `${decisions.accepted} accepted, ${decisions.refused} refused${waiting}`],
    [
      'Queue',
      Object.entries(status.queue)
        .map(([waiting, count]) => `${count} ${waiting}`)
        .join(', '),
    ],
  ];
  const runRows = runs.map((run) =>
    [run.id, run.command, run.started, run.outcome, run.created, run.updated, run.deleted, run.failed].map(
      String,
    ),
  );
  const failureRows = failures.map(({ run, time, title, error }) => [run, time, title, error].map(String));
  const unreadableRows = decisions.unreadable.map(({ page, line, text, problem }) =>
    [page, line, text, problem].map(String),
  );
  const idleRows = decisions.idle.map(({ text, problem }) => [text, problem]);
  const { columns } = process.stdout;
  return [
    table(overview, columns),
    ...(status.note ? [`${status.note}\n`] : []),
    runs.length > 0
      ? table([
          ['Run', 'Command', 'Started', 'Outcome', 'Created', 'Updated', 'Deleted', 'Failed'],
          ...runRows,
        ])
      : 'No runs.\n',
    failures.length > 0
      ? table([['Run', 'Failed at', 'Title', 'Why'], ...failureRows], columns)
      : 'No failures.\n',
    ...(unreadableRows.length > 0
      ? [table([['Page', 'Line', 'Text', 'Why it is no decision'], ...unreadableRows], columns)]
      : []),
    ...(idleRows.length > 0 ? [table([['Decision', 'Why it has no effect'], ...idleRows], columns)] : []),
  ].join('\n');
}

export async function run(cli: Cli, { format }: { format: 'table' | 'json' }): Promise<number> {
  const { settings } = cli;
  const { stateDir } = settings;
  const stored = State.peek(stateDir);
  const state = stored ?? State.inMemory();
  try {
    const stopped = settings.apiUrl ? await peekAtStopPage(settings) : null;
    const status = statusOf(state, stored !== undefined && State.isHeld(stateDir), settings, stopped);
    await cli.print(format === 'json' ? jsonLine(status) : render(status));
    return 0;
  } finally {
    state.close();
  }
}
