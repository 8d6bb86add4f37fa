// Keeps what is on the screen in step with the review.
import { Card, type CardActions } from './card.js';
import { Checklist, type ChecklistActions } from './checklist.js';
import { DetailsCache } from './details.js';
import { byId, counted, fill, make, number } from './dom.js';
import { NameList } from './list.js';
import { evidenceOf } from './parts.js';
import type { Overview, Sheet, View } from './protocol.js';
import type { Review } from './review.js';
import type { Ticks } from './ticks.js';
import { VIEW_IDS, VIEWS } from './views.js';

interface Actions extends CardActions, ChecklistActions {
  open(view: View): void;
  goTo(index: number): void;
  filter(): void;
}

const FETCHED_AHEAD = 2;

export class Stage {
  private view: View = 'agenda';
  private readonly tabs: Map<View, HTMLElement>;
  private readonly list: NameList;
  private readonly card: Card;
  private readonly checklist: Checklist;
  private readonly details = new DetailsCache((items) => {
    const { sheet } = this.review;
    if (sheet && items.some((item) => sheet.items.includes(item))) this.drawSheet(sheet);
  });

  constructor(
    private readonly overview: Overview,
    private readonly review: Review,
    private readonly ticks: Ticks,
    private readonly actions: Actions,
  ) {
    this.tabs = new Map(
      VIEW_IDS.map((view) => [view, make('button', { onclick: () => actions.open(view) })]),
    );
    fill(byId('views'), ...this.tabs.values());
    this.list = new NameList(review, (index) => actions.goTo(index));
    this.card = new Card(overview, review, this.details, actions);
    this.checklist = new Checklist(overview, review, this.details, ticks, actions);
  }

  /** For when there is no name to show. */
  tell(heading: string, ...rest: (string | HTMLElement | false)[]): void {
    fill(byId('card'), make('h2', {}, heading), make('p', {}, ...rest));
  }

  draw(view: View, isLoading: boolean): void {
    const { review } = this;
    const { sheet, current } = review;
    this.view = view;
    for (const [id, tab] of this.tabs) {
      tab.ariaCurrent = String(id === view);
      fill(
        tab,
        `${VIEWS[id].label} `,
        make('small', { className: 'quiet' }, number(this.overview.counts[id])),
      );
    }
    this.drawProgress();
    this.drawButtons();
    this.list.showCurrent();
    const place = sheet?.kind && current && review.placeOf(current);
    fill(byId('evidence'), place && evidenceOf(this.overview, place));
    if (sheet) {
      for (const { items } of [sheet, ...review.ahead(FETCHED_AHEAD)]) void this.details.fetch(items);
      this.drawSheet(sheet);
    } else this.drawEnd(isLoading);
    if (sheet?.kind) this.checklist.showRow();
    else byId('card').scrollTop = 0;
  }

  private drawSheet(sheet: Sheet): void {
    if (sheet.kind) this.checklist.draw(sheet);
    else if (sheet.items[0]) this.card.draw(sheet.items[0], VIEWS[this.view].intro);
  }

  private drawButtons(): void {
    const { sheet, mayTakeBack } = this.review;
    const { accept, refuse } = VIEWS[this.view];
    const isPage = sheet?.page !== undefined;
    const label = (id: string, text: string) => fill(byId(id).firstElementChild as HTMLElement, text);
    const ticked = sheet?.kind && sheet.items.filter((item) => this.ticks.isTicked(item)).length;
    label('accept', ticked === undefined ? accept : `Accept ${number(ticked)} ticked`);
    const keepsSome = sheet?.kind && sheet.items.some((item) => this.ticks.byHand.get(item));
    label('refuse', isPage ? 'Refuse page' : keepsSome ? 'Refuse the others' : refuse);
    byId('accept-page').hidden = !isPage;
    for (const id of ['accept', 'refuse', 'skip']) byId<HTMLButtonElement>(id).disabled = !sheet;
    byId<HTMLButtonElement>('back').disabled = !mayTakeBack;
  }

  private drawProgress(): void {
    const tally = { accept: 0, refuse: 0, seen: 0, open: 0 };
    for (const sheet of this.review.shown)
      tally[this.review.outcomeOf(sheet) ?? 'open'] += sheet.kind ? 1 : (sheet.items[0]?.count ?? 1);
    const { accept, refuse, seen, open } = tally;
    const done = accept + refuse + seen;
    Object.assign(byId('bar'), { max: done + open || 1, value: done });
    const decided =
      this.view === 'agenda'
        ? `${number(done)} done`
        : `${number(accept)} accepted · ${number(refuse)} refused`;
    fill(byId('tally'), `${decided} · ${number(open)} to go`);
  }

  private drawEnd(isLoading: boolean): void {
    const { review, view } = this;
    const skipped = review.shown.filter(review.isOpen).length;
    const again = make('button', { onclick: () => this.actions.filter() }, 'Go through them again');
    const noun = view === 'agenda' ? 'checklist' : 'name';
    if (isLoading)
      this.tell('Loading …', view === 'wanted' && 'The pages that link to each title are being counted.');
    else if (review.sheets.length === 0) this.tell('Nothing to review', VIEWS[view].empty);
    else if (review.shown.length === 0) this.tell('No name matches', 'Change the search or the filters.');
    else if (skipped > 0)
      this.tell('That was the last one', `You skipped ${counted(skipped, noun)}. `, again);
    else this.tell('All decided', 'Go on to another view, or press Finish.');
  }
}
