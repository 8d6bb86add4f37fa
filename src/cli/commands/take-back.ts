import type { Cli } from '../execute.js';
import { type Flags, runDecisions } from './accept.js';

export const run = (cli: Cli, flags: Flags, names: string[]): Promise<number> =>
  runDecisions(cli, 'take-back', flags, names);
