// The edit summaries of link repairs. They name no rule that creates pages, so a repair never makes a page Waymark's.
import type { LinkTarget } from '../../plan/types.js';
import { linkTo } from '../../plan/wikitext.js';

/** After `undone` the repair is not made again, as after a person's revert. */
export type FixStatus = 'fix' | 'fix, undone' | 'fix, forgotten';

/** The wiki allows 500 characters. */
const ROOM = 450;

export function fixSummary(status: FixStatus, changes: [from: LinkTarget, to: LinkTarget][]): string {
  const link = ({ target, fragment }: LinkTarget) => linkTo(target, fragment);
  let listed = '';
  for (const [index, [from, to]] of changes.entries()) {
    const longer = `${listed}${index > 0 ? '; ' : ''}${link(from)} → ${link(to)}`;
    if (index > 0 && longer.length > ROOM)
      return `Waymark (${status}): ${listed}; and ${changes.length - index} more`;
    listed = longer;
  }
  return `Waymark (${status}): ${listed}`;
}

export const statusOf = (summary: string): FixStatus | undefined =>
  /^Waymark \((fix(?:, undone|, forgotten)?)\): /.exec(summary)?.[1] as FixStatus | undefined;
