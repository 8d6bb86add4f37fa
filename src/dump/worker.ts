// The second core's side of the worker pool.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { serve } from './work.js';

serve(parentPort as MessagePort, workerData);
