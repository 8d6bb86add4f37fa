// All that `preview` needs. `execute` comes along, as it must know the error classes of the same copy of the code.
export { run } from '../commands/preview.js';
export { Cli, execute } from '../execute.js';
