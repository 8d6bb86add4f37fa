// Sends decisions without leaving the page. MediaWiki 1.39 serves no syntax newer than ES2015.
const api = new mw.Api({ parameters: { errorformat: 'html', errorlang: mw.config.get('wgUserLanguage') } });

/** One at a time, so that decisions are saved in the order in which they were made. */
let sending = Promise.resolve();

/**
 * Fails with the wiki's message.
 * @param {Record<string, string>} fields
 * @returns {Promise<void>}
 */
function decide(fields) {
  const asked = Object.assign({ action: 'waymarkdecide' }, fields);
  // After a lost session, the edit must not be saved under the editor's IP address.
  // A visitor has no session to lose, and the first edit may log them in to a temporary account.
  const request = mw.config.get('wgUserName') ? api.assertCurrentUser(asked) : asked;
  const sent = sending.then(
    () =>
      new Promise((resolve, reject) => {
        api
          .postWithToken('csrf', request)
          .then(resolve, (_code, reply) => reject(api.getErrorMessage(reply).toArray()));
      }),
  );
  sending = sent.catch(() => {});
  return sent;
}
module.exports.decide = decide;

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
  const firstButton = form.hasAttribute('data-standing') ? form.querySelector('.oo-ui-buttonElement') : null;
  form.insertBefore(result, firstButton);
  result.append(...content);
  return result;
}

/**
 * @param {HTMLFormElement} form
 * @param {string} verdict
 */
function showSaved(form, verdict) {
  const hadFocus = form.contains(document.activeElement);
  form.dispatchEvent(new Event('waymark-decided', { bubbles: true }));
  if (form.hasAttribute('data-standing')) {
    form.setAttribute('data-standing', verdict);
    say(form, [mw.msg(`waymark-${verdict}-page-done`)]);
    const shown = Array.from(form.querySelectorAll('button')).find(({ offsetWidth }) => offsetWidth > 0);
    if (hadFocus && shown) shown.focus();
    return;
  }
  // A name has one redirect, so a notice's other buttons go too.
  const notice = form.closest('.mw-waymark-places, .mw-waymark-link');
  hideButtons(notice || form, true);
  if (notice) {
    const result = say(form, [mw.msg(verdict === 'accept' ? 'waymark-make-done' : 'waymark-take-back-done')]);
    result.tabIndex = -1;
    if (hadFocus) result.focus({ preventScroll: true });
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

document.addEventListener('click', (event) => {
  const button = event.target instanceof Element && event.target.closest('.mw-waymark-decide [name=verdict]');
  if (!(button instanceof HTMLButtonElement && button.form)) return;
  event.preventDefault();
  const { form, value } = button;
  if (form.hasAttribute('aria-busy')) return;
  form.setAttribute('aria-busy', 'true');
  /** @type {Record<string, string>} */
  const fields = { verdict: value };
  for (const [name, text] of new FormData(form)) if (name !== 'token') fields[name] = String(text);
  decide(fields)
    .then(
      () => showSaved(form, value),
      (message) => say(form, message).classList.add('mw-waymark-failed'),
    )
    .then(() => form.removeAttribute('aria-busy'));
});
