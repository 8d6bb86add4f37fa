// Fetches the facts for a batch of pages and has them planned. Every command's plan comes from here.

import { distinct, flatMap, indexBy } from '../collections.js';
import type { Workspace } from '../context.js';
import { isRestricted } from '../indexer/restrictions.js';
import type { IndexedPage, OwnRedirect, TitleFact } from '../model/index.js';
import { type Candidate, choose } from '../plan/choose.js';
import { createSteps, type Used } from '../plan/create.js';
import type { IndexFacts } from '../plan/index-facts.js';
import { isOutdated } from '../plan/obstacle.js';
import type { Offers } from '../plan/offers.js';
import { withScore } from '../plan/scored.js';
import type { PlannedPage, Step } from '../plan/steps.js';
import { isSubtopic } from '../plan/subtopic.js';
import { targetOf } from '../plan/target.js';
import type { SkipReason } from '../plan/types.js';
import { type Location, locate } from '../upkeep/locate.js';
import { keepMarked, plannedAgain } from '../upkeep/marked.js';
import { repair } from '../upkeep/repair.js';
import { acceptancesFor } from './acceptances.js';
import {
  type Draft,
  heldBack,
  type PlanRequest,
  skipped,
  TitleAnswers,
  withLinks,
  withRequests,
} from './confirm.js';
import type { CheckCopy } from './copy-check.js';
import { noteDifferences } from './differences.js';
import { IndexView } from './index-view.js';
import type { Remote } from './remote.js';
import { oncePerPage } from './rendering.js';

export type { PlanRequest };

export interface PlannerOptions {
  /** The index may lack pages and links. */
  partial?: boolean;
  /** Nothing will be written, so the planner itself must remember which changes it has already listed. */
  dryRun?: boolean;
  /** A title whose indexed text is deliberately not the wiki's. */
  draft?: string;
}

/** A page that changes faster than this is planned again later. */
const MAX_ROUNDS = 3;
const UNREAD: (SkipReason | undefined)[] = ['not-a-source', 'unsure', 'too-large', 'restricted'];

