/** A failure whose message names the cause and the fix. It is shown as one line, without a stack trace. */
export class WaymarkError extends Error {
  override name = 'WaymarkError';
}

/** The call or the settings are wrong, so trying again cannot help. */
export class UsageError extends WaymarkError {
  override name = 'UsageError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
