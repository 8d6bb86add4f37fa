/// <reference lib="dom" />
// Starts the review's page, and ties it to the browser: the server, the keyboard and the tab's storage.
import { render } from 'preact';
import { App } from './app.js';
import { type Commands, commandsOf } from './commands.js';
import { urlOf } from './parts.js';
import type { Ask, Overview } from './protocol.js';
import { type Memory, Review } from './review.js';
import { VIEW_IDS } from './views.js';

const POLL_MS = 2000;
/** Browsers let only this much outlive a closed tab. */
const MOST_KEPT_ALIVE = 16_000;
const GONE =
  '"waymark review" does not answer, so new decisions are not saved. Start it again, and use its new link.';
/** Holding a key down must not decide about names that nobody has seen. */
const MAY_REPEAT = /^(?:Arrow|Page|[jks]$)/;
/** Each review has a path of its own. */
const MEMORY_KEY = `memory ${location.pathname}`;

const ask: Ask = async (route, question = {}) => {
  const body = JSON.stringify(question);
  const response = await fetch(`api/${route}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    keepalive: route === 'decide' && body.length < MOST_KEPT_ALIVE,
    body,
  }).catch(() => Promise.reject(new Error(GONE)));
  if (!response.ok) throw new Error(await response.text());
  return response.json();
};

/** Returns what was kept before. Where storage is off or full, a reload forgets the steps, but loses no decision. */
function swapMemory(memory?: Memory): Memory | undefined {
  try {
    const kept = sessionStorage.getItem(MEMORY_KEY);
    sessionStorage.removeItem(MEMORY_KEY);
    if (memory) sessionStorage.setItem(MEMORY_KEY, JSON.stringify(memory));
    return kept ? JSON.parse(kept) : undefined;
  } catch {
    return undefined;
  }
}

/** On a keyboard without Latin letters, a key's place counts. Caps Lock must not stand in for Shift. */
function keyOf({ key, code, shiftKey }: KeyboardEvent): string {
  const typed = /^\p{L}$/u.test(key) && !/[a-z]/i.test(key) ? code.replace('Key', '') : key;
  return typed.length > 1 ? typed : shiftKey ? typed.toUpperCase() : typed.toLowerCase();
}

function tell(heading: string, text: string): void {
  render(
    <article id="card">
      <h2>{heading}</h2>
      <p>{text}</p>
    </article>,
    document.body,
  );
}

async function start(): Promise<void> {
  const overview = await ask<Overview>('overview');
  const review = new Review(overview, ask, draw, swapMemory());
  const { ledger } = review;
  const finished = new AbortController();
  /** Those of the screen as it was last drawn. */
  let commands: Commands = {};

  function draw(): void {
    if (finished.signal.aborted) return;
    const place = review.row?.place;
    const url = place && urlOf(overview, place);
    commands = {
      ...commandsOf(review),
      o: url ? { run: () => window.open(url, '_blank', 'noreferrer') } : undefined,
      '/': { run: () => document.getElementById('search')?.focus() },
    };
    render(<App screen={{ review, commands, act }} onFinish={finish} />, document.body);
    if (location.hash !== `#${review.view}`)
      history.replaceState(null, '', `${location.pathname}#${review.view}`);
    void review.fetchAhead();
  }

  function act(change: () => unknown): void {
    change();
    draw();
  }

  async function finish(): Promise<void> {
    if (!(await ledger.deliver())) return;
    finished.abort();
    // The server may be gone before its answer arrives.
    await ask('finish').catch(() => {});
    tell('Finished', `The terminal tells when all is saved in ${overview.list}. You can close this tab.`);
  }

  function press(event: KeyboardEvent): void {
    const { target, ctrlKey, metaKey, altKey, repeat, isComposing } = event;
    if (ctrlKey || metaKey || altKey || isComposing || review.dialog) return;
    if (event.key === 'Escape' && review.filter.search) act(() => review.applyFilter({ search: '' }));
    // A filter keeps the focus after a choice, and letters should then decide and not pick options.
    const isField = target instanceof HTMLInputElement && target.type !== 'checkbox';
    if (isField || (target instanceof HTMLSelectElement && event.key.length > 1)) {
      if (event.key === 'Enter' || event.key === 'Escape') target.blur();
      return;
    }
    const key = keyOf(event);
    const command = Object.hasOwn(commands, key) && commands[key];
    if (!command) return;
    event.preventDefault();
    if (!repeat || MAY_REPEAT.test(key)) act(command.run);
  }

  document.title = `Review ${overview.wiki} – Waymark`;
  const { signal } = finished;
  addEventListener('keydown', press, { signal });
  addEventListener('pagehide', () => swapMemory(review.memory));
  addEventListener('beforeunload', (event) => ledger.unconfirmed.size > 0 && event.preventDefault());
  setInterval(() => signal.aborted || ledger.deliver(), POLL_MS);
  const named = VIEW_IDS.find((view) => `#${view}` === location.hash);
  const first = VIEW_IDS.find((view) => view === 'decided' || overview.counts[view] > 0);
  act(() => review.open(named ?? first ?? 'agenda'));
}

start().catch((error: Error) => tell('The review cannot start', error.message));
