import type { SourcePage } from '../page.js';

/** On such a page, headings only group other pages: "Aberdeen (disambiguation)#Canada". */
export function isDisambiguation({ title, outline, lexicon, callsOf }: SourcePage): boolean {
  const { disambiguation } = lexicon.words;
  const qualifier = /[(（]([^(（]+)[)）]$/.exec(title)?.[1]?.toLowerCase();
  return (
    (qualifier !== undefined && disambiguation.has(qualifier)) ||
    (outline.templates.length > 0 && callsOf(...disambiguation).length > 0) ||
    outline.switches.includes('__DISAMBIG__')
  );
}
