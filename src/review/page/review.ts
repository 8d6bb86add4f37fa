// The one state of the review's page. The screen is drawn from it, and keys act on it. It knows nothing of the DOM.
import { Ledger } from './ledger.js';
import { Lookups } from './lookups.js';
import type { Ask, Choices, Details, Item, Option, Overview, Question, Sheet, View } from './protocol.js';
import { type Draft, type Row, rowOf, standingOf } from './row.js';
import {
  decidedSheets,
  type Filter,
  type ListedSheet,
  matcherFor,
  NO_FILTER,
  withoutLinksOn,
} from './sheets.js';

const FETCHED_AHEAD = 2;
const MOST_SPELLINGS = 20;

/** What one press of "Take back" restores. */
interface Step {
  view: View;
  sheet?: string;
  /** Whether it dealt with that sheet, although names may have been left undecided. */
  closes?: boolean;
  told: string;
  choices: Choices;
  drafts: [name: string, draft: Draft][];
  aside: string[];
}

/** What a tab keeps over a reload. The decisions themselves are the server's to keep. */
export interface Memory {
  history: Step[];
  drafts: Step['drafts'];
  /** The pages whose red links are set aside. */
  aside: string[];
}

const wordsOf = ({ name, linkers }: Item) => ({ words: name, from: linkers?.[0] });

const questionOf = ({ item, places }: Row): Question => ({
  name: item.name,
  destinations: places.map(({ target, fragment }) => ({ target, fragment })),
  linked: [...new Set([item.name, ...(item.linked ?? [])])].slice(0, MOST_SPELLINGS),
});

export class Review {
  readonly ledger: Ledger;
  readonly details: Lookups<Question, Details>;
  private readonly found: Lookups<ReturnType<typeof wordsOf>, Option[]>;
  readonly loaded = new Map<View, ListedSheet[] | Error | 'loading'>();
  view: View = 'agenda';
  filter = NO_FILTER;
  /** Those that passed the filter. Deciding does not take one out, so that the list holds still. */
  shown: ListedSheet[] = [];
  index = 0;
  /** Which row of the current sheet is marked. */
  cursor = 0;
  /** What the last key did. */
  said = '';
  dialog?: 'target' | 'name' | 'help';
  showsWhy = false;
  readonly history: Step[];
  readonly drafts: Map<string, Draft>;
  aside: string[];

  constructor(
    readonly overview: Overview,
    readonly ask: Ask,
    private readonly onChange: () => void,
    memory: Memory = { history: [], drafts: [], aside: [] },
  ) {
    this.ledger = new Ledger(overview, ask, onChange);
    this.details = new Lookups((questions) => ask('details', questions), 50, onChange);
    this.found = new Lookups((questions) => ask('places', questions), 10, onChange);
    [this.history, this.drafts, this.aside] = [memory.history, new Map(memory.drafts), memory.aside];
  }

  get memory(): Memory {
    return { history: this.history, drafts: [...this.drafts], aside: this.aside };
  }

  /** All of the view. */
  get sheets(): ListedSheet[] {
    const sheets = this.loaded.get(this.view);
    return Array.isArray(sheets) ? sheets : [];
  }

  get sheet(): ListedSheet | undefined {
    return this.shown[this.index];
  }

  get rows(): Row[] {
    return this.sheet?.items.map(this.rowOf) ?? [];
  }

  /** The names that accepting the current page creates beside its rows. */
  get also(): Row[] {
    const { also = [], page } = this.sheet ?? {};
    // What a person has changed on another screen is not in sight here.
    const rows = also.map((item) => rowOf(item, this.ledger));
    return rows.filter(
      ({ goesWithPage, place, box }) => goesWithPage && place?.target === page && box !== 'struck',
    );
  }

  get row(): Row | undefined {
    const item = this.sheet?.items[this.cursor];
    return item && this.rowOf(item);
  }

  readonly rowOf = (item: Item): Row =>
    rowOf(item, this.ledger, this.drafts.get(item.name), this.found.of(wordsOf(item)));

  detailsOf(row: Row): Details | undefined {
    return this.details.of(questionOf(row));
  }

  /** Undefined while the sheet is still to be dealt with. */
  verdictOn(sheet: ListedSheet): 'accept' | 'refuse' | 'seen' | undefined {
    const { ledger } = this;
    const onPage = ledger.onPage(sheet.page);
    if (onPage) return onPage.verdict;
    const verdicts = new Set(sheet.items.map((item) => standingOf(item, ledger).standing?.verdict));
    const isSeen = () =>
      sheet.kind
        ? this.history.some((step) => step.closes && step.sheet === sheet.id)
        : sheet.items.some(({ name }) => ledger.turnedDown(name).length > 0);
    if (verdicts.size === 0 || (verdicts.has(undefined) && !isSeen())) return undefined;
    return verdicts.has('accept') ? 'accept' : verdicts.has(undefined) ? 'seen' : 'refuse';
  }

