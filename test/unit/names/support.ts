import { createNamer, languagesFor } from '../../../src/names/index.js';
import type { Claim, NamingOptions, Rule } from '../../../src/names/types.js';
import { createScanner } from '../../../src/scan/index.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { DEFAULT_SITE, type Site } from '../../../src/site.js';

const { words, templates } = validateSettings({});
export const DEFAULT_NAMING = { words, templates, botNames: ['Waymark'] };

export function wikiWith(siteChanges: Partial<Site> = {}, optionChanges: Partial<NamingOptions> = {}) {
  const site = { ...DEFAULT_SITE, ...siteChanges };
  const namer = createNamer(site, {
    ...DEFAULT_NAMING,
    languages: languagesFor(site.language),
    ...optionChanges,
  });
  const scanner = createScanner(site, { templates: namer.templates });
  const name = (title: string, text = '') =>
    namer.name(title, scanner.scan(text), text, (value) => scanner.plainText(value));
  const show = ({ name, anchor, flaw }: Claim) =>
    `${name}${anchor ? `#${anchor}` : ''}${flaw ? ` [${flaw === 'generic' ? flaw : 'not-a-name'}]` : ''}`;
  return {
    namer,
    name,
    /** One rule's claims, as "Name#anchor [flaw]", without the completions of a side that only a link brings. */
    claims: (rule: Rule, title: string, text = '') =>
      name(title, text)
        .claims.filter((claim) => claim.rule === rule && !(rule === 'versus' && claim.source === 'text'))
        .map(show),
  };
}

export const list = (entries: string): string[] => entries.trim().split(/\s*[|\n]\s*/);
