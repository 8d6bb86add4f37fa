// The decisions that read well and yet have no effect, each with its cause.
import { chunks } from '../collections.js';
import { topicOf } from '../model/decision.js';
import type { DecisionChange, IdleDecision, InForce, ListedDecision } from '../model/index.js';
import { type Cause, causesOf, type Setup, UNMADE } from './causes.js';
import { formatLine } from './format.js';
import { whyWaiting } from './standing.js';

const MOST_LISTED = 1000;
const AT_ONCE = 500;

const rowOf = (decision: ListedDecision, { why, quoted }: Cause): IdleDecision => ({
  text: formatLine(decision),
  target: decision.target,
  problem: why,
  ...(quoted && { quoted }),
});

/** Of these decisions in force. */
export function idleAmong(setup: Setup, decisions: InForce[]): IdleDecision[] {
  const idle: IdleDecision[] = [];
  for (const batch of chunks(decisions, AT_ONCE)) {
    if (idle.length >= MOST_LISTED) break;
    const causes = causesOf(setup, batch);
    idle.push(...batch.flatMap((decision, at) => (causes[at] ? rowOf(decision, causes[at]) : [])));
  }
  return idle;
}

export const hasCause = ({ problem }: IdleDecision): boolean => problem !== UNMADE;

/** A change that is not in force. Changes on a subpage of a protected list are reported with that subpage. */
function waitingRow(change: DecisionChange): IdleDecision[] {
  const { subject, decision, heldOn, lack } = change;
  if (heldOn) return [];
  const why = whyWaiting(change);
  if (decision) return [rowOf(decision, { why })];
  const topic = topicOf(subject);
  const [name, target] = topic.scope === 'page' ? [topic.written, topic.written] : [topic.name, null];
  return lack ? [{ text: name, target, problem: `Its line was removed. ${why}` }] : [];
}

/** Those that need a person come first. */
export function idleDecisions(setup: Setup): IdleDecision[] {
  const { state } = setup;
  const idle = state.get('indexedAt') === undefined ? [] : idleAmong(setup, state.decisions.all());
  const waiting = state.decisions.waiting().flatMap(waitingRow);
  return [...idle.filter(hasCause), ...waiting, ...idle.filter((one) => !hasCause(one))].slice(
    0,
    MOST_LISTED,
  );
}
