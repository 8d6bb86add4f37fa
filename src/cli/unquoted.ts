/** What commander says when a title with spaces arrives as several arguments. */
const STRAY_WORDS = /too many arguments|command-argument value/;
const TAKES_A_TITLE = ['preview', '--page', '--category', '--prefix', '--to'];

/** A sentence to append to commander's `error`, if missing quotes are its likely cause. */
export function quotingHint(error: string, args: string[]): string {
  if (!STRAY_WORDS.test(error)) return '';
  for (const [at, arg] of args.entries()) {
    if (!TAKES_A_TITLE.includes(arg)) continue;
    const rest = args.slice(at + 1);
    const end = rest.findIndex((word) => word.startsWith('--'));
    const words = end < 0 ? rest : rest.slice(0, end);
    if (words.length > 1) return ` Did you mean ${arg} ${JSON.stringify(words.join(' '))}, in quotes?`;
  }
  return ' Put a title that has spaces in quotes.';
}
