// The places that a person can point a name to, and the check of one that they typed.
import { decisionOf } from '../decisions/format.js';
import { UsageError } from '../errors.js';
import { acceptedTarget } from '../plan/accepted.js';
import { fragmentOf } from '../plan/steps.js';
import type { Found } from '../suggest/finder.js';
import type { Destination, Option } from './page/protocol.js';
import type { ReviewSource } from './source.js';

export function valid<Result extends object>(result: Result | string): Result {
  if (typeof result === 'string') throw new UsageError(result);
  return result;
}

export const optionOf = ({ target, anchor, firstWords }: Found): Option => ({
  target,
  fragment: fragmentOf(anchor),
  firstWords,
});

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
