// The parts of a card or notice, as the wiki draws them. It sends their buttons' decisions, and asks again until the bot is done.
const { decide } = require('ext.waymark.decide');
const using = require('ext.waymark.load');
const { linksByTitle, colour } = require('./page-links.js');

/** The waits before each question, in milliseconds. */
const WAITS = [100, 300, 400, 600, 1000, 1500, 2000, 4000, 8000, 15000];
/** The bot is given this many questions' time before the editor is asked what it may be about to do by itself. */
const QUIET_QUESTIONS = 4;
/** @type {Record<string, Record<string, string>>} What each kind of button decides. */
const DECISIONS = {
  accept: { verdict: 'accept' },
  'not-here': { verdict: 'refuse', scope: 'place' },
  refuse: { verdict: 'refuse' },
};

/**
 * @param {Element | null} element
 * @param {string} name
 */
const dataOf = (element, name) => (element ? element.getAttribute(`data-${name}`) || '' : '');

/**
 * Replaces what the part last said.
 * @param {Element} part
 * @param {string} className
 * @param {(Node | string)[]} content
 */
function say(part, className, content) {
  for (const old of part.querySelectorAll('.mw-waymark-said')) old.remove();
  const said = Object.assign(document.createElement('div'), { className: `mw-waymark-said ${className}` });
  said.setAttribute('role', 'status');
  part.append(said);
  said.append(...content);
  return said;
}

