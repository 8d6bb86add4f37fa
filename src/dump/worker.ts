// The second core's side of the worker pool.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadBundle } from '../bundles.js';

const { serve } = await loadBundle('backfill', () => import('./work.js'));
serve(parentPort as MessagePort, workerData);
