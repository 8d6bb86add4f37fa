// The places that a person can point a name to, and the check of one that they typed.
import type { Workspace } from '../context.js';
import { decisionOf } from '../decisions/format.js';
import { UsageError } from '../errors.js';
import { wordsOf } from '../match/words.js';
import { acceptedTarget } from '../plan/accepted.js';
import { fragmentOf } from '../plan/steps.js';
import { type FindOptions, type Found, find, sectionsOn } from '../suggest/finder.js';
import { toTitle } from '../titles.js';
import type { Destination, Option } from './page/protocol.js';
import type { ReviewSource } from './source.js';

const MOST_SECTIONS = 200;

export function valid<Result extends object>(result: Result | string): Result {
  if (typeof result === 'string') throw new UsageError(result);
  return result;
}

const optionOf = ({ target, anchor, firstWords }: Found): Option => ({
  target,
  fragment: fragmentOf(anchor),
  firstWords,
});

export const placesFor = (workspace: Workspace, words: string, options: FindOptions): Option[] =>
  find(workspace, words, options).map(optionOf);

/** What the finder makes of the words, or after `Page#` that page's sections. */
export function completionsOf(workspace: Workspace, typed: string): Option[] {
  const [page = '', ...rest] = typed.split('#');
  const sections = rest.length > 0 ? sectionsOn(workspace, toTitle(page, workspace.reader.site)) : [];
  if (sections.length === 0) return placesFor(workspace, typed, { typing: true });
  const [all, section] = [sections.map(optionOf), rest.join('#').trim()];
  const exact = all.filter(({ fragment }) => fragment === section);
  const words = wordsOf(section);
  const matching = all.filter(({ fragment }) =>
    words.every((word) => fragment?.toLowerCase().includes(word)),
  );
  return (exact.length > 0 ? exact : matching).slice(0, MOST_SECTIONS);
}

/** The destination that a person typed, if a redirect would land there as the page is now. */
export async function destinationOf(source: ReviewSource, name: string, typed: string): Promise<Destination> {
  const { reader } = source.workspace;
  const decision = valid(decisionOf('accept', name, typed, reader.site));
  const target = decision.target ?? '';
  const [revision] = await source.read([target]);
  if (!revision) throw new UsageError(`There is no page "${target}".`);
  // Where the scanner is unsure, its best guess will do: the plan asks the wiki's parser before any write.
  const outline = reader.outline(revision);
  const { page } = reader.read(revision, outline && { ...outline, unsure: null });
  return { target, fragment: fragmentOf(valid(acceptedTarget(decision, page, source.workspace)).anchor) };
}
