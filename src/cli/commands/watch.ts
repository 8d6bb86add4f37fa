import { setFlagsFromString } from 'node:v8';
import { watch } from '../../daemon/watch.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';

export async function run(cli: Cli): Promise<number> {
  // Bursts of saves would grow V8's young generation by 30 MB, which it never gives back.
  setFlagsFromString('--semi-space-growth-factor=1');
  try {
    await withContext(cli, 'daemon', watch);
  } catch (error) {
    if (!cli.signal.aborted) throw error;
  }
  cli.log.info('Stopped.');
  return 0;
}
