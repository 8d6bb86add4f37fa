// Starts the review page, and ties its keys and buttons to what they do.
import { ask, ChoiceSender } from './connection.js';
import { byId, counted, fill, make, number } from './dom.js';
import type { Overview, SavingStatus } from './protocol.js';
import { Review } from './review.js';
import { Screen } from './screen.js';

const FAILURES_SHOWN = 3;
/** Holding a key down must not decide about names that nobody has seen. */
const MAY_REPEAT = /^(?:Arrow|Page|[jks]$)/;

function warn(text: string): void {
  if (byId('trouble').textContent !== text) fill(byId('trouble'), text);
  byId('trouble').hidden = text === '';
}

function showStatus({ unsaved, written, by, trouble, failures }: SavingStatus): void {
  const made =
    by === 'daemon' ? ' · the daemon takes over' : written > 0 ? ` · ${counted(written, 'redirect')}` : '';
  const text = unsaved > 0 ? `${number(unsaved)} to save` : `All saved${made}`;
  if (byId('status').textContent !== text) fill(byId('status'), text);
  const failed = failures.slice(-FAILURES_SHOWN).map(([name, why]) => `“${name}” got no redirect. ${why}`);
  warn(trouble ?? failed.join(' '));
}

function press(event: KeyboardEvent, keys: Record<string, () => void>): void {
  const { target, ctrlKey, metaKey, altKey, shiftKey, repeat, isComposing } = event;
  if (ctrlKey || metaKey || altKey || isComposing || document.querySelector('dialog[open]')) return;
  // A filter keeps the focus after a choice, and letters should then decide and not pick options.
  const isField = target instanceof HTMLInputElement && target.type !== 'checkbox';
  if (isField || (target instanceof HTMLSelectElement && event.key.length > 1)) {
    if (event.key === 'Enter' || event.key === 'Escape') target.blur();
    return;
  }
  // On a keyboard without Latin letters, a key's place counts. Caps Lock must not stand in for Shift.
  const typed =
    /^\p{L}$/u.test(event.key) && !/[a-z]/i.test(event.key) ? event.code.replace('Key', '') : event.key;
  const key = typed.length > 1 ? typed : shiftKey ? typed.toUpperCase() : typed.toLowerCase();
  if (!Object.hasOwn(keys, key)) return;
  event.preventDefault();
  if (!repeat || MAY_REPEAT.test(key)) keys[key]?.();
}

async function start(): Promise<void> {
  const overview = await ask<Overview>('overview');
  const sender = new ChoiceSender(showStatus);
  const review = new Review(new Map(overview.choices), (choices) => sender.send(choices));
  const screen = new Screen(overview, review);
  const help = byId<HTMLDialogElement>('help');
  document.title = `Review ${overview.wiki} – Waymark`;
  fill(byId('wiki'), overview.wiki);
  fill(byId('list-link'), overview.list);
  if (overview.listUrl) byId('list-link').setAttribute('href', overview.listUrl);
  else byId('list-link').removeAttribute('href');

  const finished = new AbortController();
  const save = async () => (await sender.deliver()) && ask('save').catch(() => {});
  async function finish(): Promise<void> {
    if (!(await sender.deliver())) return;
    sender.stop();
    // The server may be gone before its answer arrives.
    await ask('finish').catch(() => {});
    finished.abort();
    const text = `${counted(review.choices.size, 'decision')} for ${overview.list}. The terminal tells when all is saved. You can close this tab.`;
    fill(document.body, make('article', { id: 'card' }, make('h2', {}, 'Finished'), make('p', {}, text)));
  }
  const move = (step: number) => () => screen.move(step);
  const keys: Record<string, () => void> = {
    a: () => screen.accept(),
    p: () => screen.acceptPage(),
    r: () => screen.refuse(),
    s: () => screen.skip(),
    u: () => screen.takeBack(),
    x: () => screen.clear(),
    ' ': () => screen.toggle(),
    A: () => screen.tickAll(true),
    N: () => screen.tickAll(false),
    t: screen.aim,
    e: screen.respell,
    o: () => screen.visit(),
    v: () => screen.nextView(),
    w: save,
    j: move(1),
    k: move(-1),
    ArrowDown: move(1),
    ArrowUp: move(-1),
    PageDown: () => screen.leap(1),
    PageUp: () => screen.leap(-1),
    Home: () => screen.goTo(0),
    End: () => screen.goTo(review.shown.length - 1),
    ArrowRight: () => screen.mark(1),
    ArrowLeft: () => screen.mark(-1),
    '/': () => byId('search').focus(),
    '?': () => help.showModal(),
  };
  for (let digit = 1; digit <= 10; digit++) keys[digit % 10] = () => screen.pick(digit - 1);
  addEventListener('keydown', (event) => press(event, keys), { signal: finished.signal });

  const buttons = {
    accept: 'a',
    'accept-page': 'p',
    refuse: 'r',
    skip: 's',
    back: 'u',
    status: 'w',
    'help-open': '?',
  };
  for (const [id, key] of Object.entries(buttons)) byId(id).onclick = () => keys[key]?.();
  byId('help-close').onclick = () => help.close();
  byId('finish').onclick = finish;
  byId('filters').oninput = () => screen.filter();
  await Promise.all([screen.open(), sender.deliver()]);
}

start().catch((error: Error) => warn(error.message));
