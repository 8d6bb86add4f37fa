import type { Heading, Outline } from './types.js';

/** One plain template before a heading's words is taken for an icon. */
const ICON = /^=+\s*\{\{(?![A-Z]+[|}])[^:{}|]+(?:\|[^{}]*)?\}\}/;

/**
 * The scanner's best effort on an unsure page, for when there is no wiki to ask. It is never written from. A heading
 * whose words may come from a template offers no name.
 */
export function guessedOutline(text: string, outline: Outline): Outline {
  const invisible = new Set(outline.templates.map(({ offset }) => offset));
  const lacksWords = ({ offset, end }: Heading) => {
    const markup = text.slice(offset, end);
    const afterIcon = ICON.exec(markup)?.[0].length ?? 0;
    return [...markup.matchAll(/\{\{/g)].some(
      ({ index }) => index >= afterIcon && !invisible.has(offset + index),
    );
  };
  const headings = outline.headings.map((one) => (lacksWords(one) ? { ...one, text: '' } : one));
  return { ...outline, unsure: null, headings };
}
