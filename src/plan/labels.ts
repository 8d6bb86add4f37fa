// The names that editors' piped links give to pages, as in Wikimedia's Add-a-link.
import { groupBy } from '../collections.js';
import { wordsOf } from '../match/words.js';
import type { IndexedPage, LabelUse } from '../model/index.js';
import { type Claim, claimOf } from '../names/types.js';

const LEAST_PAGES = 2;
/** The share of a label's links that must go to one page. */
const AGREEMENT = 0.7;

/** More labels than this for one place are captions, and no names. */
const MOST_NAMES = 4;

const pagesOf = (uses: LabelUse[]) => uses.reduce((sum, { pages }) => sum + pages, 0);

/** The largest of the groups. Equals go by their key, so that no order of reading can matter. */
function largest<K>(groups: Map<K, LabelUse[]>): [K, LabelUse[]] {
  return [...groups].sort(
    ([a, x], [b, y]) => pagesOf(y) - pagesOf(x) || (String(a) < String(b) ? -1 : 1),
  )[0] as [K, LabelUse[]];
}

export interface Meaning {
  target: string;
  uses: LabelUse[];
  /** Whether enough pages say so for the label to be a strong name. */
  agreed: boolean;
}

/** The page that most of these uses of one spelling key point to, if there is one. */
export function meaningOf(all: LabelUse[]): Meaning | undefined {
  const [only] = all;
  if (!only) return undefined;
  const [target, uses] = all.length === 1 ? [only.target, all] : largest(groupBy(all, (use) => use.target));
  return pagesOf(uses) >= AGREEMENT * pagesOf(all)
    ? { target, uses, agreed: pagesOf(uses) >= LEAST_PAGES }
    : undefined;
}

/** One claim for each spelling of the label. Only what several pages write is strong, as a title's side is. */
export function labelClaims({ digest }: IndexedPage, { uses }: Meaning): Claim[] {
  const [anchor] = largest(groupBy(uses, (use) => use.anchor));
  // The section may be gone, or come from a template, and the top of the page is not what the editors meant.
  if (anchor !== null && !digest.anchors.includes(anchor) && !digest.ids.includes(anchor)) return [];
  return Array.from(
    groupBy(uses, (use) => use.label),
    ([name, spelt]) =>
      claimOf({
        name,
        key: spelt[0]?.key ?? '',
        rule: 'link-label',
        anchor,
        source: pagesOf(spelt) >= LEAST_PAGES ? 'title' : 'text',
      }),
  );
}

/** Where links give one place many different labels, those describe it from the linking page, as captions do. */
export function captionsAmong(labels: [Claim, target: string][]): Set<Claim> {
  const places = groupBy(labels, ([{ anchor }, target]) => `${target}#${anchor}`).values();
  const crowded = [...places].filter((place) => new Set(place.map(([{ key }]) => key)).size > MOST_NAMES);
  return new Set(crowded.flat().map(([claim]) => claim));
}

/** Whether the label is one word of the title. "Virgin" means "Virgin olive oil" only within its sentence. */
export function isWordOf(label: string, title: string): boolean {
  const [words, [word, second]] = [wordsOf(title.replace(/ \([^()]*\)$/, '')), wordsOf(label)];
  return second === undefined && words.length > 1 && words.includes(word ?? '');
}
