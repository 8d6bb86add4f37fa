// Answers that the page fetches a little ahead of the person.
const RETRY_MS = 3000;

/** It has one request open at most. A wiki that hangs could otherwise use up the connections that decisions need. */
export class Lookups<Question, Answer> {
  /** Why the last request failed, if it did. */
  failure?: string;
  private readonly known = new Map<string, Answer>();
  private pausedUntil = 0;

  constructor(
    private readonly ask: (questions: Question[]) => Promise<Answer[]>,
    private readonly perRequest: number,
    private readonly onChange: () => void,
  ) {}

  of(question: Question): Answer | undefined {
    return this.known.get(JSON.stringify(question));
  }

  /** Asks the first of those that have no answer yet. */
  async fetch(questions: Question[]): Promise<void> {
    if (Date.now() < this.pausedUntil) return;
    const missing = questions.filter((one) => this.of(one) === undefined).slice(0, this.perRequest);
    if (missing.length === 0) return;
    this.pausedUntil = Infinity;
    try {
      const answers = await this.ask(missing);
      for (const [at, answer] of answers.entries()) this.known.set(JSON.stringify(missing[at]), answer);
      [this.failure, this.pausedUntil] = [undefined, 0];
    } catch (error) {
      [this.failure, this.pausedUntil] = [(error as Error).message, Date.now() + RETRY_MS];
    }
    this.onChange();
  }
}
