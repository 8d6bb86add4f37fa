// The lines of the list of decisions that have no effect, for the special pages.
import type { Workspace } from '../../context.js';
import { idleDecisions } from '../../decisions/idle.js';
import { json, limiter, type Route } from './answer.js';

const MOST_SHOWN = 100;

export function idleLinesRoute(workspace: Workspace): Route {
  const { state, settings } = workspace;
  const answer = () => {
    const lines = [...state.decisions.unreadable(), ...idleDecisions(workspace)];
    return json(200, {
      page: settings.decisionsPage,
      total: lines.length,
      lines: lines.slice(0, MOST_SHOWN),
    });
  };
  return { method: 'GET', secret: true, allows: limiter(20, 2), answer };
}
