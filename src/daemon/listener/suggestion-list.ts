// The wiki-wide list of suggestions, kept between requests and handed out a page at a time.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Suggestion } from '../../commands/suggestions.js';

export interface SuggestionPage {
  suggestions: Suggestion[];
  total: number;
  /** What to ask for to get the next page. */
  next?: string;
}

/** Resting this many times as long as the list took leaves the daemon nine tenths of its time. */
const REST = 9;
const PATIENCE_MS = 2000;
const CURSORS_KEPT = 1000;

export class SuggestionList {
  private list?: Suggestion[];
  private making?: Promise<void>;
  private tookMs = 0;
  private freshUntil = 0;
  /**
   * The first name of each page that was offered. Decisions shorten the list, so a position alone would skip
   * names; and the name cannot be the cursor, as the reader may not be allowed to see it.
   */
  private readonly cursors = new Map<string, string>();

  constructor(
    private readonly make: () => Promise<Suggestion[]>,
    /** Whether a name has been dealt with since the list was made. */
    private readonly isSettled: (suggestion: Suggestion) => boolean,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Undefined while the first list is still being made. */
  async page(cursor: string, size: number): Promise<SuggestionPage | undefined> {
    if (performance.now() >= this.freshUntil) this.making ??= this.remake();
    if (this.making && (!this.list || this.tookMs < PATIENCE_MS))
      await Promise.race([this.making, sleep(PATIENCE_MS, undefined, { ref: false })]);
    const { list } = this;
    if (!list) return undefined;

    const first = this.cursors.get(cursor);
    let at = list.findIndex(({ name }) => name === first);
    if (at < 0) at = Math.max(0, Number.parseInt(cursor, 10) || 0);
    const suggestions: Suggestion[] = [];
    for (; at < list.length && suggestions.length < size; at++) {
      const suggestion = list[at] as Suggestion;
      if (!this.isSettled(suggestion)) suggestions.push(suggestion);
    }
    const following = list[at];
    return { suggestions, total: list.length, next: following && this.cursorTo(at, following.name) };
  }

  private cursorTo(position: number, name: string): string {
    const cursor = `${position}-${randomUUID().slice(0, 8)}`;
    this.cursors.set(cursor, name);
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
