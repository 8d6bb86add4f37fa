// Builds what is out of date.
import { main } from '../lib/native-tools.js';
import { compileAddon, compileTypeScript } from './compile.js';

await main(async () => {
  compileAddon();
  await compileTypeScript();
});
