// What each key does on the screen as it is drawn. A button shows its key's label, and runs the same command.
import { type Destination, pageSubject } from './protocol.js';
import type { Review } from './review.js';
import { accepting, MOST_PLACES, type Row, refusing, takingBack, turningDown } from './row.js';
import type { ListedSheet } from './sheets.js';
import { choicesFor, type SheetKey, verdictOn } from './ticks.js';
import { VIEW_IDS, VIEWS } from './views.js';
import { counted, number, placeText } from './words.js';

export interface Command {
  label?: string;
  run(): void;
}

/** A key that would do nothing here has no command. */
export type Commands = Record<string, Command | false | undefined>;

const ROWS_PER_LEAP = 10;

/** A checklist stays on the screen, for its other names. */
function goOn(review: Review): void {
  if (!review.sheet?.kind && review.view !== 'decided') review.advance();
}

export function accept(review: Review, row: Row, place: Destination, name = row.name): void {
  const edit = name === row.item.name ? '' : `, in place of ${row.item.name}`;
  review.decide([row], accepting(row, place, name), `Accepted ${name} → ${placeText(place)}${edit}.`);
  goOn(review);
}

export function toggle(review: Review, index: number): void {
  review.cursor = index;
  const { row } = review;
  if (row?.place) review.draft(row.item.name, { byHand: row.box === 'ticked' ? 'struck' : 'ticked' });
}

export function turnPlace(review: Review, { item, places, place }: Row, step: number): void {
  review.draft(item.name, {
    place: places.at((places.indexOf(place as Destination) + step) % places.length),
  });
}

function close(review: Review, sheet: ListedSheet, key: SheetKey): void {
  const { rows, also } = review;
  const told = (verdict: string, words: string, ofPage: SheetKey | null) => {
    const { length } = rows.filter((row) => verdictOn(row, sheet, key) === verdict);
    const page = key === ofPage && sheet.page !== undefined && `the page ${sheet.page}`;
    const what = [page, length > 0 && counted(length, 'name')].filter(Boolean).join(' and ');
    return what ? `${words} ${what}.` : [];
  };
  const said = [
    told('accept', 'Accepted', 'accept-page'),
    told('refuse', 'Refused', 'refuse'),
    told('refuse-place', 'Turned down the place of', null),
  ].flat();
  const decided = key === 'accept-page' ? [...rows, ...also] : rows;
  review.decide(decided, choicesFor(sheet, rows, also, key), said.join(' ') || 'Nothing changed.', true);
  // A box that was left empty must not look ticked on a second visit.
  for (const { item, box, isSettled } of review.rows)
    if (box === 'ticked' && !isSettled) review.draft(item.name, { together: 'empty' });
  if (review.view !== 'decided') review.advance();
}

function onChecklist(review: Review, sheet: ListedSheet): Commands {
  const { rows, also } = review;
  const closing = (key: SheetKey, label: string) => ({ label, run: () => close(review, sheet, key) });
  const tickAll = (together: 'ticked' | 'empty', label: string) => ({
    label,
    run() {
      // Nobody has said which page should have a tied name.
      for (const { item } of rows) if (item.places.length === 1) review.draft(item.name, { together });
    },
  });
  const ticked = rows.filter(({ box }) => box === 'ticked');
  const covered = rows.filter(
    ({ box, goesWithPage }) => box === 'ticked' || (goesWithPage && box === 'empty'),
  );
  const isPage = sheet.page !== undefined;
  const kept = ticked.filter(({ byHand, standing }) => byHand || (isPage && standing && !standing.ofPage));
  const refusal = isPage ? 'Refuse page' : sheet.kind === 'links' ? 'Turn places down' : 'Refuse all';
  const digits = rows
    .slice(0, 10)
    .map((_, index) => [(index + 1) % 10, { run: () => toggle(review, index) }]);
  return {
    ...Object.fromEntries(digits),
    ' ': { run: () => toggle(review, review.cursor) },
    A: tickAll('ticked', 'All'),
    N: tickAll('empty', 'None'),
    a: rows.length > 0 && closing('accept', `Accept ${number(ticked.length)} ticked`),
    // It would create names that are not on the screen.
    p:
      isPage &&
      rows.length > 0 &&
      !sheet.more &&
      closing('accept-page', `Accept page: ${counted(covered.length + also.length, 'name')}`),
    r: closing('refuse', kept.length > 0 ? `${refusal}, keep ${number(kept.length)}` : refusal),
  };
}

