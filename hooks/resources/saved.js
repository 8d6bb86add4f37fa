// The notice after a save. It follows the bot's work, and turns links blue as their redirects are made.
const { decide } = require('ext.waymark.decide');
const picks = require('./picks.js');

/** The waits before each question, in milliseconds. */
const WAITS = [100, 300, 400, 600, 1000, 1500, 2000, 4000, 8000, 15000];
/** The bot is given this many questions' time before the editor is asked what it may be about to do by itself. */
const QUIET_QUESTIONS = 4;

/** @param {string} name */
function linksTo(name) {
  /** @param {URL | HTMLAnchorElement} url */
  const pageOf = ({ search, pathname }) => new URLSearchParams(search).get('title') || pathname;
  const pages = [name.replace(/ /g, '_'), pageOf(new URL(mw.util.getUrl(name), location.href))];
  return Array.from(document.links).filter(
    (link) =>
      link instanceof HTMLAnchorElement &&
      link.matches('#mw-content-text a:not(.external):not(.extiw)') &&
      pages.indexOf(pageOf(link)) >= 0,
  );
}

/** @param {string} name */
function turnBlue(name) {
  for (const link of linksTo(name).filter((one) => one.classList.contains('new'))) {
    link.classList.replace('new', 'mw-redirect');
    link.classList.add('mw-waymark-turned');
    Object.assign(link, { href: mw.util.getUrl(name), title: name });
  }
}

/** @param {Element} part */
const keyOf = (part) => part.getAttribute('data-key') || '';

class Notice {
  constructor() {
    this.request = {
      action: 'waymarknotice',
      formatversion: 2,
      kind: 'saved',
      title: mw.config.get('wgPageName'),
      revision: mw.config.get('wgCurRevisionId'),
      uselang: mw.config.get('wgUserLanguage'),
    };
    /** @type {Map<string, { html: string, part: Element }>} As the wiki last sent them. */
    this.parts = new Map();
    /** @type {Set<string>} The keys of the parts with a decision that the bot has yet to act on. */
    this.awaited = new Set();
    this.timer = 0;
    this.isClosed = false;
    this.body = document.createElement('div');
    this.body.setAttribute('aria-live', 'polite');
    this.card = this.createCard();
  }

  createCard() {
    const card = Object.assign(document.createElement('section'), { className: 'mw-waymark-outcome' });
    card.setAttribute('aria-label', mw.msg('waymark-saved-title'));
    const close = Object.assign(document.createElement('button'), {
      textContent: '×',
      title: mw.msg('waymark-close'),
    });
    close.setAttribute('aria-label', close.title);
    close.addEventListener('click', () => this.close());
    const header = document.createElement('header');
    header.append(mw.msg('waymark-saved-title'), close);
    card.append(header, this.body);
    card.addEventListener('keydown', ({ key }) => key === 'Escape' && this.close());
    card.addEventListener('waymark-decided', ({ target }) => {
      const part = target instanceof Element && target.closest('.mw-waymark-part');
      if (part) this.awaited.add(keyOf(part));
      this.follow(0);
    });
    return card;
  }

  /** Links still turn blue. */
  close() {
    this.isClosed = true;
    this.card.remove();
  }

  /** A name that was picked while writing is accepted if the page has its link. */
  start() {
    const accepted = picks
      .takeAll()
      .filter(({ name }) => linksTo(name).length > 0)
      .map(({ name, page, section }) =>
        decide({ verdict: 'accept', name, page, section }).then(
          () => this.awaited.add(`#${name}`),
          // Its button is then shown, and tells why if it fails too.
          () => {},
        ),
      );
    Promise.all(accepted).then(() => this.follow(0));
  }

  /** @param {number} asked How many times since the save or the last decision. */
  follow(asked) {
    clearTimeout(this.timer);
    this.card.classList.toggle('mw-waymark-overdue', asked >= WAITS.length - 2);
    if (asked === WAITS.length) return;
    const timer = setTimeout(() => {
      new mw.Api().post(this.request).then(({ waymarknotice: { html, pending } }) => {
        if (this.timer !== timer) return;
        if (html) this.update(html);
        const isDone = !pending && this.awaited.size === 0;
        if (isDone || asked >= QUIET_QUESTIONS) this.show();
        if (!isDone) this.follow(asked + 1);
      });
    }, WAITS[asked]);
    this.timer = timer;
  }

  /**
   * Leaves the unchanged parts alone, with what they say of a decision and where the keyboard is.
   * @param {string} html
   */
  update(html) {
    const fresh = Array.from(Object.assign(document.createElement('div'), { innerHTML: html }).children);
    const old = this.parts;
    this.parts = new Map();
    /** @type {Element | undefined} */
    let previous;
    for (const part of fresh) {
      const key = keyOf(part);
      const known = old.get(key);
      const entry = known && known.html === part.outerHTML ? known : { html: part.outerHTML, part };
      if (entry !== known) {
        const before = known ? known.part : previous;
        if (before) before.after(part);
        else this.body.prepend(part);
        this.adopt(part, known ? known.part : undefined);
      }
      this.parts.set(key, entry);
      old.delete(key);
      previous = entry.part;
    }
    for (const { part } of old.values()) part.remove();
  }

  /**
   * @param {Element} part
   * @param {Element | undefined} replaced
   */
  adopt(part, replaced) {
    const isMade = part.matches('.mw-waymark-link-made');
    if (isMade) turnBlue(keyOf(part).slice(1));
    if (isMade || replaced) this.awaited.delete(keyOf(part));
    // Looking at a section must not cost the notice.
    for (const link of part.querySelectorAll('a')) link.target = '_blank';
    if (!replaced) return;
    if (part instanceof HTMLElement && replaced.contains(document.activeElement)) {
      part.tabIndex = -1;
      part.focus({ preventScroll: true });
    }
    replaced.remove();
  }

  show() {
    if (this.isClosed || this.card.isConnected || this.parts.size === 0) return;
    // An author who saves ten times is told of the same suggestions once.
    const key = `waymark-told-${mw.config.get('wgArticleId')}`;
    const told = this.body.textContent || '';
    if (this.parts.size === 1 && this.parts.has('names') && mw.storage.session.get(key) === told) return;
    mw.storage.session.set(key, told);
    // Links that need a click come first. From now on each part keeps its place.
    this.body.prepend(...this.body.querySelectorAll('.mw-waymark-link-open'));
    // First in the page, so that the keyboard reaches it at once.
    document.body.prepend(this.card);
  }
}

/** @type {Notice | undefined} */
let current;

module.exports.tell = () => {
  if (current && current.request.revision === mw.config.get('wgCurRevisionId')) return;
  if (current) current.close();
  current = new Notice();
  current.start();
};
