// A page's links, kept as four characters each: enough to tell that they changed, and whether one is among them.
import { fnv } from '../text/fnv.js';
import type { Digest } from './page.js';

/** A longer list is an index, whose links say little. */
const MOST_KEPT = 500;

export const hashOf = (text: string): string => ((fnv(text) >>> 0) % 36 ** 4).toString(36).padStart(4, '0');

/** `more` only has to show when it changes. */
export const hashesOf = (links: string[], more: string[]): string =>
  links.slice(0, MOST_KEPT).map(hashOf).join('') + hashOf([...links.slice(MOST_KEPT), ...more].join('|'));

/** The hash of each link, once. */
export const eachHash = (links: string): Set<string> => new Set(links.slice(0, -4).match(/.{4}/g));

/** Wrong about once in a few thousand times. */
export const linksTo = ({ links }: Pick<Digest, 'links'>, title: string): boolean =>
  links.includes(hashOf(title));
