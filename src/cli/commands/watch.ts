import { setFlagsFromString } from 'node:v8';
import { watch } from '../../daemon/watch.js';
import { AlreadyRunning } from '../../state/state.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';

export async function run(cli: Cli, { once = false }: { once?: boolean }): Promise<number> {
  // Bursts of saves would grow V8's young generation by 30 MB, which it never gives back.
  if (!once) setFlagsFromString('--semi-space-growth-factor=1');
  try {
    await withContext(cli, once ? 'once' : 'daemon', (context) => watch(context, once));
  } catch (error) {
    // The run that is still at work will do this one's share, or leave it to the next.
    if (once && error instanceof AlreadyRunning) return 0;
    if (!cli.signal.aborted) throw error;
  }
  if (cli.signal.aborted) cli.log.info('Stopped.');
  return 0;
}
