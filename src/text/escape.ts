const MARKUP = new RegExp(
  [
    /[&<>[\]{}|=~]/,
    // Doubled, these are markup; at an edge, a neighbour may double them.
    /(['!_\uff3f])(?=\1)|(?<=['!_\uff3f])['!_\uff3f]|['!_\uff3f]$/,
    /^[-+*#:; '!_\uff3f]/,
    // Bare URLs and magic links.
    /:(?! )|(?<=ISBN|RFC|PMID)\s/,
  ]
    .map((part) => part.source)
    .join('|'),
  'g',
);

/** One line of wikitext that shows `text` and does nothing else, wherever it stands. */
export function escapeWikitext(text: string): string {
  return text.replace(/[\t\n\r]/g, ' ').replace(MARKUP, (char) => `&#${char.charCodeAt(0)};`);
}
