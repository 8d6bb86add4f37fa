// The current name, with all that it takes to decide about it.
import { ask } from './connection.js';
import { byId, counted, fill, make, number, percent, quoted } from './dom.js';
import type { Choice, Destination, Details, Excerpt, Item, Option } from './protocol.js';
import type { Review } from './review.js';

export interface CardActions {
  acceptPlace(index: number): void;
  decidePage(verdict: Choice['verdict']): void;
  aim(): void;
  respell(): void;
  ruleText(rule: string): string;
  goTo(index: number): void;
  urlOf(destination: Destination): string | undefined;
}

/** As many as there are digit keys. */
export const MOST_PLACES = 9;
const MOST_LINKERS = 6;
const MOST_SPELLINGS = 20;
const FETCHED_AHEAD = 3;

export const destinationText = ({ target, fragment }: Destination) =>
  fragment ? `${target} § ${fragment}` : target;

/** A red link is mended only by its own spelling. */
export const mayRespell = ({ places, wantedBy }: Item) => places.length > 0 && wantedBy === undefined;

function highlighted(text: string, name: string): (string | HTMLElement)[] {
  const pattern = new RegExp(`(${name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')})`, 'iu');
  return text.split(pattern).map((part, index) => (index % 2 ? make('mark', {}, part) : part));
}

function excerptText(excerpt: Excerpt | null | undefined, name: string, failure?: string) {
  if (excerpt?.text) return highlighted(excerpt.text, name);
  const note = excerpt ? 'There is no plain text here.' : 'This section cannot be shown; it may be gone.';
  return [make('i', { className: 'quiet' }, excerpt === undefined ? (failure ?? '') : note)];
}

export class Card {
  private readonly details = new WeakMap<Item, Details | 'asked'>();
  private failure?: string;
  private intro = '';

  constructor(
    private readonly review: Review,
    private readonly actions: CardActions,
  ) {}

  /** For when there is no name to show. */
  tell(heading: string, ...rest: (string | HTMLElement | false)[]): void {
    fill(byId('card'), make('h2', {}, heading), make('p', {}, ...rest));
  }

  /** `intro` says what the view is about. */
  show(intro: string): void {
    const { current } = this.review;
    this.intro = intro;
    this.failure = undefined;
    for (const item of current ? [current, ...this.review.ahead(FETCHED_AHEAD)] : []) void this.fetch(item);
    this.draw();
  }

  private async fetch(item: Item): Promise<void> {
    if (this.details.has(item)) return;
    this.details.set(item, 'asked');
    const destinations = item.places
      .slice(0, MOST_PLACES)
      .map(({ target, fragment }) => ({ target, fragment }));
    const linked = [...new Set([item.name, ...(item.linked ?? [])])].slice(0, MOST_SPELLINGS);
    try {
      this.details.set(item, await ask<Details>('details', { name: item.name, destinations, linked }));
    } catch (error) {
      this.details.delete(item);
      this.failure = (error as Error).message;
    }
    if (item === this.review.current) this.draw();
  }

  private draw(): void {
    const { current: item, choices } = this.review;
    if (!item) return;
    const known = this.details.get(item);
    const details = known === 'asked' ? undefined : known;
    const { name, places } = item;
    const choice = choices.get(name);
    const verdict = choice?.verdict === 'accept' ? `✓ accepted for ${destinationText(choice)}` : '✕ refused';
    const hidden = places.length - MOST_PLACES;
    fill(
      byId('card'),
      make(
        'p',
        { className: 'quiet' },
        places.length > 1
          ? `${places.length} pages offer this name. Which one should it point to?`
          : this.intro,
      ),
      make('h2', {}, quoted(name, 'name'), ' ', choice && quoted(verdict, `verdict ${choice.verdict}`)),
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
      ...this.siblings(),
    );
  }

  private link(destination: Destination, ...content: (string | HTMLElement)[]): HTMLElement {
    const href = this.actions.urlOf(destination);
    return href
      ? make('a', { href, target: '_blank', rel: 'noreferrer' }, ...content)
      : make('span', {}, ...content);
  }

  private place({ name, places }: Item, place: Option, index: number, details?: Details): HTMLElement {
    const { target, fragment, score, rule, why, against } = place;
    const excerpt = details?.excerpts[index];
    const path = excerpt?.path.length ? excerpt.path : fragment ? [fragment] : [];
    const isOneOfMany = places.length > 1;
    return make(
      'section',
      { className: `place ${isOneOfMany && index === this.review.marked ? 'marked' : ''}` },
      make(
        'p',
        { className: 'where' },
        '→ ',
        this.link(
          place,
          make('b', {}, quoted(target)),
          ...path.flatMap((heading) => [' › ', quoted(heading)]),
        ),
      ),
      make('p', { className: 'excerpt', dir: 'auto' }, ...excerptText(excerpt, name, this.failure)),
      make(
        'ul',
        { className: 'chips', ariaLabel: 'Evidence' },
        score !== undefined &&
          make('li', { className: 'score', title: 'How likely this is a good redirect' }, percent(score)),
        make('li', { className: 'quiet' }, this.actions.ruleText(rule)),
        ...why.map((reason) =>
          make(
            'li',
            {},
            against
              ? make('b', { className: 'red', title: 'Against' }, '− ')
              : make('b', { className: 'green', title: 'For' }, '+ '),
            reason,
          ),
        ),
      ),
      isOneOfMany &&
        make(
          'button',
          { onclick: () => this.actions.acceptPlace(index) },
          'Point here ',
          make('kbd', {}, String(index + 1)),
        ),
    );
  }

  private links({ linked }: Item, details?: Details): HTMLElement[] {
    if (!details?.links.length) return [];
    const lines = details.links.map(({ title, from }) => {
      const pages = from
        .slice(0, MOST_LINKERS)
        .map((target) => this.link({ target, fragment: null }, quoted(target)));
      const more = from.length > MOST_LINKERS && ` and ${number(from.length - MOST_LINKERS)} more`;
      const shown = pages.flatMap((page, index) => [index === 0 ? ' on ' : ', ', page]);
      return make('p', {}, quoted(title, linked?.includes(title) ? 'red' : ''), ...shown, more);
    });
    const areRed = details.links.every(({ title }) => linked?.includes(title));
    return [make('h3', {}, areRed ? 'Links that would turn blue' : 'Links to this name'), ...lines];
  }

  private siblings(): HTMLElement[] {
    const { review, actions } = this;
    const siblings = review.siblings();
    if (siblings.length < 2) return [];
    const open = siblings.filter(review.isOpen).length;
    const chips = siblings
      .filter((item) => item !== review.current)
      .map((item) => {
        const className = `chip ${review.choices.get(item.name)?.verdict ?? ''}`;
        return make(
          'button',
          { className, onclick: () => actions.goTo(review.shown.indexOf(item)) },
          quoted(item.name),
          make('small', { className: 'quiet' }, ` ${percent(item.places[0]?.score)}`),
        );
      });
    const all = (verdict: Choice['verdict'], label: string, key: string) =>
      make(
        'button',
        { id: `${verdict}-page`, className: 'small', onclick: () => actions.decidePage(verdict) },
        `${label} all ${open} undecided `,
        make('kbd', {}, key),
      );
    return [
      make('h3', {}, 'Other names from this page'),
      make('div', { className: 'chips' }, ...chips),
      ...(open > 1
        ? [make('p', {}, all('accept', 'Accept', 'Shift A'), ' ', all('refuse', 'Refuse', 'Shift R'))]
        : []),
    ];
  }
}
