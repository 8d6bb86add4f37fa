// The link that an editor is typing in wikitext, and the text that completes it.
const LONGEST_TITLE = 255;
const OPEN_LINK = /\[\[([^[\]{}|#<>\n]{2,})$/;

/**
 * How many pairs of `opening` brackets have no partner. Brackets are read in the order given.
 * @param {string[]} brackets
 * @param {string} opening
 */
const unmatched = (brackets, opening) =>
  brackets.reduce((depth, pair) => (pair === opening ? depth + 1 : Math.max(0, depth - 1)), 0);

/** @param {string} text */
const bracketsIn = (text) => Array.from(text.match(/\[\[|\]\]/g) || []);

/**
 * What is typed of the link before the caret, and whether it has its closing brackets already. In a picture's caption,
 * the next ones may be the picture's. Undefined unless the caret is at the end of a link's target.
 * @param {string} text
 * @param {number} caret
 */
function openLinkAt(text, caret) {
  const [, typed] = OPEN_LINK.exec(text.slice(Math.max(0, caret - LONGEST_TITLE), caret)) || [];
  if (!typed) return undefined;
  // Stray brackets in other sections do not count.
  const before = text.slice(Math.max(0, text.lastIndexOf('\n=', caret - 1)), caret);
  const [after = ''] = text.slice(caret).split('\n=', 1);
  const isClosed = unmatched(bracketsIn(after).reverse(), ']]') >= unmatched(bracketsIn(before), '[[');
  if (/^(\]\]|[|#])/.test(after) || !isClosed) return { typed, isClosed };
  return undefined;
}

/**
 * Inside a sentence, "ticket lo" becomes "ticket lock". A proper name keeps its capital, and so does any title unless
 * one of the `texts` shows its first word in lower case.
 * @param {string} title
 * @param {string} typed
 * @param {string[]} texts
 */
function asTyped(title, typed, texts) {
  const lower = title.toLowerCase();
  /** @param {string} text */
  const wordsOf = (text) => text.split(/[\s!-/:-@[-`{-~‘’“”«»]+/);
  const [first = ''] = wordsOf(lower);
  // A plural's ending may come or go.
  /** @param {string} word */
  const isFirst = (word) => [first, `${first}s`, first.replace(/s$/, '')].indexOf(word) >= 0;
  const isCommon = title.slice(1) === lower.slice(1) && wordsOf(texts.join(' ')).some(isFirst);
  const [colon = '', initial = ''] = (/^(:?)(.)/.exec(typed) || []).slice(1);
  return colon + (isCommon && initial === initial.toLowerCase() ? lower : title);
}

/**
 * The edit that puts `target` in place of what was typed, and where the caret goes.
 * @param {string} text
 * @param {number} caret
 * @param {string} target
 */
function completing(text, caret, target) {
  const link = openLinkAt(text, caret);
  if (!link) return undefined;
  const start = caret - link.typed.length;
  const insert = link.isClosed ? target : `${target}]]`;
  const passed = link.isClosed && text.startsWith(']]', caret) ? 2 : 0;
  return { start, end: caret, insert, caret: start + insert.length + passed };
}

module.exports = { openLinkAt, asTyped, completing };
