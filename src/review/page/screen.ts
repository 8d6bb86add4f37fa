// Keeps the screen in step with the review, and does what keys and buttons ask for.

import { Card, type CardActions, destinationText, MOST_PLACES, mayRespell } from './card.js';
import { ask } from './connection.js';
import { byId, counted, fill, make, number } from './dom.js';
import { NameList } from './list.js';
import type { Choice, Destination, Item, Overview, View } from './protocol.js';
import { RespellDialog } from './respell.js';
import type { Filter, Review } from './review.js';
import { TargetDialog } from './target-dialog.js';
import { VIEWS } from './views.js';

const VIEW_IDS = Object.keys(VIEWS) as View[];
const REFUSAL = { verdict: 'refuse' } as const;

const acceptance = ({ target, fragment }: Destination): Choice => ({ verdict: 'accept', target, fragment });
const say = (text: string) => fill(byId('said'), text);
const field = (id: keyof Filter) => byId<HTMLInputElement>(id);

const filterOnScreen = () =>
  ({
    search: field('search').value,
    show: field('show').value,
    rule: field('rule').value,
    order: field('order').value,
  }) as Filter;

export class Screen implements CardActions {
  private view: View;
  private isLoading = false;
  private readonly loaded = new Map<View, Item[]>();
  private readonly tabs = new Map(
    VIEW_IDS.map((view) => [view, make('button', { onclick: () => this.open(view) })]),
  );
  private readonly list: NameList;
  private readonly card: Card;
  private readonly dialog = new TargetDialog((destination) => this.choose(acceptance(destination)));
  private readonly respelling = new RespellDialog((name) => this.acceptAs(name));

  constructor(
    private readonly overview: Overview,
    private readonly review: Review,
  ) {
    this.list = new NameList(review, (index) => this.goTo(index));
    this.card = new Card(review, this);
    fill(byId('views'), ...this.tabs.values());
    const named = VIEW_IDS.find((view) => `#${view}` === location.hash);
    this.view = named ?? VIEW_IDS.find((view) => overview.counts[view] > 0) ?? 'suggested';
  }

