// Where the person is in the list, and what they have chosen. It knows nothing of the screen.
import type { Choice, Item } from './protocol.js';

export interface Filter {
  search: string;
  show: 'all' | 'open' | 'accept' | 'refuse' | 'ambiguous' | 'linked' | 'placed';
  /** Empty for any. */
  rule: string;
  order: 'rank' | 'page';
}

export type Choices = [name: string, choice: Choice | null][];

const fold = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** A name with several places belongs to no one page. */
const pageOf = ({ places }: Item) => (places.length === 1 ? places[0]?.target : undefined);

function byPage(items: Item[]): Map<string | Item, Item[]> {
  const groups = new Map<string | Item, Item[]>();
  for (const item of items) {
    const key = pageOf(item) ?? item;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return groups;
}

export class Review {
  items: Item[] = [];
  /** Those that passed the filter. Deciding does not take a name out, so that the list holds still. */
  shown: Item[] = [];
  index = 0;
  /** Which of the current name's places would be accepted. */
  marked = 0;
  private pages = byPage([]);
  private searchable?: string[];
  /** For each decision, the choices that it replaced. */
  private readonly history: Choices[] = [];

  constructor(
    readonly choices: Map<string, Choice>,
    private readonly onChoices: (choices: Choices) => void,
  ) {}

  get current(): Item | undefined {
    return this.shown[this.index];
  }

  get mayTakeBack(): boolean {
    return this.history.length > 0;
  }

  readonly isOpen = ({ name }: Item): boolean => !this.choices.has(name);

  load(items: Item[], filter: Filter): void {
    this.items = items;
    this.searchable = undefined;
    this.apply(filter);
  }

  apply({ search, show, rule, order }: Filter): void {
    const words = fold(search).split(/\s+/).filter(Boolean);
    if (words.length > 0)
      this.searchable ??= this.items.map(({ name, places }) =>
        fold([name, ...places.map(({ target }) => target)].join('\n')),
      );
    const passes = (item: Item) => {
      if (show === 'ambiguous') return item.places.length > 1;
      if (show === 'placed') return item.places.length > 0;
      if (show === 'linked') return item.linked !== undefined;
      return show === 'all' || show === (this.choices.get(item.name)?.verdict ?? 'open');
    };
    const kept = this.items.filter(
      (item, index) =>
        passes(item) &&
        (rule === '' || item.places.some((place) => place.rule === rule)) &&
        words.every((word) => this.searchable?.[index]?.includes(word)),
    );
    this.pages = byPage(kept);
    this.shown = order === 'page' ? [...this.pages.values()].flat() : kept;
    this.goTo(Math.max(0, this.shown.findIndex(this.isOpen)));
  }

  /** One past the last name is the end of the list. */
  goTo(index: number): void {
    this.index = Math.max(0, Math.min(this.shown.length, index));
    this.marked = 0;
  }

  /** The next undecided names. */
  ahead(count: number): Item[] {
    const found: Item[] = [];
    for (let index = this.index + 1; index < this.shown.length && found.length < count; index++) {
      const item = this.shown[index] as Item;
      if (this.isOpen(item)) found.push(item);
    }
    return found;
  }

  advance(): void {
    const [next] = this.ahead(1);
    this.goTo(next ? this.shown.indexOf(next, this.index) : this.shown.length);
  }

  /** The shown names of the current name's page, itself among them. */
  siblings(): Item[] {
    const { current } = this;
    return (current && this.pages.get(pageOf(current) ?? current)) ?? [];
  }

  /** One step, which one press takes back. */
  decide(decisions: [Item, Choice | null][]): void {
    const choices = decisions.flatMap(([{ name, spellings = [] }, choice]): Choices => {
      const others = spellings.filter(
        (one) => choice?.verdict === 'refuse' || this.choices.get(one)?.verdict === 'refuse',
      );
      return [
        [name, choice],
        ...others.map((one): Choices[number] => [one, choice?.verdict === 'refuse' ? choice : null]),
      ];
    });
    this.history.push(choices.map(([name]) => [name, this.choices.get(name) ?? null]));
    this.set(choices);
  }

  /** Returns the names whose decisions were taken back, and goes to the first of them. */
  takeBack(): string[] {
    const choices = this.history.pop() ?? [];
    this.set(choices);
    const index = this.shown.findIndex(({ name }) => name === choices[0]?.[0]);
    if (index >= 0) this.goTo(index);
    return choices.map(([name]) => name);
  }

  private set(choices: Choices): void {
    for (const [name, choice] of choices) {
      if (choice) this.choices.set(name, choice);
      else this.choices.delete(name);
    }
    this.onChoices(choices);
  }
}
