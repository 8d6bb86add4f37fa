// Whether wikitext stores data with Semantic MediaWiki or Cargo. Neither says so in what the parser answers: Cargo
// acts only on a save, and SMW's page property, which version 5 dropped, is set by any category or query too. But the
// answer lists every template and module that was used, and the expanded text has every annotation.
import { markupOf } from '../names/subtopic/markup.js';
import type { Site } from '../site.js';
import { anyLiteral } from '../text/pattern.js';
import { expandTemplates, renderPage } from './parser.js';
import { readPages } from './revisions.js';
import type { Wiki } from './wiki.js';

/** The ids of the parser functions, which have other names in other languages. */
const FUNCTIONS = ['set', 'subobject', 'set_recurring_event', 'declare', 'set_internal', 'cargo_store'];
const IN_LUA = /\b(?:smw\s*\.\s*(?:set|subobject)|cargo\s*\.\s*store)\b/;
const ANNOTATION = /\[\[(?!SMW::)[^:[\]|][^[\]|]*?:[:=](?!@@@|\]\])/;
/** The wiki leaves the content of these unexpanded. */
const WRAPPERS = /<\/?(?:ref|references|poem|gallery|indicator|tabber)(?:\s[^<>]*)?>/gi;

/** What of a template's text takes effect where it is called. */
function transcluded(text: string, site: Site): string {
  const only = text.match(/<onlyinclude>.*?(?:<\/onlyinclude>|$)/gs)?.join('') ?? text;
  return markupOf(only.replace(/<noinclude>.*?(?:<\/noinclude>|$)|<\/?includeonly>/gis, ''), site).live;
}

/** How the text would store data on a page of this title, if it would. A call that a condition guards counts too. */
export async function storedData(wiki: Wiki, title: string, text: string): Promise<string | undefined> {
  const { site, magicWords } = wiki.info;
  const names = FUNCTIONS.flatMap((id) => magicWords[id] ?? []);
  if (names.length === 0) return undefined;
  const call = new RegExp(
    `(?:\\{\\{|\\}\\}\\}|subst:|['"])[\\s\\x01]*(#(?:${anyLiteral(names)}))\\s*[:：'"]`,
    'i',
  );
  const direct = call.exec(markupOf(text, site).live)?.[1];
  if (direct) return direct;

  const { sources } = await renderPage(wiki, { title, text, contentmodel: 'wikitext' });
  const used = sources.filter(({ exists }) => exists).map((source) => source.title);
  const storing = (await readPages(wiki, 'titles', used.sort())).find(({ model, text }) =>
    model === 'wikitext'
      ? call.test(transcluded(text ?? '', site))
      : call.test(text ?? '') || IN_LUA.test(text ?? ''),
  );
  if (storing || !magicWords.subobject) return storing?.title;

  // A query's conditions look like annotations, and are gone once it is expanded.
  const { live } = markupOf(await expandTemplates(wiki, title, text.replace(WRAPPERS, '')), site);
  const annotation = ANNOTATION.exec(live.replace(/\[\[SMW::off\]\].*?(?:\[\[SMW::on\]\]|$)/gs, ''))?.[0];
  return annotation && `${annotation.slice(0, 100)}…]]`;
}