export class Planner {
  private readonly listed = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly remote: Remote,
    private readonly options: PlannerOptions = {},
  ) {}

  /** `known` are pages just taken from the index or the wiki, which saves fetching them again. */
  async plan(requests: PlanRequest[], known: IndexedPage[] = []): Promise<PlannedPage[]> {
    const answers = new TitleAnswers(this.workspace, this.remote, this.options);
    const checkCopy = this.remote.copyChecker();
    for (let round = 1; ; round++) {
      const view = new IndexView(
        this.workspace,
        this.remote,
        this.options.partial ?? false,
        round === 1 ? known : [],
      );
      const { drafts, indexFacts } = await this.begin(requests, view, checkCopy);
      const linked = await withLinks(this.workspace, this.remote, drafts);
      const [outdated, confirmed] = await Promise.all([
        answers.outdated(linked, view),
        withRequests(this.remote, linked),
      ]);
      if (outdated.length === 0 || round === MAX_ROUNDS) {
        const settled =
          outdated.length === 0 ? confirmed : confirmed.map((draft) => heldBack(draft, outdated));
        const checked = await this.withCheckedCopies(settled, answers.facts, checkCopy);
        const plans = this.finish(checked, indexFacts, answers.facts);
        await noteDifferences(plans, this.workspace.policy, this.remote);
        return plans;
      }
      await answers.reread(outdated);
    }
  }

  private async begin(
    requests: PlanRequest[],
    view: IndexView,
    checkCopy: CheckCopy,
  ): Promise<{ drafts: Draft[]; indexFacts: IndexFacts }> {
    const { state, policy } = this.workspace;
    const titles = requests.map(({ title }) => title);
    await view.load(titles);
    const pages: (IndexedPage | undefined)[] = [];
    const offers: (Offers | undefined)[] = [];
    for (const title of titles) {
      const page = view.loaded(title);
      pages.push(page);
      offers.push(
        page && page.namespace === 0 && !page.digest.redirect ? await view.offers(page) : undefined,
      );
    }
    const indexFacts = view.factsFor(offers.filter((one) => one !== undefined));

    const anyOwn = state.redirects.any();
    const resident = anyOwn
      ? state.redirects.at(
          titles,
          pages.flatMap((page) => page?.id ?? []),
        )
      : [];
    const namesakes = anyOwn ? state.redirects.byKey(offers.flatMap((one) => one?.keys() ?? [])) : [];
    const residents = indexBy(resident, ({ place, pointsTo, trail = [] }) => [
      place.title,
      place.page,
      pointsTo,
      ...trail,
    ]);
    const byKey = indexBy(namesakes, (redirect) => this.keysOf(redirect));

    const render = oncePerPage(this.remote.render);
    const acceptances = acceptancesFor(this.workspace, this.remote, this.options.partial ?? false);
    const locateOne = (redirect: OwnRedirect) => locate(redirect, view, render, acceptances);
    const drafts: Draft[] = [];
    for (const [index, request] of requests.entries()) {
      const [page, offered] = [pages[index], offers[index]];
      const here = anyOwn
        ? distinct([request.title, page?.id].flatMap((key) => residents.get(key) ?? []))
        : [];
      const there = anyOwn ? distinct((offered?.keys() ?? []).flatMap((key) => byKey.get(key) ?? [])) : [];
      let repairs: Step[] = [];
      if (here.length + there.length > 0) {
        const planned = plannedAgain(here, indexFacts, (facts) =>
          offered ? choose(offered, facts, policy, request) : [],
        );
        repairs = (await this.repairAll(request, here, there, locateOne, checkCopy)).map((step) =>
          withScore(keepMarked(step, planned, policy), offered, view.key, indexFacts),
        );
      }
      const taken = new Set(repairs.map(({ action }) => action.title));
      const all = offered ? choose(offered, indexFacts, policy, request) : [];
      const candidates = all.filter(({ title, skip }) => !taken.has(title) || skip?.reason === 'duplicate');
      drafts.push({ request, page, repairs, candidates, used: this.used(offered, here, candidates, view) });
    }
    return { drafts, indexFacts };
  }

  private keysOf({ title, place }: OwnRedirect): string[] {
    return [title, ...(place.anchor ? [place.anchor] : [])].map((name) =>
      this.workspace.reader.namer.key(name),
    );
  }

  /** The steps for the page's redirects (`here`), and for those of other pages (`there`) that should now point to it. */
  private async repairAll(
    request: PlanRequest,
    here: OwnRedirect[],
    there: OwnRedirect[],
    locateOne: (redirect: OwnRedirect) => Promise<Location>,
    checkCopy: CheckCopy,
  ): Promise<Step[]> {
    const repairOptions = {
      policy: this.workspace.policy,
      now: this.remote.now(),
      mayDelete: this.remote.mayDelete,
    };
    const residents = new Set(here.map(({ title }) => title));
    const steps: Step[] = [];
    for (const redirect of [...here, ...there.filter(({ title }) => !residents.has(title))]) {
      if (request.keys && !this.keysOf(redirect).some((key) => request.keys?.has(key))) continue;
      const location = await locateOne(redirect);
      const { target } = location;
      if (target?.subtopic) target.subtopic = await checkCopy(redirect.title, target);
      const membersOnly = isRestricted(location.page) && (await this.remote.membersOnly());
      const step = repair(redirect, location, { ...repairOptions, membersOnly });
      if (residents.has(redirect.title) || (step.write && step.action.target === request.title))
        steps.push(step);
    }
    return steps;
  }

  /** Has the wiki render each new subtopic page. This comes last, since renderings are slow. */
  private async withCheckedCopies(
    drafts: Draft[],
    facts: Map<string, TitleFact>,
    checkCopy: CheckCopy,
  ): Promise<Draft[]> {
    if (!this.workspace.policy.rule('subtopic').enabled) return drafts;
    const checked = new Map<Candidate, Candidate>();
    for (const { page, candidates } of drafts) {
      for (const candidate of candidates) {
        const { offer, skip } = candidate;
        const fact = facts.get(candidate.title);
        if (!page || !offer?.claim || !isSubtopic(offer) || skip || !fact || fact.exists || fact.problem)
          continue;
        const subtopic = await checkCopy(fact.title, targetOf(page, offer));
        checked.set(candidate, { ...candidate, offer: { ...offer, claim: { ...offer.claim, subtopic } } });
      }
    }
    return drafts.map((draft) => ({
      ...draft,
      candidates: draft.candidates.map((one) => checked.get(one) ?? one),
    }));
  }

  /** A name that someone deleted keeps its place, or clearing a page's redirects would only bring the next lot. */
  private used(
    offers: Offers | undefined,
    here: OwnRedirect[],
    candidates: Candidate[],
    view: IndexView,
  ): Used {
    const claimed = here.filter(({ title }) => offers?.for(title, view.key(title)));
    const spent = candidates.filter(
      ({ title, request, skip }) =>
        skip?.reason === 'deleted' || (request && view.indexed(title)?.digest.skipReason === 'generated'),
    );
    return {
      all: claimed.length + spent.length,
      declared: claimed.filter((one) => one.rule === 'declared' || isSubtopic(one)).length,
    };
  }

  private finish(drafts: Draft[], indexFacts: IndexFacts, facts: Map<string, TitleFact>): PlannedPage[] {
    const { state, policy } = this.workspace;
    const answers = { facts, taken: new Set<string>() };
    const changing = flatMap(drafts, ({ repairs }) => repairs).flatMap(({ write }) => write?.title ?? []);
    const refusals = state.barred.refusals(changing);
    const isNew = ({ write }: Step) => {
      // Two pages can have the same change in their plans: where a name was and where it goes.
      if (!write || (write.kind === 'create' && write.after)) return true;
      if (this.listed.has(write.title)) return false;
      this.listed.add(write.title);
      return true;
    };
    const unlessRefused = (step: Step): Step => {
      const refusal = step.write && refusals.get(step.write.title);
      const rule = step.write?.before && isSubtopic(step.write.before) ? 'subtopic' : step.action.rule;
      const detail =
        refusal && !isOutdated(refusal, rule, indexFacts.page(step.action.target)) && refusal.detail;
      return detail ? skipped(step, 'refused', detail) : step;
    };
    if (!this.options.dryRun) this.listed.clear();

    return drafts.map(({ request, page, repairs, candidates, used, unsettled }) => {
      const { title } = request;
      const created = page ? createSteps(page, candidates, used, indexFacts, answers, policy) : [];
      const steps = created.concat(repairs.map(unlessRefused)).filter(isNew);
      const reason = page?.digest.skipReason;
      if (UNREAD.includes(reason))
        steps.unshift({
          action: { action: 'skip', title, target: title, fragment: null, rule: null, reason },
        });
      const whole = !request.keys && !request.linkedOnly && !request.repairOnly && !unsettled;
      return { title, page, whole, unsettled, steps };
    });
  }
}
