// What one page adds to the evidence about other pages.

import { distinct } from '../collections.js';
import { withoutDecoration } from '../match/clean.js';
import { titleInOneScript } from '../match/fold.js';
import type { Contribution, Digest } from '../model/index.js';
import { baseLanguage } from '../names/index.js';
import type { Outline } from '../scan/types.js';
import type { Site } from '../site.js';
import { titleProblem, toTitle } from '../titles.js';
import type { Vocabulary } from './vocabulary.js';

/** A table of thousands of links says nothing that its first rows do not. */
const MOST_PIPED_LINKS = 2000;
const LONGEST_LABEL = 80;

const isWord = (stem: string) => !/\d/.test(stem);

/** The stems that the page counts towards the wiki's use of words. Numbers say nothing, and are endless. */
function wordsOfPage(title: string, { claims }: Digest, vocabulary: Vocabulary): Contribution['words'] {
  const [headings, openers] = [new Set<string>(), new Set<string>()];
  for (const claim of claims) {
    if (claim.rule !== 'heading') continue;
    const { stems, opener } = vocabulary.ofClaim(claim);
    for (const stem of stems) headings.add(stem);
    if (opener) openers.add(opener);
  }
  return [
    distinct(vocabulary.of(title)).filter(isWord),
    [...headings].filter(isWord),
    [...openers].filter(isWord),
  ];
}

/** The page's links to sections of other pages, and the labels that it gives them, each once. */
function pipedLinksOf(
  title: string,
  outline: Outline,
  site: Site,
  keyOf: (name: string) => string,
  inOneScript: (title: string) => string,
): Contribution['links'] {
  const links = new Map<string, Contribution['links'][number]>();
  for (const { target, fragment, label: piped, trail = '' } of outline.pipedLinks) {
    if (target === '' || inOneScript(target) === inOneScript(title)) continue;
    const written = piped && piped + trail;
    const name = written && written.length <= LONGEST_LABEL ? toTitle(withoutDecoration(written), site) : '';
    const label = inOneScript(name) === inOneScript(target) || titleProblem(name, site) ? null : name;
    const id = `${inOneScript(target)}#${fragment}|${label}`;
    if ((label === null && !fragment) || links.has(id)) continue;
    links.set(id, { target, anchor: fragment || null, label, key: label && keyOf(label) });
    if (links.size === MOST_PIPED_LINKS) break;
  }
  return [...links.values()];
}

export function contributor(site: Site, vocabulary: Vocabulary, keyOf: (name: string) => string) {
  const inOneScript = site.hasVariants
    ? titleInOneScript(baseLanguage(site.language))
    : (same: string) => same;
  return (title: string, digest: Digest, outline: Outline): Contribution => {
    const links = pipedLinksOf(title, outline, site, keyOf, inOneScript);
    const titles = site.hasVariants ? distinct([title, ...links.map(({ target }) => target)]) : [];
    return {
      words: wordsOfPage(title, digest, vocabulary),
      links,
      scripts: titles.map((one) => [one, inOneScript(one)]),
    };
  };
}
