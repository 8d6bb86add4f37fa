// What stands decided, and what has become of it. Each choice goes to the server at once, and again until it is confirmed.
import {
  type Ask,
  type Change,
  type Choice,
  type Choices,
  type Destination,
  nameIn,
  type Outcome,
  type Overview,
  type Progress,
  pageSubject,
} from './protocol.js';

export class Ledger {
  readonly choices: Map<string, Choice>;
  outcomes = new Map<string, Outcome>();
  progress: Progress;
  readonly unconfirmed = new Map<string, Change>();
  private readonly changedAt = new Map<string, number>();
  private lastAt = 0;
  private readonly requests = { sent: 0, answered: 0 };
  private refusedPlaces?: Map<string, Destination[]>;

  constructor(
    private readonly overview: Overview,
    private readonly ask: Ask,
    private readonly onChange: () => void,
  ) {
    this.choices = new Map(overview.earlier.choices);
    this.progress = overview.progress;
    this.receive(overview.progress);
  }

  get unsaved(): number {
    return this.progress.unsaved + this.unconfirmed.size;
  }

  onPage(page: string | undefined): Choice | undefined {
    return page === undefined ? undefined : this.choices.get(pageSubject(page));
  }

  /** The places of which a person has said "not this one". */
  turnedDown(name: string): Destination[] {
    if (!this.refusedPlaces) {
      const found = new Map<string, Destination[]>();
      for (const [subject, { verdict, target, fragment = null }] of this.choices)
        if (verdict === 'refuse' && target)
          found.set(nameIn(subject), [...(found.get(nameIn(subject)) ?? []), { target, fragment }]);
      this.refusedPlaces = found;
    }
    return this.refusedPlaces.get(name) ?? [];
  }

  /** `page` is the one whose acceptance covers the name, if any. */
  outcomeOf(name: string, page?: string): Outcome | undefined {
    const isUnsent = this.unconfirmed.has(name) || (page && this.unconfirmed.has(pageSubject(page)));
    return isUnsent ? { outcome: 'unsaved' } : this.outcomes.get(name);
  }

  put(choices: Choices): void {
    const at = Math.max(Date.now(), this.lastAt + 1);
    for (const [name, choice] of new Map(choices)) {
      const change = { name, choice, at };
      this.unconfirmed.set(name, change);
      this.apply(change);
    }
    void this.deliver();
  }

  /** Also asks how saving goes. Returns whether the server has what was unconfirmed. */
  async deliver(): Promise<boolean> {
    const changes = [...this.unconfirmed.values()];
    const request = ++this.requests.sent;
    const answer = await this.ask<Progress>('decide', changes).catch((error: Error) => error);
    const hasFailed = answer instanceof Error;
    // An answer that was overtaken could say that all is saved.
    if (request < this.requests.answered) return !hasFailed;
    this.requests.answered = request;
    if (hasFailed) this.progress = { ...this.progress, trouble: answer.message };
    else {
      for (const change of changes)
        if (this.unconfirmed.get(change.name) === change) this.unconfirmed.delete(change.name);
      this.receive(answer);
    }
    this.onChange();
    return !hasFailed;
  }

  /** Has the server save on the wiki without waiting for a pause. */
  async save(): Promise<void> {
    if (await this.deliver()) await this.ask('save').catch(() => {});
  }

  private receive(progress: Progress): void {
    this.progress = progress;
    this.outcomes = new Map([...this.overview.earlier.outcomes, ...progress.outcomes]);
    for (const change of progress.changes) this.apply(change);
  }

  private apply({ name, choice, at }: Change): void {
    if (at <= (this.changedAt.get(name) ?? 0)) return;
    this.changedAt.set(name, at);
    this.lastAt = Math.max(this.lastAt, at);
    if (choice) this.choices.set(name, choice);
    else this.choices.delete(name);
    this.refusedPlaces = undefined;
  }
}
