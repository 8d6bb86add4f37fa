// Prints how many pages a worker thread finds on standard input; with "first", it stops after one batch.
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { tsImport } from 'tsx/esm/api';

if (isMainThread) {
  new Worker(new URL(import.meta.url), { workerData: process.argv[2] }).on('message', console.log);
} else {
  const { openDump } = await tsImport('../../../src/dump/read/index.ts', import.meta.url);
  let count = 0;
  for await (const batch of (await openDump('-')).pages) {
    count += batch.length;
    if (workerData === 'first') break;
  }
  parentPort.postMessage(String(count));
}
