/** The source of a regular expression that matches this text. */
export const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** The source of a regular expression that matches any of the texts, and nothing if there is none. */
export const anyLiteral = (texts: readonly string[]): string => texts.map(literal).join('|') || '(?!)';
