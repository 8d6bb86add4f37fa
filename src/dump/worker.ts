// The second core's side of a crew. Results travel as JSON, which is quicker than cloning many small values.
import { parentPort, workerData } from 'node:worker_threads';
import { createJobs, type Jobs } from './jobs.js';

const jobs = createJobs(workerData);
let previous = Promise.resolve();

parentPort?.on('message', ([name, input]: [keyof Jobs, never]) => {
  previous = previous.then(async () => parentPort?.postMessage(JSON.stringify(await jobs[name](input))));
});
