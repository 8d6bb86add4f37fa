// Where the person is in the list, and what they have chosen. It knows nothing of the screen.
import { type Choices, storedHistory, storeHistory } from './history.js';
import type { Choice, Destination, Item, Option, Sheet } from './protocol.js';

export interface Filter {
  search: string;
  show: 'all' | 'open' | 'accept' | 'refuse' | 'placed';
  /** Empty for any. */
  rule: string;
}

/** As many as there are digit keys. */
export const MOST_PLACES = 9;

export const REFUSAL: Choice = { verdict: 'refuse' };

export const acceptance = ({ target, fragment }: Destination): Choice => ({
  verdict: 'accept',
  target,
  fragment,
});

/** All spellings of a name are one decision. */
export const about = ({ name, spellings }: Item, choice: Choice | null): Choices =>
  [name, ...spellings].map((one) => [one, choice]);

export const aboutPage = (page: string, choice: Choice | null): Choices => [[`#${page}`, choice]];

const fold = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const idOf = ({ kind, page, items }: Sheet) => `${kind ?? 'name'} ${page ?? items[0]?.name}`;

export class Review {
  sheets: Sheet[] = [];
  /** Those that passed the filter. Deciding does not take one out, so that the list holds still. */
  shown: Sheet[] = [];
  index = 0;
  /** Of the current sheet. */
  row = 0;
  private readonly marked = new WeakMap<Item, number>();
  private readonly searchable = new WeakMap<Item, string>();
  private readonly history = storedHistory();

  constructor(
    readonly choices: Map<string, Choice>,
    private readonly onChoices: (choices: Choices) => void,
  ) {}

  get sheet(): Sheet | undefined {
    return this.shown[this.index];
  }

  get current(): Item | undefined {
    return this.sheet?.items[this.row];
  }

  get mayTakeBack(): boolean {
    return this.history.length > 0;
  }

  /** Which of the name's places would be accepted. */
  markedOf(item: Item): number {
    return this.marked.get(item) ?? 0;
  }

  placeOf(item: Item): Option | undefined {
    return item.places[this.markedOf(item)];
  }

  mark(item: Item, step: number): void {
    const count = Math.min(MOST_PLACES, item.places.length);
    this.marked.set(item, count && (this.markedOf(item) + step + count) % count);
  }

  choiceOnPage(page: string | undefined): Choice | undefined {
    return page === undefined ? undefined : this.choices.get(`#${page}`);
  }

  /** A decision about a name beats one about its page. */
  choiceOn({ name, places, withPage }: Item): Choice | undefined {
    return this.choices.get(name) ?? this.choiceOnPage(withPage ? places[0]?.target : undefined);
  }

  /** Undefined while the sheet is still to be dealt with. */
  outcomeOf(sheet: Sheet): Choice['verdict'] | 'seen' | undefined {
    const onPage = this.choiceOnPage(sheet.page);
    if (onPage) return onPage.verdict;
    const verdicts = new Set(sheet.items.map((item) => this.choiceOn(item)?.verdict));
    const id = sheet.kind && idOf(sheet);
    const isClosed = id !== undefined && this.history.some((step) => step.closes && step.sheet === id);
    if (verdicts.has(undefined) && !isClosed) return undefined;
    return verdicts.has('accept') ? 'accept' : verdicts.has(undefined) ? 'seen' : 'refuse';
  }

  readonly isOpen = (sheet: Sheet): boolean => this.outcomeOf(sheet) === undefined;

  load(sheets: Sheet[], filter: Filter): void {
    this.sheets = sheets;
    this.apply(filter);
  }

  apply({ search, show, rule }: Filter): void {
    const words = fold(search).split(/\s+/).filter(Boolean);
    const matches = (item: Item) =>
      (show !== 'placed' || item.places.length > 0) &&
      (rule === '' || item.places.some((place) => place.rule === rule)) &&
      words.every((word) => this.textOf(item).includes(word));
    const isAny = show === 'all' || show === 'placed';
    this.shown = this.sheets.filter(
      (sheet) => (isAny || show === (this.outcomeOf(sheet) ?? 'open')) && sheet.items.some(matches),
    );
    this.goTo(Math.max(0, this.shown.findIndex(this.isOpen)));
    this.row = Math.max(0, this.sheet?.items.findIndex(matches) ?? 0);
  }

  /** One past the last sheet is the end of the list. */
  goTo(index: number): void {
    this.index = Math.max(0, Math.min(this.shown.length, index));
    this.row = 0;
  }

  /** From row to row, and on to the next sheet. */
  move(step: number): void {
    if (this.sheet?.items[this.row + step]) this.row += step;
    else this.goTo(this.index + step);
  }

  /** The next sheets that are still to be dealt with. */
  ahead(count: number): Sheet[] {
    const found: Sheet[] = [];
    for (let index = this.index + 1; index < this.shown.length && found.length < count; index++) {
      const sheet = this.shown[index] as Sheet;
      if (this.isOpen(sheet)) found.push(sheet);
    }
    return found;
  }

  advance(): void {
    const [next] = this.ahead(1);
    this.goTo(next ? this.shown.indexOf(next, this.index) : this.shown.length);
  }

  /** One step, which one press takes back. */
  decide(choices: Choices, closes = false): void {
    const replaced: Choices = choices.map(([name]) => [name, this.choices.get(name) ?? null]);
    if (this.sheet) this.history.push({ sheet: idOf(this.sheet), closes, replaced });
    this.set(choices);
  }

  /** Returns what the last step was about, and goes to where it was taken. */
  takeBack(): string[] {
    const { sheet, replaced = [] } = this.history.pop() ?? {};
    this.set(replaced);
    const index = this.shown.findIndex((one) => idOf(one) === sheet);
    if (index >= 0) this.goTo(index);
    return replaced.map(([name]) => name.replace(/^#/, 'the page '));
  }

  private textOf(item: Item): string {
    const { name, spellings, places } = item;
    const text =
      this.searchable.get(item) ??
      fold([name, ...spellings, ...places.map(({ target }) => target)].join('\n'));
    this.searchable.set(item, text);
    return text;
  }

  private set(choices: Choices): void {
    for (const [name, choice] of choices) {
      if (choice) this.choices.set(name, choice);
      else this.choices.delete(name);
    }
    storeHistory(this.history);
    this.onChoices(choices);
  }
}
