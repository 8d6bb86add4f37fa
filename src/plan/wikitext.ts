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

export function redirectPage(spec: RedirectSpec, policy: Policy): { text: string; categories: string[] } {
  const { settings, site } = policy;
  const rule = policy.rule(spec.rule);
  const categories = distinct(
    [...settings.categories, ...rule.categories, ...spec.categories].map((name) => categoryName(name, site)),
  ).filter(isPlainName);
  const values: Record<string, string> = {
    title: spec.title,
    target: spec.target,
    fragment: fragmentOf(spec.anchor) ?? '',
    rule: spec.rule,
  };
  const body = (rule.body ?? settings.body).replace(PLACEHOLDER, (_, name) => escapeText(values[name] ?? ''));
  const parts = [
    `#REDIRECT ${linkTo(spec.target, spec.anchor)}`,
    body.trim(),
    categories.map(categoryLink).join('\n'),
  ];
  return { text: parts.filter(Boolean).join('\n\n').normalize('NFC'), categories };
}

/** `template` comes from the settings; the parameters come from a page. */
export function requestedPage(template: string, parameters: PageRequest['parameters']): string {
  const escaped = parameters.map(([name, value]) => `|${escapeText(name)}=${escapeText(value)}`);
  // The prefix keeps a template's name from being read as a parser function or variable.
  return `{{Template:${template}${escaped.join('')}}}`;
}
