import { literal } from '../text/pattern.js';

/** `/…/flags` is a regular expression; anything else matches a whole title, with `*` for any text. */
export function compilePattern(pattern: string): RegExp {
  const [, source, flags] = /^\/(.+)\/([isu]*)$/.exec(pattern) ?? [];
  if (source) return new RegExp(source, flags);
  return new RegExp(`^${pattern.replaceAll('_', ' ').split(/\*+/).map(literal).join('.*')}$`, 'i');
}

/** A title passes if it matches some `include` (or there is none) and no `exclude`. */
export function titleFilter(include: string[], exclude: string[]): (title: string) => boolean {
  const wanted = include.map(compilePattern);
  const unwanted = exclude.map(compilePattern);
  return (title) =>
    (wanted.length === 0 || wanted.some((pattern) => pattern.test(title))) &&
    !unwanted.some((pattern) => pattern.test(title));
}
