// What one page adds to the evidence about other pages.

import { distinct } from '../collections.js';
import type { Contribution, Digest } from '../model/index.js';
import { withoutDecoration } from '../names/clean.js';
import type { Outline } from '../scan/types.js';
import type { Site } from '../site.js';
import { titleProblem, toTitle } from '../titles.js';
import type { Vocabulary } from './vocabulary.js';

/** A table of thousands of links says nothing that its first rows do not. */
const MOST_PIPED_LINKS = 2000;
const LONGEST_LABEL = 80;

const isWord = (stem: string) => !/\d/.test(stem);

/** The stems that the page counts towards the wiki's use of words. Numbers say nothing, and are endless. */
export function wordsOfPage(
  title: string,
  { claims }: Digest,
  vocabulary: Vocabulary,
): Contribution['words'] {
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
export function pipedLinksOf(
  title: string,
  outline: Outline,
  site: Site,
  keyOf: (name: string) => string,
): Contribution['links'] {
  const links = new Map<string, Contribution['links'][number]>();
  for (const { target, fragment, label: piped, trail = '' } of outline.pipedLinks) {
    if (target === '' || target === title) continue;
    const written = piped && piped + trail;
    const name = written && written.length <= LONGEST_LABEL ? toTitle(withoutDecoration(written), site) : '';
    const label = name === target || titleProblem(name, site) ? null : name;
    const id = `${target}#${fragment}|${label}`;
    if ((label === null && !fragment) || links.has(id)) continue;
    links.set(id, { target, anchor: fragment || null, label, key: label && keyOf(label) });
    if (links.size === MOST_PIPED_LINKS) break;
  }
  return [...links.values()];
}
