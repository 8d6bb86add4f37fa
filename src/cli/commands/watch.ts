import { watch } from '../../daemon/watch.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';

export async function run(cli: Cli): Promise<number> {
  try {
    await withContext(cli, 'daemon', watch);
  } catch (error) {
    if (!cli.signal.aborted) throw error;
  }
  cli.log.info('Stopped.');
  return 0;
}
