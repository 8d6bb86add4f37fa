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

function pageRequests(state: State, jobs: Job[], read: IndexedPage[]): QueuedRequest[] {
  const pages = new Map(read.map((page) => [page.title, page]));
  const titles = jobs.map(({ subject }) => subject);
  const relied = new Set(
    state.redirects
      .at(titles, [])
      .flatMap(({ place, pointsTo, trail = [] }) => [
        ...trail,
        ...[place.title, pointsTo].filter((title) => !pages.has(title)),
      ]),
  );
  return jobs
    .filter(({ subject }) => (pages.get(subject)?.progress ?? 'current') !== 'current' || relied.has(subject))
    .map((job) => ({ title: job.subject, jobs: [job] }));
}

/** `deferred` are name jobs that wait for the next batch, as another editor's job has their page in this one. */
export function requestsFor(
  state: State,
  jobs: Job[],
  read: IndexedPage[],
): { requests: QueuedRequest[]; deferred: Set<Job> } {
  const ofKind = (kind: Job['kind']) => jobs.filter((job) => job.kind === kind);
  const requests = new Map(
    pageRequests(state, ofKind('page'), read).map((request) => [request.title, request]),
  );
  const deferred = new Set<Job>();
  for (const job of ofKind('name')) {
    const holders = state.redirects.byKey([job.subject]).map(({ place }) => place.title);
    const titles = distinct([...state.pagesOffering(job.subject), ...holders]);
    if (titles.some((title) => requests.get(title)?.jobs.some(({ editor }) => editor !== job.editor))) {
      deferred.add(job);
      continue;
    }
    for (const title of titles) {
      // A page that nobody has asked about gives a name only when a link asks for it.
      const linkedOnly = state.pages.byTitle([title])[0]?.progress === 'never';
      const request = requests.get(title) ?? { title, keys: new Set<string>(), linkedOnly, jobs: [] };
      request.keys?.add(job.subject);
      request.jobs.push(job);
      requests.set(title, request);
    }
  }
  const rechecks = ofKind('recheck').map((job) => ({ title: job.subject, repairOnly: true, jobs: [job] }));
  return { requests: [...requests.values(), ...rechecks], deferred };
}
