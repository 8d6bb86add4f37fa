// Builds what is out of date.
import { main } from './native-tools.js';
import { compileAddon, compileTypeScript } from './ship/compile.js';

main(() => {
  compileAddon();
  compileTypeScript();
});
