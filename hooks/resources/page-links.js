// Finds the links in the page's text by their titles, and changes their colour.

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text).replace(/_/g, ' ');
  } catch (_malformed) {
    return '';
  }
}

/**
 * A title may stand in the query or in any of the wiki's paths, and Parsoid encodes it in another way than the old parser.
 * @param {HTMLAnchorElement} link
 */
function titlesOf({ pathname, search }) {
  const [, inQuery] = /[?&]title=([^&?]*)/.exec(search) || [];
  if (inQuery) return [decoded(inQuery)];
  const actionPaths = mw.config.get('wgActionPaths') || {};
  return [
    mw.config.get('wgArticlePath'),
    ...Object.keys(actionPaths).map((action) => actionPaths[action] || ''),
  ]
    .map((path) => new URL(path, location.href).pathname.split('$1'))
    .filter(([start = '', end = '']) => pathname.startsWith(start) && pathname.endsWith(end))
    .map(([start = '', end = '']) => decoded(pathname.slice(start.length, pathname.length - end.length)));
}

module.exports.linksByTitle = () => {
  /** @type {Map<string, HTMLAnchorElement[]>} */
  const links = new Map();
  for (const link of document.querySelectorAll('.mw-parser-output a[href]:not(.external):not(.extiw)'))
    if (link instanceof HTMLAnchorElement)
      for (const title of titlesOf(link)) links.set(title, [...(links.get(title) || []), link]);
  return links;
};

/**
 * @param {HTMLAnchorElement} link
 * @param {string} title
 * @param {boolean} exists
 */
module.exports.colour = (link, title, exists) => {
  if (link.classList.contains('new') !== exists) return;
  link.classList.toggle('new', !exists);
  for (const name of ['mw-redirect', 'mw-waymark-turned']) link.classList.toggle(name, exists);
  Object.assign(link, { title, href: mw.util.getUrl(title, exists ? {} : { action: 'edit', redlink: 1 }) });
};
