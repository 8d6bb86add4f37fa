// The list of screens. Only the rows in sight exist, so its length costs nothing.
import { byId, counted, fill, make, number, percent, quoted } from './dom.js';
import type { Item, Sheet } from './protocol.js';
import type { Review } from './review.js';

const ROW_HEIGHT = 44;
/** So many rows stay in sight around the current one. */
const MARGIN_ROWS = 3;

const SIGNS = { accept: '✓', refuse: '✕', seen: '–' };

function linesOf({ kind, page, items }: Sheet): [title: string, detail: string, mark: string] {
  const names = items
    .slice(0, 10)
    .map(({ name }) => name)
    .join(', ');
  if (kind)
    return [
      page ?? (kind === 'links' ? 'Red links' : 'Names from several pages'),
      names,
      number(items.length),
    ];
  const { places, wantedBy } = items[0] as Item;
  const targets = places.map(({ target }) => target).join(', ');
  const where = places.length > 1 ? `${places.length} pages: ${targets}` : targets || 'no likely target';
  return [names, where, wantedBy === undefined ? percent(places[0]?.score) : counted(wantedBy, 'link')];
}

export class NameList {
  private readonly frame = byId('list');
  private readonly rows = byId('rows');

  constructor(
    private readonly review: Review,
    private readonly onPick: (index: number) => void,
  ) {
    this.frame.addEventListener('scroll', () => this.draw());
    addEventListener('resize', () => this.draw());
  }

  showCurrent(): void {
    const { frame, review } = this;
    this.rows.style.height = `${review.shown.length * ROW_HEIGHT}px`;
    const highest = (review.index - MARGIN_ROWS) * ROW_HEIGHT;
    const lowest = (review.index + 1 + MARGIN_ROWS) * ROW_HEIGHT - frame.clientHeight;
    frame.scrollTop = Math.min(highest, Math.max(lowest, frame.scrollTop));
    this.draw();
  }

  private draw(): void {
    const first = Math.floor(this.frame.scrollTop / ROW_HEIGHT);
    const visible = this.review.shown.slice(
      first,
      first + Math.ceil(this.frame.clientHeight / ROW_HEIGHT) + 1,
    );
    fill(this.rows, ...visible.map((sheet, offset) => this.row(sheet, first + offset)));
  }

  private row(sheet: Sheet, index: number): HTMLElement {
    const outcome = this.review.outcomeOf(sheet);
    const [title, detail, mark] = linesOf(sheet);
    const chosen = sheet.kind ? undefined : this.review.choices.get(title)?.target;
    const row = make(
      'div',
      {
        className: `row ${outcome ?? ''}`,
        role: 'option',
        ariaSelected: String(index === this.review.index),
        onclick: () => this.onPick(index),
      },
      make('span', { className: 'name' }, quoted(title)),
      make('small', {}, quoted(chosen ?? detail)),
      make('small', { className: 'mark' }, outcome ? SIGNS[outcome] : mark),
    );
    Object.assign(row.style, { top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` });
    return row;
  }
}
