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
    this.outdated ||= changes.some(({ title, log }) =>
      [title, log?.destination].some((one) => one && listPageNumber(one, this.context)),
    );
  }

  /** Reads the list if it has changed, or if a mass change has waited long enough. */
  async follow(): Promise<void> {
    const { state, wiki } = this.context;
    if (!this.outdated && (state.decisions.nextDue() ?? Infinity) > wiki.now()) return;
    await syncDecisions(this.context);
    this.outdated = false;
  }
}
