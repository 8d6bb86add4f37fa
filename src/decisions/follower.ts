// Keeps a daemon's decisions up to date, at no cost to a poll that does not concern them.
import type { Context } from '../context.js';
import type { RecentChange } from '../wiki/changes.js';
import { listPageNumber } from './pages.js';
import { syncDecisions } from './sync.js';

export class DecisionFollower {
  /** It starts true, as the last daemon may have ended between seeing a change and reading it. */
  private outdated = true;

  constructor(private readonly context: Context) {}

  note(changes: RecentChange[]): void {
    if (this.outdated || changes.length === 0) return;
    const { state, settings } = this.context;
    const homes = [settings.decisionsPage, ...state.decisions.revisions().keys()];
    const isListed = (title?: string | null) =>
      title?.includes(':') && homes.some((home) => listPageNumber(title, this.context, home));
    this.outdated =
      changes.some(({ title, log }) => [title, log?.destination].some(isListed)) ||
      (changes.some(({ log }) => log?.type === 'move') && state.decisions.vacated().size > 0);
  }

  /** Reads the list if it has changed, if a decided page was moved, or if a mass change has waited long enough. */
  async follow(): Promise<void> {
    const { state, wiki } = this.context;
    if (!this.outdated && (state.decisions.nextDue() ?? Infinity) > wiki.now()) return;
    await syncDecisions(this.context);
    this.outdated = false;
  }
}
