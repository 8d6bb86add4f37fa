// The dialog in which a person points at a section, by typing a few of its words or the title of its page.
const PAUSE_MS = 150;

/**
 * @typedef {object} Options
 * @property {string} [name] The name that is to lead to the place.
 * @property {boolean} [askName] Whether the person types the name too.
 * @property {string} [words] The first search, if not the name. "Page#" lists the sections of a page.
 * @property {string} [from] The page that the link stands on.
 * @property {string} [overrides] A sentence about somebody else's decision that a choice would replace.
 * @property {(choice: WaymarkName) => Promise<unknown>} [save] If it fails, the dialog stays open and shows why.
 */

/**
 * @param {string} tag
 * @param {string} className
 * @param {string} textContent
 */
const element = (tag, className, textContent) =>
  Object.assign(document.createElement(tag), { className, textContent, dir: 'auto' });

class Picker extends OO.ui.ProcessDialog {
  /** @param {Options} options */
  constructor(options) {
    super({ size: 'large', classes: ['mw-waymark-picker'] });
    this.options = options;
    this.timer = 0;
    this.name = new OO.ui.TextInputWidget({ value: options.name || '' });
    this.query = new OO.ui.SearchInputWidget({
      value: options.words || options.name || '',
      placeholder: mw.msg('waymark-picker-query'),
      autocomplete: false,
    });
    this.results = new OO.ui.SelectWidget({ classes: ['mw-waymark-picker-results'] });
    this.status = element('p', 'mw-waymark-picker-status', '');
  }

  /** @override */
  initialize() {
    super.initialize();
    const { name, query, results, status, options } = this;
    const panel = element('div', 'mw-waymark-picker-body', '');
    panel.removeAttribute('dir');
    const field = (/** @type {OO.ui.Widget} */ widget, /** @type {string} */ label) =>
      new OO.ui.FieldLayout(widget, { label, align: 'top' }).$element[0];
    if (options.overrides)
      panel.append(new OO.ui.MessageWidget({ type: 'warning', label: options.overrides }).$element[0]);
    if (options.askName) panel.append(field(name, mw.msg('waymark-picker-name')));
    const label = options.askName
      ? mw.msg('waymark-picker-place')
      : mw.msg('waymark-picker-for', name.getValue());
    panel.append(field(query, label), status, results.$element[0]);
    this.$body[0].append(panel);

    status.setAttribute('role', 'status');
    results.setFocusOwner(query.$input);
    query.$input[0].setAttribute('aria-controls', results.getElementId());
    query.$input[0].addEventListener('keydown', (event) => this.onKey(event));
    query.on('change', () => this.search(PAUSE_MS));
    for (const input of [name, query]) input.on('enter', () => this.choice() && this.executeAction('choose'));
    name.on('change', () => this.updateButton());
    results.on('select', () => this.updateButton());
    return this;
  }

  getBodyHeight() {
    return 480;
  }

  /** @override */
  getSetupProcess() {
    const label = mw.msg(this.options.overrides ? 'waymark-picker-override' : 'waymark-picker-choose');
    const actions = [
      { action: 'choose', label, flags: ['primary', 'progressive'], disabled: true },
      { label: mw.msg('waymark-close'), flags: ['safe', 'close'] },
    ];
    return super
      .getSetupProcess({ title: mw.msg('waymark-picker-title'), actions })
      .next(() => this.search(0));
  }

  /** @override */
  getReadyProcess() {
    return super.getReadyProcess().next(() => {
      (this.options.askName ? this.name : this.query).select();
    });
  }

  /**
   * @override
   * @param {string} action
   */
  getActionProcess(action) {
    const choice = this.choice();
    if (action !== 'choose' || !choice) return super.getActionProcess(action);
    const { save = () => Promise.resolve() } = this.options;
    return new OO.ui.Process(() => {
      const done = $.Deferred();
      save(choice).then(
        () => {
          this.close(choice);
          done.resolve();
        },
        (message) => done.reject(new OO.ui.Error($('<div>').append(message))),
      );
      return done.promise();
    });
  }

