// Does what keys and buttons ask for.
import { mayRespell } from './card.js';
import { ask } from './connection.js';
import { byId, counted, fill } from './dom.js';
import { destinationText, urlOf } from './parts.js';
import type { Choice, Item, Overview, Sheet, View } from './protocol.js';
import { RespellDialog } from './respell.js';
import { about, aboutPage, acceptance, type Filter, REFUSAL, type Review } from './review.js';
import { Stage } from './stage.js';
import { TargetDialog } from './target-dialog.js';
import { type SheetKey, Ticks } from './ticks.js';
import { VIEW_IDS } from './views.js';

const NAMES_PER_LEAP = 10;

const say = (text: string) => fill(byId('said'), text);
const field = (id: keyof Filter) => byId<HTMLInputElement>(id);

const filterOnScreen = () =>
  ({ search: field('search').value, show: field('show').value, rule: field('rule').value }) as Filter;

export class Screen {
  private view: View;
  private readonly loaded = new Map<View, Sheet[]>();
  private readonly ticks: Ticks;
  private readonly stage: Stage;
  private readonly dialog = new TargetDialog((destination) => this.choose(acceptance(destination)));
  private readonly respelling = new RespellDialog((name) => this.acceptAs(name));

  constructor(
    private readonly overview: Overview,
    private readonly review: Review,
  ) {
    this.ticks = new Ticks(review);
    this.stage = new Stage(overview, review, this.ticks, this);
    const named = VIEW_IDS.find((view) => `#${view}` === location.hash);
    this.view = named ?? VIEW_IDS.find((view) => overview.counts[view] > 0) ?? 'agenda';
  }

  async open(view = this.view): Promise<void> {
    this.view = view;
    history.replaceState(null, '', `${location.pathname}#${view}`);
    this.review.load([], filterOnScreen());
    this.draw();
    const sheets = this.loaded.get(view) ?? (await this.fetch(view).catch((error: Error) => error));
    if (view !== this.view) return;
    if (sheets instanceof Error) return this.stage.tell('This view cannot be loaded', sheets.message);
    this.loaded.set(view, sheets);
    const places = sheets.flatMap(({ items }) => items.flatMap((item) => item.places));
    const rules = [...new Set(places.map(({ rule }) => rule))].sort();
    const options = rules.map((rule) => new Option(this.overview.ruleWords[rule] ?? rule, rule));
    fill(field('rule'), new Option('Any rule', ''), ...options);
    // Only now is it known which red links are still there.
    if (view === 'wanted') this.overview.counts.wanted = sheets.length;
    this.review.load(sheets, filterOnScreen());
    this.draw();
  }

  nextView(): void {
    void this.open(VIEW_IDS[(VIEW_IDS.indexOf(this.view) + 1) % VIEW_IDS.length]);
  }

  filter(): void {
    this.review.apply(filterOnScreen());
    this.draw();
  }

  goTo(index: number): void {
    this.review.goTo(index);
    this.draw();
  }

  move(step: number): void {
    this.review.move(step);
    this.draw();
  }

  leap(step: number): void {
    const { review } = this;
    const last = (review.sheet?.items.length ?? 1) - 1;
    const row = Math.max(0, Math.min(last, review.row + step * NAMES_PER_LEAP));
    // Only the rows of a long checklist can be out of sight.
    if (last >= NAMES_PER_LEAP && row !== review.row) this.move(row - review.row);
    else this.goTo(review.index + step * (this.view === 'agenda' ? 1 : NAMES_PER_LEAP));
  }

  skip(): void {
    this.review.advance();
    this.draw();
  }

  mark(step: number, item = this.review.current): void {
    if (item) this.review.mark(item, step);
    this.draw();
  }

  /** A checklist's row, or one of a single name's places. */
  pick(index: number): void {
    const { sheet, current } = this.review;
    const [item, place] = [sheet?.items[index], current?.places[index]];
    if (!sheet?.kind) {
      if (place) this.choose(acceptance(place));
    } else if (item) {
      this.review.row = index;
      this.ticks.toggle(item);
      this.draw();
    }
  }

