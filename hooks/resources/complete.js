// Completes a link in the source editors, with the wiki's titles and with the names of sections.
const picks = require('ext.waymark.picks');
const { boxOfTyped } = require('./caret.js');
const { openLinkAt, asTyped, completing } = require('./open-link.js');
const sectionNames = require('./section-names.js');

const MOST_TITLES = 6;
const PAUSE_MS = 120;
/** The edit form's text area, MobileFrontend's, and what CodeMirror 5 and 6 put in place of the first. */
const FIELDS = '#wpTextbox1, #wikitext-editor, #editform .CodeMirror-code, #editform .cm-content';

/** @typedef {{ title: string, section?: WaymarkCompletion }} Completion */

/**
 * There are none while the bot is down. `texts` are samples of how the wiki writes these words.
 * @param {string} typed
 * @returns {Promise<{ completions: Completion[], texts: string[] }>}
 */
function completionsOf(typed) {
  const search = { action: 'opensearch', search: typed, limit: MOST_TITLES };
  /** @type {Promise<string[]>} */
  const titles = Promise.resolve(new mw.Api().get(search)).then(
    (reply) => reply[1] || [],
    () => [],
  );
  return Promise.all([sectionNames.matching(typed), titles]).then(([names, titles]) => {
    if (!names) return { completions: [], texts: [] };
    const more = names
      .filter(({ name }) => titles.indexOf(name) < 0)
      .map((one) => ({ title: one.name, section: one.section ? one : undefined }));
    return {
      completions: [...titles.map((title) => ({ title })), ...more],
      texts: names.map(({ heading, firstWords }) => `${heading} ${firstWords}`),
    };
  });
}

class Menu {
  constructor() {
    /** @type {HTMLElement} The one of the FIELDS that was last typed in. */
    this.field = document.createElement('textarea');
    /** @type {Completion[]} */
    this.completions = [];
    /** @type {string[]} */
    this.texts = [];
    /** @type {string | undefined} What the completions are for. */
    this.typed = undefined;
    this.active = -1;
    this.timer = 0;
    this.list = document.createElement('ul');
    Object.assign(this.list, { id: 'mw-waymark-completions', hidden: true });
    this.list.setAttribute('role', 'listbox');
    this.list.setAttribute('aria-label', mw.msg('waymark-complete-label'));
    document.body.append(this.list);

    // CodeMirror changes its text a moment after the event, and version 6 fires none for a key that it handles.
    this.listen('input', () => setTimeout(() => this.update()));
    this.listen('keyup', ({ key }) => /^(.|Backspace|Delete)$/u.test(key) && this.update());
    this.listen('keydown', (event) => this.onKey(event));
    this.listen('blur', () => this.close());
    this.listen('mousedown', () => this.close());
    addEventListener('scroll', () => this.place(), true);
    // The field keeps the focus.
    this.list.addEventListener('mousedown', (event) => event.preventDefault());
  }

  /**
   * Listens ahead of the editor's own handlers, also in fields that are made later.
   * @template {keyof DocumentEventMap} Name
   * @param {Name} name
   * @param {(event: DocumentEventMap[Name]) => void} then
   */
  listen(name, then) {
    /** @param {DocumentEventMap[Name]} event */
    const inField = (event) => {
      const field = event.target instanceof Element && event.target.closest(FIELDS);
      if (!(field instanceof HTMLElement)) return;
      this.field = field;
      field.setAttribute('aria-autocomplete', 'list');
      field.setAttribute('aria-controls', this.list.id);
      then(event);
    };
    document.addEventListener(name, inField, true);
  }

  /** MediaWiki's interface to the text. CodeMirror serves it on the text area that it hides. */
  get editor() {
    return $(this.field instanceof HTMLTextAreaElement ? this.field : '#wpTextbox1');
  }

  /** With a selection, the caret is given as 0, where no link is open. */
  textAndCaret() {
    const [start, end] = this.editor.textSelection('getCaretPosition', { startAndEnd: true });
    return { text: this.editor.textSelection('getContents'), caret: start === end ? start : 0 };
  }