  /** All earlier decisions are there to be looked at. */
  readonly isOpen = (sheet: ListedSheet): boolean =>
    this.view === 'decided' || this.verdictOn(sheet) === undefined;

  async open(view: View): Promise<void> {
    const known = this.loaded.get(view);
    const isMissing = view !== 'decided' && (!known || known instanceof Error);
    if (view === 'decided') this.loaded.set(view, decidedSheets(this.ledger));
    if (isMissing) this.loaded.set(view, 'loading');
    this.view = view;
    this.applyFilter({ rule: '', show: 'all' });
    if (!isMissing) return;
    const listed = (all: (Sheet | Item)[]) =>
      all.map((one, at) => ({ ...('items' in one ? one : { items: [one] }), id: `${view} ${at}` }));
    this.loaded.set(view, await this.ask<Sheet[] | Item[]>('items', { view }).then(listed, (error) => error));
    if (view === this.view) this.applyFilter();
    this.onChange();
  }

  /** Goes to the first match that is still to be dealt with. */
  applyFilter(changed: Partial<Filter> = {}): void {
    this.filter = { ...this.filter, ...changed };
    const { show } = this.filter;
    const matches = matcherFor(this.filter);
    const hasLinks = this.view === 'agenda' || this.view === 'wanted';
    this.shown = withoutLinksOn(hasLinks ? this.aside : [], this.sheets).filter(
      (sheet) =>
        (show === 'all' || show === (this.verdictOn(sheet) ?? 'open')) &&
        (sheet.items.some(matches) ||
          (sheet.page !== undefined && matches({ name: sheet.page, spellings: [], places: [] }))),
    );
    this.goTo(this.shown.findIndex(this.isOpen));
    this.cursor = Math.max(0, this.sheet?.items.findIndex(matches) ?? 0);
  }

  /** One past the last sheet is the end of the list. */
  goTo(index: number): void {
    this.index = Math.max(0, Math.min(this.shown.length, index));
    this.cursor = 0;
  }

  advance(): void {
    this.goTo(this.ahead(1)[0] ?? this.shown.length);
  }

  draft(name: string, changed: Draft): void {
    this.drafts.set(name, { ...this.drafts.get(name), ...changed });
  }

  /** One step, which one press takes back. It replaces the drafts of `rows`. */
  decide(rows: Row[], choices: Choices, told: string, closes?: boolean): void {
    const { ledger, drafts, view, aside } = this;
    const before = (subject: string) => ledger.choices.get(subject) ?? null;
    const news = [...new Map(choices)].filter(
      ([subject, choice]) => JSON.stringify(choice) !== JSON.stringify(before(subject)),
    );
    this.history.push({
      view,
      sheet: this.sheet?.id,
      closes,
      told,
      choices: news.map(([subject]) => [subject, before(subject)]),
      drafts: rows.map(({ item }) => [item.name, drafts.get(item.name) ?? {}]),
      aside,
    });
    for (const { item } of rows) drafts.delete(item.name);
    ledger.put(news);
    this.said = told;
  }

  /** Hides the red links that only this page has, or with null shows all again. */
  setAside(page: string | null): void {
    const later = new Set(this.shown.slice(this.index).map(({ id }) => id));
    this.decide([], [], page === null ? 'Showed all links again.' : `Set aside the links on ${page}.`);
    this.aside = page === null ? [] : [...this.aside, page];
    this.applyFilter();
    const index = this.shown.findIndex(({ id }) => later.has(id));
    if (index >= 0) this.goTo(index);
  }

  /** Undoes the last step, and goes to where it was taken. */
  takeBack(): void {
    const step = this.history.pop();
    if (!step) return;
    this.ledger.put(step.choices);
    for (const [name, draft] of step.drafts) this.drafts.set(name, draft);
    this.said = `Took back: ${step.told}`;
    const wasAside = this.aside.length;
    this.aside = step.aside;
    if (step.view !== this.view && Array.isArray(this.loaded.get(step.view))) void this.open(step.view);
    else if (wasAside !== step.aside.length) this.applyFilter();
    const index = this.shown.findIndex(({ id }) => id === step.sheet);
    if (index >= 0 && index !== this.index) this.goTo(index);
  }

  /** Fetches what the screen still lacks, and what the next ones will need. */
  async fetchAhead(): Promise<void> {
    const sheets = [this.index, ...this.ahead(FETCHED_AHEAD)].flatMap((index) => this.shown[index] ?? []);
    const rows = sheets.flatMap(({ items }) => items.map(this.rowOf));
    const needy = rows.filter((row) => this.view === 'wanted' || !row.place || row.turnedDown.length > 0);
    await Promise.all([
      this.found.fetch(needy.map(({ item }) => wordsOf(item))),
      this.details.fetch(rows.map(questionOf)),
    ]);
  }

  /** The indexes of the next sheets that are still to be dealt with. */
  private ahead(count: number): number[] {
    const found: number[] = [];
    for (let index = this.index + 1; index < this.shown.length && found.length < count; index++)
      if (this.isOpen(this.shown[index] as ListedSheet)) found.push(index);
    return found;
  }
}
