// Finds sections by name, for an editor who is writing a link.
import type { IndexedPage } from '../model/index.js';
import type { Lexicon } from '../names/lexicon.js';
import { partKeysOf } from '../names/parts.js';
import { RANK } from '../names/rank.js';
import { type Db, json, LIST } from './database.js';
import { pipedId } from './evidence.js';

/** Bounds the work where most pages have a heading, or nearly every name that starts alike has its redirect. */
const MOST_CLAIMS_SEARCHED = 3000;
const LONGEST_ENDING = 4;
const PART_RANK = Math.max(...Object.values(RANK)) + 1;

/** The first rows of a table whose key starts with the first parameter. */
const startingSo = (table: 'claims' | 'loose_keys') =>
  `(SELECT key, rank FROM ${table} WHERE key >= ?1 AND key < ?1 || char(1114111) LIMIT ${MOST_CLAIMS_SEARCHED})`;

export class SectionIndex {
  constructor(private readonly db: Db) {}

  replace(oldIds: number[], fresh: IndexedPage[], lexicon: Lexicon): void {
    this.db.run(`DELETE FROM loose_keys WHERE page IN ${LIST}`, json(oldIds));
    const rows = fresh.flatMap(({ id, digest }) =>
      digest.claims.flatMap((claim) => [
        ...(claim.flaw === 'generic' && claim.source === 'heading' ? [claim.key, RANK.heading, id, ''] : []),
        ...partKeysOf(claim, lexicon).flatMap((key) => [key, PART_RANK, id, claim.anchor]),
      ]),
    );
    this.db.insert('OR IGNORE INTO loose_keys', 4, rows);
  }

  /**
   * The pages that have this key, each with the anchors of the headings that have it as a part. The strongest claims
   * come first, and among equals the `near` pages, then the large.
   */
  pagesWith(key: string, near: string[], count: number): [title: string, parts: string[]][] {
    return this.db.objects(
      `WITH near AS (SELECT id FROM pages WHERE title IN (SELECT value FROM json_each(?2))), offers AS NOT MATERIALIZED (
         SELECT rank, page, '' AS anchor FROM claims WHERE key = ?1 AND rank IN (${Object.values(RANK)})
         UNION ALL SELECT rank, page, anchor FROM loose_keys WHERE key = ?1 AND rank IN (${RANK.heading}, ${PART_RANK})
       ) SELECT json_array(title, json_group_array(DISTINCT anchor) FILTER (WHERE anchor != '')) FROM (
         SELECT * FROM (SELECT * FROM offers LIMIT ${MOST_CLAIMS_SEARCHED}) UNION ALL SELECT * FROM offers WHERE page IN near
       ) JOIN pages ON id = page GROUP BY id ORDER BY min(rank), id NOT IN near, size DESC LIMIT ?3`,
      ...[key, json(near), count],
    );
  }

  /** The keys of any kind that are `root` and an ending. */
  keysWithRoot(root: string): string[] {
    return this.db.objects(
      `SELECT json_quote(key) FROM (SELECT key FROM ${startingSo('claims')} UNION SELECT key FROM ${startingSo('loose_keys')})
       WHERE length(key) <= length(?1) + ${LONGEST_ENDING} ORDER BY 1`,
      root,
    );
  }

  /** The first keys that start so, that a title or heading offers, and that no page has yet in any spelling. */
  freeKeys(start: string, count: number): string[] {
    return this.db.objects(
      `SELECT json_quote(key) FROM ${startingSo('claims')} AS found GROUP BY key
       HAVING min(rank) BETWEEN ${RANK.fromTitle} AND ${RANK.weak}
         AND NOT EXISTS (SELECT 1 FROM redirects WHERE redirects.key = found.key)
       ORDER BY key LIMIT ?2`,
      start,
      count,
    );
  }

  /** For each link that another article has to this section, that article's title. */
  linkers(page: string, anchor: string): string[] {
    return this.db.objects(
      `SELECT json_quote(title) FROM piped JOIN pages ON pages.id = piped.id / ${pipedId(1, 0)}
       WHERE target = ? AND anchor = ? ORDER BY title`,
      page,
      anchor,
    );
  }
}
