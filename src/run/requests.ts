// From queued jobs to the pages that must be planned for them, each on behalf of one editor.
import { distinct } from '../collections.js';
import type { IndexedPage } from '../model/index.js';
import type { PlanRequest } from '../planner/planner.js';
import type { Job } from '../state/queue.js';
import type { State } from '../state/state.js';

export interface QueuedRequest extends PlanRequest {
  /** The jobs that it is done for. All are one editor's, who answers for its writes. */
  jobs: Job[];
}

/** The titles of the page jobs that need a plan: the page has changed, or a redirect relies on the title. */
function worthPlanning(state: State, jobs: Job[], read: IndexedPage[]): Set<string> {
  const pages = new Map(read.map((page) => [page.title, page]));
  const titles = jobs.filter(({ kind }) => kind === 'page').map(({ subject }) => subject);
  const relied = new Set(
    state.redirects
      .at(titles, [])
      .flatMap(({ place, pointsTo, trail = [] }) => [
        ...trail,
        ...[place.title, pointsTo].filter((title) => !pages.has(title)),
      ]),
  );
  return new Set(
    titles.filter((title) => (pages.get(title)?.progress ?? 'current') !== 'current' || relied.has(title)),
  );
}

function pagesAbout(state: State, key: string): string[] {
  return distinct([
    ...state.pagesOffering(key),
    ...state.redirects.byKey([key]).map(({ place }) => place.title),
  ]);
}

/** `deferred` are jobs that wait for the next batch, as an earlier job of another editor has their page in this one. */
export function requestsFor(
  state: State,
  jobs: Job[],
  read: IndexedPage[],
): { requests: QueuedRequest[]; deferred: Set<Job> } {
  const saved = worthPlanning(state, jobs, read);
  const requests = new Map<string, QueuedRequest>();
  const deferred = new Set<Job>();
  for (const job of jobs.filter(({ kind }) => kind !== 'recheck')) {
    const { kind, subject } = job;
    const titles = kind === 'name' ? pagesAbout(state, subject) : saved.has(subject) ? [subject] : [];
    if (titles.some((title) => requests.get(title)?.jobs.some(({ editor }) => editor !== job.editor))) {
      deferred.add(job);
      continue;
    }
    for (const title of titles) {
      const known = requests.get(title);
      if (kind === 'page') {
        requests.set(title, { title, jobs: [job, ...(known?.jobs ?? [])] });
        continue;
      }
      // A page that nobody has asked about gives a name only when a link asks for it.
      const isUnasked = () => state.pages.byTitle([title])[0]?.progress === 'never';
      const request = known ?? { title, keys: new Set<string>(), linkedOnly: isUnasked(), jobs: [] };
      request.keys?.add(subject);
      request.jobs.push(job);
      requests.set(title, request);
    }
  }
  const rechecks = jobs
    .filter(({ kind }) => kind === 'recheck')
    .map((job) => ({ title: job.subject, repairOnly: true, jobs: [job] }));
  return { requests: [...requests.values(), ...rechecks], deferred };
}
