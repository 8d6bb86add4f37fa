// Records which pages the process is working on, so that the next start knows them if it dies there.
import { type Db, json } from './database.js';

export class WorkMarker {
  private titles?: string[];

  constructor(private readonly db: Db) {}

  /** The mark lasts until the process next waits, as being killed while it waits for the wiki is no page's fault. */
  async over<T>(titles: string[], work: () => T | Promise<T>): Promise<T> {
    if (this.titles !== titles && titles.length > 0) {
      if (!this.titles) setImmediate(() => this.clear());
      this.write(titles);
      this.titles = titles;
    }
    try {
      return await work();
    } catch (error) {
      // These are what a bug throws. The process ends on them, so the mark stays.
      if ([TypeError, RangeError, URIError, SyntaxError].some((kind) => error instanceof kind)) {
        this.write(titles);
        this.titles = undefined;
      }
      throw error;
    }
  }

  clear(): void {
    if (!this.titles) return;
    this.titles = undefined;
    try {
      this.db.run(`DELETE FROM meta WHERE name = 'workingOn'`);
    } catch {
      // A mark that is left behind only makes the next start read its pages once more.
    }
  }

  private write(titles: string[]): void {
    this.db.run(`INSERT OR REPLACE INTO meta VALUES ('workingOn', ?)`, json(titles));
  }
}
