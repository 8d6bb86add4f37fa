// The wiki-wide list of suggestions, kept between requests and handed out a few sheets at a time.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { namesOf, type Sheet } from './agenda.js';
import type { Suggestion } from './suggestions.js';

export interface SuggestionPage {
  /** Each with what to ask for to get the sheets after it. */
  sheets: (Sheet & { after: string })[];
  isLast: boolean;
}

/** Resting this many times as long as the list took leaves the daemon nine tenths of its time. */
const REST = 9;
const PATIENCE_MS = 2000;
const CURSORS_KEPT = 1000;

/** A shared sheet is known by its names, since decisions move them from one to the next. */
const marksOf = ({ kind, page, suggestions }: Sheet): string[] =>
  page === undefined ? suggestions.flatMap(namesOf).map((name) => `${kind}#${name}`) : [page];

export class SuggestionList {
  private list?: Sheet[];
  private making?: Promise<void>;
  private tookMs = 0;
  private freshUntil = 0;
  /**
   * The mark of the sheet that each cursor leads to. Decisions shorten the list, so a position alone would skip
   * sheets; and the mark cannot be the cursor, as the reader may not be allowed to see it.
   */
  private readonly cursors = new Map<string, string>();

  constructor(
    private readonly make: () => Promise<Sheet[]>,
    /** Whether a name has been dealt with since the list was made. */
    private readonly isSettled: (suggestion: Suggestion) => boolean,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Whole sheets, until they have `size` names. Undefined while the first list is still being made. */
  async page(cursor: string, size: number): Promise<SuggestionPage | undefined> {
    if (performance.now() >= this.freshUntil) this.making ??= this.remake();
    if (this.making && (!this.list || this.tookMs < PATIENCE_MS))
      await Promise.race([this.making, sleep(PATIENCE_MS, undefined, { ref: false })]);
    const { list } = this;
    if (!list) return undefined;

    const mark = this.cursors.get(cursor) ?? '';
    let at = list.findIndex((sheet) => marksOf(sheet).includes(mark));
    if (at < 0) at = Math.max(0, Number.parseInt(cursor, 10) || 0);
    const sheets: SuggestionPage['sheets'] = [];
    for (let names = 0; at < list.length && names < size; at++) {
      const sheet = list[at] as Sheet;
      const suggestions = sheet.suggestions.filter((one) => !this.isSettled(one));
      if (suggestions.length > 0)
        sheets.push({ ...sheet, suggestions, after: this.cursorTo(at + 1, list[at + 1]) });
      names += suggestions.length;
    }
    return { sheets, isLast: at >= list.length };
  }

  private cursorTo(position: number, sheet: Sheet | undefined): string {
    const cursor = `${position}-${randomUUID().slice(0, 8)}`;
    if (sheet) this.cursors.set(cursor, marksOf(sheet)[0] ?? '');
    if (this.cursors.size > CURSORS_KEPT) this.cursors.delete(this.cursors.keys().next().value ?? '');
    return cursor;
  }

  private async remake(): Promise<void> {
    const start = performance.now();
    const made = await this.make().catch((error) => void this.onFailure(error));
    this.list = made ?? this.list;
    this.tookMs = performance.now() - start;
    this.freshUntil = performance.now() + this.tookMs * REST;
    this.making = undefined;
  }
}
