import { type DestinationStream, type Logger, pino } from 'pino';

export interface LogOptions {
  format: 'text' | 'json';
  level: 'error' | 'warn' | 'info';
}

/** One line an entry, for a person or for a collector. */
export function createLog({ format, level }: LogOptions, output: DestinationStream = process.stderr): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    format === 'json' ? output : { write: (entry) => output.write(asText(entry)) },
  );
}

function asText(entry: string): string {
  const { time, level, module, msg, source, dropped, err } = JSON.parse(entry);
  const parts = [
    time,
    level.padEnd(5),
    module && `${module}:`,
    msg,
    source && `(${source.file}:${source.line}:${source.column})`,
    dropped && `(${dropped} earlier entries were left out)`,
  ];
  // A device's bytes may be in a message, and must neither start a line nor steer the terminal.
  const line = parts
    .filter(Boolean)
    .join(' ')
    .replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return err ? `${line}\n${err.stack ?? JSON.stringify(err)}\n` : `${line}\n`;
}
