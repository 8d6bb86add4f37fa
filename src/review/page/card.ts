// The current name, with all that it takes to decide about it.
import type { DetailsCache } from './details.js';
import { byId, counted, fill, make, number, quoted } from './dom.js';
import { destinationText, evidenceOf, excerptText, link, quoteOf } from './parts.js';
import type { Details, Item, Option, Overview } from './protocol.js';
import { MOST_PLACES, type Review } from './review.js';

export interface CardActions {
  pick(index: number): void;
  aim(): void;
  respell(): void;
}

const MOST_LINKERS = 6;

/** A red link is mended only by its own spelling. */
export const mayRespell = ({ places, wantedBy }: Item) => places.length > 0 && wantedBy === undefined;

export class Card {
  constructor(
    private readonly overview: Overview,
    private readonly review: Review,
    private readonly details: DetailsCache,
    private readonly actions: CardActions,
  ) {}

  /** `intro` says what the view is about. */
  draw(item: Item, intro: string): void {
    const details = this.details.of(item);
    const { name, places, spellings } = item;
    const choice = this.review.choiceOn(item);
    const verdict =
      choice?.verdict === 'accept'
        ? `✓ accepted ${choice.target ? `for ${destinationText(choice)}` : 'with its page'}`
        : '✕ refused';
    const hidden = places.length - MOST_PLACES;
    fill(
      byId('card'),
      make(
        'p',
        { className: 'quiet' },
        places.length > 1 ? `${places.length} pages offer this name. Which one should it point to?` : intro,
      ),
      make('h2', {}, quoted(name, 'name'), ' ', choice && quoted(verdict, `verdict ${choice.verdict}`)),
      spellings.length > 0 && make('p', { className: 'quiet' }, 'Also as ', quoted(spellings.join(' · '))),
      make(
        'div',
        { className: 'places' },
        ...places.slice(0, MOST_PLACES).map((place, index) => this.place(item, place, index, details)),
      ),
      make(
        'p',
        { className: 'quiet' },
        places.length === 0 && 'No page offers this name. ',
        hidden > 0 && `And ${counted(hidden, 'more page')}. `,
        make(
          'button',
          { className: 'small', onclick: this.actions.aim },
          places.length > 0 ? 'Point elsewhere ' : 'Choose a target ',
          make('kbd', {}, 't'),
        ),
        ' ',
        mayRespell(item) &&
          make(
            'button',
            { className: 'small', onclick: this.actions.respell },
            'Edit the name ',
            make('kbd', {}, 'e'),
          ),
      ),
      ...this.links(item, details),
    );
  }

  private place(item: Item, place: Option, index: number, details?: Details): HTMLElement {
    const { target, fragment } = place;
    const excerpt = details?.excerpts[index];
    const path = excerpt?.path.length ? excerpt.path : fragment ? [fragment] : [];
    const isOneOfMany = item.places.length > 1;
    return make(
      'section',
      { className: `place ${isOneOfMany && index === this.review.markedOf(item) ? 'marked' : ''}` },
      make(
        'p',
        { className: 'where' },
        '→ ',
        link(
          this.overview,
          place,
          make('b', {}, quoted(target)),
          ...path.flatMap((heading) => [' › ', quoted(heading)]),
        ),
      ),
      make(
        'p',
        { className: 'excerpt', dir: 'auto' },
        ...excerptText(excerpt, item.name, this.details.failure),
      ),
      evidenceOf(this.overview, place),
      isOneOfMany &&
        make(
          'button',
          { onclick: () => this.actions.pick(index) },
          'Point here ',
          make('kbd', {}, String(index + 1)),
        ),
    );
  }

  private links({ linked }: Item, details?: Details): HTMLElement[] {
    if (!details?.links.length) return [];
    const lines = details.links.flatMap(({ title, from, quote }) => {
      const pages = from
        .slice(0, MOST_LINKERS)
        .map((target) => link(this.overview, { target, fragment: null }, quoted(target)));
      const more = from.length > MOST_LINKERS && ` and ${number(from.length - MOST_LINKERS)} more`;
      const shown = pages.flatMap((page, index) => [index === 0 ? ' on ' : ', ', page]);
      const className = linked?.includes(title) ? 'red' : '';
      const line = make('p', {}, quoted(title, className), ...shown, more);
      return quote ? [line, make('p', { className: 'quiet' }, quoteOf(quote.sentence, className))] : line;
    });
    const areRed = details.links.every(({ title }) => linked?.includes(title));
    return [make('h3', {}, areRed ? 'Links that would turn blue' : 'Links to this name'), ...lines];
  }
}
