// What has become of names or pages, for the screen on which somebody has just decided about them.
import type { Workspace } from '../../context.js';
import { pageStandingOf, standingsOf } from '../../decisions/standing.js';
import { toTitle } from '../../titles.js';
import type { Daemon } from '../daemon.js';
import { json, limiter, type Route } from './answer.js';

export function standingRoute(workspace: Workspace, daemon: Daemon): Route {
  const { state, reader } = workspace;

  function standings(query: URLSearchParams): unknown[] {
    const given = (query.get('names') ?? '').split('\n');
    if (query.get('scope') === 'page') return given.map((place) => pageStandingOf(workspace, place));
    const names = given.map((name) => toTitle(name, reader.site));
    const found = standingsOf(workspace, names);
    return names.map((name) => found.get(name));
  }

  const answer = ({ searchParams }: URL) => {
    // Until the daemon has read the edit of the list with this revision, it could only tell what stood before.
    const isRead =
      Math.max(0, ...state.decisions.revisions().values()) >= Number(searchParams.get('revision'));
    return json(200, { stopped: daemon.stopped, standings: isRead ? standings(searchParams) : [] });
  };
  return { method: 'GET', secret: true, allows: limiter(200, 50), answer };
}
