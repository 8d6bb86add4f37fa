// How the page words numbers, places and outcomes.
import type { Ledger } from './ledger.js';
import type { Destination, Outcome } from './protocol.js';
import type { Row } from './row.js';

export const number = (count: number) => count.toLocaleString('en');

export const percent = (score?: number) => (score === undefined ? '' : `${Math.round(score * 100)}%`);

export const counted = (count: number, noun: string) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

export const placeText = ({ target = '', fragment }: Partial<Destination>) =>
  fragment ? `${target} § ${fragment}` : target;

const untilText = (until?: number) =>
  until ? ` until ${new Date(until).toLocaleTimeString([], { timeStyle: 'short' })}` : '';

function outcomeText({ outcome, until, why = '' }: Outcome): string {
  const words = {
    open: '',
    refused: '',
    unsaved: 'not saved yet',
    made: 'redirect made',
    retired: 'redirect retired',
    waiting: `waiting${untilText(until)}`,
    held: `held. ${why}`,
    'not-made': `no redirect. ${why}`,
  };
  return words[outcome];
}

/** What stands decided about a name, by whom, and what has become of it. */
export function standingText({ standing, outcome, turnedDown }: Row): string {
  const verdict = standing?.verdict === 'accept' ? '✓ accepted' : '✕ refused';
  const by = standing && outcome?.by ? ` by ${outcome.by}` : '';
  return [
    standing && `${verdict}${standing.ofPage ? ' with its page' : ''}${by}`,
    outcome && outcomeText(outcome),
    turnedDown.length > 0 && `not ${turnedDown.map(placeText).join(', nor ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function statusText({ unsaved, outcomes, progress }: Ledger): string {
  const having = (wanted: Outcome['outcome'], all: Iterable<[string, Outcome]>) =>
    [...all].flatMap(([, one]) => (one.outcome === wanted ? one : []));
  const made = having('made', progress.outcomes);
  const [waiting, failed] = [having('waiting', outcomes), having('not-made', outcomes)];
  const until = waiting.reduce((last, one) => Math.max(last, one.until ?? 0), 0);
  return [
    unsaved > 0 ? `${number(unsaved)} to save` : waiting.length > 0 ? 'Saved' : 'All saved',
    made.length > 0 && counted(made.length, 'redirect'),
    waiting.length > 0 && `${number(waiting.length)} waiting${untilText(until)}`,
    failed.length > 0 && `${number(failed.length)} not made`,
  ]
    .filter(Boolean)
    .join(' · ');
}