  close() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.typed = undefined;
    this.show([]);
  }

  update() {
    const { text, caret } = this.textAndCaret();
    const link = openLinkAt(text, caret);
    if (!link || !this.field.contains(document.activeElement)) return this.close();
    const { typed } = link;
    if (typed === this.typed) return;
    this.typed = typed;
    clearTimeout(this.timer);
    // Until the answer comes, what is shown must still fit.
    this.show(this.completions.filter(({ title }) => title.toLowerCase().includes(typed.toLowerCase())));
    const ask = () =>
      completionsOf(typed).then(({ completions, texts }) => {
        if (this.timer !== timer) return;
        this.texts = texts;
        this.show(completions);
      });
    const timer = setTimeout(ask, PAUSE_MS);
    this.timer = timer;
  }

  /** @param {Completion[]} completions */
  show(completions) {
    const chosen = JSON.stringify(this.completions[this.active]);
    this.completions = completions;
    this.list.textContent = '';
    this.list.append(...completions.map((one, index) => this.optionOf(one, index)));
    this.list.hidden = completions.length === 0;
    this.place();
    this.activate(completions.findIndex((one) => JSON.stringify(one) === chosen));
  }

  /**
   * @param {Completion} completion
   * @param {number} index
   */
  optionOf(completion, index) {
    const option = document.createElement('li');
    option.id = `${this.list.id}-${index}`;
    option.setAttribute('role', 'option');
    option.append(Object.assign(document.createElement('bdi'), { textContent: completion.title }));
    if (completion.section) option.append(' ', sectionNames.whereIs(completion.section));
    option.addEventListener('click', () => this.pick(completion));
    return option;
  }

  /** Under the link, or over it where there is no room. A phone's keyboard takes some of that room. */
  place() {
    if (this.list.hidden || !this.typed) return;
    const { left, top, bottom } = boxOfTyped(this.field, this.typed.length);
    const { offsetWidth, offsetHeight, style } = this.list;
    const { clientWidth, clientHeight } = document.documentElement;
    const view = window.visualViewport || { offsetTop: 0, height: clientHeight };
    const isOver =
      bottom + offsetHeight > view.offsetTop + view.height && top - view.offsetTop > offsetHeight;
    style.top = `${isOver ? top - offsetHeight - 2 : bottom + 4}px`;
    style.left = `${Math.max(0, Math.min(left - 10, clientWidth - offsetWidth))}px`;
  }

  /** @param {number} index */
  activate(index) {
    this.active = index;
    const options = Array.from(this.list.children);
    for (const option of options) option.setAttribute('aria-selected', String(option === options[index]));
    const option = options[index];
    if (!option) return this.field.removeAttribute('aria-activedescendant');
    this.field.setAttribute('aria-activedescendant', option.id);
    option.scrollIntoView({ block: 'nearest' });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { key } = event;
    const count = this.completions.length;
    if (event.isComposing) return;
    if (/^(Escape|ArrowLeft|ArrowRight|Home|End|Page)/.test(key) || (count === 0 && /^Arrow/.test(key)))
      return this.close();
    if (count === 0 || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    const chosen = this.completions[key === 'Tab' ? Math.max(0, this.active) : this.active];
    if (key === 'ArrowDown') this.activate((this.active + 1) % count);
    else if (key === 'ArrowUp') this.activate((this.active > 0 ? this.active : count) - 1);
    else if ((key === 'Enter' || key === 'Tab') && chosen) this.pick(chosen);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {Completion} completion */
  pick({ title, section }) {
    const { editor, typed = '' } = this;
    const { text, caret } = this.textAndCaret();
    const keepsCase = mw.config.get('wgCaseSensitiveNamespaces').indexOf(0) >= 0;
    const edit = completing(text, caret, asTyped(title, typed, keepsCase ? [] : this.texts));
    this.close();
    if (!edit) return;
    editor.textSelection('setSelection', { start: edit.start, end: edit.end });
    editor.textSelection('replaceSelection', edit.insert);
    editor.textSelection('setSelection', { start: edit.caret, end: edit.caret });
    if (section && !section.exists) picks.remember(section);
  }
}

$(() => new Menu());
