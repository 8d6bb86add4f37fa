// Which sheets a view lists.
import type { Ledger } from './ledger.js';
import { type Item, nameIn, type Sheet } from './protocol.js';

/** The id is the same after a reload. */
export type ListedSheet = Sheet & { id: string };

export interface Filter {
  search: string;
  show: 'all' | 'open' | 'accept' | 'refuse';
  /** Empty for any. */
  rule: string;
}

export const NO_FILTER: Filter = { search: '', show: 'all', rule: '' };

const fold = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const searchable = new WeakMap<Item, string>();

export function matcherFor({ search, rule }: Filter): (item: Item) => boolean {
  const words = fold(search).split(/\s+/).filter(Boolean);
  const textOf = (item: Item) => {
    const { name, spellings, places } = item;
    const text =
      searchable.get(item) ?? fold([name, ...spellings, ...places.map((one) => one.target)].join('\n'));
    searchable.set(item, text);
    return text;
  };
  return (item) =>
    (rule === '' || item.places.some((place) => place.rule === rule)) &&
    words.every((word) => textOf(item).includes(word));
}

/** Leaves out the red links that only these pages have. A page's own checklist stays whole. */
export function withoutLinksOn(pages: string[], sheets: ListedSheet[]): ListedSheet[] {
  const stays = ({ wantedBy = Infinity, linkers = [] }: Item) =>
    linkers.filter((page) => pages.includes(page)).length < wantedBy;
  return sheets.flatMap((sheet) => {
    if (sheet.page !== undefined || sheet.items.every(stays)) return sheet;
    return sheet.items.some(stays) ? { ...sheet, items: sheet.items.filter(stays) } : [];
  });
}

export const decidedSubjects = ({ choices }: Ledger): string[] => [
  ...new Set([...choices.keys()].map(nameIn)),
];

/** One for each name and page that stands decided: first those that got no redirect, and then the latest. */
export function decidedSheets(ledger: Ledger): ListedSheet[] {
  const hasFailed = (name: string) => Number(ledger.outcomes.get(name)?.outcome === 'not-made');
  return decidedSubjects(ledger)
    .reverse()
    .sort((a, b) => hasFailed(b) - hasFailed(a))
    .map((name) => {
      const id = `decided ${name}`;
      if (name.startsWith('#')) return { id, kind: 'page', page: name.slice(1), items: [] };
      const { target, fragment = null } = ledger.choices.get(name) ?? {};
      const places = [...(target ? [{ target, fragment }] : []), ...ledger.turnedDown(name)];
      return { id, items: [{ name, spellings: [], places, exists: true }] };
    });
}
