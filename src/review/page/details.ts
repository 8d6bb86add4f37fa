// Fetches the text that is shown with names, a little ahead of the person.
import { ask } from './connection.js';
import type { Details, Item, Question } from './protocol.js';
import { MOST_PLACES } from './review.js';

const MOST_SPELLINGS = 20;
const NAMES_PER_REQUEST = 50;

const questionOf = ({ name, places, linked = [] }: Item): Question => ({
  name,
  destinations: places.slice(0, MOST_PLACES).map(({ target, fragment }) => ({ target, fragment })),
  linked: [...new Set([name, ...linked])].slice(0, MOST_SPELLINGS),
});

export class DetailsCache {
  /** Why the last request failed, if it did. */
  failure?: string;
  /** Undefined while the answer is on its way. */
  private readonly known = new WeakMap<Item, Details | undefined>();

  constructor(private readonly onArrival: (items: Item[]) => void) {}

  of(item: Item): Details | undefined {
    return this.known.get(item);
  }

  async fetch(items: Item[]): Promise<void> {
    const missing = items.filter((item) => !this.known.has(item));
    for (const item of missing) this.known.set(item, undefined);
    while (missing.length > 0) {
      const batch = missing.splice(0, NAMES_PER_REQUEST);
      try {
        const answers = await ask<Details[]>('details', batch.map(questionOf));
        for (const [index, item] of batch.entries()) this.known.set(item, answers[index]);
        this.failure = undefined;
      } catch (error) {
        batch.push(...missing.splice(0));
        for (const item of batch) this.known.delete(item);
        this.failure = (error as Error).message;
      }
      this.onArrival(batch);
    }
  }
}
