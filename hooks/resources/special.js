// What only the special pages need: outcomes that arrive after the page has loaded, and the picker.
const { decide, showOutcome, watch } = require('ext.waymark.decide');
const using = require('ext.waymark.load');

for (const scope of ['name', 'page']) {
  const entries = Array.from(
    document.querySelectorAll(`.mw-waymark-outcomes [data-scope=${scope}][data-pending]`),
  );
  const statuses = new Map(
    entries.map((entry) => [entry.getAttribute('data-name') || '', entry.lastElementChild]),
  );
  /** @param {WaymarkStanding[]} standings */
  const show = (standings) => {
    for (const { name, html } of standings) {
      const status = statuses.get(name);
      if (status) status.innerHTML = html;
    }
  };
  if (entries[0])
    watch(Array.from(statuses.keys()), Number(entries[0].getAttribute('data-pending')), show, { scope });
}

// A decision about the whole page changes every table.
document.addEventListener('waymark-outcome', (event) => {
  const isAboutPage = event.target instanceof Element && event.target.hasAttribute('data-standing');
  const { outcome } = /** @type {CustomEvent<WaymarkStanding>} */ (event).detail;
  if (isAboutPage && /^(?:made|refused|open)$/.test(outcome)) location.reload();
});

/**
 * Shows what comes of a choice in the picker, in the place of the row that it was made for.
 * @param {Element} button
 * @param {WaymarkName} choice
 * @param {number} revision
 */
function showChoice(button, { name, page, section }, revision) {
  const form = button.closest('form.mw-waymark-decide');
  if (form instanceof HTMLFormElement) {
    showOutcome(form, { verdict: 'accept', name, page, section }, revision);
    return;
  }
  const status = document.createElement('span');
  status.setAttribute('role', 'status');
  status.textContent = mw.msg('waymark-outcome-unread');
  const row = button.closest('.mw-waymark-sheet li');
  const cell = button.previousElementSibling;
  if (row && cell) {
    // The name is decided, so the checklist's buttons must not decide it again, here or in a row of its tie.
    const names = button.getAttribute('data-names');
    for (const other of document.querySelectorAll('.mw-waymark-sheet .mw-waymark-pick')) {
      const tied = other !== button && other.getAttribute('data-names') === names && other.closest('li');
      if (tied) tied.remove();
    }
    for (const input of row.querySelectorAll('input')) input.remove();
    cell.textContent = '';
    cell.append(status);
  } else {
    const line = document.createElement('p');
    line.append(Object.assign(document.createElement('strong'), { textContent: name }), ' ', status);
    button.after(line);
  }
  watch([name], revision, ([standing]) => {
    if (standing) status.innerHTML = standing.html;
  });
}

document.addEventListener('click', ({ target }) => {
  const button = target instanceof Element && target.closest('.mw-waymark-pick');
  if (!button) return;
  const [name, ...spellings] = (button.getAttribute('data-names') || '').split('|');
  const start = button.getAttribute('data-page');
  /** @param {WaymarkName} choice */
  const save = (choice) => {
    const accept = (/** @type {string} */ one) =>
      decide({ verdict: 'accept', name: one, page: choice.page, section: choice.section });
    return spellings
      .reduce((saved, one) => saved.then(() => accept(one)), accept(choice.name))
      .then(({ revision }) => showChoice(button, choice, revision));
  };
  using(['ext.waymark.picker'], (load) =>
    load('ext.waymark.picker').open({ name, askName: !name, words: start ? `${start}#` : name, save }),
  );
});
