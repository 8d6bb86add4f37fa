// What only the special pages need: outcomes that arrive after the page has loaded.
const { watch } = require('ext.waymark.decide');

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
