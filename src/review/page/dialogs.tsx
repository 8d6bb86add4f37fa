// The dialogs for a name's place, for its spelling, and for the keys.
import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { accept } from './commands.js';
import type { Screen } from './parts.js';
import type { Destination, Option } from './protocol.js';
import { isSamePlace, type Row } from './row.js';
import { placeText } from './words.js';

const KEYS = [
  ['a', 'Accept the name, or the ticked names, and go on'],
  ['p', 'Accept the page: all its plain headings, now and on later saves'],
  ['r', 'Refuse the name, or the page: it then gives no new names'],
  ['n', 'Not this place: the name stays free, and the next place is offered'],
  ['Space, 1 … 0', 'Tick or untick a name. What you change yourself counts with any of a, p and r'],
  ['Shift A, Shift N', 'Tick all undecided names, or none'],
  ['s', 'Skip'],
  ['↓, ↑', 'Move (also j and k, and Page Down and Page Up)'],
  ['←, →', "Choose among a name's places. On a card, a digit accepts that one"],
  ['u', 'Take the last step back'],
  ['x', 'Take back the decision about this name, or else about its page'],
  ['t', 'Point the name somewhere else'],
  ['e', 'Edit the name, and accept that'],
  ['i', 'Set aside the red links that only this page has'],
  ['y', 'Show why the place is suggested'],
  ['o', 'Open the section on the wiki'],
  ['/', 'Search; Escape ends it'],
  ['v', 'Next view'],
  ['w', 'Save now'],
] as const;

function Dialog(props: { screen: Screen; id: string; title: string; children: ComponentChildren }) {
  const { screen, id, title, children } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector('input')?.select();
  }, []);
  const close = () => screen.act(() => Object.assign(screen.review, { dialog: undefined }));
  return (
    <dialog id={id} ref={dialog} aria-label={title} onCancel={close}>
      <h2 dir="auto">{title}</h2>
      {children}
      <button type="button" onClick={close}>
        Close
      </button>
    </dialog>
  );
}

/** A dialog's text, and a way to accept what the server makes of it. */
function useTyping({ review, act }: Screen, row: Row) {
  const [typed, setTyped] = useState(row.name);
  const [error, setError] = useState('');
  const life = useRef({ isOpen: true, isBusy: false }).current;
  useLayoutEffect(() => () => void Object.assign(life, { isOpen: false }), []);
  const close = (place: Destination, name?: string) =>
    life.isOpen &&
    act(() => {
      review.dialog = undefined;
      accept(review, row, place, name);
    });
  const submit = (work: () => Promise<unknown>) => async (event: Event) => {
    event.preventDefault();
    if (life.isBusy) return;
    life.isBusy = true;
    await work().catch(({ message }: Error) => setError(message));
    life.isBusy = false;
  };
  const onInput = ({ target }: Event) => {
    setTyped((target as HTMLInputElement).value);
    setError('');
  };
  return { typed, setTyped, error, close, submit, field: { value: typed, onInput, autocomplete: 'off' } };
}

function TargetDialog({ screen, row }: { screen: Screen; row: Row }) {
  const { ask } = screen.review;
  const { typed, setTyped, error, close, submit, field } = useTyping(screen, row);
  const [list, setList] = useState<{ typed?: string; places: Option[]; marked: number }>({
    places: [],
    marked: 0,
  });
  const { places, marked } = list;
  const isTurnedDown = (place: Option) => Number(row.turnedDown.some((one) => isSamePlace(one, place)));
  const search = async () =>
    (await ask<Option[]>('completions', { name: row.name, typed })).sort(
      (a, b) => isTurnedDown(a) - isTurnedDown(b),
    );
  useEffect(() => {
    let isLatest = true;
    search().then(
      (found) => isLatest && setList({ typed, places: found, marked: 0 }),
      () => {},
    );
    return () => {
      isLatest = false;
    };
  }, [typed]);

  const onSubmit = submit(async () => {
    // Enter may come before the list does. It then takes only what leaves no doubt.
    const [place, another] = list.typed === typed ? places.slice(marked, marked + 1) : await search();
    // The page or section may be newer than the index.
    if (!another) close(place ?? (await ask<Destination>('destination', { name: row.name, typed })));
  });
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const page = event.key === 'Tab' && !event.shiftKey && !typed.includes('#') && places[marked]?.target;
    if (step) setList({ ...list, marked: Math.max(0, Math.min(places.length - 1, marked + step)) });
    if (page) setTyped(`${page}#`);
    if (step || page) event.preventDefault();
  };
  return (
    <Dialog screen={screen} id="aim" title={`Where should “${row.name}” point?`}>
      <form onSubmit={onSubmit}>
        <input
          id="aim-input"
          aria-label="A few words, or Page#Section"
          dir="auto"
          onKeyDown={onKeyDown}
          {...field}
        />
        <div id="aim-options">
          {places.map((place, index) => (
            <button
              type="button"
              tabIndex={-1}
              aria-current={index === marked}
              ref={(button) => void (index === marked && button?.scrollIntoView({ block: 'nearest' }))}
              onClick={() => close(place)}
            >
              <bdi>{placeText(place)}</bdi>
              <small dir="auto">{place.firstWords}</small>
            </button>
          ))}
        </div>
        <p id="aim-error" role="alert">
          {error}
        </p>
        <p class="quiet keys">
          Type a few words, or Page#Section. ↑ ↓ choose, Tab lists the page's sections.
        </p>
        <button type="submit">Accept</button>
      </form>
    </Dialog>
  );
}

/** For "Ticket lock" in place of "The ticket lock". */
function NameDialog({ screen, row, place }: { screen: Screen; row: Row; place: Destination }) {
  const { typed, error, close, submit, field } = useTyping(screen, row);
  const onSubmit = submit(async () =>
    close(
      place,
      typed === row.name ? typed : await screen.review.ask('name', { name: row.item.name, typed }),
    ),
  );
  return (
    <Dialog screen={screen} id="respell" title={`Accept another name in place of “${row.item.name}”`}>
      <form onSubmit={onSubmit}>
        <input id="respell-input" aria-label="Name" dir="auto" {...field} />
        <p id="respell-error" role="alert">
          {error}
        </p>
        <p class="quiet">
          It will point to <bdi>{placeText(place)}</bdi>, and the name as it was is refused.
        </p>
        <button type="submit">Accept</button>
      </form>
    </Dialog>
  );
}

export function Dialogs({ screen }: { screen: Screen }) {
  const { dialog, row, overview } = screen.review;
  if (dialog === 'target' && row) return <TargetDialog screen={screen} row={row} />;
  if (dialog === 'name' && row?.place) return <NameDialog screen={screen} row={row} place={row.place} />;
  if (dialog !== 'help') return null;
  return (
    <Dialog screen={screen} id="help" title="Keys">
      <dl>
        {KEYS.map(([keys, meaning]) => [
          <dt>{keys.split(', ').map((key) => [<kbd>{key}</kbd>, ' '])}</dt>,
          <dd>{meaning}</dd>,
        ])}
      </dl>
      <p class="quiet">
        Decisions go to{' '}
        <a href={overview.listUrl} target="_blank" rel="noreferrer">
          {overview.list}
        </a>
        , several at a time. Closing this tab loses none.
      </p>
    </Dialog>
  );
}
