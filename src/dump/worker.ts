// The second core's side of the worker pool.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadCommand } from '../bundles.js';

const { serve } = await loadCommand('backfill', () => import('./work.js'));
serve(parentPort as MessagePort, workerData);
