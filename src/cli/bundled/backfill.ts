// All that `backfill` needs, in both of its threads. `execute` comes along for the same reason as in preview.ts.
export { serve } from '../../dump/work.js';
export { run } from '../commands/backfill.js';
export { Cli, execute } from '../execute.js';
