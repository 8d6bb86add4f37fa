// The second core's side of the worker pool.
import { parentPort, workerData } from 'node:worker_threads';
import { createDumpWork, type DumpWork } from './work.js';

const work = createDumpWork(workerData);
let previous = Promise.resolve();

parentPort?.on('message', ([name, input]: [keyof DumpWork, never]) => {
  previous = previous.then(async () => {
    const output = await work[name](input);
    // JSON is quicker than cloning for many small objects, and slower for rows that hold JSON themselves.
    parentPort?.postMessage(name === 'digest' ? output : JSON.stringify(output));
  });
});
