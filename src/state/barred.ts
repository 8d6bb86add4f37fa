// Titles that are missing for a reason: deleted, moved away or refused by a filter.
import type { Refusal, Removal } from '../model/index.js';
import { type Db, json, LIST } from './database.js';

const REFUSAL = `SELECT json_object('title', title, 'reason', reason, 'detail', detail, 'time', time) FROM refusals`;

/** An undo can change what a log entry means, and reading the entry again must not change it back. */
const precedence = (kind: string) => `instr('deleted moved retired undone forgotten', ${kind})`;

const byTitle = <T extends { title: string }>(rows: T[]) => new Map(rows.map((row) => [row.title, row]));

export class BarredTitles {
  constructor(private readonly db: Db) {}

  removals(titles: string[]): Map<string, Removal> {
    if (this.isEmpty('removals')) return new Map();
    const sql = `SELECT json_object('title', title, 'kind', kind, 'logId', log_id, 'time', time, 'destination', destination)
                 FROM json_each(?) CROSS JOIN removals ON title = value`;
    return byTitle(this.db.objects<Removal>(sql, json(titles)));
  }

  /** The latest entry for a title stands, in whichever order they arrive. */
  addRemovals(removals: Removal[]): void {
    if (removals.length === 0) return;
    this.db.run(
      `INSERT INTO removals SELECT value->>0, value->>1, value->>2, value->>3, value->>4 FROM json_each(?) WHERE true
       ON CONFLICT DO UPDATE SET kind = excluded.kind, log_id = excluded.log_id, time = excluded.time,
         destination = excluded.destination
       WHERE (excluded.log_id, ${precedence('excluded.kind')}) >= (log_id, ${precedence('kind')})`,
      json(
        removals.map(({ title, kind, logId, time, destination }) => [title, kind, logId, time, destination]),
      ),
    );
  }

  refusals(titles: string[]): Map<string, Refusal> {
    if (this.isEmpty('refusals')) return new Map();
    return byTitle(this.db.objects<Refusal>(`${REFUSAL} WHERE title IN ${LIST}`, json(titles)));
  }

  refuse({ title, reason, detail, time }: Refusal): void {
    this.db.run('INSERT OR REPLACE INTO refusals VALUES (?, ?, ?, ?)', title, reason, detail, time);
  }

  forgetRefusals(): void {
    this.db.run(`DELETE FROM refusals WHERE reason IN ('refused', 'uncopyable')`);
  }

  forgetRefusalsOf(titles: string[]): void {
    this.db.run(`DELETE FROM refusals WHERE title IN ${LIST}`, json(titles));
  }

  private isEmpty(table: 'removals' | 'refusals'): boolean {
    return this.db.value(`SELECT 1 FROM ${table} LIMIT 1`) === undefined;
  }
}
