// The boxes of the checklists, and what the three keys make of them.
import type { Choices } from './history.js';
import type { Item, Sheet } from './protocol.js';
import { about, aboutPage, acceptance, REFUSAL, type Review } from './review.js';

export type SheetKey = 'accept' | 'accept-page' | 'refuse';

export class Ticks {
  /** What a person did to a single box is a verdict on that name, and counts with any of the keys. */
  readonly byHand = new WeakMap<Item, boolean>();
  private readonly together = new WeakMap<Item, boolean>();

  constructor(private readonly review: Review) {}

  isTicked(item: Item): boolean {
    const choice = this.review.choices.get(item.name);
    const unchanged = choice ? choice.verdict === 'accept' : (this.together.get(item) ?? item.ticked);
    return this.byHand.get(item) ?? unchanged ?? false;
  }

  toggle(item: Item): void {
    this.byHand.set(item, !this.isTicked(item));
  }

  /** Leaves out ties, as nobody has said which page should have them. */
  setAll({ items }: Sheet, ticked: boolean): void {
    for (const item of items) if (item.places.length === 1) this.together.set(item, ticked);
  }

  choicesFor({ page, items }: Sheet, key: SheetKey): Choices {
    const { review } = this;
    const isAccepted = (item: Item): boolean | undefined => {
      if (this.byHand.has(item) || review.choices.has(item.name)) return this.byHand.get(item);
      if (key === 'refuse') return page === undefined ? false : undefined;
      return (this.isTicked(item) && !(key === 'accept-page' && item.withPage)) || undefined;
    };
    const names = items.flatMap((item) => {
      const [accepted, place] = [isAccepted(item), review.placeOf(item)];
      return accepted === undefined ? [] : about(item, accepted && place ? acceptance(place) : REFUSAL);
    });
    if (page === undefined || key === 'accept') return names;
    return [...aboutPage(page, { verdict: key === 'refuse' ? 'refuse' : 'accept' }), ...names];
  }
}
