// What people put around a decision when they write it as wikitext: markup, arrows, remarks and signatures.
import { unescape as percentDecoded } from 'node:querystring';
import { decodeHTMLStrict } from 'entities';
import { escapeText } from '../plan/wikitext.js';
import type { Site } from '../site.js';
import { namespaceOf } from '../titles.js';

export interface Line {
  written: string;
  /** With spaces in place of comments, struck-out text and examples. */
  shown: string;
  /** The tag that makes the line an example. */
  example?: string;
}

const STRUCK = 's|del|strike';
const OPENING = `<!--|<(pre|syntaxhighlight|source|includeonly|nowiki|code|${STRUCK})(?: [^<>\\n]{0,200})?(?<!/)>`;

/** A comment or tag that is never closed hides nothing, or it would swallow every later decision. */
export function linesOf(text: string): Line[] {
  const opening = new RegExp(OPENING, 'gi');
  const unclosed = new Set<string>();
  const examples = new Map<number, string>();
  let [shown, from, line] = ['', 0, 0];
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const tag = match[1]?.toLowerCase() ?? '';
    const closing = new RegExp(tag ? `</${tag} *>` : '-->', 'gi');
    closing.lastIndex = opening.lastIndex;
    if (unclosed.has(tag) || !closing.test(text)) {
      unclosed.add(tag);
      continue;
    }
    const [before, hidden] = [text.slice(from, match.index), text.slice(match.index, closing.lastIndex)];
    const breaks = hidden.split('\n').length - 1;
    const isInline = breaks === 0 && (tag === 'nowiki' || tag === 'code');
    shown += before + (isInline ? hidden : hidden.replace(/[^\n]+/g, ' '));
    line += before.split('\n').length - 1;
    if (tag && !isInline && !STRUCK.split('|').includes(tag))
      for (let at = line; at <= line + breaks; at++) examples.set(at, tag);
    line += breaks;
    from = opening.lastIndex = closing.lastIndex;
  }
  const visible = (shown + text.slice(from)).split('\n');
  return text
    .split('\n')
    .map((written, at) => ({ written, shown: visible[at] ?? '', example: examples.get(at) }));
}

const TAG = /<\/?(?:b|i|u|em|strong|code|tt|kbd|samp|var|span|font|small|big|sup|sub|br|nowiki)\b[^<>]*>/gi;
const SIGNING_NAMESPACES = [-1, 2, 3];
const TIME = /(?<= |--)\d\d?:\d\d,? [^()]{5,40}\([A-Z+\d-]{2,6}\)/;

/** The line without tags and signature. Bold and italics stay, as they may show where a name ends. */
export function withoutTrimmings(line: string, site: Site): string {
  const text = line
    .replace(/<nowiki>([^<]*)<\/nowiki>/gi, (_, literal) => escapeText(decodeHTMLStrict(literal)))
    .replace(/<\/?(?:b|strong|code|tt|kbd)>/gi, "'''")
    .replace(TAG, '')
    .replaceAll('&gt;', '>')
    .replaceAll('&rarr;', '→');
  const link = [...text.matchAll(/(?<![:>→] ?)\[\[([^[\]|]+)/g)].find(([, title = '']) =>
    SIGNING_NAMESPACES.includes(namespaceOf(title, site)),
  );
  const end = Math.min(
    ...[link?.index ?? -1, text.indexOf('~~~'), text.search(TIME)].filter((at) => at >= 0),
  );
  return end === Infinity ? text : text.slice(0, end).replace(/(?: [-–—~]{1,4} ?|--|[–—] ?)$/, '');
}

const SHAFT = '[-‐‑–—−─=~]';
/** No title has a ">", so the first one ends an arrow. Before a plain one, "C--" and "Operator -" stay whole. */
const ARROW = new RegExp(` ->+|(?<!${SHAFT})(?:(?: ${SHAFT}+(?! ->)){1,9} |${SHAFT}*)>+`);
/** A title may have one of these, so they count only for want of the other kind. */
const SYMBOL = /[→⇒⟶⟹↦➔➜➝➞➡⭢]\ufe0f?|＞/;

export function splitAtArrow(text: string, symbols: boolean): [name: string, place?: string] {
  const arrow = ARROW.exec(text) ?? (symbols ? SYMBOL.exec(text) : null);
  return arrow ? [text.slice(0, arrow.index), text.slice(arrow.index + arrow[0].length)] : [text];
}

const REMARK = '(?:[-–—]+ |//|because |[,;:.](?: |$))';
/** What follows a link or bold text is known not to be part of it. Italics and brackets often are: ''Alien'' (film). */
const LINK = new RegExp(
  `^'{0,5}\\[\\[:?([^|\\]]*)(?:\\|.*?)?\\]\\]'{0,5}(?:(#.*)|$| ?(?:${REMARK}|\\().*)$`,
  's',
);
const BOLD = new RegExp(`^'''((?:(?!''').)+)''' ?${REMARK}.*$`, 's');

/** The name or place that a piece of a line shows. */
export function plain(written: string): string {
  const text = written.trim().replace(/^\*\*(.+)\*\*$/s, '$1');
  const [, linked, section = ''] = LINK.exec(text) ?? BOLD.exec(text) ?? [];
  const bare = (linked === undefined ? text : linked + section).replace(/'{5}|'{2,3}(?!')/g, '');
  // An anchor may have a percent sign of its own, so that waits until the page's anchors are known.
  return decodeHTMLStrict(bare).replace(/^[^#]*%[0-9a-f]{2}[^#]*/i, (title) => percentDecoded(title));
}

const QUOTES = `"'\`“”„‘’‚«»「」`;
const QUOTED = new RegExp(`^[${QUOTES}](?!')([^"\`“”„«»「」]+)[${QUOTES}]$`);

export const unquoted = (text: string): string => text.trim().replace(QUOTED, '$1');

/** Text that `plain` and `unquoted` give back as it is. */
export const literal = (text: string): string =>
  escapeText(text).replace(new RegExp(`^[${QUOTES}]`), (quote) => `&#${quote.codePointAt(0)};`);

/** For a name that no arrow follows. */
export const withoutSymbols = (text: string): string =>
  text.replace(new RegExp(SYMBOL, 'g'), (symbol) => `&#${symbol.codePointAt(0)};${symbol.slice(1)}`);
