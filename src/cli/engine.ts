// Settings of the JavaScript engine. Changing one voids all compiled code that has yet to be loaded, such as Node's
// own, so each waits until the start is over.

function setFlags(...flags: string[]): void {
  for (const flag of flags) process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}

/** On a machine with memory to spare, V8 would let the heap grow to four times what is in use. */
export function holdHeapSoon(): void {
  setTimeout(() => setFlags('--heap-growing-percent=30'), 1000).unref();
}

/**
 * A dump's work is spread over hundreds of small functions. Left alone, V8 spends a third of the processor's time on
 * compiling each into its callers, and compiles them again whenever it finds that their objects live long.
 */
export function tuneForDumps(): void {
  setFlags('--max-inlined-bytecode-size-cumulative=100', '--no-allocation-site-pretenuring');
  // Node 20 also optimises functions that run too briefly to repay it. Later versions lack this flag.
  if (process.versions.node.startsWith('20.')) setFlags('--interrupt-budget=200000');
}