function onCard(review: Review, row: Row): Commands {
  const words = VIEWS[review.view];
  const digits = row.places
    .slice(0, MOST_PLACES)
    .map((place, index) => [index + 1, { label: 'Point here', run: () => accept(review, row, place) }]);
  const { place } = row;
  return {
    ...Object.fromEntries(digits),
    a: place
      ? { label: words.accept ?? 'Accept', run: () => accept(review, row, place) }
      : { label: 'Choose a place', run: () => Object.assign(review, { dialog: 'target' }) },
    r: {
      label: words.refuse ?? 'Refuse the name',
      run() {
        review.decide([row], refusing(row), `Refused ${row.item.name}.`);
        goOn(review);
      },
    },
  };
}

function onRow(review: Review, row: Row): Commands {
  const { item, place, places } = row;
  const opening = (dialog: Review['dialog'], label: string) => ({
    label,
    run: () => Object.assign(review, { dialog }),
  });
  const turning = (step: number) => places.length > 1 && { run: () => turnPlace(review, row, step) };
  const isRedLink = review.view === 'wanted' || review.sheet?.kind === 'links';
  const linker = isRedLink && item.linkers?.find((page) => !review.aside.includes(page));
  return {
    t: opening('target', 'Somewhere else'),
    // A red link is mended only by its own spelling.
    e: place && item.wantedBy === undefined && opening('name', 'Edit the name'),
    n: place && {
      label: 'Not this place',
      run: () =>
        review.decide([row], turningDown(row, place), `Turned down ${placeText(place)} for ${item.name}.`),
    },
    i: linker ? { label: `Set aside links on ${linker}`, run: () => review.setAside(linker) } : undefined,
    y: place?.rule !== undefined && {
      label: 'Why?',
      run: () => Object.assign(review, { showsWhy: !review.showsWhy }),
    },
    ArrowRight: turning(1),
    ArrowLeft: turning(-1),
  };
}

/** Takes back the nearest thing: what was changed on the row, else its decision, else its page's. */
function clearing(review: Review): Command | undefined {
  const { row, sheet, ledger } = review;
  if (row?.byHand) return { label: 'Reset', run: () => review.drafts.delete(row.item.name) };
  if (row && takingBack(row).some(([subject]) => ledger.choices.has(subject)))
    return { label: 'Undecide', run: () => review.decide([row], takingBack(row), `Undecided ${row.name}.`) };
  const page = sheet?.page ?? row?.standing?.ofPage;
  if (page === undefined || !ledger.onPage(page)) return undefined;
  return {
    label: 'Undecide the page',
    run: () => review.decide([], [[pageSubject(page), null]], `Undecided the page ${page}.`),
  };
}

function moves(review: Review): Commands {
  const { sheet, index, cursor, view } = review;
  const last = (sheet?.items.length ?? 1) - 1;
  const move = (step: number) => ({
    run: () =>
      sheet?.items[cursor + step]
        ? Object.assign(review, { cursor: cursor + step })
        : review.goTo(index + step),
  });
  const leap = (step: number) => {
    const to = Math.max(0, Math.min(last, cursor + step * ROWS_PER_LEAP));
    // Only the rows of a long checklist can be out of sight.
    if (last >= ROWS_PER_LEAP && to !== cursor) return move(to - cursor);
    return { run: () => review.goTo(index + step * (view === 'agenda' ? 1 : ROWS_PER_LEAP)) };
  };
  return {
    j: move(1),
    k: move(-1),
    ArrowDown: move(1),
    ArrowUp: move(-1),
    PageDown: leap(1),
    PageUp: leap(-1),
    Home: { run: () => review.goTo(0) },
    End: { run: () => review.goTo(review.shown.length - 1) },
    s: sheet && { label: 'Skip', run: () => review.advance() },
    v: { run: () => review.open(VIEW_IDS[(VIEW_IDS.indexOf(view) + 1) % VIEW_IDS.length] ?? view) },
  };
}

export function commandsOf(review: Review): Commands {
  const { sheet, row } = review;
  return {
    ...moves(review),
    ...(row && onRow(review, row)),
    ...(sheet?.kind ? onChecklist(review, sheet) : row && onCard(review, row)),
    x: clearing(review),
    u: review.history.length > 0 && { label: 'Take back', run: () => review.takeBack() },
    I: review.aside.length > 0 && {
      label: `Show links on ${counted(review.aside.length, 'page')} again`,
      run: () => review.setAside(null),
    },
    w: { run: () => review.ledger.save() },
    '?': { run: () => Object.assign(review, { dialog: 'help' }) },
  };
}
