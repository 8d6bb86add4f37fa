// A copy of the decisions that are in force. The wiki's list is the original.
import { storedDecision, subjectOf } from '../model/decision.js';
import type {
  Decision,
  DecisionChange,
  InForce,
  ListedDecision,
  ListPage,
  PageDecision,
  PlaceRefusal,
  UnreadableLine,
} from '../model/index.js';
import { type Db, json, LIST } from './database.js';

export const NEVER_DUE = Number.MAX_SAFE_INTEGER;

/** The column `name` holds the subject, whose form tells the scope. */
const ABOUT_PAGE = `(name >= '#' AND name < '$')`;
const ABOUT_PLACE = `(name LIKE '%>%' AND NOT ${ABOUT_PAGE})`;

type Row = Pick<Decision, 'name' | 'key' | 'verdict' | 'target' | 'anchor' | 'by'>;
/** Earlier releases stored the subject as `name`. */
type StoredChange = Omit<DecisionChange, 'subject'> & { name: string };

/** What one reading of the list leaves behind, beside the decisions. */
export interface Reading {
  /** Of the rules that the spelling keys were made with. */
  fingerprint: string;
  pages: ListPage[];
  unreadable: UnreadableLine[];
  waiting: DecisionChange[];
}

const inForce = (row: Row): InForce => ({ ...storedDecision(row.name, row), by: row.by, key: row.key });

export class Decisions {
  /** For each decided page, the last entry of the wiki's logs that this process has looked into. */
  private readonly followed = new Map<string, number | undefined>();

  constructor(private readonly db: Db) {}

  /** Those about any of these spelling keys, and the acceptances that point to any of these pages. */
  about(keys: string[], targets: string[]): Decision[] {
    if (this.db.value('SELECT 1 FROM decisions LIMIT 1') === undefined) return [];
    const condition = `(key IN ${LIST} OR target IN ${LIST}) AND NOT ${ABOUT_PAGE} AND NOT ${ABOUT_PLACE}`;
    return this.rows(condition, json(keys), json(targets)).map((row) => ({ scope: 'name', ...row }));
  }

  /** Those about the headings of these pages or of sections in them; without titles, of any page. */
  onPages(titles?: string[]): InForce<PageDecision>[] {
    const rows = titles
      ? this.rows(`target IN ${LIST} AND ${ABOUT_PAGE}`, json(titles))
      : this.rows(ABOUT_PAGE);
    return rows.map(inForce).filter((one) => one.scope === 'page');
  }

  /** The places that were turned down for names with these spelling keys; without keys, for any name. */
  onPlaces(keys?: string[]): InForce<PlaceRefusal>[] {
    const rows = keys ? this.rows(`key IN ${LIST} AND ${ABOUT_PLACE}`, json(keys)) : this.rows(ABOUT_PLACE);
    return rows.map(inForce).filter((one) => one.scope === 'place');
  }

  /** The subjects of those whose page has been moved or deleted since `follow`. */
  vacated(): Set<string> {
    const rows = this.db.objects<[string, number]>(
      `SELECT json_array(name, log_id) FROM decisions CROSS JOIN removals ON title = target WHERE ${ABOUT_PAGE}`,
    );
    return new Set(rows.filter(([name, logId]) => this.followed.get(name) !== logId).map(([name]) => name));
  }

  follow(subject: string, title: string): void {
    this.db.run('UPDATE decisions SET target = ? WHERE name = ?', title, subject);
    this.followed.set(subject, this.db.value('SELECT log_id FROM removals WHERE title = ?', title));
  }

  /** The articles that these mistyped targets may mean. SQLite knows the case of ASCII letters only. */
  inOtherCase(targets: string[]): string[] {
    if (targets.length === 0) return [];
    return this.db.objects(
      'SELECT json_quote(title) FROM pages WHERE lower(title) IN (SELECT lower(value) FROM json_each(?))',
      json(targets),
    );
  }

  /** Of every scope. */
  all(): InForce[] {
    return this.rows('true').map(inForce);
  }

  put(decisions: (ListedDecision & { by?: string | null })[], keyOf: (name: string) => string): void {
    const values = decisions.flatMap((one) => [
      subjectOf(one),
      one.scope === 'page' ? '' : keyOf(one.name),
      one.verdict,
      one.target,
      one.anchor,
      one.by ?? null,
    ]);
    this.db.insert('OR REPLACE INTO decisions', 6, values);
    for (const one of decisions) this.followed.delete(subjectOf(one));
  }

  remove(subjects: string[]): void {
    this.db.run(`DELETE FROM decisions WHERE name IN ${LIST}`, json(subjects));
  }

  /** For status reports. */
  counts(): { accepted: number; refused: number; waiting: number } {
    const count = (rows: string) => this.db.value<number>(`SELECT count(*) FROM ${rows}`) ?? 0;
    return {
      accepted: count(`decisions WHERE verdict = 'accept'`),
      refused: count(`decisions WHERE verdict = 'refuse'`),
      waiting: count(`decisions_waiting WHERE due < ${NEVER_DUE}`),
    };
  }

  /** Undefined if the list was never read. */
  fingerprint(): string | undefined {
    return this.db.value('SELECT fingerprint FROM decisions_read');
  }

  revisions(): Map<string, number> {
    return new Map(this.db.objects('SELECT json_array(title, revision) FROM decision_pages'));
  }

  pages(): ListPage[] {
    return this.db.all('SELECT title, revision, text FROM decision_pages');
  }

  unreadable(): UnreadableLine[] {
    return this.db.objects<UnreadableLine[]>('SELECT unreadable FROM decisions_read')[0] ?? [];
  }

  waiting(): DecisionChange[] {
    return this.db
      .objects<StoredChange>('SELECT change FROM decisions_waiting')
      .map(({ name, decision, ...rest }) => ({
        ...rest,
        subject: name,
        decision: decision && storedDecision(name, decision),
      }));
  }

  /** The subjects of the changes that somebody with the right must confirm. */
  held(): Set<string> {
    return new Set(this.waiting().flatMap(({ subject, due }) => (due === NEVER_DUE ? subject : [])));
  }

  /** When the next change that waits out the grace period comes into force. */
  nextDue(): number | undefined {
    return this.db.value('SELECT min(due) FROM decisions_waiting');
  }

  noteReading({ fingerprint, pages, unreadable, waiting }: Reading): void {
    this.db.transaction(() => {
      this.db.exec('DELETE FROM decisions_read; DELETE FROM decisions_waiting');
      this.db.run('INSERT INTO decisions_read VALUES (?, ?)', fingerprint, json(unreadable));
      this.db.run(
        `INSERT INTO decisions_waiting SELECT value->>'due', value FROM json_each(?)`,
        json(waiting.map(({ subject, ...rest }): StoredChange => ({ ...rest, name: subject }))),
      );
      const known = this.revisions();
      this.db.run(
        `DELETE FROM decision_pages WHERE title NOT IN ${LIST}`,
        json(pages.map(({ title }) => title)),
      );
      for (const { title, revision, text } of pages) {
        if (known.get(title) !== revision)
          this.db.run('INSERT OR REPLACE INTO decision_pages VALUES (?, ?, ?)', title, revision, text);
      }
    });
  }

  private rows(condition: string, ...values: string[]): Row[] {
    return this.db.objects(
      `SELECT json_object('name', name, 'key', key, 'verdict', verdict, 'target', target, 'anchor', anchor, 'by', editor)
       FROM decisions WHERE ${condition} ORDER BY name`,
      ...values,
    );
  }
}
