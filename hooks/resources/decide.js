// Sends decisions without leaving the page, and asks what comes of them. MediaWiki 1.39 serves no syntax newer than ES2015.
const api = new mw.Api({
  parameters: { formatversion: 2, errorformat: 'html', errorlang: mw.config.get('wgUserLanguage') },
});

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
const PATIENCE_MS = 180000;
const NAMES_AT_ONCE = 50;

/** One at a time, so that decisions are saved in the order in which they were made. */
let sending = Promise.resolve({});

/**
 * @param {Record<string, string>} fields
 * @returns {Promise<{ revision: number }>}
 */
function send(fields) {
  const asked = Object.assign({ action: 'waymarkdecide', ask: '1' }, fields);
  if (fields.ask === '') Reflect.deleteProperty(asked, 'ask');
  // After a lost session, the edit must not be saved under the editor's IP address.
  // A visitor has no session to lose, and the first edit may log them in to a temporary account.
  const request = mw.config.get('wgUserName') ? api.assertCurrentUser(asked) : asked;
  return new Promise((resolve, reject) => {
    api.postWithToken('csrf', request).then(
      (reply) => resolve(reply.waymarkdecide),
      (code, reply) => {
        const message = api.getErrorMessage(reply).toArray();
        const text = message.map(({ textContent }) => textContent).join(' ');
        const overrides = code === 'waymark-overrides' && confirm(`${text}\n${mw.msg('waymark-override')}`);
        if (overrides) resolve(send(Object.assign({}, fields, { ask: '' })));
        else reject(message);
      },
    );
  });
}

/**
 * Saves a decision, or fails with the wiki's message. It asks before it overrides somebody else's, unless `ask` is empty.
 * @param {Record<string, string>} fields As for action=waymarkdecide.
 */
function decide(fields) {
  const sent = sending.then(() => send(fields));
  sending = sent.catch(() => ({}));
  return sent;
}

/**
 * Tells what becomes of names after an edit of the list, until the bot has dealt with them all.
 * @param {string[]} names
 * @param {number} revision
 * @param {(standings: WaymarkStanding[]) => unknown} tell It returns false to hear no more.
 * @param {Record<string, string>} [more] Other parameters of action=waymarkstanding.
 * @returns {Promise<void>}
 */
function watch(names, revision, tell, more) {
  const deadline = Date.now() + PATIENCE_MS;
  /** @type {(open: string[], pause: number) => Promise<void>} */
  const ask = (open, pause) =>
    new Promise((resolve) => setTimeout(resolve, pause))
      .then(() =>
        api.post(
          Object.assign({ action: 'waymarkstanding', names: open.slice(0, NAMES_AT_ONCE), revision }, more),
        ),
      )
      .then(
        ({ waymarkstanding: standings }) => {
          if (tell(standings) === false) return [];
          return open
            .slice(NAMES_AT_ONCE)
            .concat(standings.filter(({ pending }) => pending).map(({ name }) => name));
        },
        () => open,
      )
      .then((left) =>
        left.length > 0 && Date.now() < deadline
          ? ask(left, Math.min(pause * 1.5, LONGEST_PAUSE_MS))
          : undefined,
      );
  return ask(names, FIRST_PAUSE_MS);
}

/**
 * Where a form's outcome is shown: the cell beside it in a table, or else a line of its own.
 * @param {HTMLFormElement} form
 */
function statusOf(form) {
  const known = (form.closest('tr') || form).querySelector('[role=status], .mw-waymark-result');
  const status = known || form.appendChild(document.createElement('span'));
  status.setAttribute('role', 'status');
  if (!known) status.className = 'mw-waymark-result';
  return status;
}

/**
 * Shows the outcome of a form's decision, and the buttons that apply then.
 * @param {HTMLFormElement} form
 * @param {Record<string, string>} fields
 * @param {number} revision
 */
function showOutcome(form, { verdict = '', scope, name = '', page = '', section = '' }, revision) {
  const status = statusOf(form);
  const isAboutPage = scope === 'page';
  const hadFocus = form.contains(document.activeElement);
  status.textContent = mw.msg('waymark-outcome-unread');
  // The pressed button may go. The keyboard keeps its place, and a second Enter decides nothing.
  status.setAttribute('tabindex', '-1');
  if (hadFocus && status instanceof HTMLElement) status.focus({ preventScroll: true });
  if (isAboutPage) form.setAttribute('data-standing', verdict);
  form.dataset.revision = String(revision);
  form.dispatchEvent(new Event('waymark-decided', { bubbles: true }));
  /** @param {WaymarkStanding[]} standings */
  const show = ([standing]) => {
    // A later decision has taken over.
    if (!standing || form.dataset.revision !== String(revision)) return false;
    status.innerHTML = standing.html;
    if (standing.pending) return true;
    const drawn = document
      .createRange()
      .createContextualFragment(standing.form || '')
      .querySelector('form');
    if (drawn && form.closest('tr') && standing.outcome !== 'unanswered') form.innerHTML = drawn.innerHTML;
    form.dispatchEvent(new CustomEvent('waymark-outcome', { bubbles: true, detail: standing }));
    return true;
  };
  if (isAboutPage) watch([section ? `${page}#${section}` : page], revision, show, { scope });
  else watch([name], revision, show, { page, section });
}

document.addEventListener('click', (event) => {
  const button = event.target instanceof Element && event.target.closest('.mw-waymark-decide [name=verdict]');
  if (!(button instanceof HTMLButtonElement && button.form)) return;
  event.preventDefault();
  const { form } = button;
  if (form.hasAttribute('aria-busy')) return;
  form.setAttribute('aria-busy', 'true');
  for (const old of form.querySelectorAll('.mw-waymark-failed')) old.remove();
  const [verdict = '', scope] = button.value.split(':');
  /** @type {Record<string, string>} */
  const fields = scope ? { verdict, scope } : { verdict };
  for (const [name, text] of new FormData(form)) if (name !== 'token') fields[name] = String(text);
  decide(fields)
    .then(
      ({ revision }) => showOutcome(form, fields, revision),
      (message) => {
        // What stood before still stands, so it stays on the screen.
        const failure = form.appendChild(document.createElement('div'));
        failure.className = 'mw-waymark-failed';
        failure.setAttribute('role', 'alert');
        failure.append(...message);
      },
    )
    .then(() => form.removeAttribute('aria-busy'));
});

module.exports = { decide, watch, showOutcome };
