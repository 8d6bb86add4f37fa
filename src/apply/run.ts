import type { Context } from '../context.js';

/** Does `work` under a new run id, and records how it ended. */
export async function inRun<T>(
  { state, wiki }: Context,
  command: string,
  work: (run: number) => Promise<T>,
): Promise<T> {
  const run = state.journal.startRun(command, wiki.now());
  let outcome = 'done';
  try {
    return await work(run);
  } catch (error) {
    outcome = wiki.signal?.aborted ? 'stopped' : 'failed';
    throw error;
  } finally {
    try {
      state.journal.endRun(run, outcome, wiki.now());
    } catch {
      // A state that cannot be written must not hide the error that led here; the run will show as killed.
    }
  }
}
