import type { Failure, QueuedCommand } from '@driverbench/protocol';
import type { Attempt, Judgement } from '@driverbench/sdk/boundary';
import type { CancelTimer, Clock } from '../clock.ts';
import type { Trace } from '../trace/trace.ts';
import { type Command, type Ending, failureFor, QUEUE_LIMIT, viewOf } from './command.ts';
import { Pacing } from './pacing.ts';
import { WaitingLine } from './waiting-line.ts';

export interface QueuePort {
  canTransmit(): boolean;
  /** Gives a failure if the command could not be put on the wire. */
  transmit(command: Command, cause: number): Failure | undefined;
  /** Called exactly once for each command. */
  settled(command: Command, error: Failure | undefined, cause: number): void;
}

/** The command that has been sent and waits for its reply. */
interface Flight {
  command: Command;
  /** The trace event of this try. Bytes that arrived before it cannot be its reply. */
  seq: number;
  ignored: number;
  /** A frame is with the driver, and its verdict is awaited. */
  judging: boolean;
  cancelTimeout: CancelTimer;
}

/**
 * Sends a module's commands one at a time, and sees each to one outcome.
 * When a command ends, the next waits for `pump`: the driver's reaction may be more urgent than what was queued.
 */
export class CommandQueue {
  readonly #line = new WaitingLine();
  readonly #pacing: Pacing;
  #flight: Flight | undefined;
  /** While there is a reason here, only named commands are accepted. */
  #offline: Failure | undefined;

  constructor(
    private readonly port: QueuePort,
    private readonly clock: Clock,
    private readonly trace: Trace,
  ) {
    this.#pacing = new Pacing(clock);
  }

  get isEmpty(): boolean {
    return !this.#flight && this.#line.commands.length === 0;
  }

  get isJudging(): boolean {
    return this.#flight?.judging ?? false;
  }

  get view(): QueuedCommand[] {
    const waiting = this.#line.commands.map((command) => viewOf(command, 'queued'));
    return this.#flight ? [viewOf(this.#flight.command, 'sent'), ...waiting] : waiting;
  }

  add(command: Command): void {
    const { name, clearQueue } = command.options;
    const refused = name === undefined && this.#offline;
    if (clearQueue && !refused) this.#dropWaiting(() => true, 'cleared', command.cause);

    const replaced = this.#line.named(name);
    if (replaced) this.#fail(replaced, 'replaced', command.cause);
    this.#enqueue(command, command.cause, { replaced });

    const isNew = (other: Command) => other === command;
    if (refused) this.#dropWaiting(isNew, 'offline', command.cause, refused);
    else if (this.#line.commands.length > QUEUE_LIMIT) this.#dropWaiting(isNew, 'queue-full', command.cause);
    this.pump();
  }

  /** Transmits as much as may go now. */
  pump(): void {
    while (!this.#flight && this.port.canTransmit()) {
      const [next] = this.#line.commands;
      if (!next || !this.#pacing.allows(next, () => this.pump())) return;
      this.#line.shift();
      this.#transmit(next);
    }
  }

  /**
   * Notes a frame, and names the try that it may answer, whose verdict is then awaited.
   * @param arrival The trace event of the read that completed the frame.
   */
  claim(arrival: number): Attempt | undefined {
    this.#pacing.received();
    const flight = this.#flight;
    if (!flight || flight.seq > arrival) return undefined;
    flight.judging = true;
    return { id: flight.command.id, tries: flight.command.tries };
  }

  /** A verdict on a try that has timed out meanwhile is void. */
  judge({ id, tries }: Attempt, judgement: Judgement, cause: number | undefined, error?: Failure): void {
    const flight = this.#flight;
    if (flight?.command.id !== id || flight.command.tries !== tries) return;
    flight.judging = false;

    if (judgement === 'success') this.#settle(this.#land(flight), undefined, cause);
    else if (judgement === 'abort')
      this.#settle(this.#land(flight), error ?? failureFor(flight.command, 'aborted'), cause);
    else if (judgement === 'retry') this.#retry(flight, 'retries-exhausted', cause);
    else if (++flight.ignored > flight.command.options.maxWaits) this.#retry(flight, 'max-waits', cause);
  }

  /** Fails a waiting command that the handler of the command in flight awaits. */
  breakDeadlock(id: number, cause: number | undefined): void {
    if (this.isJudging) this.#dropWaiting((command) => command.id === id, 'deadlock', cause);
  }

  goOnline(): void {
    this.#offline = undefined;
  }

  /** The connection has closed in good order, so every command waits for the next, the one in flight too. */
  interrupt(cause: number | undefined): void {
    this.#offline = undefined;
    if (this.#flight) this.#retry(this.#flight, 'disconnected', cause);
  }

  /** The link is down. Named commands wait for it, unless `clear` is set. */
  goOffline(reason: Failure, cause: number | undefined, { clear }: { clear: boolean }): void {
    const isDropped = ({ options }: Command) => clear || options.name === undefined;
    if (this.#flight && isDropped(this.#flight.command))
      this.#fail(this.#land(this.#flight), 'disconnected', cause, reason);
    this.interrupt(cause);
    this.#offline = reason;
    this.#dropWaiting(isDropped, 'offline', cause, reason);
  }

  close(): void {
    this.#pacing.stop();
    if (this.#flight) this.#fail(this.#land(this.#flight), 'stopped', undefined);
    this.#dropWaiting(() => true, 'stopped', undefined);
  }

  #enqueue(
    command: Command,
    cause: number | undefined,
    { replaced, retry }: { replaced?: Command; retry?: Ending },
  ): void {
    const position = this.#line.add(command, replaced) + (this.#flight ? 1 : 0);
    command.cause = this.trace.record(
      { type: 'queued', command: viewOf(command, 'queued'), position, retry },
      cause,
    );
  }

  #transmit(command: Command): void {
    command.tries++;
    const seq = this.trace.record({ type: 'sent', id: command.id }, command.cause);
    const cancelTimeout = command.options.wait
      ? this.clock.after(command.options.timeout, () => this.#retry(flight, 'timeout', seq))
      : () => {};
    // It is in flight from here, so that it still settles if the driver's `beforeTransmit` faults the module.
    const flight: Flight = { command, seq, ignored: 0, judging: false, cancelTimeout };
    this.#flight = flight;

    const error = this.port.transmit(command, seq);
    this.#pacing.sent(command);
    if (error || !command.options.wait) this.#settle(this.#land(flight), error, seq);
  }

  #land(flight: Flight): Command {
    flight.cancelTimeout();
    this.#flight = undefined;
    return flight.command;
  }

  #retry(flight: Flight, ending: Ending, cause: number | undefined): void {
    const command = this.#land(flight);
    if (command.tries > command.options.retries) this.#fail(command, ending, cause);
    // Sent again, the old command would undo the newer one.
    else if (this.#line.named(command.options.name)) this.#fail(command, 'replaced', cause);
    else this.#enqueue(command, cause, { retry: ending });
  }

  #dropWaiting(
    matches: (command: Command) => boolean,
    ending: Ending,
    cause: number | undefined,
    because?: Failure,
  ): void {
    for (const command of this.#line.remove(matches)) this.#fail(command, ending, cause, because);
  }

  #fail(command: Command, ending: Ending, cause: number | undefined, because?: Failure): void {
    this.#settle(command, failureFor(command, ending, because), cause);
  }

  #settle(command: Command, error: Failure | undefined, cause: number | undefined): void {
    this.port.settled(command, error, this.trace.record({ type: 'settled', id: command.id, error }, cause));
  }
}
