// Adds pages that the index does not have yet. Claims and links are gathered unsorted and filed in key
// order at the end, since filing them as they come would touch a random disk page for each.
import { type Db, json } from './database.js';
import { INTO_PAGES } from './rows.js';

export interface BulkRows {
  /** How many rows `pages` has. */
  count: number;
  pages: string;
  claims: string;
  /** A JSON object from title to key. */
  links: string;
}

export class BulkLoad {
  constructor(private readonly db: Db) {
    db.exec('CREATE TEMP TABLE new_claims (key, rank, page); CREATE TEMP TABLE new_links (key, title)');
  }

  add({ count, pages, claims, links }: BulkRows): void {
    const { db } = this;
    const claimsOf = 'INSERT INTO new_claims SELECT value->>0, value->>1, value->>2 FROM json_each(?)';
    db.transaction(() => {
      db.exec('SAVEPOINT batch');
      if (db.run(`INSERT OR IGNORE ${INTO_PAGES}`, pages) === count) db.run(claimsOf, claims);
      else {
        // Some are known already, and keep the claims that they have.
        db.exec('ROLLBACK TO batch');
        const added = db.column<number>(`INSERT OR IGNORE ${INTO_PAGES} RETURNING id`, pages);
        db.run(`${claimsOf} WHERE value->>2 IN (SELECT value FROM json_each(?))`, claims, json(added));
      }
      db.run('INSERT INTO new_links SELECT value, key FROM json_each(?)', links);
    });
  }

  /** The links are believed until `trustedUntil`; after that the wiki is asked. */
  finish(trustedUntil: number): void {
    const { db } = this;
    db.transaction(() => {
      db.run('INSERT OR IGNORE INTO claims SELECT * FROM new_claims ORDER BY 1, 2, 3');
      db.run(
        `INSERT OR IGNORE INTO links SELECT key, title, 0, 0, ? FROM new_links
         WHERE NOT EXISTS (SELECT 1 FROM pages WHERE pages.title = new_links.title) ORDER BY 1, 2`,
        trustedUntil,
      );
    });
    db.exec('DELETE FROM new_claims; DELETE FROM new_links');
  }
}
