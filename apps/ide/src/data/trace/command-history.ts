import type { Failure, QueuedCommand, TraceEvent } from '@driverbench/protocol';

const KEPT_OUTCOMES = 100;

export interface SettledCommand {
  seq: number;
  /** Absent when the command was queued before the trace begins. */
  command?: QueuedCommand;
  /** From its last transmission to its end. Absent if it was never sent. */
  latency?: number;
  error?: Failure;
}

export interface OpenCommand {
  command: QueuedCommand;
  /** The event that last queued it, if the trace has that. */
  seq?: number;
  sentAt?: number;
}

/** A `settled` event has only an id, so commands are remembered from when they are queued. */
export interface CommandHistory {
  open: Map<number, OpenCommand>;
  settled: SettledCommand[];
  /** How many have ended, kept or not. */
  total: number;
}

/** Whether the runtime ended a command as a matter of course, with nothing for anyone to mend. */
export function isRoutine({ code }: Failure): boolean {
  return code === 'skipped' || code === 'reloaded';
}

/** Changes `history.open` in place, and replaces `history.settled` when a command ends. */
export function recordCommand(history: CommandHistory, event: TraceEvent): void {
  if (event.type === 'queued') {
    history.open.set(event.command.id, { command: event.command, seq: event.seq });
  } else if (event.type === 'sent') {
    const { command, seq } = history.open.get(event.id) ?? {};
    if (command)
      history.open.set(event.id, {
        command: { ...command, tries: command.tries + 1 },
        seq,
        sentAt: event.time,
      });
  } else if (event.type === 'gathered') {
    const open = history.open.get(event.id);
    if (open) history.open.set(event.id, { ...open, command: { ...open.command, gathered: event.frames } });
  } else if (event.type === 'settled') {
    const { command, sentAt } = history.open.get(event.id) ?? {};
    const latency = sentAt === undefined ? undefined : event.time - sentAt;
    history.open.delete(event.id);
    history.total++;
    history.settled = [
      ...history.settled.slice(1 - KEPT_OUTCOMES),
      { seq: event.seq, command, latency, error: event.error },
    ];
  }
}

/** Makes `open` match a snapshot's queue: the events that opened or ended some commands were missed. */
export function alignCommands(history: CommandHistory, queue: QueuedCommand[]): void {
  history.open = new Map(queue.map((command) => [command.id, history.open.get(command.id) ?? { command }]));
}
