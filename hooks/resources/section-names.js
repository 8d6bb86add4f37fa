// The names that the bot offers to complete a link with.

/**
 * Null when the bot does not answer.
 * @param {string} typed
 * @returns {Promise<WaymarkCompletion[] | null>}
 */
module.exports.matching = (typed) => {
  const request = { action: 'waymarkcomplete', formatversion: 2, typed, from: mw.config.get('wgPageName') };
  return Promise.resolve(new mw.Api().get(request)).then(
    (reply) => reply.waymarkcomplete.names || null,
    () => null,
  );
};

/**
 * The parents tell repeated headings apart.
 * @param {WaymarkCompletion} completion
 */
module.exports.whereIs = ({ name, page, heading, parents }) => {
  const path = [page, ...parents, ...(heading === name ? [] : [heading])].join(' › ');
  const textContent = mw.msg('waymark-complete-section', path);
  return Object.assign(document.createElement('span'), { className: 'mw-waymark-where', textContent });
};
