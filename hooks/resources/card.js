// Shows a panel: as the floating card about a page's links, or as a notice about one name above the page's text.
const { decide } = require('ext.waymark.decide');
const { linksByTitle } = require('./page-links.js');
const Panel = require('./panel.js');

/** Holds the revision whose card has offers left, so that it comes back after a reload. */
const openKey = () => `waymark-open-${mw.config.get('wgPageName')}`;

class Card {
  /** @param {'saved' | 'links'} kind */
  constructor(kind) {
    this.kind = kind;
    this.revision = mw.config.get('wgCurRevisionId');
    this.isClosed = false;
    const occasion = { kind, title: mw.config.get('wgPageName'), revision: this.revision };
    this.panel = new Panel(occasion, (isDone) => this.onReady(isDone));
    this.card = Object.assign(document.createElement('section'), { className: 'mw-waymark-outcome' });
    this.card.setAttribute('aria-label', mw.msg('waymark-saved-title'));
    const close = Object.assign(document.createElement('button'), {
      textContent: '×',
      title: mw.msg('waymark-close'),
    });
    close.setAttribute('aria-label', close.title);
    close.addEventListener('click', () => this.close());
    const header = document.createElement('header');
    header.append(mw.msg('waymark-saved-title'), close);
    this.card.append(header, this.panel.body);
    this.card.addEventListener('keydown', ({ key }) => key === 'Escape' && this.close());
    this.keep(true);
  }

  /** @param {boolean} isKept */
  keep(isKept) {
    if (isKept && this.kind === 'saved') mw.storage.session.set(openKey(), String(this.revision));
    else mw.storage.session.remove(openKey());
  }

  /** Links still turn blue. */
  close() {
    this.isClosed = true;
    this.keep(false);
    this.card.remove();
  }

  /**
   * A name that was picked while writing is accepted if the page has its link.
   * @param {WaymarkName[]} picks
   */
  start(picks) {
    const links = linksByTitle();
    const accepted = picks
      .filter(({ name }) => links.has(name))
      .map(({ name, page, section }) =>
        decide({ verdict: 'accept', name, page, section }).then(
          () => this.panel.awaited.add(`#${name}`),
          // Its button is then shown, and tells why if it fails too.
          () => {},
        ),
      );
    Promise.all(accepted).then(() => this.panel.follow(0));
  }

  /** @param {boolean} isDone */
  onReady(isDone) {
    const { parts, body } = this.panel;
    if (this.isClosed) return;
    this.keep(!isDone || body.querySelector('.mw-waymark-link:not(.mw-waymark-link-made)') !== null);
    // Only somebody who asked for the card is told that the bot does not answer.
    if (this.card.isConnected || (parts.size === 0 && this.kind === 'saved')) return;
    // An author who saves ten times is told of the same suggestions once.
    const key = `waymark-told-${mw.config.get('wgArticleId')}`;
    const told = body.textContent || '';
    if (parts.size === 1 && parts.has('names') && mw.storage.session.get(key) === told) return;
    mw.storage.session.set(key, told);
    // Links that need a click come first. From now on each part keeps its place.
    body.prepend(...body.querySelectorAll('.mw-waymark-part-trouble, .mw-waymark-link-open'));
    // First in the page, so that the keyboard reaches it at once.
    document.body.prepend(this.card);
  }
}

/** @type {Card | undefined} */
let current;

/**
 * @param {'saved' | 'links'} kind
 * @param {WaymarkName[]} picks
 */
module.exports.showCard = (kind, picks) => {
  if (current && current.revision === mw.config.get('wgCurRevisionId')) return;
  if (current) current.close();
  current = new Card(kind);
  current.start(picks);
};

/**
 * @param {WaymarkOccasion} occasion
 * @param {WaymarkNotice} first The wiki's first answer.
 */
module.exports.showNotice = (occasion, first) => {
  // A redirect's own page shows its target, which a decision outdates.
  const isOwnPage = occasion.kind === 'redirect' && !mw.config.get('wgRedirectedFrom');
  /** @type {InstanceType<typeof Panel>} */
  const panel = new Panel(occasion, (isDone) => isDone && isOwnPage && panel.hasDecided && location.reload());
  panel.body.classList.add('mw-waymark-places');
  // Not inside the content, which VisualEditor hides.
  const content = document.getElementById('mw-content-text');
  if (content) content.before(panel.body);
  panel.receive(first, 0);
};
