// Lines of JSON when piped, and of plain words on a terminal.
import { pino } from 'pino';
import type { Fields, Logger } from '../log.js';
import { printable } from '../text/printable.js';

const LEVELS = ['debug', 'info', 'warn', 'error'] as const;
type Level = (typeof LEVELS)[number];
type Write = (line: string) => void;

export function readableLine(level: Level, message: string, fields: Fields = {}, time = new Date()): string {
  const details = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  ${name}=${JSON.stringify(value)}`);
  const label = level === 'info' ? '' : `${level.toUpperCase()} `;
  return `${printable(`${time.toTimeString().slice(0, 8)} ${label}${message}${details.join('')}`)}\n`;
}

function jsonLogger(write: Write) {
  return pino(
    {
      level: 'debug',
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    { write: (line) => write(`${printable(line.trimEnd())}\n`) },
  );
}

export function createLogger(least: Level, write: Write): Logger {
  let json: ReturnType<typeof jsonLogger> | undefined;
  const at = (level: Level) => (message: string, fields?: Fields) => {
    if (LEVELS.indexOf(level) < LEVELS.indexOf(least)) return;
    if (process.stderr.isTTY) return write(readableLine(level, message, fields));
    json ??= jsonLogger(write);
    json[level](fields ?? {}, '%s', message);
  };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
