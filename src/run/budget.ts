// How much the daemon may still write this hour. The journal does the counting, so a restart resets nothing.
import type { Hold } from '../apply/applier.js';
import type { Context } from '../context.js';
import { groupsOf } from '../wiki/changes.js';

const HOUR_MS = 3_600_000;
/** At least this many repairs an hour are allowed, so that a strict limit on new pages leaves no redirect broken. */
const LEAST_REPAIRS = 150;
const TRUST_LIFE_MS = 600_000;

/** When fewer than `limit` of these times will lie within the last hour. */
export function freeAt(times: number[], limit: number, now: number): number | undefined {
  if (times.length < limit) return undefined;
  return limit === 0 ? now + HOUR_MS : (times.at(-limit) ?? now) + HOUR_MS;
}

export class Budget {
  private trusted = new Map<string, boolean>();
  private trustedSince = 0;
  private saidUntil = new Map<string, number>();

  constructor(private readonly context: Context) {}

  /** Why the next creation, or repair, for this editor's save must wait, if it must. */
  async hold(editor: string | null, creates: boolean): Promise<Hold | undefined> {
    const { state, wiki, settings } = this.context;
    const { perHour, perEditorPerHour } = settings.limits;
    const now = wiki.now();
    const recent = state.journal.daemonWritesSince(now - HOUR_MS, creates);
    const timesOf = (writes: typeof recent) => writes.map(({ time }) => time);

    const ceiling = creates && freeAt(timesOf(recent), perHour, now);
    if (ceiling) {
      this.sayOnce(`The limit of ${perHour} new pages an hour is reached (limits.perHour). The rest wait.`);
      return { until: ceiling, waiting: 'hourly-limit' };
    }
    const limit = creates ? perEditorPerHour : Math.max(perEditorPerHour, LEAST_REPAIRS);
    const until =
      editor !== null && freeAt(timesOf(recent.filter((one) => one.editor === editor)), limit, now);
    if (!until || (await this.isTrusted(editor))) return undefined;
    const who = editor || 'editors who are not logged in';
    const what = `${limit} ${creates ? 'new pages' : 'repairs'} an hour`;
    this.sayOnce(`Saves by ${who} have reached ${what} (limits.perEditorPerHour). The rest wait.`);
    return { until, waiting: 'editor-limit' };
  }

  private sayOnce(message: string): void {
    const now = Date.now();
    this.saidUntil = new Map([...this.saidUntil].filter(([, until]) => until > now));
    if (this.saidUntil.has(message)) return;
    this.saidUntil.set(message, now + HOUR_MS);
    this.context.log.warn(message);
  }

  private async isTrusted(editor: string): Promise<boolean> {
    const { trustedGroups } = this.context.settings.limits;
    if (editor === '' || trustedGroups.length === 0) return false;
    if (Date.now() - this.trustedSince > TRUST_LIFE_MS)
      [this.trusted, this.trustedSince] = [new Map(), Date.now()];
    const trusted =
      this.trusted.get(editor) ??
      (await groupsOf(this.context.wiki, editor)).some((group) => trustedGroups.includes(group));
    this.trusted.set(editor, trusted);
    return trusted;
  }
}
