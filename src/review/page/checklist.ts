// A screen of several names, each with a box and its first words.
import type { DetailsCache } from './details.js';
import { byId, counted, fill, make, number, percent, quoted } from './dom.js';
import { destinationText, excerptText, link, quoteOf } from './parts.js';
import type { Item, Overview, Sheet } from './protocol.js';
import { MOST_PLACES, type Review } from './review.js';
import type { Ticks } from './ticks.js';

export interface ChecklistActions {
  pick(row: number): void;
  mark(step: number, item: Item): void;
  tickAll(ticked: boolean): void;
}

/** So many rows have a digit key, and fit on the screen with two lines each. */
const KEYED_ROWS = 10;

const WORDING = {
  links: ['Red links wait for these names', 'Tick those whose link means this place.'],
  mixed: ['Names from several pages', 'Tick those that should be redirects.'],
  page: ['', 'Tick those that should be redirects, or decide for the page.'],
};

export class Checklist {
  private drawn?: Sheet;
  private readonly heading = make('div', { className: 'heading' });
  /** A page may have a thousand rows, so each is drawn again only when what it shows has changed. */
  private rows: { element: HTMLElement; shows?: string }[] = [];

  constructor(
    private readonly overview: Overview,
    private readonly review: Review,
    private readonly details: DetailsCache,
    private readonly ticks: Ticks,
    private readonly actions: ChecklistActions,
  ) {}

  draw(sheet: Sheet): void {
    const { review, ticks, details } = this;
    if (sheet !== this.drawn || !this.heading.isConnected) {
      this.drawn = sheet;
      this.rows = sheet.items.map(() => ({ element: make('li', {}) }));
      const list = make(
        'ol',
        { className: `checklist ${sheet.items.length > KEYED_ROWS ? 'long' : ''}` },
        ...this.rows.map(({ element }) => element),
      );
      const more = `And ${number(sheet.more ?? 0)} more, which a later review shows.`;
      fill(byId('card'), this.heading, list, Boolean(sheet.more) && make('p', { className: 'quiet' }, more));
      byId('card').scrollTop = 0;
    }
    this.drawHeading(sheet);
    for (const [index, row] of this.rows.entries()) {
      const item = sheet.items[index] as Item;
      const byHand = ticks.byHand.get(item);
      const verdict = byHand === undefined ? review.choiceOn(item)?.verdict : byHand ? 'accept' : 'refuse';
      const ticked = verdict ? verdict === 'accept' : ticks.isTicked(item);
      row.element.className = verdict ?? '';
      row.element.ariaCurrent = String(index === review.row);
      const place = review.choices.get(item.name) ?? review.placeOf(item);
      const shows = JSON.stringify([
        ticked,
        place,
        review.markedOf(item),
        !details.of(item),
        details.failure,
      ]);
      if (shows !== row.shows) fill(row.element, ...this.cells(sheet, index, ticked));
      row.shows = shows;
    }
  }

  showRow(): void {
    this.rows[this.review.row]?.element.scrollIntoView({ block: 'nearest' });
  }

  private drawHeading({ kind = 'mixed', page, items, more = 0 }: Sheet): void {
    const { overview, actions } = this;
    const [title = '', task] = WORDING[kind];
    const choice = this.review.choiceOnPage(page);
    const verdict = choice?.verdict === 'accept' ? '✓ accepted for good' : '✕ refused';
    const covered = items.reduce((sum, item) => sum + (item.withPage ? item.spellings.length + 1 : 0), more);
    const all = (ticked: boolean, label: string, key: string) =>
      make(
        'button',
        { className: 'small', onclick: () => actions.tickAll(ticked) },
        label,
        make('kbd', {}, key),
      );
    fill(
      this.heading,
      make(
        'h2',
        {},
        page === undefined ? title : link(overview, { target: page, fragment: null }, quoted(page, 'name')),
        ' ',
        choice && quoted(verdict, `verdict ${choice.verdict}`),
      ),
      make(
        'p',
        { className: 'quiet' },
        `${counted(items.length + more, 'name')}. ${task} `,
        all(true, 'All ', 'Shift A'),
        ' ',
        all(false, 'None ', 'Shift N'),
      ),
      page !== undefined &&
        covered > overview.maxPerPage &&
        make(
          'p',
          { className: 'note' },
          `Accepting the page makes at most ${number(overview.maxPerPage)} redirects (maxPerPage). Ticked names have no such limit.`,
        ),
    );
  }

  private cells({ page, items }: Sheet, index: number, checked: boolean): (HTMLElement | false)[] {
    const { review, overview, actions } = this;
    const item = items[index] as Item;
    const { name, spellings, places } = item;
    const marked = review.markedOf(item);
    const { target = '', fragment = null, score } = places[marked] ?? {};
    const chosen = review.choices.get(name);
    const place = chosen?.target
      ? { target: chosen.target, fragment: chosen.fragment ?? null }
      : { target, fragment };
    const isMoved = destinationText(place) !== destinationText({ target, fragment });
    const details = this.details.of(item);
    const excerpt = details?.excerpts[marked];
    const path = isMoved || !excerpt ? [place.fragment ?? []].flat() : excerpt.path;
    // The heading mostly is the name, and then the one above it tells more.
    const nearest = path.findLast((one) => one.replaceAll('_', ' ').toLowerCase() !== name.toLowerCase());
    const steps = [
      page !== place.target && make('b', {}, '→ ', quoted(place.target), ' '),
      nearest && quoted(`${nearest} ›`, 'quiet'),
    ].filter((step) => step instanceof HTMLElement);
    const rivals = Math.min(MOST_PLACES, places.length);
    return [
      make('kbd', { className: index < KEYED_ROWS ? '' : 'none' }, String((index + 1) % KEYED_ROWS)),
      make(
        'label',
        {},
        make('input', { type: 'checkbox', checked, tabIndex: -1, onchange: () => actions.pick(index) }),
        make(
          'span',
          {},
          quoted(name, 'name'),
          spellings.length > 0 && make('small', {}, quoted(spellings.join(' · '))),
        ),
      ),
      make(
        'p',
        { className: 'words', dir: 'auto' },
        link(overview, place, ...steps),
        ' ',
        ...(isMoved ? [] : excerptText(excerpt, name, this.details.failure)),
      ),
      rivals > 1
        ? make(
            'button',
            {
              className: 'small',
              title: 'Several pages claim this name (← →)',
              onclick: () => actions.mark(1, item),
            },
            `${marked + 1} of ${rivals} ›`,
          )
        : make('small', { className: 'quiet' }, percent(score)),
      item.wantedBy !== undefined && this.links(item),
    ];
  }

  private links(item: Item): HTMLElement {
    const links = this.details.of(item)?.links ?? [];
    const quote = links.find((one) => one.quote)?.quote;
    const page = quote?.page ?? links[0]?.from[0];
    return make(
      'p',
      { className: 'wanted' },
      make('b', {}, counted(item.wantedBy ?? 0, 'link')),
      page !== undefined &&
        make(
          'span',
          {},
          item.wantedBy === 1 ? ', on ' : ', as on ',
          link(this.overview, { target: page, fragment: null }, quoted(page)),
        ),
      quote && make('span', {}, ': ', quoteOf(quote.sentence, 'red')),
    );
  }
}
