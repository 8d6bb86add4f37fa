// The recent changes that are already queued. Polls overlap, since rows can appear late.
import { type Db, json } from './database.js';

export class SeenChanges {
  constructor(private readonly db: Db) {}

  /** Returns the ids that were not seen before. */
  add(changes: { id: number; time: number }[]): Set<number> {
    if (changes.length === 0) return new Set();
    const sql =
      'INSERT OR IGNORE INTO seen_changes SELECT value->>0, value->>1 FROM json_each(?) RETURNING id';
    return new Set(this.db.column<number>(sql, json(changes.map(({ id, time }) => [id, time]))));
  }

  /** The time of the change that has `count` newer ones. */
  timeBeforeNewest(count: number): number | undefined {
    return this.db.value('SELECT time FROM seen_changes ORDER BY time DESC LIMIT 1 OFFSET ?', count);
  }

  forgetBefore(time: number): void {
    this.db.run('DELETE FROM seen_changes WHERE time < ?', time);
  }
}
