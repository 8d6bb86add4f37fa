// What several parts of the screen show. All of it is drawn as text, so no name or page can become markup.
import type { ComponentChildren } from 'preact';
import type { Commands } from './commands.js';
import type { Destination, Details, Option, Overview } from './protocol.js';
import type { Review } from './review.js';
import type { Row } from './row.js';
import { percent } from './words.js';

export interface Screen {
  review: Review;
  commands: Commands;
  /** Makes a change, and draws the result. */
  act(change: () => unknown): void;
}

/** A key's button, if the key does something here. */
export function KeyButton({ screen, press, id }: { screen: Screen; press: string; id?: string }) {
  const command = screen.commands[press];
  if (!command) return null;
  return (
    <button type="button" id={id} class={id ? '' : 'small'} onClick={() => screen.act(command.run)}>
      <bdi>{command.label}</bdi> <kbd>{/[A-Z]/.test(press) ? `Shift ${press}` : press}</kbd>
    </button>
  );
}

export function urlOf({ pageUrlStart }: Overview, { target, fragment }: Destination): string | undefined {
  const encode = (text: string) => encodeURIComponent(text.replaceAll(' ', '_'));
  return pageUrlStart && pageUrlStart + encode(target) + (fragment ? `#${encode(fragment)}` : '');
}

export function Link(props: { review: Review; to: Destination | string; children?: ComponentChildren }) {
  const { review, to, children } = props;
  const [target = '', fragment = null] = typeof to === 'string' ? to.split('#') : [to.target, to.fragment];
  return (
    <a href={urlOf(review.overview, { target, fragment })} target="_blank" rel="noreferrer">
      {typeof to === 'string' ? <bdi>{to}</bdi> : children}
    </a>
  );
}

export const excerptAt = (review: Review, row: Row, place: Option) =>
  review.detailsOf(row)?.excerpts[row.places.indexOf(place)];

export function Excerpt({ review, row, place }: { review: Review; row: Row; place: Option }) {
  const excerpt = excerptAt(review, row, place);
  const note = excerpt ? 'There is no plain text here.' : 'This section cannot be shown; it may be gone.';
  if (!excerpt?.text) return <i class="quiet">{excerpt === undefined ? review.details.failure : note}</i>;
  const pattern = new RegExp(`(${row.name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')})`, 'iu');
  return <>{excerpt.text.split(pattern).map((part, index) => (index % 2 ? <mark>{part}</mark> : part))}</>;
}

export function Quote({ quote, isRed }: { quote: Details['links'][number]['quote']; isRed?: boolean }) {
  const [before, label, after] = quote?.sentence ?? [];
  return (
    <q dir="auto">
      {before}
      <bdi class={isRed ? 'red' : ''}>{label}</bdi>
      {after}
    </q>
  );
}

export function Evidence({ review, place }: { review: Review; place: Option }) {
  const { score, rule = '', pros = [], cons = [] } = place;
  const chips = (reasons: string[], sign: string, colour: string) =>
    reasons.map((reason) => (
      <li>
        <b class={colour}>{sign}</b> {reason}
      </li>
    ));
  return (
    <ul class="chips" aria-label="Evidence">
      {score !== undefined && <li class="score">{percent(score)} likely to be good</li>}
      <li class="quiet">{review.overview.ruleWords[rule] ?? rule}</li>
      {chips(pros, '+', 'green')}
      {chips(cons, '−', 'red')}
    </ul>
  );
}