  /** @returns {WaymarkName | undefined} */
  choice() {
    const [name, selected] = [this.name.getValue().trim(), this.results.findSelectedItem()];
    if (!name || !selected) return undefined;
    const { page, section } = selected.getData();
    return { name, page, section };
  }

  updateButton() {
    this.actions.setAbilities({ choose: this.choice() !== undefined });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const next = this.results.findRelativeSelectableItem(this.results.findSelectedItem(), step);
    if (!next) return;
    this.results.selectItem(next);
    next.$element[0].scrollIntoView({ block: 'nearest' });
  }

  /** @param {number} wait In milliseconds. */
  search(wait) {
    clearTimeout(this.timer);
    // Enter must not choose a result of the words before.
    this.results.selectItem();
    const words = this.query.getValue().trim();
    const request = { action: 'waymarkfind', formatversion: 2, typed: words, from: this.options.from || '' };
    /** @param {WaymarkPlace[] | undefined} places */
    const show = (places) => this.timer === timer && this.show(places, words);
    const timer = setTimeout(() => {
      if (!words) show([]);
      else
        new mw.Api().post(request).then(
          (reply) => show(reply.waymarkfind.places),
          () => show(undefined),
        );
    }, wait);
    this.timer = timer;
    this.results.$element[0].setAttribute('aria-busy', 'true');
  }

  /**
   * @param {WaymarkPlace[] | undefined} places Undefined if the bot gave no answer.
   * @param {string} words
   */
  show(places, words) {
    const { results, status } = this;
    results.clearItems().addItems((places || []).map((place) => this.optionOf(place, words)));
    results.$element[0].removeAttribute('aria-busy');
    results.$element[0].scrollTop = 0;
    this.updateButton();
    status.textContent = '';
    if (!places) {
      const retry = new OO.ui.ButtonWidget({ label: mw.msg('waymark-retry') });
      retry.on('click', () => this.search(0));
      status.append(mw.msg('waymark-unanswered'), ' ', retry.$element[0]);
    } else if (places.length === 0)
      status.append(mw.msg(words ? 'waymark-picker-none' : 'waymark-picker-help'));
  }

  /**
   * @param {WaymarkPlace} place
   * @param {string} words
   */
  optionOf(place, words) {
    const { page, section, heading, parents, firstWords } = place;
    const option = new OO.ui.OptionWidget({ data: place });
    const [row] = option.$element;
    row.setAttribute('data-place', `${page}#${section}`);
    const text = document.createElement('div');
    const path = section
      ? mw.msg('waymark-picker-in', [page, ...parents].join(' › '))
      : mw.msg('waymark-picker-top');
    text.append(
      element('strong', '', section ? heading || section : page),
      ' ',
      element('span', 'mw-waymark-picker-path', path),
      element('div', 'mw-waymark-picker-words', firstWords),
    );
    row.append(text);
    if (`${words}#`.toLowerCase().startsWith(`${page.toLowerCase()}#`)) return option;
    const list = new OO.ui.ButtonWidget({
      label: mw.msg('waymark-picker-sections'),
      title: mw.msg('waymark-picker-sections-tooltip', page),
      framed: false,
      flags: ['progressive'],
      tabIndex: -1,
    });
    list.on('click', () => this.query.setValue(`${page}#`));
    row.append(list.$element[0]);
    return option;
  }
}
Picker.static = Object.assign(Object.create(OO.ui.ProcessDialog.static), { name: 'waymarkPicker' });

/**
 * @param {Options} options
 * @returns {Promise<WaymarkName | null>} Null if the person closes the dialog without a choice.
 */
module.exports.open = (options) => {
  const [windows, picker] = [new OO.ui.WindowManager(), new Picker(options)];
  (OO.ui.getTeleportTarget ? OO.ui.getTeleportTarget() : document.body).append(windows.$element[0]);
  windows.addWindows([picker]);
  return Promise.resolve(windows.openWindow(picker).closed).then((choice) => {
    clearTimeout(picker.timer);
    windows.destroy();
    return choice && 'page' in choice ? choice : null;
  });
};
