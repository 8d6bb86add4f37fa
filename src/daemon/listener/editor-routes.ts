// The routes behind what the extension shows to editors. Each answers with actions and the state of the bot.

import type { Context } from '../../context.js';
import { UsageError, WaymarkError } from '../../errors.js';
import { bypassingRedirects } from '../../links/bypassing.js';
import { RenameEffects } from '../../links/rename-effects.js';
import { SILENT } from '../../log.js';
import type { Action } from '../../plan/types.js';
import { NoSuchPage, preview } from '../../preview/preview.js';
import { bestFirst } from '../../report/outcomes.js';
import { REASON_WORDS, RULE_WORDS } from '../../report/words.js';
import { completionsOf } from '../../suggest/completions.js';
import { offerOf, ownSpellingOf, placesFor } from '../../suggest/link-places.js';
import { pageDecisionsOf, saveNoticeOf, timingOf } from '../../suggest/notices.js';
import { placesToPick } from '../../suggest/picker.js';
import { Saves } from '../../suggest/saves.js';
import { Sheets } from '../../suggest/sheets.js';
import { withVerdicts } from '../../suggest/verdicts.js';
import { namespaceOf, toTitle } from '../../titles.js';
import { retryLimitsOf } from '../../wiki/client.js';
import type { Daemon } from '../daemon.js';
import { type Answer, json, limiter, problem, type Route, TOO_MANY } from './answer.js';

/** The extension shows these for an id that is newer than its own messages. */
export const WORDS = { reason: REASON_WORDS, rule: RULE_WORDS };

const MAX_PREVIEWS_AT_ONCE = 4;

const get = (allows: Route['allows'], answer: Route['answer']): Route => ({
  method: 'GET',
  secret: true,
  allows,
  answer,
});

const withTitle =
  (answer: (title: string, query: URLSearchParams) => Promise<Answer>): Route['answer'] =>
  ({ searchParams }) => {
    const title = searchParams.get('title');
    return title ? answer(title, searchParams) : problem(400, 'Give the page as ?title=');
  };

export function editorRoutes(context: Context, daemon: Daemon): [string, Route][] {
  const { state, settings, reader } = context;
  // An editor is waiting for the answer, and the daemon reports outages already.
  const impatient = { ...context, wiki: context.wiki.withRetryLimits(retryLimitsOf(0), SILENT) };
  const sheets = new Sheets(impatient);
  const saves = new Saves(impatient);
  const renames = new RenameEffects(impatient);
  let previews = 0;

  /** No actions, as opposed to an empty list, means that it is too early to tell. */
  const reply = (actions: Action[] | undefined, more: object = {}) =>
    json(200, {
      pending: actions === undefined,
      words: actions?.length ? WORDS : undefined,
      ...more,
      actions: withVerdicts(actions ?? [], context),
      stopped: daemon.stopped,
      stalled: daemon.trouble() !== undefined,
      paused: daemon.pausedFor(),
      stopPage: settings.stopPage,
      decisionsPage: settings.decisionsPage,
    });

  async function previewOf(title: string): Promise<Answer> {
    if (previews >= MAX_PREVIEWS_AT_ONCE) return TOO_MANY;
    previews++;
    try {
      const plan = await preview(impatient, state, title);
      const suggested = plan.actions.filter(({ reason }) => reason === 'suggested').sort(bestFirst);
      const others = plan.actions.filter(({ reason }) => reason !== 'suggested');
      return reply([...others, ...suggested], {
        ...plan,
        ...timingOf(context, plan.page),
        ...pageDecisionsOf(context, plan.page),
      });
    } catch (error) {
      if (error instanceof NoSuchPage) return problem(404, 'There is no such page.');
      if (error instanceof WaymarkError)
        return problem(error instanceof UsageError ? 400 : 503, error.message);
      throw error;
    } finally {
      previews--;
    }
  }

  const listed = async ({ searchParams }: URL) =>
    reply(...(await sheets.from(searchParams.get('from') ?? '')));
  /** The routes that answer while a person types. */
  const typing =
    (search: typeof completionsOf): Route['answer'] =>
    ({ searchParams }) => {
      const from = searchParams.get('from');
      return reply(
        search(context, searchParams.get('typed') ?? '', from ? toTitle(from, reader.site) : undefined),
      );
    };
  /** Whether a redirect that is taken back gets deleted. */
  const deletes = () => settings.maintenance.delete && context.wiki.can('delete');

  async function places(given: string, query: URLSearchParams): Promise<Answer> {
    const title = toTitle(given, reader.site);
    const { links, ...more } = placesFor(context, [
      query.has('exact') ? title : ownSpellingOf(context, title),
    ]);
    const pending = more.standings.some(({ outcome }) => outcome === 'waiting');
    return reply(links, { ...more, pending, deletes: deletes() });
  }

  async function saved(given: string, query: URLSearchParams): Promise<Answer> {
    const title = toTitle(given, reader.site);
    const [revision = 0, parent = 0] = ['revision', 'parent'].map((name) => Number(query.get(name)) || 0);
    const report = query.has('parent') ? await saves.report(title, revision, parent) : undefined;
    const actions = namespaceOf(title, reader.site) === 0 ? await saveNoticeOf(context, title, revision) : [];
    if (!report) return reply(actions);
    const pending = report.pending || !actions;
    const [page] = state.pages.byTitle([title]);
    const more = {
      pending,
      lostHeadings: page ? await renames.lostHeadings(page, revision) : [],
      bypassing: page && report.isNewArticle ? bypassingRedirects(context, page) : [],
      words: WORDS,
      deletes: deletes(),
      indexing: state.get('indexedAt') === undefined,
    };
    return reply(actions, { ...report, ...pageDecisionsOf(context, title), ...more });
  }

  return [
    ['/preview', get(limiter(20, 2), withTitle(previewOf))],
    ['/suggestions', get(limiter(20, 2), listed)],
    ['/name', get(limiter(100, 20), withTitle(places))],
    ['/saved', get(limiter(50, 10), withTitle(saved))],
    ['/complete', get(limiter(200, 50), typing(completionsOf))],
    [
      '/find',
      get(
        limiter(200, 50),
        typing((...asked) => placesToPick(...asked).map((one) => offerOf('', one))),
      ),
    ],
    ['/status', get(limiter(100, 50), () => reply([]))],
  ];
}
