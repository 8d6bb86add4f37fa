// A title must hold only what a person would type. Anchors keep every character, since the wiki does.
/** Most names have none but these characters, of which none is invisible or an ornament. */
const PLAIN = /^[ -~À-ɏ\u2010-\u2021]*$/;
const JOINS =
  '[\\p{sc=Arabic}\\p{sc=Syriac}\\p{sc=Nko}\\p{sc=Mongolian}\\u0900-\\u0dff\\u1000-\\u109f\\u1780-\\u17ff\\u064b-\\u065f]';
/** Persian and Indic spelling needs a joiner after a letter, and some emoji need one too. */
const NEEDED_JOINER = `(?<=${JOINS})[\\u200c\\u200d]|\\u200d(?=\\p{Extended_Pictographic})`;
const INVISIBLE = new RegExp(
  `(${NEEDED_JOINER})|[\\u00ad\\u061c\\u200b-\\u200d\\u2060-\\u2069\\ufeff]|\\u034f|\\ufe0e|\\ufe0f`,
  'gu',
);
/** Bullets, shapes, stars and dingbats decorate as emoji do. */
const ORNAMENTS = '•★☆\\u25a0-\\u25ff\\u2700-\\u2775\\u2794-\\u27bf';
const PICTURES = `\\p{Extended_Pictographic}\\p{Emoji_Modifier}\\p{Regional_Indicator}\\u{e0020}-\\u{e007f}${ORNAMENTS}`;
/** These belong to the name: "Pyrex®", "Nidoran♀". */
const PART_OF_NAME = '[©®™]|(?<=\\p{L})[♀♂]';
const EMOJI = `(?:(?!${PART_OF_NAME})[${PICTURES}]|\\u200d|[\\d#*]\\u20e3)`;
const LEADING_EMOJI = new RegExp(`^(?:${EMOJI} *)+`, 'u');
const TRAILING_EMOJI = new RegExp(`(?<!${EMOJI})(?: ?${EMOJI}){1,40} *$`, 'u');

export const withoutInvisibles = (name: string): string =>
  PLAIN.test(name) ? name : name.replace(INVISIBLE, '$1').replace(/\u200c+(?= |$)/g, '');

/** Also drops the emoji that decorate a heading: "🔥 Pit firing". */
export function withoutDecoration(name: string): string {
  if (PLAIN.test(name)) return name.trim();
  const visible = withoutInvisibles(name).trim();
  return visible.replace(LEADING_EMOJI, '').replace(TRAILING_EMOJI, '') || visible;
}
