import type { TemplateCall } from '../scan/types.js';
import { tidy, toTitle } from '../titles.js';
import { namedValue } from './calls.js';
import type { SourcePage } from './page.js';
import type { Naming } from './types.js';

export const BOTS = 'Bots';
export const NOBOTS = 'Nobots';
export const AUTO_OFF = /^(?:no?|off|false|0)$/i;
export const AUTO_ALL = /^all$/i;
export const NOT_PARAMETER = /^not\d*$/i;

/** A bot password's login is "Account@label", and editors know the account. */
const account = (name: string): string => tidy(name.replace(/^\s*user:|@.*/gis, '')).toLowerCase();

function keepsOut(call: TemplateCall, botNames: string[]): boolean {
  const ours = new Set(['all', ...botNames.map(account)]);
  const namesUs = (list: string) => list.split(',').some((name) => ours.has(account(name)));
  const allow = namedValue(call, 'allow');
  return (allow !== undefined && !namesUs(allow)) || namesUs(namedValue(call, 'deny') ?? '');
}

export function optOutOf(page: SourcePage): Naming['optOut'] {
  const { botNames, templates } = page.options;
  if (page.callsOf(NOBOTS).length > 0 || page.callsOf(BOTS).some((call) => keepsOut(call, botNames)))
    return 'nobots';
  const isAutoOff = (call: TemplateCall) => AUTO_OFF.test(namedValue(call, 'auto') ?? '');
  return page.callsOf(templates.aliases).some(isAutoOff) ? 'auto-off' : undefined;
}

export const wantsAll = (page: SourcePage): boolean =>
  page.callsOf(page.options.templates.aliases).some((call) => AUTO_ALL.test(namedValue(call, 'auto') ?? ''));

/** `{{Aliases|not=X}}`; further names are `not2=` and so on. */
export const declinedNames = (page: SourcePage): string[] =>
  page
    .callsOf(page.options.templates.aliases)
    .flatMap(({ named }) => named.filter(([name]) => NOT_PARAMETER.test(name)))
    .map(([, value]) => toTitle(page.plainText(value) ?? '', page.site))
    .filter(Boolean);
