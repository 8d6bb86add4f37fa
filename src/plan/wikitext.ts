// The text of the pages that Waymark writes. Whatever came from a page is escaped here.
import { decodeHTMLStrict } from 'entities';
import { distinct } from '../collections.js';
import type { PageRequest, Rule } from '../names/types.js';
import { PLACEHOLDER } from '../settings/schema.js';
import type { Site } from '../site.js';
import { categoryName, isPlainName, toTitle } from '../titles.js';
import type { Policy } from './policy.js';
import { fragmentOf } from './steps.js';

export interface RedirectSpec {
  title: string;
  target: string;
  anchor: string | null;
  rule: Rule;
  /** Beyond those of the settings. */
  categories: string[];
  /** Its call replaces the body that the settings give. */
  template?: string;
}

const entity = (character: string) => `&#${character.codePointAt(0)};`;

/** Text that stays text wherever it is put: in a line, a link or a template parameter. */
export function escapeText(text: string): string {
  return text.replace(
    /[<>[\]{}|=&~\p{Cc}]|'(?=')|(?<=')'|^['*#:;!\- ]|'$|_(?=_)|:(?=\S)|(?<=ISBN|RFC|PMID)\s/gu,
    entity,
  );
}

/** Escapes what would end the link, or be decoded or expanded in it. */
function escapeFragment(fragment: string): string {
  return (
    fragment
      // The wiki decodes percent escapes before entities, so only an entity keeps an entity as text.
      .replace(/&(?=#?[\p{L}\p{N}]+;)/gu, '&amp;')
      .replace(/[%[\]{}|<>]|~(?=~)/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
  );
}

export function linkTo(title: string, anchor: string | null): string {
  const fragment = fragmentOf(anchor);
  return `[[${title}${fragment ? `#${escapeFragment(fragment)}` : ''}]]`;
}

/** The first link of `text`, which in a redirect is its target. */
export function firstLink(text: string, site: Site): { title: string; fragment: string | null } | undefined {
  const written = /\[\[([^\n|]*?)(?:\|[^\n]*?)?\]\]/.exec(text.slice(0, 4096))?.[1];
  if (written === undefined) return undefined;
  const unescaped = written.replace(/(?:%[0-9a-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
  const [title = '', ...rest] = decodeHTMLStrict(unescaped).replace(/^\s*:/, '').split('#');
  const fragment = rest.join('#').replace(/[ _]+/g, ' ').trimEnd();
  return { title: toTitle(title, site), fragment: fragment || null };
}

export const categoryLink = (name: string): string => `[[Category:${name}]]`;

interface PageText {
  text: string;
  categories: string[];
}

/** Fills the placeholders of `body`. Those in `wikitext` are not escaped. */
function filled(body: string, spec: RedirectSpec, wikitext: Record<string, string> = {}): string {
  const values: Record<string, string> = {
    title: spec.title,
    target: spec.target,
    fragment: fragmentOf(spec.anchor) ?? '',
    rule: spec.rule,
  };
  return body.trim().replace(PLACEHOLDER, (_, name) => wikitext[name] ?? escapeText(values[name] ?? ''));
}

function pageOf(parts: string[], names: string[], site: Site): PageText {
  const categories = distinct(names.map((name) => categoryName(name, site))).filter(isPlainName);
  const text = [...parts, categories.map(categoryLink).join('\n')].filter(Boolean).join('\n\n');
  return { text: text.normalize('NFC'), categories };
}

export function redirectPage(spec: RedirectSpec, policy: Policy): PageText {
  const { settings, site } = policy;
  const rule = policy.rule(spec.rule);
  const body = spec.template
    ? requestedPage(spec.template, [])
    : filled(rule.body ?? settings.body, spec).trim();
  return pageOf(
    [`#REDIRECT ${linkTo(spec.target, spec.anchor)}`, body],
    [...settings.categories, ...rule.categories, ...spec.categories],
    site,
  );
}

/** The copy's own section links are off, as whoever used one would take the page over unawares. */
const SUBTOPIC_BODY = `<!-- If you save this page, it stops following the section that it is copied from. To edit that section, go back and use the link "Edit it there". -->
''This text comes from \${source}. [\${edit} Edit it there], and this page follows.''__NOEDITSECTION__

\${text}`;

export function subtopicPage(
  spec: RedirectSpec,
  text: string,
  section: number | undefined,
  policy: Policy,
): PageText {
  const rule = policy.rule('subtopic');
  // With waymarkcopy, the extension brings the editor back after the save.
  const query = `action=edit&section=${section ?? ''}&waymarkcopy={{FULLPAGENAMEE}}`;
  const edit = `{{fullurl:${escapeText(spec.target)}|${query}}}`;
  const body = filled(rule.body ?? SUBTOPIC_BODY, spec, {
    text,
    edit,
    source: linkTo(spec.target, spec.anchor),
  });
  // At the very start of a page, a list item such as "#REDIRECT [[A]]" would make it a redirect.
  const guard = /^\s*[#＃]/.test(body) ? '<!-- Not a redirect. -->\n' : '';
  return pageOf([guard + body.trimEnd()], [...rule.categories, ...spec.categories], policy.site);
}

/** `template` comes from the settings; the parameters come from a page. */
export function requestedPage(template: string, parameters: PageRequest['parameters']): string {
  const escaped = parameters.map(([name, value]) => `|${escapeText(name)}=${escapeText(value)}`);
  // The prefix keeps a template's name from being read as a parser function or variable.
  return `{{Template:${template}${escaped.join('')}}}`;
}
