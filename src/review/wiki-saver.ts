// Saves a review's decisions on the wiki in few edits, and has them carried out.

import type { Context } from '../context.js';
import { saveDecisions, type Verdicts } from '../decisions/write.js';
import { messageOf } from '../errors.js';
import { type Action, SKIP_REASONS, type SkipReason } from '../plan/types.js';
import { type Enacted, enact } from '../run/enact.js';
import type { Outbox } from './outbox.js';
import type { SavingStatus } from './page/protocol.js';
import type { DecisionSaver } from './source.js';

type Setup = Omit<Context, 'state'>;

/** A pause this long saves, and until then a slip can be taken back without a trace on the wiki. */
const PAUSE_MS = 5000;
const LEAST_GAP_MS = 30_000;
const LONGEST_WAIT_MS = 60_000;
const RETRY_MS = 10_000;
const NO_FAILURE: (string | undefined)[] = ['up-to-date', 'duplicate', 'grace'];

export class WikiSaver implements DecisionSaver {
  enacted?: Enacted;
  private run?: number;
  private written = 0;
  /** Saved, and yet to be carried out. */
  private owed: Verdicts = new Map();
  private readonly sent = new Set<string>();
  private readonly failures = new Map<string, string>();
  private readonly trouble: { saving?: string; enacting?: string } = {};
  private timer?: NodeJS.Timeout;
  private waitingSince?: number;
  private savedAt = 0;
  private saving?: Promise<void>;
  private enacting?: Promise<void>;
  private closed = false;

  constructor(
    private readonly setup: Setup,
    private readonly outbox: Outbox,
  ) {}

  put(verdicts: Verdicts): void {
    this.outbox.put(verdicts);
    // The list has no line of this review's about these, and a line by somebody else must stay.
    const unsent = [...verdicts].filter(([name, decision]) => decision === null && !this.sent.has(name));
    if (unsent.length > 0) this.outbox.drop(new Map(unsent));
    for (const name of verdicts.keys()) this.failures.delete(name);
    this.waitingSince ??= Date.now();
    const afterPause = Math.max(Date.now() + PAUSE_MS, this.savedAt + LEAST_GAP_MS);
    this.saveAt(Math.min(afterPause, this.waitingSince + LONGEST_WAIT_MS));
  }

  status(): SavingStatus {
    const { saving, enacting } = this.trouble;
    const { written, enacted, outbox, failures } = this;
    return {
      unsaved: outbox.size,
      written,
      by: enacted?.by,
      trouble: saving ?? enacting,
      failures: [...failures],
    };
  }

  saveNow(): void {
    this.saveAt(Date.now());
  }

  /** Saves and carries out the rest. It takes a connection of its own, as an interrupt has ended the first. */
  async close(connect: () => Promise<Setup>): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.saving;
    await this.enacting;
    if (this.outbox.size + this.owed.size === 0) return;
    const setup = await connect();
    await this.save(setup);
    await this.carryOut(setup);
  }

  private saveAt(time: number): void {
    clearTimeout(this.timer);
    if (!this.closed) this.timer = setTimeout(() => this.turn(), Math.max(0, time - Date.now()));
  }

  /** Redirects are made at the wiki's pace, which must not hold up saving. */
  private turn(): void {
    if (this.saving) {
      this.saveAt(Date.now() + PAUSE_MS);
      return;
    }
    this.waitingSince = undefined;
    this.saving = this.attempt('saving', () => this.save(this.setup)).then(() => {
      this.saving = undefined;
      if (this.closed) return;
      this.enacting ??= this.attempt('enacting', () => this.carryOut(this.setup)).then(() => {
        this.enacting = undefined;
      });
    });
  }

  private async attempt(step: 'saving' | 'enacting', work: () => Promise<void>): Promise<void> {
    try {
      await work();
      this.trouble[step] = undefined;
    } catch (error) {
      if (this.setup.wiki.signal?.aborted) return;
      const message = `${messageOf(error)} Your decisions are kept, and tried again.`;
      if (this.trouble[step] !== message) this.setup.log.warn(message);
      this.trouble[step] = message;
      this.saveAt(Date.now() + RETRY_MS);
    }
  }

  private async save(setup: Setup): Promise<void> {
    const verdicts = this.outbox.contents;
    if (verdicts.size === 0) return;
    for (const name of verdicts.keys()) this.sent.add(name);
    await saveDecisions(setup, verdicts);
    this.savedAt = Date.now();
    this.owed = new Map([...this.owed, ...verdicts]);
    this.outbox.drop(verdicts);
  }

  private async carryOut(setup: Setup): Promise<void> {
    while (this.owed.size > 0) {
      const verdicts = this.owed;
      const onOutcome = ({ action, title, target, reason, detail }: Action) => {
        if (action !== 'skip') this.written++;
        else if (verdicts.get(title)?.target === target && !NO_FAILURE.includes(reason))
          this.failures.set(title, [SKIP_REASONS[reason as SkipReason], detail].filter(Boolean).join(' '));
      };
      this.enacted = await enact(setup, [...verdicts.keys()], {
        command: 'review',
        run: this.run,
        onOutcome,
      });
      if (this.enacted.by === 'run') this.run = this.enacted.run;
      this.owed = new Map([...this.owed].filter(([name, decision]) => verdicts.get(name) !== decision));
    }
  }
}
