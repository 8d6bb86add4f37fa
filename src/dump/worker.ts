// The second core's side of a crew.
import { parentPort, workerData } from 'node:worker_threads';
import { createJobs, type Jobs } from './work.js';

const jobs = createJobs(workerData);
let previous = Promise.resolve();

parentPort?.on('message', ([name, input]: [keyof Jobs, never]) => {
  previous = previous.then(async () => {
    const output = await jobs[name](input);
    // JSON is quicker than cloning for many small objects, and slower for rows that hold JSON themselves.
    parentPort?.postMessage(name === 'digest' ? output : JSON.stringify(output));
  });
});
