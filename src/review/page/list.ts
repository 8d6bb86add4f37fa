// The list of names. Only the rows in sight exist, so its length costs nothing.
import { byId, counted, fill, make, percent, quoted } from './dom.js';
import type { Choice, Item } from './protocol.js';
import type { Review } from './review.js';

const ROW_HEIGHT = 44;
/** So many rows stay in sight around the current one. */
const MARGIN_ROWS = 3;

function markOf({ wantedBy, places }: Item, choice: Choice | undefined): string {
  if (choice) return choice.verdict === 'accept' ? '✓' : '✕';
  if (wantedBy !== undefined) return counted(wantedBy, 'link');
  return places.length === 1 ? percent(places[0]?.score) : '';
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
    fill(this.rows, ...visible.map((item, offset) => this.row(item, first + offset)));
  }

  private row(item: Item, index: number): HTMLElement {
    const choice = this.review.choices.get(item.name);
    const targets = item.places.map(({ target }) => target);
    const where =
      targets.length > 1
        ? `${targets.length} pages: ${targets.join(', ')}`
        : (targets[0] ?? 'no likely target');
    const row = make(
      'div',
      {
        className: `row ${choice?.verdict ?? ''}`,
        role: 'option',
        ariaSelected: String(index === this.review.index),
        onclick: () => this.onPick(index),
      },
      make('span', { className: 'name' }, quoted(item.name)),
      make('small', {}, quoted(choice?.verdict === 'accept' ? choice.target : where)),
      make('small', { className: 'mark' }, markOf(item, choice)),
    );
    Object.assign(row.style, { top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` });
    return row;
  }
}
