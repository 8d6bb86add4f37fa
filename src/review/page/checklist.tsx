// A screen of several names, each with a box and its first words.
import { toggle, turnPlace } from './commands.js';
import { Excerpt, excerptAt, KeyButton, Link, Quote, type Screen } from './parts.js';
import type { Option, Sheet } from './protocol.js';
import type { Review } from './review.js';
import type { Row } from './row.js';
import { counted, number, percent, standingText } from './words.js';

/** So many rows have a digit key, and fit on the screen with two lines each. */
const KEYED_ROWS = 10;

const WORDING = {
  links: ['Red links wait for these names', 'Tick those whose link means this place.'],
  mixed: ['Names from several pages', 'Tick those that should be redirects.'],
  page: ['', 'Tick those that should be redirects, or decide for the page.'],
};

function Words({ review, row, place }: { review: Review; row: Row; place: Option }) {
  const path = excerptAt(review, row, place)?.path ?? [place.fragment ?? []].flat();
  // The heading mostly is the name, and then the one above it tells more.
  const nearest = path.findLast((one) => one.replaceAll('_', ' ').toLowerCase() !== row.name.toLowerCase());
  return (
    <>
      <Link review={review} to={place}>
        {review.sheet?.page !== place.target && <bdi class="page">→ {place.target} </bdi>}
        {nearest && <bdi class="quiet">{nearest} ›</bdi>}
      </Link>{' '}
      <Excerpt review={review} row={row} place={place} />
    </>
  );
}

function Linkers({ review, row }: { review: Review; row: Row }) {
  const { wantedBy = 0, linkers = [] } = row.item;
  const quote = review.detailsOf(row)?.links.find((one) => one.quote)?.quote;
  return (
    <p class="wanted">
      <b>{counted(wantedBy, 'link')}</b>
      {wantedBy === 1 ? ', on ' : ', as on '}
      <Link review={review} to={quote?.page ?? linkers[0] ?? ''} />
      {quote && [': ', <Quote quote={quote} isRed />]}
    </p>
  );
}

/** What a key would make of a decided row that a person has changed since. */
function changeText({ box, standing, isSettled }: Row, { kind }: Sheet): string | undefined {
  if (isSettled || !standing) return undefined;
  return box === 'ticked' ? 'to be accepted' : kind === 'links' ? 'to be turned down' : 'to be refused';
}

function Line({ screen, sheet, row, index }: { screen: Screen; sheet: Sheet; row: Row; index: number }) {
  const { review, act } = screen;
  const { item, name, place, places, box } = row;
  const others = name === item.name ? item.spellings.join(' · ') : `in place of ${item.name}`;
  const change = changeText(row, sheet);
  const state = change ?? standingText(row);
  const isMarked = row.byHand || row.isSettled;
  return (
    <li
      class={box === 'struck' ? 'refuse' : box === 'ticked' && isMarked ? 'accept' : ''}
      aria-current={index === review.cursor}
      onPointerUp={() => act(() => Object.assign(review, { cursor: index }))}
    >
      <kbd class={index < KEYED_ROWS ? '' : 'none'}>{(index + 1) % KEYED_ROWS}</kbd>
      <label>
        <input
          type="checkbox"
          checked={box === 'ticked'}
          disabled={!place}
          tabIndex={-1}
          onChange={() => act(() => toggle(review, index))}
        />
        <span>
          <bdi class="name">{name}</bdi>
          {others && <small dir="auto">{others}</small>}
        </span>
      </label>
      <p class="words" dir="auto">
        {place ? <Words review={review} row={row} place={place} /> : 'No other place is on offer.'}
      </p>
      {place && places.length > 1 ? (
        <button
          type="button"
          class="small"
          title="Other places (← →)"
          onClick={() => act(() => turnPlace(review, row, 1))}
        >
          {places.indexOf(place) + 1} of {places.length} ›
        </button>
      ) : (
        <small class="quiet">{review.showsWhy && percent(place?.score)}</small>
      )}
      {item.wantedBy !== undefined && <Linkers review={review} row={row} />}
      {state && <p class={`state ${change ? 'changed' : row.outcome?.outcome}`}>{state}</p>}
    </li>
  );
}

/** What accepting the page does beyond the ticks. */
function pageNote({ review, commands }: Screen, { items, more, overCap }: Sheet): string {
  const { also, rows, overview } = review;
  if (items.length === 0) return 'Once it is undecided, the next review shows its names.';
  if (!commands.p) return `And ${number(more ?? 0)} more, which a later review shows.`;
  const unticked = rows.filter(({ box, goesWithPage }) => goesWithPage && box === 'empty').length;
  return [
    'Accepting the page is for good, and so also for later headings.',
    unticked > 0 && `It includes ${counted(unticked, 'unticked name')}, but none that is struck out.`,
    also.length > 0 && `It also includes ${also.map(({ name }) => name).join(', ')}.`,
    overCap &&
      `The page has more names than maxPerPage (${number(overview.maxPerPage)}), so today's are accepted one by one, and later ones are left out.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function Checklist({ screen, sheet }: { screen: Screen; sheet: Sheet }) {
  const { review } = screen;
  const { kind = 'mixed', page, items, more = 0 } = sheet;
  const [title, task] = WORDING[kind];
  const verdict = review.ledger.onPage(page)?.verdict;
  return (
    <>
      <div class="heading">
        <h2>
          {page === undefined ? title : <Link review={review} to={page} />}{' '}
          {verdict && (
            <span class={`verdict ${verdict}`}>
              {verdict === 'accept' ? '✓ accepted for good' : '✕ refused'}
            </span>
          )}
        </h2>
        {items.length > 0 && (
          <p class="quiet">
            {counted(items.length + more, 'name')}. {task} <KeyButton screen={screen} press="A" />{' '}
            <KeyButton screen={screen} press="N" />
          </p>
        )}
        {page !== undefined && <p class="note">{pageNote(screen, sheet)}</p>}
      </div>
      <ol class={items.length > KEYED_ROWS ? 'checklist long' : 'checklist'} hidden={items.length === 0}>
        {review.rows.map((row, index) => (
          <Line screen={screen} sheet={sheet} row={row} index={index} />
        ))}
      </ol>
    </>
  );
}
