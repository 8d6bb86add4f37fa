export type Fields = Record<string, string | number | boolean | null | undefined>;

/** Where the library reports progress and trouble. Only the command line prints it. */
export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (message: string, fields?: Fields) => void>;

const ignore = () => {};
export const SILENT: Logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };
