// Sends decisions without leaving the page. MediaWiki 1.39 serves no syntax newer than ES2015.
const api = new mw.Api({ parameters: { errorformat: 'html', errorlang: mw.config.get('wgUserLanguage') } });

/** One at a time, so that decisions are saved in the order in which they were made. */
let sending = Promise.resolve();

/**
 * @param {Element} within
 * @param {boolean} hidden
 */
function hideButtons(within, hidden) {
  for (const widget of within.querySelectorAll('.oo-ui-buttonElement'))
    widget.toggleAttribute('hidden', hidden);
}

/**
 * Replaces what the form last said.
 * @param {HTMLFormElement} form
 * @param {(Node | string)[]} content
 */
function say(form, content) {
  for (const old of form.querySelectorAll('.mw-waymark-result')) old.remove();
  const result = document.createElement('span');
  result.className = 'mw-waymark-result';
  result.setAttribute('role', 'status');
  form.append(result);
  result.append(...content);
  return result;
}

/**
 * @param {HTMLFormElement} form
 * @param {string} verdict
 */
function showSaved(form, verdict) {
  const hadFocus = form.contains(document.activeElement);
  // A name has one redirect, so a notice's other buttons go too.
  const notice = form.closest('.mw-waymark-places');
  hideButtons(notice || form, true);
  if (notice) {
    say(form, [mw.msg('waymark-make-done')]);
    return;
  }
  const change = document.createElement('button');
  change.type = 'button';
  change.textContent = mw.msg('waymark-change');
  const result = say(form, [mw.msg(`waymark-${verdict}-done`), change]);
  change.addEventListener('click', () => {
    result.remove();
    hideButtons(form, false);
    const first = form.querySelector('button');
    if (first) first.focus();
  });
  // The keyboard keeps its place in the table.
  if (hadFocus) change.focus();
}

/**
 * @param {HTMLFormElement} form
 * @param {string} verdict
 * @returns {Promise<void>}
 */
function send(form, verdict) {
  const fields = new FormData(form);
  /** @type {Record<string, string>} */
  const asked = { action: 'waymarkdecide', verdict };
  for (const field of ['scope', 'name', 'page', 'section'])
    if (fields.has(field)) asked[field] = String(fields.get(field));
  // After a lost session, the edit must not be saved under the editor's IP address.
  // A visitor has no session to lose, and the first edit may log them in to a temporary account.
  const request = mw.config.get('wgUserName') ? api.assertCurrentUser(asked) : asked;
  return new Promise((resolve) => {
    api
      .postWithToken('csrf', request)
      .done(() => showSaved(form, verdict))
      .fail((_code, reply) =>
        say(form, api.getErrorMessage(reply).toArray()).classList.add('mw-waymark-failed'),
      )
      .always(() => {
        form.removeAttribute('aria-busy');
        resolve();
      });
  });
}

document.addEventListener('click', (event) => {
  const button = event.target instanceof Element && event.target.closest('.mw-waymark-decide [name=verdict]');
  if (!(button instanceof HTMLButtonElement && button.form)) return;
  event.preventDefault();
  const { form, value } = button;
  if (form.hasAttribute('aria-busy')) return;
  form.setAttribute('aria-busy', 'true');
  sending = sending.then(() => send(form, value));
});
