// Finds the repairs whose cause has been reverted. Putting such a link back is a fix like any other.
import { groupBy } from '../../collections.js';
import type { Context } from '../../context.js';
import type { Finding } from '../../plan/types.js';
import { readPages } from '../../wiki/revisions.js';
import { checkAll } from '../check/index.js';
import { sourceOf } from '../check/section-links.js';
import { type Fix, LinkedText } from './retarget.js';

/** Adds them to the findings, in place of any about the same link. With `cause`, only those which that page caused. */
export async function withTakeBacks(
  context: Context,
  findings: Finding[],
  cause?: string,
): Promise<Finding[]> {
  const { state, wiki, reader } = context;
  const repairs = state.journal
    .repairs(cause)
    .flatMap(({ page, revision, write: { title, retargeted = [] } }) =>
      [...groupBy(retargeted, ({ from }) => JSON.stringify(from)).values()].flatMap((links) => {
        const from = links[0]?.from;
        return from && page && revision
          ? [{ ...from, title, ours: false, page, repaired: revision, links }]
          : [];
      }),
    );
  const back = await checkAll(context, repairs, async (checker, repair): Promise<Fix | undefined> => {
    const { target, fragment, page, repaired, links } = repair;
    if (!(await checker.sections.isBack(repair, repaired, links[0]?.inRedirect === true))) return undefined;
    // By id, as the page may have moved.
    const [latest] = await readPages(wiki, 'pageids', [page]);
    if (!latest?.text) return undefined;
    const [edit] = new LinkedText(latest.text, sourceOf(context, latest), reader.site).reversing(links);
    return (
      edit && {
        ...{ problem: latest.redirect ? 'missing-anchor' : 'broken-link', title: latest.title, ours: false },
        ...{ target: edit.link.target, fragment: edit.link.fragment, repair: { target, fragment } },
        ...{ proof: 'returned', suggestion: '', cause: { pages: links[0]?.causes ?? [], time: 0 } },
        takesBack: { repaired, links },
      }
    );
  });
  const isTakenBack = ({ title, target, fragment }: Finding) =>
    back.findings.some((one) => one.title === title && one.target === target && one.fragment === fragment);
  return [...back.findings, ...findings.filter((one) => !isTakenBack(one))];
}
