// Countries and languages, as headings, divide some other subject: "Abacus#Greek", "Hotels#France".

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const CODES = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));

/** From the runtime's own locale data, so that every language has them. */
export function countriesAndLanguages(language: string): string[] {
  if (!/^[a-z]{2,3}$/.test(language) || Intl.DisplayNames.supportedLocalesOf(language).length === 0)
    return [];
  const regions = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' });
  const languages = new Intl.DisplayNames(language, { type: 'language', fallback: 'none' });
  return CODES.flatMap((code) => [regions.of(code.toUpperCase()) ?? [], languages.of(code) ?? []].flat());
}
