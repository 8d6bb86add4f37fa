// Which pages that were just saved link to a name that was just written. Their text tells before the wiki's link table.
import type { ReadPage } from '../read/reader.js';
import type { Purge } from '../state/purges.js';

const RECENT_MS = 300_000;
const MOST_REMEMBERED = 100;
/** Any more wait their turn with the other linking pages. */
const MOST_AT_ONCE = 3;

interface Save {
  revision: number;
  links: Set<string>;
  /** It shows what was written before this time. */
  rightUntil: number;
}

export class RecentSaves {
  /** By title, oldest first. */
  private readonly saves = new Map<string, Save>();
  /** When each name was written, oldest first. */
  private readonly written = new Map<string, number>();
  private anyNewSave = false;

  note(read: ReadPage[], now: number): void {
    for (const { page, links, hints } of read) {
      const { title, revision, time } = page;
      if (time < now - RECENT_MS || this.saves.get(title)?.revision === revision) continue;
      this.saves.delete(title);
      this.saves.set(title, { revision, links: new Set([...links, ...hints]), rightUntil: time });
      this.anyNewSave = true;
    }
    for (const title of [...this.saves.keys()].slice(0, -MOST_REMEMBERED)) this.saves.delete(title);
  }

  /** Takes the names that were written since the last call. A save may be read before or after its name is written. */
  outdatedBy(names: string[], now: number): Purge[] {
    if (names.length === 0 && !this.anyNewSave) return [];
    this.anyNewSave = false;
    for (const [name, time] of this.written) if (time < now - RECENT_MS) this.written.delete(name);
    for (const name of names) this.written.set(name, now);
    const written = [...this.written];
    return [...this.saves]
      .filter(([, { links, rightUntil }]) =>
        written.some(([name, time]) => time >= rightUntil && links.has(name)),
      )
      .sort(([, a], [, b]) => b.revision - a.revision)
      .map(([title, save], index) => {
        save.rightUntil = now + 1;
        const isFirst = index < MOST_AT_ONCE;
        return {
          kind: isFirst ? 'saved' : 'rest',
          title,
          revision: save.revision,
          changed: now,
          due: isFirst ? now : now + 1000,
        };
      });
  }
}
