// Before a plan is final, the wiki is asked about everything that its writes rely on. Each answer gives a new draft.

import { distinct, flatMap, remembered } from '../collections.js';
import type { Workspace } from '../context.js';
import { LACKS } from '../decisions/causes.js';
import { editorOf } from '../editor.js';
import type { IndexedPage, Lack, TitleFact } from '../model/index.js';
import type { Candidate, Scope } from '../plan/choose.js';
import { templateTitle, type Used, worthAsking } from '../plan/create.js';
import { withCause } from '../plan/judgement.js';
import type { Step } from '../plan/steps.js';
import { isSubtopic } from '../plan/subtopic.js';
import type { SkipReason } from '../plan/types.js';
import type { Access } from '../wiki/access.js';
import type { IndexView } from './index-view.js';
import type { Remote } from './remote.js';

const MOST_USERS = 1000;

export interface PlanRequest extends Scope {
  title: string;
}

/** A page's plan while it is being confirmed. */
export interface Draft {
  readonly request: PlanRequest;
  readonly page?: IndexedPage;
  /** For the redirects that exist. */
  readonly repairs: readonly Step[];
  readonly candidates: readonly Candidate[];
  readonly used: Used;
  /** Some of its writes were dropped, because what they rely on kept changing. */
  readonly unsettled?: boolean;
}

/** The step without its write. */
export const skipped = ({ action }: Step, reason: SkipReason, detail = action.detail): Step => ({
  action: { ...action, action: 'skip', categories: undefined, reason, detail },
});

function reliedOnBy({ write, action }: Step): string[] {
  if (write) return [write.title, action.target, ...(write.before ? [write.before.place.title] : [])];
  // A person may have taken it over, which the plan should say.
  return isSubtopic(action) ? [action.title] : [];
}

function asRequest(candidate: Candidate, user: string): Candidate {
  const words = `requested by a link from ${user}, who has edited its page`;
  const weight = candidate.weight && withCause(candidate.weight, 'requested', words);
  return { ...candidate, skip: undefined, requestedBy: user, weight };
}

/** The name waits for somebody who may create it. */
function asSuggestion(candidate: Candidate, user: string, lack: Lack): Candidate {
  const detail = `linked by ${editorOf(user) || 'a visitor'}, who ${LACKS[lack]}`;
  const weight = candidate.weight && withCause(candidate.weight, 'requested', detail);
  return { ...candidate, skip: { reason: 'suggested', detail }, weight };
}

/**
 * Somebody who has edited the page knows its sections, so their new link is a request, whatever the score. Neither that
 * nor the lower threshold for a new link is for a user who could not create the redirect by hand.
 */
export async function withRequests(remote: Remote, drafts: Draft[]): Promise<Draft[]> {
  const accesses = new Map<string, Access | undefined>();
  async function confirm(one: Candidate, hasEdited: (user: string) => Promise<boolean>): Promise<Candidate> {
    const { title, writers = [], dependsOn = [] } = one;
    let confirmed = one;
    let isBacked = false;
    for (const user of distinct([...writers, ...dependsOn])) {
      const asks = writers.includes(user) && (await hasEdited(user));
      if (!accesses.has(user)) accesses.set(user, await remote.accessOf(user));
      const lack = accesses.get(user)?.lackFor(title, true);
      if (!lack && asks) return asRequest(one, user);
      if (!lack) isBacked = true;
      else if (one.skip ? asks : dependsOn.includes(user)) confirmed = asSuggestion(one, user, lack);
    }
    return isBacked && !one.skip ? one : confirmed;
  }
  const confirmed: Draft[] = [];
  for (const draft of drafts) {
    const { page } = draft;
    const candidates = [...draft.candidates];
    const hasEdited = remembered(MOST_USERS, async (user: string) => {
      if (!page) return false;
      // The first question about a user also asks for their rights, which saves a request.
      const access = accesses.has(user) ? undefined : await remote.accessOf(user, page);
      if (access) accesses.set(user, access);
      return access?.hasEdited ?? remote.hasEdited(user, page);
    });
    for (const [at, one] of candidates.entries())
      if (one.writers || one.dependsOn) candidates[at] = await confirm(one, hasEdited);
    confirmed.push({ ...draft, candidates });
  }
  return confirmed;
}

/** Settles the names and the repairs that depend on whether something links to their title. */
export async function withLinks({ state }: Workspace, remote: Remote, drafts: Draft[]): Promise<Draft[]> {
  const doubtful = flatMap(drafts, ({ candidates }) => candidates.filter((one) => one.unlessLinked));
  const wanted = await remote.linked(distinct(doubtful.map(({ title }) => title)), 'wanted');
  const unlinked = doubtful.filter(({ title }) => !wanted.has(title));
  // Otherwise every later plan of the page would ask again.
  if (remote.live) state.links.forget(unlinked.map(({ title, offer }) => ({ title, key: offer?.key ?? '' })));
  const orphans = flatMap(drafts, ({ repairs }) => repairs.filter((step) => step.ifUnlinked));
  const used = await remote.linked(distinct(orphans.map(({ action }) => action.title)), 'any');
  return drafts.map((draft) => ({
    ...draft,
    candidates: draft.candidates.map((one) =>
      one.unlessLinked && !wanted.has(one.title)
        ? { ...one, skip: { reason: one.unlessLinked }, writers: undefined, dependsOn: undefined }
        : one,
    ),
    repairs: draft.repairs.map((step) =>
      step.ifUnlinked && !used.has(step.action.title) ? step.ifUnlinked : step,
    ),
  }));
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
  async outdated(drafts: Draft[], view: IndexView): Promise<string[]> {
    const { facts, remote } = this;
    const names: string[] = [];
    const reliedOn = new Set<string>();
    for (const { page, repairs, candidates, used } of drafts) {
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
      ? drafts.flatMap(({ candidates }) => candidates.flatMap(rivalsOf))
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
export function heldBack(draft: Draft, outdated: string[]): Draft {
  const isOpen = ({ skip }: Candidate) => !skip && outdated.includes(draft.page?.title ?? '');
  const isShaky = (step: Step) => reliedOnBy(step).some((title) => outdated.includes(title));
  return {
    ...draft,
    candidates: draft.candidates.map((one) => (isOpen(one) ? { ...one, skip: { reason: 'changing' } } : one)),
    repairs: draft.repairs.map((step) => (isShaky(step) ? skipped(step, 'changing') : step)),
    unsettled: draft.candidates.some(isOpen) || draft.repairs.some(isShaky),
  };
}