module.exports = class Panel {
  /**
   * @param {WaymarkOccasion} occasion
   * @param {(isDone: boolean) => void} onReady Called after each answer that is worth showing.
   */
  constructor(occasion, onReady) {
    this.occasion = occasion;
    this.onReady = onReady;
    /** @type {Map<string, { html: string, part: Element }>} As the wiki last sent them. */
    this.parts = new Map();
    /** @type {Set<string>} The keys of the parts with a decision that the bot has yet to act on. */
    this.awaited = new Set();
    this.hasDecided = false;
    this.timer = 0;
    this.body = Object.assign(document.createElement('div'), { className: 'mw-waymark-parts' });
    this.body.setAttribute('aria-live', 'polite');
    this.body.addEventListener('click', ({ target }) => {
      const button = target instanceof Element && target.closest('.mw-waymark-link button');
      if (button instanceof HTMLButtonElement) this.press(button);
    });
    // A decision about the whole page has a form of its own.
    this.body.addEventListener('waymark-decided', () => this.expectChange('page'));
  }

  /** @param {HTMLButtonElement} button */
  press(button) {
    const part = button.closest('.mw-waymark-link');
    if (!part || part.hasAttribute('aria-busy')) return;
    const [name, overrides] = [dataOf(part, 'key').slice(1), dataOf(part, 'overrides')];
    /** @param {Record<string, string>} fields */
    const save = (fields) => {
      part.setAttribute('aria-busy', 'true');
      // The button has said that it overrides a decision, so there is no need to ask.
      const sent = decide(Object.assign(overrides ? { name, ask: '' } : { name }, fields)).then(() => {
        say(part, '', [mw.msg('waymark-outcome-unread')]);
        this.expectChange(`#${name}`);
      });
      sent.catch(() => {}).then(() => part.removeAttribute('aria-busy'));
      return sent;
    };
    const decision = DECISIONS[button.value];
    if (decision) {
      const choice = button.closest('.mw-waymark-choice');
      const place = choice && { page: dataOf(choice, 'page'), section: dataOf(choice, 'section') };
      save(Object.assign({}, decision, place)).catch((message) => say(part, 'mw-waymark-failed', message));
      return;
    }
    const from = this.occasion.revision ? this.occasion.title : '';
    using(
      ['ext.waymark.picker'],
      (load) =>
        load('ext.waymark.picker')
          .open({
            name,
            from,
            overrides,
            save: ({ page, section }) => save({ verdict: 'accept', page, section }),
          })
          .then(() => this.focus(`#${name}`)),
      () => say(part, 'mw-waymark-failed', [mw.msg('waymark-unanswered')]),
    );
  }

  /** @param {string} key */
  focus(key) {
    const { part } = this.parts.get(key) || {};
    if (!(part instanceof HTMLElement)) return;
    part.tabIndex = -1;
    part.focus({ preventScroll: true });
  }

  /** @param {string} key */
  expectChange(key) {
    this.hasDecided = true;
    this.awaited.add(key);
    this.follow(0);
  }

  /** @returns {Promise<WaymarkNotice>} */
  ask() {
    const request = { action: 'waymarknotice', formatversion: 2, uselang: mw.config.get('wgUserLanguage') };
    return Promise.resolve(new mw.Api().post(Object.assign(request, this.occasion))).then(
      (reply) => reply.waymarknotice,
      () => ({ html: '', pending: false, unanswered: true }),
    );
  }

  /** @param {number} asked How many times since the save or the last decision. */
  follow(asked) {
    clearTimeout(this.timer);
    this.body.classList.toggle('mw-waymark-overdue', asked >= WAITS.length - 2);
    if (asked === WAITS.length) return;
    const timer = setTimeout(
      () => this.ask().then((notice) => this.timer === timer && this.receive(notice, asked)),
      WAITS[asked],
    );
    this.timer = timer;
  }

  /**
   * @param {WaymarkNotice} notice
   * @param {number} asked
   */
  receive({ html, pending, unanswered }, asked) {
    if (!unanswered) this.update(html);
    const isDone = !pending && !unanswered && this.awaited.size === 0;
    const isLate = asked >= QUIET_QUESTIONS;
    this.showOutage(Boolean(unanswered) && isLate);
    if (isDone || isLate) this.onReady(isDone);
    if (!isDone) this.follow(asked + 1);
  }

  /** @param {boolean} isOut */
  showOutage(isOut) {
    const shown = this.body.querySelector('.mw-waymark-outage');
    if (shown && !isOut) shown.remove();
    if (shown || !isOut) return;
    const retry = Object.assign(document.createElement('button'), { textContent: mw.msg('waymark-retry') });
    retry.addEventListener('click', () => this.follow(0));
    const part = Object.assign(document.createElement('div'), {
      className: 'mw-waymark-part mw-waymark-outage',
    });
    part.append(mw.msg('waymark-unanswered'), ' ', retry);
    this.body.prepend(part);
  }

  /**
   * Leaves the unchanged parts alone, with what they say of a decision and where the keyboard is.
   * @param {string} html
   */
  update(html) {
    const fresh = Array.from(Object.assign(document.createElement('div'), { innerHTML: html }).children);
    const [old, links] = [this.parts, linksByTitle()];
    this.parts = new Map();
    /** @type {Element | undefined} */
    let previous;
    for (const part of fresh) {
      const key = dataOf(part, 'key');
      const known = old.get(key);
      const entry = known && known.html === part.outerHTML ? known : { html: part.outerHTML, part };
      this.parts.set(key, entry);
      if (entry !== known) {
        const before = known ? known.part : previous;
        if (before) before.after(part);
        else this.body.prepend(part);
        this.adopt(key, part, known ? known.part : undefined);
        for (const link of links.get(key.slice(1)) || [])
          if (key[0] === '#') colour(link, key.slice(1), part.hasAttribute('data-exists'));
      }
      old.delete(key);
      previous = entry.part;
    }
    for (const { part } of old.values()) part.remove();
  }

  /**
   * @param {string} key
   * @param {Element} part
   * @param {Element | undefined} replaced
   */
  adopt(key, part, replaced) {
    if (replaced || part.matches('.mw-waymark-link-made')) this.awaited.delete(key);
    // Looking at a section must not cost the card. On a missing page, going there is what the reader came for.
    if (this.occasion.revision) for (const link of part.querySelectorAll('a')) link.target = '_blank';
    if (!replaced) return;
    if (replaced.contains(document.activeElement)) this.focus(key);
    replaced.remove();
  }
};
