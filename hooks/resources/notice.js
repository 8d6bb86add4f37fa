// On every page: loads the card, a notice or completion when there is an occasion. Any failure leaves the page as it is.
const picks = require('ext.waymark.picks');
const using = require('ext.waymark.load');

const occasion = mw.config.get('wgWaymarkNotice');
const CARD_MODULES = [
  'ext.waymark.card',
  'ext.waymark.special',
  'oojs-ui-core.styles',
  'oojs-ui.styles.icons-alerts',
];
const SAVED_KEY = `waymark-saved-${mw.config.get('wgPageName')}`;
const LOADED_REVISION = mw.config.get('wgCurRevisionId');

/** @param {(card: WaymarkModules['ext.waymark.card']) => void} then */
const withCard = (then) => using(CARD_MODULES, (load) => then(load('ext.waymark.card')));

/** @returns {Promise<boolean>} Whether there is a notice, once it is shown. */
function fetchNotice() {
  const request = { action: 'waymarknotice', formatversion: 2, uselang: mw.config.get('wgUserLanguage') };
  return new Promise((resolve) => {
    /** @param {WaymarkNotice} notice */
    const show = (notice) =>
      withCard((card) => {
        card.showNotice(occasion, notice);
        resolve(true);
      });
    using(['mediawiki.api'], () =>
      new mw.Api().get(Object.assign(request, occasion)).then(
        ({ waymarknotice }) => (waymarknotice.html ? show(waymarknotice) : resolve(false)),
        () => resolve(false),
      ),
    );
  });
}

function openPicker() {
  const button = document.querySelector('.mw-waymark-places button[value=pick]');
  if (button instanceof HTMLElement) button.click();
}

/**
 * If the bot cannot help, the link leads to the redirect's own page.
 * @param {Element} line The wiki's "Redirected from".
 */
function offerChange(line) {
  const link = Object.assign(document.createElement('a'), {
    id: 'mw-waymark-change',
    href: mw.util.getUrl(occasion.title, { redirect: 'no' }),
    textContent: mw.msg('waymark-redirect-change'),
  });
  link.addEventListener('click', (event) => {
    event.preventDefault();
    if (document.querySelector('.mw-waymark-places')) openPicker();
    else fetchNotice().then((isShown) => (isShown ? openPicker() : location.assign(link.href)));
  });
  line.append(' ', link);
}

function tellOfSave() {
  const isReloaded = mw.config.get('wgCurRevisionId') === LOADED_REVISION;
  const isMarked = Boolean(mw.storage.session.get(SAVED_KEY));
  withCard((card) => {
    // Not sooner, since the editor may be about to load the page anew.
    mw.storage.session.remove(SAVED_KEY);
    card.showCard('saved', isReloaded ? picks.carried : isMarked ? picks.takeAll() : []);
  });
}

/** @param {number | undefined} revision */
const markSave = (revision) => revision && mw.storage.session.set(SAVED_KEY, 'yes');

function watchEditors() {
  // Where VisualEditor or MobileFrontend loads the page anew after a save, MediaWiki 1.39 may not fire postEdit.
  mw.hook('ve.activationComplete').add(() => {
    picks.takeAll();
    ve.init.target.once('save', ({ newrevid }) => markSave(newrevid));
  });
  mw.hook('postEditMobile').add(({ newRevId }) => markSave(newRevId));
  mw.hook('mobileFrontend.editorOpened').add(() => {
    picks.takeAll();
    using(['ext.waymark.complete'], () => {});
  });
  mw.hook('postEdit').add(() => $(tellOfSave));
}

function start() {
  const line = document.querySelector('.mw-redirectedfrom');
  const isLeftOpen = mw.storage.session.get(`waymark-open-${mw.config.get('wgPageName')}`);
  if (mw.storage.session.get(SAVED_KEY)) tellOfSave();
  else if (occasion.kind === 'links') withCard((card) => card.showCard('links', []));
  else if (mw.config.get('wgAction') === 'view' && isLeftOpen === String(LOADED_REVISION))
    withCard((card) => card.showCard('saved', []));
  if (occasion.kind === 'saved' || occasion.kind === 'links') return;
  if (!mw.config.get('wgRedirectedFrom')) fetchNotice();
  else if (line) using(['mediawiki.util'], () => offerChange(line));
}

if (occasion.kind !== 'search') watchEditors();
$(start);
