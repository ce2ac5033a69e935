import type { Logger } from '../api/logger.ts';
import { describe } from './description.ts';
import { captureStack, type Outbox } from './outbox.ts';

export function createLogger(outbox: Outbox): Logger {
  const at =
    (level: keyof Logger) =>
    (...values: unknown[]) =>
      outbox.emit({ type: 'log', level, message: values.map(describe).join(' '), stack: captureStack() });
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
