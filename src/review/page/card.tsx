// One name, with all that it takes to decide about it.
import { Excerpt, excerptAt, KeyButton, Link, Quote, type Screen } from './parts.js';
import type { Option } from './protocol.js';
import { MOST_PLACES, type Row } from './row.js';
import { VIEWS } from './views.js';
import { counted, number, placeText, standingText } from './words.js';

const MOST_LINKERS = 6;

function Place({ screen, row, place }: { screen: Screen; row: Row; place: Option }) {
  const { review } = screen;
  const { path = [] } = excerptAt(review, row, place) ?? {};
  const isOneOfMany = row.places.length > 1;
  return (
    <section class={isOneOfMany && place === row.place ? 'place marked' : 'place'}>
      <p class="where">
        →{' '}
        <Link review={review} to={place}>
          <bdi class="page">{place.target}</bdi>
          {(path.length > 0 ? path : [place.fragment ?? []].flat()).map((step) => [' › ', <bdi>{step}</bdi>])}
        </Link>
      </p>
      <p class="excerpt" dir="auto">
        <Excerpt review={review} row={row} place={place} />
      </p>
      {isOneOfMany && <KeyButton screen={screen} press={String(row.places.indexOf(place) + 1)} />}
    </section>
  );
}

function Links({ screen: { review }, row }: { screen: Screen; row: Row }) {
  const { links = [] } = review.detailsOf(row) ?? {};
  const isRed = (title: string) => row.item.linked?.includes(title);
  if (links.length === 0) return null;
  return (
    <>
      <h3>
        {links.every(({ title }) => isRed(title)) ? 'Links that would turn blue' : 'Links to this name'}
      </h3>
      {links.map(({ title, from, quote }) => [
        <p>
          <bdi class={isRed(title) ? 'red' : ''}>{title}</bdi>
          {from
            .slice(0, MOST_LINKERS)
            .map((page, at) => [at ? ', ' : ' on ', <Link review={review} to={page} />])}
          {from.length > MOST_LINKERS && ` and ${number(from.length - MOST_LINKERS)} more`}
        </p>,
        quote && (
          <p class="quiet">
            <Quote quote={quote} isRed={isRed(title)} />
          </p>
        ),
      ])}
    </>
  );
}

export function Card({ screen, row }: { screen: Screen; row: Row }) {
  const { item, name, places, standing } = row;
  const hidden = item.places.length - MOST_PLACES;
  return (
    <>
      <p class="quiet">
        {places.length > 1 ? 'Which of these places should it point to?' : VIEWS[screen.review.view].intro}
      </p>
      <h2>
        <bdi class="name">{name}</bdi>
      </h2>
      <p class={`verdict ${standing?.verdict ?? ''}`}>
        <bdi>{standingText(row)}</bdi> {standing?.target && <bdi>→ {placeText(standing)}</bdi>}
      </p>
      {(name !== item.name || item.spellings.length > 0) && (
        <p class="quiet">
          {name === item.name ? 'Also as ' : 'In place of '}
          <bdi>{name === item.name ? item.spellings.join(' · ') : item.name}</bdi>
        </p>
      )}
      <div class="places">
        {places.map((place) => (
          <Place screen={screen} row={row} place={place} />
        ))}
      </div>
      <p class="quiet">
        {places.length === 0 && 'No place is on offer for this name.'}
        {hidden > 0 && `And ${counted(hidden, 'more page')}.`}
      </p>
      <Links screen={screen} row={row} />
    </>
  );
}
