// Draws the whole page from the review's state.
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Card } from './card.js';
import { Checklist } from './checklist.js';
import { Dialogs } from './dialogs.js';
import { Evidence, KeyButton, type Screen } from './parts.js';
import type { View } from './protocol.js';
import { decidedSubjects, NO_FILTER } from './sheets.js';
import { Sidebar } from './sidebar.js';
import { VIEW_IDS, VIEWS } from './views.js';
import { counted, number, statusText } from './words.js';

const FAILURES_SHOWN = 3;
const MAIN_KEYS = { accept: 'a', 'accept-page': 'p', refuse: 'r', skip: 's', back: 'u' };

function Header({ screen: { review, act }, onFinish }: { screen: Screen; onFinish(): void }) {
  const { overview, ledger, loaded } = review;
  const countOf = (view: View) => {
    if (view === 'decided') return decidedSubjects(ledger).length;
    // Only once they are loaded is it known which red links are still there.
    const sheets = view === 'wanted' && loaded.get(view);
    return Array.isArray(sheets) ? sheets.length : overview.counts[view];
  };
  return (
    <header>
      <h1>
        Waymark <span id="wiki">{overview.wiki}</span>
      </h1>
      <nav id="views" aria-label="Views">
        {VIEW_IDS.map((view) => (
          <button
            type="button"
            aria-current={view === review.view}
            onClick={() => act(() => review.open(view))}
          >
            {VIEWS[view].label} <small class="quiet">{number(countOf(view))}</small>
          </button>
        ))}
      </nav>
      <button
        id="help-open"
        type="button"
        aria-label="Keys"
        title="Keys (?)"
        onClick={() => act(() => Object.assign(review, { dialog: 'help' }))}
      >
        ?
      </button>
      <button id="finish" type="button" onClick={onFinish}>
        Finish
      </button>
    </header>
  );
}

function Trouble({ screen: { review } }: { screen: Screen }) {
  const { outcomes, progress } = review.ledger;
  const failed = [...outcomes].filter(([, { outcome }]) => outcome === 'not-made');
  const lines = failed.slice(-FAILURES_SHOWN).map(([name, { why }]) => `“${name}” got no redirect. ${why}`);
  const text = progress.trouble ?? lines.join(' ');
  return (
    <p id="trouble" role="alert" hidden={!text}>
      {text}
    </p>
  );
}

/** For when there is no sheet to show. */
function End({ screen: { review, act } }: { screen: Screen }) {
  const { view, sheets, shown, filter, loaded } = review;
  const state = loaded.get(view);
  const skipped = view === 'decided' ? 0 : shown.filter(review.isOpen).length;
  const tell = (heading: string, text: string, button?: string, change?: () => unknown) => (
    <>
      <h2>{heading}</h2>
      <p>
        {text}{' '}
        {change && (
          <button type="button" onClick={() => act(change)}>
            {button}
          </button>
        )}
      </p>
    </>
  );
  if (state === 'loading')
    return tell('Loading …', view === 'wanted' ? 'The pages that link to each title are being counted.' : '');
  if (state instanceof Error)
    return tell('This view cannot be loaded', state.message, 'Try again', () => review.open(view));
  if (sheets.length === 0) return tell('Nothing to review', VIEWS[view].empty);
  if (skipped > 0) {
    const text = `You skipped ${counted(skipped, view === 'agenda' ? 'checklist' : 'name')}.`;
    return tell('That was the last one', text, 'Go through them again', () => review.applyFilter());
  }
  if (JSON.stringify(filter) !== JSON.stringify(NO_FILTER)) {
    const heading = shown.length > 0 ? 'That was the last match' : 'No name matches';
    return tell(heading, 'The search or a filter may hide others.', 'Show all', () =>
      review.applyFilter(NO_FILTER),
    );
  }
  const heading = review.aside.length > 0 ? 'All decided, but for what is set aside' : 'All decided';
  return tell(heading, 'Go on to another view, or press Finish.');
}

function Desk({ screen }: { screen: Screen }) {
  const { review } = screen;
  const { sheet, row, cursor } = review;
  const card = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    card.current?.querySelector('li[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [sheet, cursor]);
  return (
    <section id="desk" aria-label="What to decide">
      <article id="card" key={sheet?.id} ref={card}>
        {sheet?.kind ? (
          <Checklist screen={screen} sheet={sheet} />
        ) : row ? (
          <Card screen={screen} row={row} />
        ) : (
          <End screen={screen} />
        )}
      </article>
      <footer>
        {review.showsWhy && row?.place?.rule && <Evidence review={review} place={row.place} />}
        <div id="tools">
          {sheet?.kind && row && <bdi class="quiet">{row.name}</bdi>}
          {[...'ytnexi'].map((key) => (
            <KeyButton key={key} screen={screen} press={key} />
          ))}
        </div>
        <div id="news">
          <p id="said" role="status">
            {review.said}
          </p>
          <button
            id="status"
            type="button"
            title="Save now (w)"
            aria-live="polite"
            onClick={() => review.ledger.save()}
          >
            {statusText(review.ledger)}
          </button>
        </div>
        <div id="actions">
          {Object.entries(MAIN_KEYS).map(([id, key]) => (
            <KeyButton key={id} id={id} screen={screen} press={key} />
          ))}
        </div>
      </footer>
    </section>
  );
}

export function App({ screen, onFinish }: { screen: Screen; onFinish(): void }) {
  return (
    <>
      <Header screen={screen} onFinish={onFinish} />
      <Trouble screen={screen} />
      <main>
        <Sidebar screen={screen} />
        <Desk screen={screen} />
      </main>
      <Dialogs screen={screen} />
    </>
  );
}
