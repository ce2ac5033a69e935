import type { TraceEvent, TraceEventOf } from '@driverbench/protocol';
import { escapedText } from '../../ui/byte-runs.ts';
import { type CommandHistory, isRoutine } from './command-history.ts';

/** A line of the Log: something the driver logged, or something that happened to it. */
export type LogEntry = Pick<
  TraceEventOf<'log'>,
  'seq' | 'time' | 'level' | 'message' | 'source' | 'stack'
> & {
  /** How many of the same came just before it. */
  repeats?: number;
};

/** How many of its bytes stand for a command that has no name. */
const COMMAND_LABEL_BYTES = 32;
/** How soon after its cause a failed call is taken for the same failure. */
const ECHO_MS = 1000;

/** Adds an event's line to `log`, in place, unless it says nothing new. `commands` must include the event. */
export function recordLog(log: LogEntry[], event: TraceEvent, commands: CommandHistory): void {
  const entry = logEntryOf(event, commands);
  if (!entry) return;
  const last = log.at(-1);

  // A call fails because its code threw or its command failed, and that has just been logged.
  if (event.type === 'returned' && event.error && last && last.time > event.time - ECHO_MS) {
    if (last.message !== entry.message && last.message.endsWith(event.error.message)) return;
  }

  const identity = ({ level, message, source }: LogEntry) =>
    `${level} ${source?.file}:${source?.line} ${message}`;
  if (last && identity(last) === identity(entry))
    log[log.length - 1] = { ...entry, repeats: (last.repeats ?? 0) + 1 };
  else log.push(entry);
}

/** The line, if any, that an event is worth. */
function logEntryOf(event: TraceEvent, commands: CommandHistory): LogEntry | undefined {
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
      if (!event.error || isRoutine(event.error)) return undefined;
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
