// A copy of the decisions that are in force. The wiki's list is the original.
import type { Decision } from '../model/index.js';
import { type Db, json, LIST } from './database.js';

export const DECISION_TABLES = `
  CREATE TABLE decisions (
    name TEXT PRIMARY KEY, key TEXT NOT NULL, verdict TEXT NOT NULL, target TEXT, anchor TEXT
  ) WITHOUT ROWID;
  CREATE INDEX decisions_key ON decisions (key);
  CREATE INDEX decisions_target ON decisions (target);
`;

const SELECT = `SELECT json_object('name', name, 'key', key, 'verdict', verdict, 'target', target, 'anchor', anchor)
  FROM decisions`;

export class Decisions {
  constructor(private readonly db: Db) {}

  /** Those about any of these spelling keys, and the acceptances that point to any of these pages. */
  about(keys: string[], targets: string[]): Decision[] {
    if (this.db.value('SELECT 1 FROM decisions LIMIT 1') === undefined) return [];
    return this.db.objects(
      `${SELECT} WHERE key IN ${LIST} OR target IN ${LIST} ORDER BY name`,
      json(keys),
      json(targets),
    );
  }

  put(decisions: Decision[]): void {
    const values = decisions.flatMap(({ name, key, verdict, target, anchor }) => [
      name,
      key,
      verdict,
      target,
      anchor,
    ]);
    this.db.insert('OR REPLACE INTO decisions', 5, values);
  }
}
