import type { TraceEvent, TraceEventOf } from '@driverbench/protocol';
import { escapedText } from '../ui/byte-runs.ts';
import type { CommandHistory } from './command-history.ts';

/** A line of the Log: something the driver logged, or something that happened to it. */
export type LogEntry = Pick<TraceEventOf<'log'>, 'seq' | 'time' | 'level' | 'message' | 'source' | 'stack'>;

/** How many of its bytes stand for a command that has no name. */
const COMMAND_LABEL_BYTES = 32;

/** The line, if any, that an event is worth. `commands` must already include the event. */
export function logEntryOf(event: TraceEvent, commands: CommandHistory): LogEntry | undefined {
  const entry = (level: LogEntry['level'], message: string, source?: LogEntry['source']): LogEntry => ({
    seq: event.seq,
    time: event.time,
    level,
    message,
    source,
  });

  switch (event.type) {
    case 'log':
      return { ...event, source: event.source ?? event.stack?.[0] };
    case 'loaded':
      return entry('info', `Loaded version ${event.version}`);
    case 'status':
      if (event.error) return entry('error', `Faulted: ${event.error.message}`, event.error.source);
      return event.status === 'stopped' ? entry('info', 'Stopped') : undefined;
    case 'link':
      if (event.link.phase === 'down') return entry('warn', event.link.reason.message);
      return event.link.phase === 'open' ? entry('info', `Connected to ${event.link.address}`) : undefined;
    case 'settled': {
      if (!event.error) return undefined;
      const command = commands.settled.findLast(({ seq }) => seq === event.seq)?.command;
      const label = command && (command.name ?? escapedText(command.data.slice(0, COMMAND_LABEL_BYTES * 2)));
      return entry(
        'warn',
        `${label ? `Command ${label}` : 'A command'} failed: ${event.error.message}`,
        event.error.source,
      );
    }
    case 'returned':
      return (
        event.error && entry('warn', `${event.method}() failed: ${event.error.message}`, event.error.source)
      );
    default:
      return undefined;
  }
}
