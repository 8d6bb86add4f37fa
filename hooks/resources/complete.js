// Completes a link in the source editor, with the wiki's titles and with section names that have no redirect yet.
const picks = require('./picks.js');

const MOST_TITLES = 6;
const PAUSE_MS = 120;
const LONGEST_TITLE = 255;
/** An open link, up to the caret. */
const OPEN_LINK = /\[\[([^[\]{}|#<>\n]{2,})$/;
/** The rest of a link that the caret is inside of. */
const REST_OF_LINK = /^[^[\]{}|#<>\n]*(?=\]\]|[|#][^[\n]*\]\])/;

/** @typedef {{ title: string, section?: WaymarkName }} Completion */

/**
 * @param {HTMLTextAreaElement} area
 * @returns {string | undefined}
 */
function typedIn({ value, selectionStart, selectionEnd }) {
  const found = OPEN_LINK.exec(value.slice(Math.max(0, selectionStart - LONGEST_TITLE), selectionStart));
  return found && selectionStart === selectionEnd && found[1] ? found[1] : undefined;
}

/**
 * There are none while the bot is down.
 * @param {string} typed
 * @returns {Promise<Completion[]>}
 */
function completionsOf(typed) {
  const search = { action: 'opensearch', search: typed, limit: MOST_TITLES };
  const titles = Promise.resolve(new mw.Api().get(search)).then(
    (reply) => reply[1] || [],
    () => [],
  );
  return Promise.all([picks.namesStarting(typed), titles]).then(([names, titles]) =>
    names
      ? [...titles.map((title) => ({ title })), ...names.map((section) => ({ title: section.name, section }))]
      : [],
  );
}

/**
 * Inside a sentence, "ticket lo" becomes "ticket lock". A name with further capitals keeps its first too.
 * @param {string} title
 * @param {string} typed
 */
function asTyped(title, typed) {
  const lower = title.toLowerCase();
  const keepsCase = mw.config.get('wgCaseSensitiveNamespaces').indexOf(0) >= 0;
  const colon = typed[0] === ':' ? ':' : '';
  return colon + (!keepsCase && typed[0] === lower[0] && title.slice(1) === lower.slice(1) ? lower : title);
}

/**
 * A text area does not tell where a character is drawn, so a hidden twin is measured.
 * @param {HTMLTextAreaElement} area
 * @param {number} offset
 */
function boxOf(area, offset) {
  const twin = document.createElement('div');
  const style = getComputedStyle(area);
  for (const name of Array.from(style))
    if (/^(font|padding|line-height|letter-spacing|direction|tab-size|text-align)/.test(name))
      twin.style.setProperty(name, style.getPropertyValue(name));
  twin.className = 'mw-waymark-twin';
  twin.style.width = `${area.clientWidth}px`;
  const mark = document.createElement('span');
  mark.textContent = area.value.slice(offset, area.selectionStart);
  twin.append(area.value.slice(0, offset), mark);
  document.body.append(twin);
  const { left, top } = area.getBoundingClientRect();
  const [box, inTwin] = [mark.getBoundingClientRect(), twin.getBoundingClientRect()];
  twin.remove();
  const [x, y] = [left - area.scrollLeft - inTwin.left, top - area.scrollTop - inTwin.top];
  return new DOMRect(box.x + x, box.y + y, box.width, box.height);
}

class Menu {
  /** @param {HTMLTextAreaElement} area */
  constructor(area) {
    this.area = area;
    /** @type {Completion[]} */
    this.completions = [];
    this.active = -1;
    this.timer = 0;
    this.list = document.createElement('ul');
    Object.assign(this.list, { id: 'mw-waymark-completions', hidden: true });
    this.list.setAttribute('role', 'listbox');
    this.list.setAttribute('aria-label', mw.msg('waymark-complete-label'));
    document.body.append(this.list);
    area.setAttribute('aria-autocomplete', 'list');
    area.setAttribute('aria-controls', this.list.id);

    area.addEventListener('input', () => this.update());
    area.addEventListener('keydown', (event) => this.onKey(event));
    for (const name of ['blur', 'mousedown']) area.addEventListener(name, () => this.close());
    for (const target of [area, window]) target.addEventListener('scroll', () => this.place());
    // The text area keeps the focus.
    this.list.addEventListener('mousedown', (event) => event.preventDefault());
  }

  close() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.show([]);
  }

  update() {
    clearTimeout(this.timer);
    const typed = typedIn(this.area);
    if (!typed) return this.close();
    // Until the answer comes, what is shown must still fit.
    const start = typed.toLowerCase();
    this.show(this.completions.filter(({ title }) => title.toLowerCase().startsWith(start)));
    const timer = setTimeout(
      () => completionsOf(typed).then((found) => this.timer === timer && this.show(found)),
      PAUSE_MS,
    );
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
    if (completion.section) option.append(' ', picks.whereIs(completion.section));
    option.addEventListener('click', () => this.pick(completion));
    return option;
  }

  /** Under the link, or over it where there is no room. */
  place() {
    const typed = typedIn(this.area);
    if (this.list.hidden || !typed) return;
    const { left, top, bottom } = boxOf(this.area, this.area.selectionStart - typed.length);
    const { offsetWidth, offsetHeight, style } = this.list;
    const { clientWidth, clientHeight } = document.documentElement;
    const isOver = bottom + offsetHeight > clientHeight && top > offsetHeight;
    style.top = `${isOver ? top - offsetHeight - 2 : bottom + 4}px`;
    style.left = `${Math.max(0, Math.min(left - 10, clientWidth - offsetWidth))}px`;
  }

  /** @param {number} index */
  activate(index) {
    this.active = index;
    const options = Array.from(this.list.children);
    for (const option of options) option.setAttribute('aria-selected', String(option === options[index]));
    const option = options[index];
    if (!option) return this.area.removeAttribute('aria-activedescendant');
    this.area.setAttribute('aria-activedescendant', option.id);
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
  }

  /** @param {Completion} completion */
  pick({ title, section }) {
    const { area } = this;
    const typed = typedIn(area);
    if (!typed) return this.close();
    const caret = area.selectionStart;
    const rest = REST_OF_LINK.exec(area.value.slice(caret));
    let end = caret + (rest ? rest[0].length : 0);
    const isClosedNext = area.value.startsWith(']]', end);
    if (isClosedNext) end += 2;
    const text = asTyped(title, typed) + (isClosedNext || !rest ? ']]' : '');
    area.setSelectionRange(caret - typed.length, end);
    // Only this way keeps the browser's undo.
    if (!document.execCommand('insertText', false, text))
      area.setRangeText(text, caret - typed.length, end, 'end');
    if (section) picks.remember(section);
    this.close();
  }
}

$(() => {
  const area = document.getElementById('wpTextbox1');
  if (area instanceof HTMLTextAreaElement) new Menu(area);
});
