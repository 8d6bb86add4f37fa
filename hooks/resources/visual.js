// Adds section names to the results of VisualEditor's link dialog.
const picks = require('ext.waymark.picks');
const sectionNames = require('./section-names.js');

/** The wiki's best titles stay on top, and the section names are still in sight. */
const TITLES_FIRST = 3;
const PAUSE_MS = 120;

/** @param {TitleSearchWidget} search */
function addSectionNames(search) {
  /** @type {{ typed: string, names: WaymarkCompletion[] }} */
  let found = { typed: '', names: [] };
  /** @type {WeakMap<TitleOption, WaymarkCompletion>} */
  const offered = new WeakMap();
  let timer = 0;

  /** @param {WaymarkCompletion} one */
  const optionOf = (one) => {
    const option = search.createOptionWidget(search.getOptionWidgetData(one.name, { redirect: true }));
    option.$element.addClass('mw-waymark-option').append(sectionNames.whereIs(one));
    offered.set(option, one);
    return option;
  };

  const titlesFrom = search.getOptionsFromData;
  search.getOptionsFromData = (data) => {
    const options = titlesFrom.call(search, data);
    if (found.typed === search.getQueryValue()) options.splice(TITLES_FIRST, 0, ...found.names.map(optionOf));
    return options;
  };

  // The wiki's own results never wait for the bot.
  search.getQuery().on('change', (typed) => {
    clearTimeout(timer);
    if (typed.trim().length < 2 || typed.includes('#')) return;
    timer = setTimeout(
      () =>
        sectionNames.matching(typed).then((names) => {
          if (!names || names.length === 0 || typed !== search.getQueryValue()) return;
          found = { typed, names: names.filter(({ section }) => section) };
          const highlighted = search.getResults().findHighlightedItem();
          search.onQueryChange();
          if (highlighted)
            search.getResults().highlightItem(search.getResults().findItemFromData(highlighted.getData()));
        }),
      PAUSE_MS,
    );
  });
  search.getResults().on('choose', (option) => {
    const picked = offered.get(option);
    if (picked && !picked.exists) picks.remember(picked);
  });
}

// It is no dependency, as a wiki without VisualEditor has no such module.
mw.loader.using(['ext.visualEditor.mwlink'], () => {
  const widget = ve.ui.MWInternalLinkAnnotationWidget.prototype;
  const { createInputWidget } = widget;
  widget.createInputWidget = function (config) {
    const search = createInputWidget.call(this, config);
    addSectionNames(search);
    return search;
  };
});
