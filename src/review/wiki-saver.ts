// Saves a review's decisions on the wiki in few edits, and has them carried out.
import type { Context } from '../context.js';
import { saveDecisions, type Verdicts } from '../decisions/write.js';
import { messageOf } from '../errors.js';
import { subjectOf } from '../model/decision.js';
import { type Enacted, enact } from '../run/enact.js';
import type { State } from '../state/state.js';
import type { Outbox } from './outbox.js';
import { Outcomes } from './outcomes.js';
import type { SavingStatus } from './page/protocol.js';
import type { DecisionSaver } from './source.js';

type Setup = Omit<Context, 'state'>;

/** A pause this long saves, and until then a slip can be taken back without a trace on the wiki. */
const PAUSE_MS = 5000;
const LEAST_GAP_MS = 30_000;
const LONGEST_WAIT_MS = 60_000;
const RETRY_MS = 10_000;

export class WikiSaver implements DecisionSaver {
  enacted?: Enacted;
  /** The journal's run, and how many redirects it has written. */
  run?: number;
  written = 0;
  private readonly outcomes: Outcomes;
  /** Saved, and yet to be handed to a run. */
  private owed: Verdicts = new Map();
  private hasWork = false;
  /** The subjects that may have a line in the list which the person has seen. */
  private readonly listed: Set<string>;
  private readonly held: Set<string>;
  private readonly trouble: { saving?: string; enacting?: string } = {};
  private readonly timers: { saving?: NodeJS.Timeout; enacting?: NodeJS.Timeout } = {};
  private readonly running: { saving?: Promise<void>; enacting?: Promise<void> } = {};
  private waitingSince?: number;
  private savedAt = 0;
  private closed = false;

  constructor(
    private readonly setup: Setup,
    readonly outbox: Outbox,
    { decisions }: State,
  ) {
    this.outcomes = new Outcomes(setup);
    this.listed = new Set(decisions.all().map(subjectOf));
    this.held = decisions.held();
  }

  /** For what an earlier review or command saved, and for the names whose redirects are still to be made. */
  takeOver(saved: Verdicts, names: string[]): void {
    for (const name of names) this.outcomes.follow(name, [name]);
    this.owed = saved;
    this.hasWork = saved.size + names.length > 0;
  }

  put(verdicts: Verdicts, namesOf: (subject: string) => string[]): void {
    this.outbox.put(verdicts);
    // A line that somebody else has added meanwhile must stay.
    const unlisted = [...verdicts].filter(([subject, decision]) => !decision && !this.listed.has(subject));
    if (unlisted.length > 0) this.outbox.drop(new Map(unlisted));
    for (const subject of verdicts.keys()) this.outcomes.follow(subject, namesOf(subject));
    this.waitingSince ??= Date.now();
    const afterPause = Math.max(Date.now() + PAUSE_MS, this.savedAt + LEAST_GAP_MS);
    this.startAt('saving', Math.min(afterPause, this.waitingSince + LONGEST_WAIT_MS));
  }

  status(): SavingStatus {
    const { outbox, trouble, outcomes } = this;
    return {
      unsaved: outbox.size,
      trouble: trouble.saving ?? trouble.enacting,
      outcomes: outcomes.of(outbox.contents),
    };
  }

  /** Resolves once what can be carried out at present has been. */
  async saveNow(): Promise<void> {
    await this.start('saving');
    await this.running.enacting;
  }

  /** Saves and carries out the rest. It takes a connection of its own, as an interrupt has ended the first. */
  async close(connect: () => Promise<Setup>, impatient: boolean): Promise<void> {
    this.closed = true;
    await Promise.all(Object.values(this.running));
    if (this.outbox.size === 0 && !this.hasWork) return;
    const setup = await connect();
    await this.save(setup);
    await this.carryOut(setup, impatient);
  }

  private startAt(step: 'saving' | 'enacting', time: number): void {
    clearTimeout(this.timers[step]);
    this.timers[step] = setTimeout(() => this.start(step), Math.max(0, time - Date.now())).unref();
  }

  /** Each step runs once at a time, but beside the other: redirects are made at the wiki's pace, which must not hold up saving. */
  private start(step: 'saving' | 'enacting'): Promise<void> {
    this.running[step] = Promise.resolve(this.running[step]).then(async () => {
      if (this.closed) return;
      try {
        await (step === 'saving' ? this.save(this.setup) : this.carryOut(this.setup, true));
        this.trouble[step] = undefined;
        if (step === 'saving') void this.start('enacting');
      } catch (error) {
        if (this.setup.wiki.signal?.aborted) return;
        const message = `${messageOf(error)} Your decisions are kept, and tried again.`;
        if (this.trouble[step] !== message) this.setup.log.warn(message);
        this.trouble[step] = message;
        this.startAt(step, Date.now() + RETRY_MS);
      }
    });
    return this.running[step];
  }

  private async save(setup: Setup): Promise<void> {
    const verdicts = this.outbox.contents;
    this.waitingSince = undefined;
    if (verdicts.size === 0) return;
    for (const subject of verdicts.keys()) this.listed.add(subject);
    await saveDecisions(setup, verdicts, this.held);
    this.savedAt = Date.now();
    this.owed = new Map([...this.owed, ...verdicts]);
    this.hasWork = true;
    this.outcomes.noteSaved(verdicts);
    this.outbox.drop(verdicts);
  }

  /** An `impatient` run leaves what waits for a rate limit in the state's queue. */
  private async carryOut(setup: Setup, impatient: boolean): Promise<void> {
    if (!this.hasWork) return;
    const verdicts = this.owed;
    const enacted = await enact(setup, [...verdicts.keys()], {
      command: 'review',
      run: this.run,
      impatient,
      onOutcome: ({ action }) => Object.assign(this, { written: this.written + Number(action !== 'skip') }),
    });
    this.enacted = enacted;
    if (enacted.by === 'later') return this.startAt('enacting', Date.now() + RETRY_MS);
    this.owed = new Map([...this.owed].filter(([subject, decision]) => verdicts.get(subject) !== decision));
    const waitsUntil = enacted.by === 'run' ? enacted.waitsUntil : undefined;
    this.hasWork = this.owed.size > 0 || waitsUntil !== undefined;
    if (waitsUntil) this.startAt('enacting', Date.now() + waitsUntil - setup.wiki.now());
    if (enacted.by !== 'run') return;
    this.run = enacted.run;
    this.outcomes.noteRead(verdicts);
  }
}
