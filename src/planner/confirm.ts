// Before a plan is final, the wiki is asked about everything that its writes rely on.
import { distinct, flatMap } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage, TitleFact } from '../model/index.js';
import type { Candidate } from '../plan/choose.js';
import { templateTitle, type Used, worthAsking } from '../plan/create.js';
import { withCause } from '../plan/judgement.js';
import type { Step } from '../plan/steps.js';
import { isSubtopic } from '../plan/subtopic.js';
import type { IndexView } from './index-view.js';
import type { Remote } from './remote.js';

export interface Unconfirmed {
  page?: IndexedPage;
  /** For the redirects that exist. */
  repairs: Step[];
  candidates: Candidate[];
  used: Used;
  /** Some of its writes were dropped, because what they rely on kept changing. */
  unsettled?: boolean;
}

function reliedOnBy({ write, action }: Step): string[] {
  if (write) return [write.title, action.target, ...(write.before ? [write.before.place.title] : [])];
  // A person may have taken it over, which the plan should say.
  return isSubtopic(action) ? [action.title] : [];
}

/** Somebody who has edited the page knows its sections, so their new link is a request, whatever the score. */
async function findRequests(page: IndexedPage, candidates: Candidate[], remote: Remote): Promise<void> {
  const open = candidates.filter(({ writers }) => writers);
  for (const user of distinct(open.flatMap(({ writers = [] }) => writers))) {
    if (!(await remote.hasEdited(user, page))) continue;
    for (const candidate of open.filter((one) => !one.requestedBy && one.writers?.includes(user))) {
      const { weight } = candidate;
      candidate.skip = undefined;
      candidate.requestedBy = user;
      candidate.weight =
        weight && withCause(weight, 'requested', `requested by a link from ${user}, who has edited its page`);
    }
  }
}

export async function confirmRequests(remote: Remote, pending: Unconfirmed[]): Promise<void> {
  for (const { page, candidates } of pending) if (page) await findRequests(page, candidates, remote);
}

export async function confirmLinks(
  { state }: Workspace,
  remote: Remote,
  pending: Unconfirmed[],
): Promise<void> {
  const doubtful = flatMap(pending, ({ candidates }) => candidates.filter((one) => one.unlessLinked));
  const wanted = await remote.linked(distinct(doubtful.map(({ title }) => title)), 'wanted');
  const unlinked = doubtful.filter(({ title }) => !wanted.has(title));
  for (const candidate of unlinked) {
    candidate.skip = { reason: candidate.unlessLinked ?? 'not-linked' };
    candidate.writers = undefined;
  }
  // Otherwise every later plan of the page would ask again.
  if (remote.live) state.links.forget(unlinked.map(({ title, offer }) => ({ title, key: offer?.key ?? '' })));

  const orphans = flatMap(pending, ({ repairs }) => repairs).flatMap((step) =>
    step.ifUnlinked ? step.action.title : [],
  );
  const used = await remote.linked(distinct(orphans), 'any');
  for (const plan of pending) {
    plan.repairs = plan.repairs.map((step) =>
      step.ifUnlinked && !used.has(step.action.title) ? step.ifUnlinked : step,
    );
  }
}

/** What the wiki has said of titles, over the rounds of one plan. */
export class TitleAnswers {
  readonly facts = new Map<string, TitleFact>();
  /** The latest revision of each title just before it was read again. */
  private readonly rereadAt = new Map<string, number | undefined>();

  constructor(
    private readonly workspace: Workspace,
    private readonly remote: Remote,
    private readonly options: { partial?: boolean; draft?: string },
  ) {}

  /** Asks about every title that a write would touch or rely on, and returns those that the index has wrong. */
  async outdated(pending: Unconfirmed[], view: IndexView): Promise<string[]> {
    const { facts, remote } = this;
    const names: string[] = [];
    const reliedOn = new Set<string>();
    for (const { page, repairs, candidates, used } of pending) {
      const open = worthAsking(candidates, used, this.workspace.policy);
      for (const { title, request } of open)
        names.push(title, ...(request ? [templateTitle(request.template)] : []));
      if (page && open.length > 0) reliedOn.add(page.title);
      for (const title of flatMap(repairs, reliedOnBy)) reliedOn.add(title);
    }
    reliedOn.delete(this.options.draft ?? '');
    if (!remote.live) reliedOn.clear();
    const unasked = distinct([...names, ...reliedOn]).filter((title) => !facts.has(title));
    await view.load([...reliedOn]);
    // A preview names its rivals from an index that may be older than a restriction.
    const rivals = this.options.partial
      ? pending.flatMap(({ candidates }) => candidates.flatMap(rivalsOf))
      : [];
    const quoted = distinct([...reliedOn, ...rivals]).flatMap((title) => view.indexed(title) ?? []);
    // Side by side, since an editor may be waiting for their link.
    const [answers, restricted] = await Promise.all([remote.facts(unasked), remote.newlyRestricted(quoted)]);
    for (const [title, fact] of answers) facts.set(title, fact);
    const changed = [...reliedOn].filter((title) => !this.agrees(title, view.indexed(title)));
    // A redirect that the index does not know may be one of Waymark's, and so may a page if it writes subtopics.
    const writesPages = this.workspace.policy.rule('subtopic').enabled;
    const unknown = names.flatMap((name) => {
      const fact = facts.get(name);
      const mayBeOurs = fact?.redirect || (writesPages && fact?.revision !== undefined);
      return fact && mayBeOurs && !fact.problem && !view.indexed(fact.title) ? fact.title : [];
    });
    return distinct([...changed, ...restricted, ...unknown]);
  }

  async reread(titles: string[]): Promise<void> {
    await this.remote.refresh(titles);
    for (const title of titles) {
      if (this.facts.has(title)) this.rereadAt.set(title, this.facts.get(title)?.revision);
      this.facts.delete(title);
    }
  }

  private agrees(title: string, page: IndexedPage | undefined): boolean {
    const fact = this.facts.get(title);
    if (page?.revision === fact?.revision && page?.size === fact?.size) return true;
    // The index has the revision that readers see, which need not be the latest. It is right if nothing was
    // saved while it was read.
    return page !== undefined && fact?.revision !== undefined && this.rereadAt.get(title) === fact.revision;
  }
}

const rivalsOf = ({ skip }: Candidate): string[] =>
  skip?.rivals ?? (skip?.reason === 'claimed-elsewhere' && skip.detail ? [skip.detail] : []);

/** Drops the writes that rely on a title which the index still has wrong. */
export function holdBack(pending: Unconfirmed[], outdated: Set<string>): void {
  for (const plan of pending) {
    const open = outdated.has(plan.page?.title ?? '') ? plan.candidates.filter(({ skip }) => !skip) : [];
    for (const candidate of open) candidate.skip = { reason: 'changing' };
    const shaky = plan.repairs.filter((step) => reliedOnBy(step).some((title) => outdated.has(title)));
    plan.repairs = plan.repairs.map((step) =>
      shaky.includes(step)
        ? { action: { ...step.action, action: 'skip', categories: undefined, reason: 'changing' } }
        : step,
    );
    plan.unsettled = open.length + shaky.length > 0;
  }
}
