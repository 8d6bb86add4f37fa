// Red links that no page claims as they are written, but that are an inflected form of one name in the index.
import { append, distinct, flatMap } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage, Link } from '../model/index.js';
import { isWeak, RANK } from '../names/rank.js';
import { rankOf } from '../names/rules/index.js';

type Index = Pick<Workspace, 'state' | 'reader'>;

interface Name {
  name: string;
  key: string;
  rank: number;
  place: string;
}

const namesOf = ({ title, digest }: IndexedPage): Name[] => [
  { name: title, key: digest.key, rank: RANK.article, place: `${title}#` },
  ...digest.claims
    .filter(({ flaw }) => flaw !== 'generic')
    .map((claim) => ({
      name: claim.name,
      key: claim.key,
      rank: rankOf(claim),
      place: `${title}#${claim.anchor ?? ''}`,
    })),
];

/** The keys in that table that may be forms of these names. */
export function keysOfForms(
  { state, reader }: Index,
  table: 'claims' | 'links',
  names: Pick<Name, 'name' | 'key'>[],
): string[] {
  const { inflections } = reader.stems;
  if (!inflections) return [];
  return state.links.keysShaped(
    table,
    names.map(({ name, key }) => inflections.shapeOf(name, key)).filter((shape) => shape !== undefined),
  );
}

/** The key of the name that a link is a form of. There is none if the strongest such names stand for several things. */
export function inflectionOf(index: Index, link: string): { key: string; isDoubtful: boolean } | undefined {
  const { state, reader } = index;
  const { inflections } = reader.stems;
  if (!inflections) return undefined;
  const own = reader.namer.key(link);
  const keys = keysOfForms(index, 'claims', [{ name: link, key: own }]);
  if (keys.length === 0 || keys.includes(own)) return undefined;
  const claimants = state.pages.claimants(keys);
  const fitting = state.pages
    .byId(distinct([...claimants.values()].flat().map(({ id }) => id)))
    .filter(({ digest }) => !digest.redirect)
    .flatMap((page) =>
      namesOf(page).filter(({ key }) => claimants.get(key)?.some(({ id }) => id === page.id)),
    )
    .filter(({ name }) => inflections.compare(link, name))
    .sort((a, b) => a.rank - b.rank);
  const [best] = fitting;
  if (!best) return undefined;
  // Pages that tie for one key are left to the contest, which reports them.
  if (fitting.some(({ key, rank, place }) => rank === best.rank && key !== best.key && place !== best.place))
    return undefined;
  const isLabelOfOther = state.evidence
    .labelUses([own], [])
    .some(({ target }) => !best.place.startsWith(`${target}#`));
  const isDoubtful = isLabelOfOther || inflections.compare(link, best.name) !== 'sure';
  // A doubtful form of a passing term is not worth a reviewer's time.
  return isDoubtful && isWeak(best.rank) ? undefined : { key: best.key, isDoubtful };
}

/** The key under which a link's name is planned. */
export const keyAskedFor = (index: Index, link: string): string =>
  inflectionOf(index, link)?.key ?? index.reader.namer.key(link);

/** The red links that inflect names of these pages, by the key of that name. */
export function inflectedLinks(index: Index, pages: IndexedPage[], now: number): Map<string, Link[]> {
  const found = new Map<string, Link[]>();
  if (!index.reader.stems.inflections) return found;
  const names = flatMap(pages, namesOf);
  const claimed = new Set(names.map(({ key }) => key));
  const keys = keysOfForms(index, 'links', names).filter((key) => !claimed.has(key));
  for (const link of [...index.state.links.byKey(keys, now).values()].flat()) {
    const { key = '', isDoubtful } = inflectionOf(index, link.title) ?? {};
    if (claimed.has(key)) append(found, key, { ...link, isDoubtful });
  }
  return found;
}
