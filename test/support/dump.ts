const xmlText = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** An export of these pages, by title. Ids count from 2. */
export function dumpOf(pages: Record<string, string>): string {
  const entries = Object.entries(pages).map(
    (
      [title, text],
      index,
    ) => `<page><title>${xmlText(title)}</title><ns>${title.startsWith('Talk:') ? 1 : 0}</ns><id>${index + 2}</id>
      ${text.startsWith('#REDIRECT') ? '<redirect />' : ''}<revision><id>${index + 2}</id><timestamp>2020-01-01T00:00:00Z</timestamp>
      <contributor><username>Editor</username></contributor><text>${xmlText(text)}</text></revision></page>`,
  );
  return `<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.10/" version="0.10" xml:lang="en">${entries.join('')}</mediawiki>`;
}
