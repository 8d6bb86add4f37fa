// The section names that the editor has picked as completions. They count only for the save that ends that very edit.
const KEY = `waymark-picks-${mw.config.get('wgPageName')}`;

/** @type {WaymarkName[]} What the tab had picked when it last left this page, to preview, save or cancel. */
const carried = mw.storage.session.getObject(KEY) || [];
mw.storage.session.remove(KEY);

/** A preview goes on with the edit. */
let picks = mw.config.get('wgAction') === 'submit' ? carried : [];
addEventListener('pagehide', () => picks.length > 0 && mw.storage.session.setObject(KEY, picks));

/** @param {WaymarkName} picked */
module.exports.remember = ({ name, page, section }) => {
  picks = [...picks.filter((one) => one.name !== name), { name, page, section }];
};

/** Returns the picks of the edit in this page, and starts afresh. */
module.exports.takeAll = () => picks.splice(0);
module.exports.carried = carried;