  async open(view = this.view): Promise<void> {
    this.view = view;
    history.replaceState(null, '', `${location.pathname}#${view}`);
    this.review.load([], filterOnScreen());
    this.isLoading = true;
    this.draw();
    const items =
      this.loaded.get(view) ?? (await ask<Item[]>('items', { view }).catch((error: Error) => error));
    if (view !== this.view) return;
    if (items instanceof Error) return this.card.tell('This view cannot be loaded', items.message);
    this.loaded.set(view, items);
    this.isLoading = false;
    const rules = new Set(items.flatMap(({ places }) => places.map(({ rule }) => rule)));
    const options = [...rules].sort().map((rule) => new Option(this.ruleText(rule), rule));
    fill(field('rule'), new Option('Any rule', ''), ...options);
    this.review.load(items, filterOnScreen());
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

  skip(): void {
    this.review.advance();
    this.draw();
  }

  mark(step: number): void {
    const count = Math.min(MOST_PLACES, this.review.current?.places.length ?? 0);
    this.review.marked = count && (this.review.marked + step + count) % count;
    this.draw();
  }

  acceptPlace(index = this.review.marked): void {
    const places = this.review.current?.places;
    if (places?.[index]) this.choose(acceptance(places[index]));
    else if (places?.length === 0) this.aim();
  }

  refuse(): void {
    this.choose(REFUSAL);
  }

  decidePage(verdict: Choice['verdict']): void {
    const { review } = this;
    const [place, another] = review.current?.places ?? [];
    const open = review.siblings().filter(review.isOpen);
    if (!place || another || open.length === 0) return;
    review.decide(
      open.map((item) => [item, verdict === 'accept' ? acceptance(item.places[0] as Destination) : REFUSAL]),
    );
    say(
      `${verdict === 'accept' ? 'Accepted' : 'Refused'} ${counted(open.length, 'name')} from ${place.target}`,
    );
    this.skip();
  }

  readonly aim = (): void => {
    const { current, marked } = this.review;
    const target = current?.places[marked]?.target;
    if (current) this.dialog.open(current.name, target ? `${target}#` : current.name);
  };

  readonly respell = (): void => {
    const { current } = this.review;
    if (current && mayRespell(current)) this.respelling.open(current.name);
  };

  ruleText(rule: string): string {
    return this.overview.ruleWords[rule] ?? rule;
  }

  takeBack(): void {
    const [name, ...more] = this.review.takeBack();
    if (name) say(`Took back ${name}${more.length > 0 ? ` and ${more.length} more` : ''}`);
    this.draw();
  }

  clear(): void {
    const { current } = this.review;
    if (!current || this.review.isOpen(current)) return;
    this.review.decide([[current, null]]);
    say(`Took back ${current.name}`);
    this.draw();
  }

  urlOf({ target, fragment }: Destination): string | undefined {
    const { pageUrlStart } = this.overview;
    const encode = (text: string) => encodeURIComponent(text.replaceAll(' ', '_'));
    return pageUrlStart && pageUrlStart + encode(target) + (fragment ? `#${encode(fragment)}` : '');
  }

  visit(): void {
    const place = this.review.current?.places[this.review.marked];
    const url = place && this.urlOf(place);
    if (url) window.open(url, '_blank', 'noreferrer');
  }

  private acceptAs(name: string): void {
    const { current, marked } = this.review;
    const place = current?.places[marked];
    if (!current || !place) return;
    if (name === current.name) {
      this.choose(acceptance(place));
      return;
    }
    this.review.decide([
      [current, REFUSAL],
      [{ name, places: [] }, acceptance(place)],
    ]);
    say(`Accepted ${name} → ${destinationText(place)}, in place of ${current.name}`);
    this.skip();
  }

  private choose(choice: Choice): void {
    const { current } = this.review;
    if (!current) return;
    this.review.decide([[current, choice]]);
    say(
      choice.verdict === 'accept'
        ? `Accepted ${current.name} → ${destinationText(choice)}`
        : `Refused ${current.name}`,
    );
    this.skip();
  }

  private draw(): void {
    const { current, mayTakeBack } = this.review;
    const wording = VIEWS[this.view];
    this.drawViews();
    this.drawProgress();
    this.list.showCurrent();
    if (current) this.card.show(wording.intro);
    else this.drawEnd();
    byId('card').scrollTop = 0;
    for (const verdict of ['accept', 'refuse'] as const)
      fill(byId(verdict).firstElementChild as HTMLElement, wording[verdict]);
    for (const id of ['accept', 'refuse', 'skip']) byId<HTMLButtonElement>(id).disabled = !current;
    byId<HTMLButtonElement>('back').disabled = !mayTakeBack;
  }

  private drawViews(): void {
    for (const [view, tab] of this.tabs) {
      const count = this.loaded.get(view)?.length ?? this.overview.counts[view];
      tab.ariaCurrent = String(view === this.view);
      fill(tab, `${VIEWS[view].label} `, make('small', { className: 'quiet' }, number(count)));
    }
  }

  private drawProgress(): void {
    const { shown, choices } = this.review;
    const tally = { accept: 0, refuse: 0, open: 0 };
    for (const { name } of shown) tally[choices.get(name)?.verdict ?? 'open']++;
    Object.assign(byId('bar'), { max: shown.length || 1, value: shown.length - tally.open });
    fill(
      byId('tally'),
      `${number(tally.accept)} accepted · ${number(tally.refuse)} refused · ${number(tally.open)} to go`,
    );
  }

  private drawEnd(): void {
    const { review, card } = this;
    const skipped = review.shown.filter(review.isOpen);
    const again = make('button', { onclick: () => this.filter() }, 'Go through them again');
    if (this.isLoading)
      card.tell(
        'Loading …',
        this.view === 'wanted' && 'The pages that link to each title are being counted.',
      );
    else if (review.items.length === 0) card.tell('Nothing to review', VIEWS[this.view].empty);
    else if (review.shown.length === 0) card.tell('No name matches', 'Change the search or the filters.');
    else if (skipped.length > 0)
      card.tell('That was the last one', `You skipped ${counted(skipped.length, 'name')}. `, again);
    else card.tell('All decided', 'Go on to another view, or press Finish.');
  }
}
