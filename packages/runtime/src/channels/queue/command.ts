import type { Failure, QueuedCommand } from '@driverbench/protocol';
import { hexOf } from '../../core/encoding.ts';
import type { CommandOptions } from '../../core/options/command-options.ts';

export const QUEUE_LIMIT = 1000;
export const QUEUE_BYTE_LIMIT = 16 * 1024 * 1024;

export type QueueOptions = Pick<
  CommandOptions,
  | 'name'
  | 'clearQueue'
  | 'wait'
  | 'timeout'
  | 'retries'
  | 'maxWaits'
  | 'priority'
  | 'priorityBonus'
  | 'delay'
  | 'delayOnReceive'
  | 'match'
  | 'until'
  | 'cancelWith'
>;

export interface Command<Options extends QueueOptions = QueueOptions> {
  readonly id: number;
  /** What the queue shows of it. */
  readonly data: Uint8Array;
  /** Such as `GET /path`. Only an HTTP request has one. */
  readonly requestLine?: string;
  readonly options: Options;
  /** With the bonus for being sent while handling a frame, and without a retry's. */
  readonly priority: number;
  /** Nothing else may be in flight beside it, whatever the concurrency. */
  readonly exclusive?: boolean;
  /** How many times it has been transmitted. */
  tries: number;
  /** The trace event that last queued it. */
  cause: number | undefined;
}

export function isLongPoll({ options }: Command): boolean {
  return options.cancelWith !== undefined;
}

export function priorityOf(
  { priority, tries, options }: Command,
  phase: QueuedCommand['phase'] = 'queued',
): number {
  const isRetry = tries > (phase === 'sent' ? 1 : 0);
  return isRetry ? priority + options.priorityBonus : priority;
}

export function viewOf(command: Command, phase: QueuedCommand['phase']): QueuedCommand {
  const { id, data, options, tries } = command;
  const priority = priorityOf(command, phase);
  const view: QueuedCommand = { id, name: options.name, data: hexOf(data), priority, tries, phase };
  if (options.match) view.match = true;
  if (options.until) view.gathered = 0;
  if (options.cancelWith) view.longPoll = true;
  return view;
}

export const MAX_WAITS_REMEDY =
  'Pick out its reply with `match`, gather a reply of many frames with `until`, or raise `maxWaits`.';

const FAILURES = {
  timeout: [
    'device',
    (command) =>
      `had no ${command.options.until ? 'whole ' : ''}reply within ${command.options.timeout} ms, ${inTries(command)}. Check Traffic${command.requestLine ? ', or raise its timeout' : " and the tokeniser's buffer"}.`,
  ],
  'max-waits': [
    'device',
    (command) =>
      command.requestLine
        ? `had its response judged 'ignore', ${inTries(command)}. No other will come, so give another verdict.`
        : `had only frames that the driver ignored, ${inTries(command)}. ${MAX_WAITS_REMEDY}`,
  ],
  'retries-exhausted': ['device', (command) => `was still judged 'retry', ${inTries(command)}.`],
  aborted: ['device', () => "had a reply that the driver judged 'abort'."],
  disconnected: ['device', () => 'was dropped with the link.'],
  offline: [
    'device',
    () => 'was not sent, because the link is down. A command with a name would wait for it.',
  ],
  replaced: ['driver', () => 'was replaced by a newer one of that name.'],
  cleared: ['driver', () => 'was cleared by a command with clearQueue.'],
  'queue-full': [
    'driver',
    () =>
      `was refused, because the queue is at its limit of ${QUEUE_LIMIT} commands or 16 MiB. Give repeated commands a name.`,
  ],
  deadlock: [
    'driver',
    ({ tries }) =>
      `cannot be ${tries > 0 ? 'answered' : 'sent'} until the handler that awaits it has given its verdict. Send it without awaiting it.`,
  ],
  skipped: [
    'driver',
    () =>
      'was skipped: `connected` sent it on a connection that was opened for earlier commands, and it would have needed another.',
  ],
  reloaded: ['driver', () => 'was a long poll of a version of the driver that has been replaced.'],
  stopped: ['runtime', () => 'was dropped, because the module stopped.'],
} satisfies Record<string, [Failure['owner'], (command: Command) => string]>;

/** The ways in which a command can fail. */
export type CommandFailureCode = keyof typeof FAILURES;

export function failureFor(command: Command, code: CommandFailureCode, because?: Failure): Failure {
  const [owner, explain] = FAILURES[code];
  const { requestLine, options } = command;
  const named = options.name === undefined ? 'The command' : `The command '${options.name}'`;
  const subject = requestLine ? `The request ${requestLine}` : named;
  return { code, owner, message: [subject, explain(command), because?.message].filter(Boolean).join(' ') };
}

function inTries({ tries }: Command): string {
  return tries === 1 ? 'in 1 try' : `in ${tries} tries`;
}

/** What a queue needs of the channel that carries its commands. */
export interface QueueOwner<Queued> {
  canTransmit(): boolean;
  /** Whether this command has to wait, though those behind it need not. */
  isHeld?(command: Queued): boolean;
  /** Gives a failure if the command could not be put on the wire. */
  transmit(command: Queued, cause: number): Failure | undefined;
  /** Whether what the device has sent is waiting for the driver. */
  hasBacklog?(): boolean;
  /** Called for each try that runs out of time, before the command is retried or fails. */
  timedOut?(command: Queued, cause: number): void;
  /** Called for each try that ends with its reply unfinished. The rest may yet come. */
  abandoned?(command: Queued, cause: number | undefined): void;
  /** Called before a command goes back in the queue for another try. */
  retrying?(command: Queued, code: CommandFailureCode, cause: number | undefined): void;
  /** Asks the device to answer a long poll now. */
  cancel?(command: Queued, cause: number | undefined): void;
  /** A sentence that quotes the reply that has just been judged. */
  quoteReply?(): string | undefined;
  /** A sentence that says why the command may not go again unless its driver asks, if that is so. */
  riskOfRepeating?(command: Queued): string | undefined;
  /** Called exactly once for each command. */
  settled(command: Queued, error: Failure | undefined, cause: number): void;
}
