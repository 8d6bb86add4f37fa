const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff\ufffe\uffff]/gu;

/**
 * Spells out controls, line breaks and direction overrides, so that text can neither drive a terminal nor
 * pass for other text. The spelling is JSON's, so a line of JSON keeps its value.
 */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
