// Fetches a notice once the page is shown. Any failure leaves the page as it is.
const occasion = mw.config.get('wgWaymarkNotice');

/** The bot needs a moment after a save. These are the waits before each question, in milliseconds. */
const WAITS = [700, 1000, 2000, 4000, 8000];
const BOX_MODULES = [
  'ext.waymark.decide',
  'ext.waymark.special',
  'oojs-ui-core.styles',
  'oojs-ui.styles.icons-alerts',
];

/** @param {(notice: WaymarkNotice) => void} then */
function fetchNotice(then) {
  const request = Object.assign({ action: 'waymarknotice', formatversion: 2 }, occasion, {
    uselang: mw.config.get('wgUserLanguage'),
  });
  mw.loader.using(['mediawiki.api'], () =>
    new mw.Api().get(request).done((reply) => then(reply.waymarknotice)),
  );
}

/** @param {WaymarkNotice} notice */
function showPlaces({ html }) {
  const content = document.getElementById('mw-content-text');
  if (html && content) mw.loader.using(BOX_MODULES, () => content.insertAdjacentHTML('afterbegin', html));
}

/** @param {string} html */
function showOutcome(html) {
  mw.loader.using(['mediawiki.storage'], () => {
    // An author who saves ten times is told of the same suggestions once.
    const key = `waymark-told-${mw.config.get('wgArticleId')}`;
    if (mw.storage.session.get(key) === html) return;
    mw.storage.session.set(key, html);
    const notice = document.createElement('div');
    notice.className = 'mw-waymark-outcome';
    notice.innerHTML = html;
    mw.notify(notice, { tag: 'waymark', autoHideSeconds: 'long' });
  });
}

/** @param {number} attempt */
function awaitOutcome(attempt) {
  /** @param {WaymarkNotice} notice */
  const answered = ({ html, pending }) => {
    if (html) showOutcome(html);
    else if (pending && attempt + 1 < WAITS.length) awaitOutcome(attempt + 1);
  };
  setTimeout(() => fetchNotice(answered), WAITS[attempt]);
}

// VisualEditor can save a page that was missing, so that is watched too.
if (occasion.kind !== 'search') {
  mw.hook('postEdit').add(() => {
    occasion.kind = 'saved';
    awaitOutcome(0);
  });
}
if (occasion.kind !== 'saved') $(() => fetchNotice(showPlaces));
