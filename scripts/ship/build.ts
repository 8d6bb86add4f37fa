// Builds what is out of date.
import { main } from '../lib/native-tools.js';
import { bundleCommands } from './bundle.js';
import { compileAddon, compileTypeScript } from './compile.js';

main(() => {
  compileAddon();
  compileTypeScript();
});
if (!process.exitCode) await bundleCommands();
