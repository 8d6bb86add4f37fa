// From the findings about one page to the one edit that repairs them.
import { chunks, distinct, groupBy } from '../../collections.js';
import type { Context } from '../../context.js';
import { refresh } from '../../indexer/refresh.js';
import type { IndexedPage } from '../../model/index.js';
import type { Skip } from '../../plan/index-facts.js';
import type { Write } from '../../plan/steps.js';
import type { Action, Finding, LinkTarget, PagePlan } from '../../plan/types.js';
import { namespaceOf } from '../../titles.js';
import { ApiError } from '../../wiki/faults.js';
import { asSaved, renderingOf } from '../../wiki/links.js';
import { type Revision, readPages } from '../../wiki/revisions.js';
import { Visitor } from '../../wiki/visitor.js';
import { sourceOf } from '../check/section-links.js';
import { objectionTo, repairedBefore } from './guards.js';
import { movesOnlyLinks } from './rendered.js';
import { type Fix, isFix, type LinkEdit, LinkedText, placeAfter } from './retarget.js';
import { fixSummary } from './summary.js';

export interface FixPlan extends PagePlan {
  /** The findings that `write` repairs. */
  fixes: Fix[];
  write?: Write;
}

const NOT_PLAIN: Skip = { reason: 'not-plain' };
/** Each costs the wiki a rendering of the page. What is left then waits for the next run. */
const MOST_TRIALS = 7;
const MOST_IN_CALLS = 500;

/** When the change that broke the link has stood long enough to be no vandalism. */
export const graceEndsFor = ({ settings }: Context, { cause }: Fix): number =>
  (cause?.time ?? 0) + settings.maintenance.graceSeconds * 1000;

function actionOf(finding: Finding, skip?: Skip): Action {
  const { title, fragment, proof } = finding;
  const from = { target: finding.target ?? '', fragment };
  const common = { title, ...(isFix(finding) ? placeAfter(finding) : from), rule: 'fix', from } as const;
  if (!skip) return { action: 'update', ...common, reason: proof };
  // Reports list a skip by its title and detail alone.
  const link = fragment ? `${from.target}#${fragment}` : from.target;
  return {
    action: 'skip',
    ...common,
    reason: skip.reason,
    detail: skip.detail ? `${link}: ${skip.detail}` : link,
  };
}

/** What a template does with its arguments, only its rendering tells. All are tried at once, and then by halves. */
async function allowedEdits(
  { wiki, reader }: Context,
  title: string,
  linked: LinkedText,
  edits: LinkEdit[],
): Promise<LinkEdit[]> {
  const allowed = edits.filter(({ inCall }) => !inCall);
  if (allowed.length === edits.length) return allowed;
  const before = await renderingOf(wiki, title, linked.text);
  const trials = [edits.filter(({ inCall }) => inCall).slice(0, MOST_IN_CALLS)];
  for (const [index, trial] of trials.entries()) {
    if (index === MOST_TRIALS) break;
    const after = await renderingOf(wiki, title, linked.with(trial));
    const moves = trial.map(({ fix }): [LinkTarget, LinkTarget] => [fix, placeAfter(fix)]);
    if (movesOnlyLinks([before, after], moves, title, reader.site)) allowed.push(...trial);
    else if (trial.length > 1) trials.push(...chunks(trial, Math.ceil(trial.length / 2)));
  }
  return allowed;
}

/** A namespace may be closed to all but some members, which on a private wiki nobody can be asked about. */
async function mayTellSecret(
  context: Context,
  { repair, proof }: Fix,
  { namespace }: Revision,
): Promise<boolean> {
  const isElsewhere = ![0, namespace].includes(namespaceOf(repair.target, context.reader.site));
  return proof !== 'respelt' && isElsewhere && Visitor.of(context).isShutOut();
}

/** Notes in `skips` why each fix that it leaves out is left out. */
async function writeFor(
  context: Context,
  page: IndexedPage,
  latest: Revision,
  fixes: Fix[],
  skips: Map<Finding, Skip>,
): Promise<Write | Skip> {
  const { wiki, reader } = context;
  const { id, title, revision, size } = latest;
  const objection = await objectionTo(context, page, latest);
  if (objection) return objection;
  const linked = new LinkedText(latest.text ?? '', sourceOf(context, latest), reader.site);
  const wasReverted = await repairedBefore(context, latest);
  for (const fix of fixes) {
    if (wasReverted(fix)) skips.set(fix, { reason: 'undone' });
    else if (graceEndsFor(context, fix) > wiki.now()) skips.set(fix, { reason: 'grace' });
    else if (await mayTellSecret(context, fix, latest)) skips.set(fix, { reason: 'restricted' });
  }
  const wanted = fixes.flatMap((fix) => (skips.has(fix) ? [] : linked.editsFor(fix)));
  const edits = await allowedEdits(context, title, linked, wanted);
  const made = distinct(edits.map(({ fix }) => fix));
  for (const fix of fixes) if (!skips.has(fix) && !made.includes(fix)) skips.set(fix, NOT_PLAIN);
  if (edits.length === 0) return NOT_PLAIN;
  const text = linked.with(edits);
  // An imported text may hold a signature's tildes, a subst: or bytes that the API does not hand out as they are.
  if (
    Buffer.byteLength(linked.text) !== size ||
    (await asSaved(wiki, title, text)) !== text.replace(/(?<![ \t\n])[ \t\n]+$/, '')
  )
    return { ...NOT_PLAIN, detail: 'saving the page would change other text in it' };
  const summary = fixSummary(
    'fix',
    made.map((fix) => [fix, placeAfter(fix)]),
  );
  return {
    kind: 'update',
    title,
    text,
    summary,
    base: { id, revision },
    retargeted: linked.retargetedBy(edits),
  };
}

async function planPage(context: Context, title: string, findings: Finding[]): Promise<FixPlan> {
  const fixes = findings.filter(isFix);
  const skips = new Map<Finding, Skip>();
  for (const one of findings)
    if (!isFix(one)) skips.set(one, { reason: 'uncertain', detail: one.suggestion });
  const [page] = fixes.length > 0 ? await refresh(context, [title], { anchorsEverywhere: true }) : [];
  const [latest] = page ? await readPages(context.wiki, 'pageids', [page.id]) : [];
  const outcome: Write | Skip =
    page && latest
      ? await writeFor(context, page, latest, fixes, skips).catch((error) => {
          if (error instanceof ApiError) return { reason: 'refused', detail: error.message } as const;
          throw error;
        })
      : { reason: 'deleted' };
  for (const fix of fixes) if ('reason' in outcome && !skips.has(fix)) skips.set(fix, outcome);
  return {
    page: title,
    actions: findings.map((finding) => actionOf(finding, skips.get(finding))),
    fixes: fixes.filter((fix) => !skips.has(fix)),
    write: 'reason' in outcome ? undefined : outcome,
  };
}

/** Each page is read when its turn comes, so that an edit built on it is fresh. */
export async function* planFixes(context: Context, findings: Finding[]): AsyncGenerator<FixPlan> {
  for (const [title, own] of groupBy(findings, ({ title }) => title))
    yield await planPage(context, title, own);
}
