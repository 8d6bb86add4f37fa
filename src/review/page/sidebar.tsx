// The filters, and the list of screens. Only the entries in sight exist, so its length costs nothing.
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { KeyButton, type Screen } from './parts.js';
import type { Review } from './review.js';
import type { Filter, ListedSheet } from './sheets.js';
import { counted, number, placeText } from './words.js';

const ENTRY_HEIGHT = 44;
/** So many entries stay in sight around the current one. */
const MARGIN = 3;

const SIGNS = { accept: '✓', refuse: '✕', seen: '–' };
const SHOWS = { all: 'All names', open: 'Undecided', accept: 'Accepted', refuse: 'Refused' };

function linesOf(review: Review, { kind, page, items }: ListedSheet): string[] {
  const [first] = items;
  if (kind || !first) {
    const names = items.slice(0, 10).map(({ name }) => name);
    const title = page ?? (kind === 'links' ? 'Red links' : 'Names from several pages');
    return [title, names.join(', ') || 'the whole page', number(items.length)];
  }
  const { name, places, standing } = review.rowOf(first);
  const where = standing?.target ? placeText(standing) : places.map(({ target }) => target).join(', ');
  return [name, where, first.wantedBy === undefined ? '' : counted(first.wantedBy, 'link')];
}

function Entries({ screen: { review, act } }: { screen: Screen }) {
  const { shown, index: current } = review;
  const frame = useRef<HTMLDivElement>(null);
  const [scrolled, setScrolled] = useState(0);
  useLayoutEffect(() => {
    const list = frame.current as HTMLDivElement;
    const lowest = (current + 1 + MARGIN) * ENTRY_HEIGHT - list.clientHeight;
    list.scrollTop = Math.min((current - MARGIN) * ENTRY_HEIGHT, Math.max(lowest, list.scrollTop));
    setScrolled(list.scrollTop);
  }, [shown, current]);
  const first = Math.floor(scrolled / ENTRY_HEIGHT);
  const entry = (sheet: ListedSheet, offset: number) => {
    const [index, verdict] = [first + offset, review.verdictOn(sheet)];
    const [title, detail, mark] = linesOf(review, sheet);
    return (
      <button
        type="button"
        role="option"
        tabIndex={-1}
        class={`row ${verdict ?? ''}`}
        aria-selected={index === current}
        style={{ top: `${index * ENTRY_HEIGHT}px`, height: `${ENTRY_HEIGHT}px` }}
        onClick={() => act(() => review.goTo(index))}
      >
        <bdi class="name">{title}</bdi>
        <small>
          <bdi>{detail}</bdi>
        </small>
        <small class="mark">{verdict ? SIGNS[verdict] : mark}</small>
      </button>
    );
  };
  return (
    <div id="list" ref={frame} onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}>
      <div id="rows" role="listbox" aria-label="Names" style={{ height: `${shown.length * ENTRY_HEIGHT}px` }}>
        {shown.slice(first, first + Math.ceil(window.screen.height / ENTRY_HEIGHT) + 1).map(entry)}
      </div>
    </div>
  );
}

function Progress({ review }: { review: Review }) {
  const tally = { accept: 0, refuse: 0, seen: 0, open: 0 };
  for (const sheet of review.shown)
    tally[review.verdictOn(sheet) ?? 'open'] += sheet.kind ? 1 : (sheet.items[0]?.count ?? 1);
  const { accept, refuse, seen, open } = tally;
  const done = accept + refuse + seen;
  return (
    <>
      <progress id="bar" aria-labelledby="tally" max={done + open || 1} value={done} />
      <span id="tally">
        {review.view === 'agenda'
          ? `${number(done)} done`
          : `${number(accept)} accepted · ${number(refuse)} refused`}{' '}
        · {number(open)} to go
      </span>
    </>
  );
}

export function Sidebar({ screen }: { screen: Screen }) {
  const { review, act } = screen;
  const { sheets, filter, overview } = review;
  const rules = useMemo(() => {
    const places = sheets.flatMap(({ items }) => items.flatMap((item) => item.places));
    return [...new Set(places.flatMap(({ rule }) => rule ?? []))].sort();
  }, [sheets]);
  const field = (id: keyof Filter) => ({
    id,
    value: filter[id],
    onInput: ({ target }: Event) =>
      act(() => review.applyFilter({ [id]: (target as HTMLInputElement).value })),
  });
  return (
    <section id="names" aria-label="Names">
      <div id="filters">
        <input type="search" placeholder="Search ( / )" aria-label="Search" {...field('search')} />
        <select aria-label="Which names" {...field('show')}>
          {Object.entries(SHOWS).map(([value, label]) => (
            <option value={value}>{label}</option>
          ))}
        </select>
        <select aria-label="Rule" {...field('rule')}>
          <option value="">Any rule</option>
          {rules.map((rule) => (
            <option value={rule}>{overview.ruleWords[rule] ?? rule}</option>
          ))}
        </select>
      </div>
      <div id="progress">
        <Progress review={review} />
        <KeyButton screen={screen} press="I" />
      </div>
      <Entries screen={screen} />
    </section>
  );
}
