// The page's side of the conversation with "waymark review".
import type { Change, Choice, SavingStatus } from './protocol.js';

const POLL_MS = 2000;
/** Browsers let only this much outlive a closed tab. */
const MOST_KEPT_ALIVE = 16_000;
const GONE =
  '"waymark review" does not answer, so new decisions are not saved. Start it again, and use its new link.';

export async function ask<Answer>(route: string, question: unknown = {}): Promise<Answer> {
  const body = JSON.stringify(question);
  const response = await fetch(`api/${route}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    keepalive: route === 'decide' && body.length < MOST_KEPT_ALIVE,
    body,
  }).catch(() => Promise.reject(new Error(GONE)));
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Hands each choice over at once, and again until it is confirmed. */
export class ChoiceSender {
  private readonly unconfirmed = new Map<string, Change>();
  private readonly timer = setInterval(() => this.deliver(), POLL_MS);
  private status: SavingStatus = { unsaved: 0, written: 0, failures: [] };
  private lastAt = 0;

  constructor(private readonly onStatus: (status: SavingStatus) => void) {
    addEventListener('beforeunload', (event) => {
      if (this.unconfirmed.size > 0) event.preventDefault();
    });
  }

  send(choices: [string, Choice | null][]): void {
    this.lastAt = Math.max(Date.now(), this.lastAt + 1);
    for (const [name, choice] of choices) this.unconfirmed.set(name, { name, choice, at: this.lastAt });
    void this.deliver();
  }

  /** Returns whether the server has everything. */
  async deliver(): Promise<boolean> {
    const changes = [...this.unconfirmed.values()];
    try {
      this.status = await ask<SavingStatus>('decide', changes);
      for (const change of changes)
        if (this.unconfirmed.get(change.name) === change) this.unconfirmed.delete(change.name);
      this.onStatus(this.status);
      return true;
    } catch (error) {
      const unsaved = this.status.unsaved + this.unconfirmed.size;
      this.onStatus({ ...this.status, unsaved, trouble: (error as Error).message });
      return false;
    }
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
