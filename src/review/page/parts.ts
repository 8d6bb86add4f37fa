// What a card and a checklist both show of a name.
import { make, percent, quoted } from './dom.js';
import type { Destination, Details, Option, Overview } from './protocol.js';

export const destinationText = ({ target = '', fragment }: Partial<Destination>) =>
  fragment ? `${target} § ${fragment}` : target;

export function urlOf({ pageUrlStart }: Overview, { target, fragment }: Destination): string | undefined {
  const encode = (text: string) => encodeURIComponent(text.replaceAll(' ', '_'));
  return pageUrlStart && pageUrlStart + encode(target) + (fragment ? `#${encode(fragment)}` : '');
}

export function link(overview: Overview, to: Destination, ...content: (string | HTMLElement)[]): HTMLElement {
  const href = urlOf(overview, to);
  return href
    ? make('a', { href, target: '_blank', rel: 'noreferrer' }, ...content)
    : make('span', {}, ...content);
}

function highlighted(text: string, name: string): (string | HTMLElement)[] {
  const pattern = new RegExp(`(${name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')})`, 'iu');
  return text.split(pattern).map((part, index) => (index % 2 ? make('mark', {}, part) : part));
}

/** An undefined excerpt has not arrived. */
export function excerptText(excerpt: Details['excerpts'][number] | undefined, name: string, failure = '') {
  if (excerpt?.text) return highlighted(excerpt.text, name);
  const note = excerpt ? 'There is no plain text here.' : 'This section cannot be shown; it may be gone.';
  return [make('i', { className: 'quiet' }, excerpt === undefined ? failure : note)];
}

export const quoteOf = ([before, label = '', after]: string[], className: string) =>
  make('q', { dir: 'auto' }, before, quoted(label, className), after);

export function evidenceOf({ ruleWords }: Overview, { score, rule, pros, cons }: Option): HTMLElement {
  const chips = (reasons: string[], sign: string, className: string, title: string) =>
    reasons.map((reason) => make('li', {}, make('b', { className, title }, sign), reason));
  return make(
    'ul',
    { className: 'chips', ariaLabel: 'Evidence' },
    score !== undefined &&
      make('li', { className: 'score', title: 'How likely this is a good redirect' }, percent(score)),
    make('li', { className: 'quiet' }, ruleWords[rule] ?? rule),
    ...chips(pros, '+ ', 'green', 'For'),
    ...chips(cons, '− ', 'red', 'Against'),
  );
}
