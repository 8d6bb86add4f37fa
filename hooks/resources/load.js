/**
 * Loads modules. MediaWiki runs those that it has stored only when the browser is idle, and after a click that changes
 * nothing on the screen, Chromium may never say so. Asking for frames meanwhile makes it.
 * @type {typeof import('ext.waymark.load')}
 */
module.exports = (modules, then, failed) => {
  let isLoading = true;
  const stop = () => {
    isLoading = false;
  };
  const askForFrame = () => isLoading && requestAnimationFrame(askForFrame);
  mw.loader.using(modules, then, failed).always(stop);
  askForFrame();
};
