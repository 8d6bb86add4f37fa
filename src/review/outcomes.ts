// What has become of a review's decisions, as the state tells. It is the same whoever carries them out.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import { sameDecision } from '../decisions/format.js';
import { standingsOf } from '../decisions/standing.js';
import type { Verdicts } from '../decisions/write.js';
import { subjectOf } from '../model/decision.js';
import { State } from '../state/state.js';
import type { Outcome, SavingStatus } from './page/protocol.js';

const LEAST_REST_MS = 500;
/** Resting this many times as long as a look took leaves nine tenths of the time to other work. */
const REST = 9;

export function outcomesOf(workspace: Workspace, names: string[]): SavingStatus['outcomes'] {
  const { state, reader } = workspace;
  const isTied = (key: string) => (state.pages.claimants([key]).get(key)?.length ?? 0) > 1;
  return Array.from(
    standingsOf(workspace, names),
    ([name, { verdict, throughPage, outcome, until, why, by }]) => {
      // What nobody asked for has not failed, and accepting a page does not ask for its ties.
      if (outcome === 'not-made' && (verdict !== 'accept' || (throughPage && isTied(reader.namer.key(name)))))
        return [name, { outcome: 'open' }];
      return [name, { outcome, until, why, by: by === reader.bot ? null : by }];
    },
  );
}

export class Outcomes {
  /** For each subject, the names whose redirects it concerns. */
  private readonly followed = new Map<string, string[]>();
  /** Saved, but the state has not read them yet. What it says of their names is out of date. */
  private readonly unread: Verdicts = new Map();
  private known = new Map<string, Outcome>();
  private freshUntil = 0;

  constructor(private readonly setup: Omit<Workspace, 'state'>) {}

  follow(subject: string, names: string[]): void {
    this.followed.set(subject, names);
  }

  noteSaved(verdicts: Verdicts): void {
    for (const [subject, decision] of verdicts) this.unread.set(subject, decision);
  }

  /** The state has read the list since these were saved, though somebody may have changed them in between. */
  noteRead(verdicts: Verdicts): void {
    for (const [subject, decision] of verdicts)
      if (this.unread.get(subject) === decision) this.unread.delete(subject);
    this.freshUntil = 0;
  }

  of(unsaved: Verdicts): SavingStatus['outcomes'] {
    if (this.followed.size > 0 && performance.now() >= this.freshUntil) this.look();
    const outcomes = new Map(this.known);
    const override = (subjects: Verdicts, outcome: Outcome['outcome']) => {
      for (const subject of subjects.keys())
        for (const name of this.followed.get(subject) ?? []) outcomes.set(name, { outcome });
    };
    override(this.unread, 'waiting');
    override(unsaved, 'unsaved');
    return [...outcomes];
  }

  private look(): void {
    const start = performance.now();
    const state = State.peek(this.setup.settings.stateDir);
    if (!state) return;
    try {
      const decisions = this.unread.size > 0 ? state.decisions.all() : [];
      const inForce = new Map(decisions.map((one) => [subjectOf(one), one]));
      for (const [subject, decision] of this.unread)
        if (sameDecision(inForce.get(subject), decision)) this.unread.delete(subject);
      const names = distinct([...this.followed.values()].flat());
      this.known = new Map(outcomesOf({ ...this.setup, state }, names));
    } finally {
      state.close();
    }
    this.freshUntil = performance.now() + Math.max(LEAST_REST_MS, (performance.now() - start) * REST);
  }
}
