// No recent change tells of a new read restriction, so the daemon goes round the wiki, one request a minute.
import type { Context } from '../context.js';
import { refresh } from '../indexer/refresh.js';
import { compareRestrictions, queueChanged } from '../indexer/restrictions.js';

const STEP_MS = 60_000;

export class RestrictionSweep {
  private from = '';
  private steppedAt = Date.now();

  constructor(private readonly context: Context) {}

  async stepIfDue(): Promise<void> {
    if (Date.now() - this.steppedAt < STEP_MS) return;
    this.steppedAt = Date.now();
    const { changed, next = '' } = await compareRestrictions(this.context, this.from);
    queueChanged(this.context, changed);
    await refresh(
      this.context,
      changed.map(({ title }) => title),
    );
    this.from = next;
  }
}
