// Fetches a notice once the page is shown. Any failure leaves the page as it is.
const occasion = mw.config.get('wgWaymarkNotice');

const BOX_MODULES = [
  'ext.waymark.decide',
  'ext.waymark.special',
  'oojs-ui-core.styles',
  'oojs-ui.styles.icons-alerts',
];
const SAVED_KEY = 'waymark-saved';

/** @param {string} html */
function showPlaces(html) {
  const content = document.getElementById('mw-content-text');
  // Not inside the content, which VisualEditor hides.
  if (html && content) mw.loader.using(BOX_MODULES, () => content.insertAdjacentHTML('beforebegin', html));
}

function fetchPlaces() {
  const request = Object.assign({ action: 'waymarknotice', formatversion: 2 }, occasion, {
    uselang: mw.config.get('wgUserLanguage'),
  });
  mw.loader.using(['mediawiki.api'], () =>
    new mw.Api().get(request).then((reply) => showPlaces(reply.waymarknotice.html)),
  );
}

function tellOfSave() {
  mw.storage.session.remove(SAVED_KEY);
  mw.loader.using(['ext.waymark.saved', ...BOX_MODULES], (load) => load('ext.waymark.saved').tell());
}

if (occasion.kind !== 'search') {
  const page = mw.config.get('wgPageName');
  mw.hook('postEdit').add(tellOfSave);
  // Where VisualEditor loads the page anew after a save, MediaWiki 1.39 does not always fire that hook.
  mw.hook('ve.activationComplete').add(() =>
    ve.init.target.once('save', ({ newrevid }) => newrevid && mw.storage.session.set(SAVED_KEY, page)),
  );
  if (mw.storage.session.get(SAVED_KEY) === page) $(tellOfSave);
}
if (occasion.kind !== 'saved') $(fetchPlaces);
