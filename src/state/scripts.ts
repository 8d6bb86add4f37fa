// On a wiki with two scripts, a link may write its target in either, and the wiki finds the page.
import { type Db, json, LIST, type Value } from './database.js';

/** Rows of `written`, which is no page, and of an `article` that is the same in another script. */
const PAIRS = `SELECT json_array(written.title, article.title)
  FROM title_scripts AS written JOIN title_scripts AS article USING (common) JOIN pages ON pages.title = article.title
  WHERE NOT redirect AND NOT EXISTS (SELECT 1 FROM pages AS own WHERE own.title = written.title)`;

export class TitleScripts {
  constructor(private readonly db: Db) {}

  /** A title and its common form, one pair after another. */
  add(values: Value[]): void {
    this.db.insert('OR IGNORE INTO title_scripts', 2, values);
  }

  /** From each of these targets that reaches an article only through conversion, to that article. */
  articlesFor(targets: string[]): Map<string, string> {
    return this.pairs('written', targets);
  }

  /** From the other spellings that links have for these articles, to the articles. */
  spellingsOf(articles: string[]): Map<string, string> {
    return this.pairs('article', articles);
  }

  /** Copies what `stored` knows of these titles in any script. */
  borrow(stored: TitleScripts, titles: string[]): void {
    const sql = `SELECT json_array(title, common) FROM title_scripts
      WHERE common IN (SELECT common FROM title_scripts WHERE title IN ${LIST})`;
    this.add(stored.db.objects<Value[]>(sql, json(titles)).flat());
  }

  private pairs(side: 'written' | 'article', titles: string[]): Map<string, string> {
    if (this.db.value('SELECT 1 FROM title_scripts LIMIT 1') === undefined) return new Map();
    return new Map(
      this.db.objects(`${PAIRS} AND ${side}.title IN ${LIST} ORDER BY pages.id DESC`, json(titles)),
    );
  }
}
