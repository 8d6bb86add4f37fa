// Finds redirects that do not land, whoever made them, and names that several pages claim. It changes nothing.
import { distance } from 'fastest-levenshtein';
import type { Context } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { soleClaimant } from '../plan/locate.js';
import { isWeak } from '../plan/policy.js';
import { fragmentOf } from '../plan/steps.js';
import type { Finding } from '../plan/types.js';
import { IndexView } from '../planner/index-view.js';
import { planAll } from '../planner/plan-all.js';
import { Planner } from '../planner/planner.js';
import { offline, online } from '../planner/remote.js';
import { type OnProgress, rescan } from '../sync/rescan.js';
import { namespaceOf, titleProblem } from '../titles.js';
import { ApiError } from '../wiki/faults.js';
import { renderedIds } from '../wiki/parser.js';

type Repair = NonNullable<Finding['repair']>;

const BATCH = 500;
const MAX_HOPS = 10;
const STRONG_RULES = ['declared', 'heading', 'versus', 'abbreviation'];

/** Old links spell "Threads (MT)" as "Threads_.28MT.29". */
const undot = (anchor: string) =>
  anchor.replace(/(?:\.[0-9A-F]{2})+/g, (run) => Buffer.from(run.replaceAll('.', ''), 'hex').toString());

class Checker {
  private readonly rendered = new Map<number, Set<string>>();

  constructor(
    private readonly context: Context,
    private readonly view: IndexView,
  ) {}

  async check({ title, digest: { redirect } }: IndexedPage): Promise<Finding | undefined> {
    const { site } = this.context.reader;
    if (
      !redirect ||
      titleProblem(redirect.title, site) === 'interwiki' ||
      namespaceOf(redirect.title, site) < 0
    )
      return undefined;
    const { fragment } = redirect;
    const finding = (problem: Finding['problem'], repair: Repair | undefined, otherwise: string): Finding => {
      const place = repair && `${repair.target}${repair.fragment ? `#${repair.fragment}` : ''}`;
      const suggestion = place ? `Point it to ${place}.` : otherwise;
      return {
        problem,
        title,
        target: redirect.title,
        fragment,
        ours: redirect.ours ?? false,
        suggestion,
        repair,
      };
    };
    const target = await this.view.page(redirect.title);
    if (!target || target.digest.redirect) {
      const repair = (await this.destination(redirect.title, fragment)) ?? (await this.heir(title, fragment));
      return finding(
        target ? 'double' : 'broken',
        repair,
        'It leads to no page: delete it, or write the page.',
      );
    }
    if (fragment === null || (await this.has(target, fragment))) return undefined;
    const repair = this.nearest(target, fragment) ??
      (await this.heir(title, fragment)) ?? { target: target.title, fragment: null };
    return finding('missing-anchor', repair, '');
  }

  private async has(page: IndexedPage, fragment: string): Promise<boolean> {
    const anchor = fragment.replaceAll(' ', '_');
    const known = [...page.digest.anchors, ...page.digest.ids, 'top'];
    if (known.includes(anchor) || known.includes(undot(anchor))) return true;
    // Templates can add headings and ids, so only the rendered page can say no.
    const ids =
      this.rendered.get(page.id) ??
      (await renderedIds(this.context.wiki, { oldid: page.revision }).catch((error) => {
        if (error instanceof ApiError) return new Set<string>();
        throw error;
      }));
    this.rendered.set(page.id, ids);
    return ids.has(anchor) || ids.has(undot(anchor));
  }

  /** The article that redirects and moves lead to from `start`. */
  private async destination(start: string, wanted: string | null): Promise<Repair | undefined> {
    let fragment = wanted;
    let title: string | null | undefined = start;
    for (let hops = 0; title && hops < MAX_HOPS; hops++) {
      const page: IndexedPage | undefined = await this.view.page(title);
      if (page && !page.digest.redirect) {
        if (fragment === null || (await this.has(page, fragment))) return { target: page.title, fragment };
        return this.nearest(page, fragment) ?? { target: page.title, fragment: null };
      }
      fragment ??= page?.digest.redirect?.fragment ?? null;
      title = page?.digest.redirect?.title ?? this.view.removal(title)?.destination;
    }
    return undefined;
  }

  private nearest(page: IndexedPage, fragment: string): Repair | undefined {
    const key = this.view.key(undot(fragment));
    const [best] = page.digest.anchors
      .map((anchor) => ({ anchor, distance: distance(this.view.key(anchor), key) }))
      .sort((a, b) => a.distance - b.distance);
    return best && best.distance <= key.length / 4
      ? { target: page.title, fragment: fragmentOf(best.anchor) }
      : undefined;
  }

  /** The one page that now claims the redirect's name, or its section's. */
  private async heir(title: string, fragment: string | null): Promise<Repair | undefined> {
    for (const name of fragment ? [title, fragment] : [title]) {
      const heir = await soleClaimant(name, undefined, this.view, (rank) => !isWeak(rank));
      if (heir) return { target: heir.page.title, fragment: fragmentOf(heir.offer.anchor) };
    }
    return undefined;
  }
}

async function ambiguousNames(context: Context, onProgress: OnProgress): Promise<Finding[]> {
  const claimants = new Map<string, Set<string>>();
  await planAll(
    context,
    new Planner(context, offline(), { dryRun: true }),
    { kind: 'articles' },
    {
      onProgress,
      report: ({ page, actions }) => {
        for (const { title, reason, rule } of actions) {
          if (reason !== 'ambiguous' || !STRONG_RULES.includes(rule ?? '')) continue;
          const key = context.reader.namer.key(title);
          // The first member is the name as first seen.
          claimants.set(key, (claimants.get(key) ?? new Set([title])).add(page));
        }
      },
    },
  );
  const suggestion = `Declare it on one of them with {{${context.settings.templates.aliases}}}, or write a disambiguation page.`;
  return Array.from(claimants.values(), ([title = '', ...pages]) => ({
    problem: 'ambiguous',
    title,
    target: null,
    fragment: null,
    ours: false,
    suggestion,
    claimants: pages,
  }));
}

export async function check(context: Context, onProgress: OnProgress): Promise<Finding[]> {
  await rescan(context, onProgress);
  const { pages } = context.state;
  const range = { kind: 'redirects' } as const;
  const total = pages.count(range);
  const remote = online(context);
  const findings: Finding[] = [];
  let done = 0;
  for (
    let batch = pages.after('', BATCH, range);
    batch.length > 0;
    batch = pages.after(batch.at(-1)?.title ?? '', BATCH, range)
  ) {
    // As partial, so that only the wiki itself can call a target missing.
    const view = new IndexView(context, remote, true, []);
    const checker = new Checker(context, view);
    await view.load(batch.flatMap(({ digest }) => digest.redirect?.title ?? []));
    for (const page of batch) {
      const finding = await checker.check(page);
      if (finding) findings.push(finding);
      onProgress('Checking', ++done, total);
    }
  }
  return [...findings, ...(await ambiguousNames(context, onProgress))];
}
