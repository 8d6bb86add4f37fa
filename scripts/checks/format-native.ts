// Checks the layout of the C++ with clang-format; --write mends it.
import { installUnless, main, nativeFiles, outputOf, run } from '../lib/native-tools.js';

main(() => {
  installUnless(outputOf('clang-format', '--version') !== '', ['clang-format']);
  run('clang-format', [
    ...(process.argv.includes('--write') ? ['-i'] : ['--dry-run', '--Werror']),
    ...nativeFiles(),
  ]);
});
