// Where on the screen an editor is typing.

/**
 * A text area does not tell where a character is drawn, so a hidden twin is measured.
 * @param {HTMLTextAreaElement} area
 * @param {number} offset
 */
function boxInTextArea(area, offset) {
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

/**
 * The box of the last `length` characters before the caret. In CodeMirror it is that of the caret.
 * @param {HTMLElement} field
 * @param {number} length
 */
module.exports.boxOfTyped = (field, length) => {
  if (field instanceof HTMLTextAreaElement) return boxInTextArea(field, field.selectionStart - length);
  const selection = getSelection();
  return (selection && selection.rangeCount > 0 ? selection.getRangeAt(0) : field).getBoundingClientRect();
};
