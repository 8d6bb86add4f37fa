// Section names to complete a link with, and those that the editor has picked. A pick waits in the tab for the save.
const KEY = `waymark-picks-${mw.config.get('wgPageName')}`;

/** @returns {WaymarkName[]} */
const stored = () => mw.storage.session.getObject(KEY) || [];

/**
 * Null when the bot does not answer.
 * @param {string} typed
 * @returns {Promise<WaymarkName[] | null>}
 */
module.exports.namesStarting = (typed) =>
  Promise.resolve(new mw.Api().get({ action: 'waymarkcomplete', formatversion: 2, typed })).then(
    (reply) => reply.waymarkcomplete.names || null,
    () => null,
  );

/** @param {WaymarkName} picked */
module.exports.whereIs = ({ name, page, section }) => {
  const place = section === name ? page : mw.msg('waymark-link-section', page, section);
  const textContent = mw.msg('waymark-complete-section', place);
  return Object.assign(document.createElement('span'), { className: 'mw-waymark-where', textContent });
};

/** @param {WaymarkName} picked */
module.exports.remember = (picked) =>
  mw.storage.session.setObject(KEY, [...stored().filter(({ name }) => name !== picked.name), picked]);

module.exports.takeAll = () => {
  const picks = stored();
  mw.storage.session.remove(KEY);
  return picks;
};