  toggle(): void {
    if (this.review.sheet?.kind) this.pick(this.review.row);
  }

  tickAll(ticked: boolean): void {
    if (this.review.sheet?.kind) this.ticks.setAll(this.review.sheet, ticked);
    this.draw();
  }

  accept(): void {
    const { sheet, current } = this.review;
    if (sheet?.kind) this.close(sheet, 'accept');
    else if (current?.places.length) this.pick(this.review.markedOf(current));
    else this.aim();
  }

  acceptPage(): void {
    if (this.review.sheet?.page !== undefined) this.close(this.review.sheet, 'accept-page');
  }

  refuse(): void {
    if (this.review.sheet?.kind) this.close(this.review.sheet, 'refuse');
    else this.choose(REFUSAL);
  }

  readonly aim = (): void => {
    const { current } = this.review;
    const target = current && this.review.placeOf(current)?.target;
    if (current) this.dialog.open(current.name, target ? `${target}#` : current.name);
  };

  readonly respell = (): void => {
    const { current } = this.review;
    if (current && mayRespell(current)) this.respelling.open(current.name);
  };

  takeBack(): void {
    const [name, ...more] = this.review.takeBack();
    say(name ? `Took back ${name}${more.length > 0 ? ` and ${more.length} more` : ''}` : '');
    this.draw();
  }

  clear(): void {
    const { review } = this;
    const { current, sheet } = review;
    if (!current) return;
    const page = sheet?.page ?? (current.withPage ? current.places[0]?.target : undefined);
    const hadMark = this.ticks.byHand.delete(current);
    if (review.choices.has(current.name)) {
      review.decide(about(current, null));
      say(`Took back ${current.name}`);
    } else if (!hadMark && page !== undefined && review.choiceOnPage(page)) {
      review.decide(aboutPage(page, null));
      say(`Took back the page ${page}`);
    }
    this.draw();
  }

  visit(): void {
    const place = this.review.current && this.review.placeOf(this.review.current);
    const url = place && urlOf(this.overview, place);
    if (url) window.open(url, '_blank', 'noreferrer');
  }

  private async fetch(view: View): Promise<Sheet[]> {
    if (view === 'agenda') return ask<Sheet[]>('items', { view });
    return (await ask<Item[]>('items', { view })).map((item) => ({ items: [item] }));
  }

  private close(sheet: Sheet, key: SheetKey): void {
    const choices = this.ticks.choicesFor(sheet, key);
    this.review.decide(choices, true);
    const told = (['accept', 'refuse'] as const).flatMap((verdict) => {
      const subjects = choices.filter(([, choice]) => choice?.verdict === verdict).map(([name]) => name);
      const names = subjects.filter((name) => !name.startsWith('#')).length;
      const parts = [
        names < subjects.length && `the page ${sheet.page}`,
        names > 0 && counted(names, 'name'),
      ];
      const what = parts.filter(Boolean).join(' and ');
      return what ? `${verdict === 'accept' ? 'Accepted' : 'Refused'} ${what}.` : [];
    });
    say(told.join(' ') || 'Nothing was ticked.');
    this.skip();
  }

  private acceptAs(name: string): void {
    const { current } = this.review;
    const place = current && this.review.placeOf(current);
    if (!current || !place) return;
    if (name === current.name) {
      this.choose(acceptance(place));
      return;
    }
    this.review.decide([...about(current, REFUSAL), [name, acceptance(place)]]);
    this.goOn(current, `Accepted ${name} → ${destinationText(place)}, in place of ${current.name}`);
  }

  private choose(choice: Choice): void {
    const { current } = this.review;
    if (!current) return;
    this.review.decide(about(current, choice));
    const { name } = current;
    this.goOn(current, choice.target ? `Accepted ${name} → ${destinationText(choice)}` : `Refused ${name}`);
  }

  /** A checklist stays, for its other names. */
  private goOn(decided: Item, told: string): void {
    this.ticks.byHand.delete(decided);
    say(told);
    if (!this.review.sheet?.kind) this.review.advance();
    this.draw();
  }

  private draw(): void {
    this.stage.draw(this.view, !this.loaded.has(this.view));
  }
}
