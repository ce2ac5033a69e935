import type { Failure, QueuedCommand } from '@driverbench/protocol';
import type { Attempt, Judgement } from '@driverbench/sdk/boundary';
import type { Clock } from '../../core/clock.ts';
import type { Trace } from '../../trace/trace.ts';
import { type Command, type CommandFailureCode, failureFor, type QueueOwner, viewOf } from './command.ts';
import { InFlightCommands, type Transmission } from './in-flight-commands.ts';
import { Pacing } from './pacing.ts';
import { WaitingCommands } from './waiting-commands.ts';

/**
 * Sends a module's commands one at a time, or `concurrency` at a time, and sees each to one outcome.
 * When a command ends, the next waits for `pump`: the driver's reaction may be more urgent than what was queued.
 */
export class CommandQueue<Queued extends Command> {
  concurrency = 1;
  readonly #waiting = new WaitingCommands<Queued>();
  readonly #pacing: Pacing;
  readonly #inFlight = new InFlightCommands<Queued>();
  /** While there is a reason here, only named commands are accepted. */
  #offline: Failure | undefined;

  constructor(
    private readonly owner: QueueOwner<Queued>,
    private readonly clock: Clock,
    private readonly trace: Trace,
  ) {
    this.#pacing = new Pacing(clock);
  }

  get isEmpty(): boolean {
    return this.#inFlight.all.length === 0 && this.#waiting.commands.length === 0;
  }

  get isJudging(): boolean {
    return this.#inFlight.all.some(({ judging }) => judging);
  }

  get view(): QueuedCommand[] {
    const waiting = this.#waiting.commands.map((command) => viewOf(command, 'queued'));
    return [...this.#inFlight.all.map(({ command }) => viewOf(command, 'sent')), ...waiting];
  }

  add(command: Queued): void {
    const { name, clearQueue } = command.options;
    const refused = name === undefined && this.#offline;
    if (clearQueue && !refused) this.#dropWaiting(() => true, 'cleared', command.cause);

    const replaced = this.#waiting.named(name);
    if (replaced) this.#fail(replaced, 'replaced', command.cause);
    this.#enqueue(command, command.cause, { replaced });

    const isNew = (other: Queued) => other === command;
    if (refused) this.#dropWaiting(isNew, 'offline', command.cause, refused);
    else if (this.#waiting.isOverfullWith(command)) this.#dropWaiting(isNew, 'queue-full', command.cause);
    this.pump();
  }

  /** Transmits as much as may go now. */
  pump(): void {
    const mayGo = (command: Queued) =>
      this.#inFlight.admits(command, this.concurrency) && !this.owner.isHeld?.(command);
    while (this.#inFlight.hasRoom(this.concurrency) && this.owner.canTransmit()) {
      const next = this.#waiting.commands.find(mayGo);
      if (!next || !this.#pacing.allows(next, () => this.pump())) return;
      this.#waiting.take(next);
      this.#transmit(next);
    }
  }

  /**
   * Notes a frame, and names the try that it may answer, whose verdict is then awaited.
   * @param arrival The trace event of the read that completed the frame.
   * @param id The command that it is known to answer. Default: the first in flight.
   */
  claim(arrival: number, id?: number): Attempt | undefined {
    this.#pacing.received();
    const transmission = id === undefined ? this.#inFlight.all[0] : this.#inFlight.of(id);
    if (!transmission || transmission.seq > arrival) return undefined;
    transmission.judging = true;
    return { id: transmission.command.id, tries: transmission.command.tries };
  }

  /** A verdict on a try that has timed out meanwhile is void. */
  judge({ id, tries }: Attempt, judgement: Judgement, cause: number | undefined, error?: Failure): void {
    const transmission = this.#inFlight.of(id);
    if (transmission?.command.tries !== tries) return;
    transmission.judging = false;

    if (judgement === 'success') this.#settle(this.#remove(transmission), undefined, cause);
    else if (judgement === 'abort')
      this.#settle(this.#remove(transmission), error ?? failureFor(transmission.command, 'aborted'), cause);
    else if (judgement === 'retry') this.#retry(transmission, 'retries-exhausted', cause);
    else if (++transmission.ignored > transmission.command.options.maxWaits)
      this.#retry(transmission, 'max-waits', cause);
  }

  /** Fails a waiting command that the handler of the command in flight awaits. */
  breakDeadlock(id: number, cause: number | undefined): void {
    if (this.isJudging) this.#dropWaiting((command) => command.id === id, 'deadlock', cause);
  }

  /** Lets a waiting command that a handler awaits go in the place of the command being judged. */
  unblock(id: number): void {
    const command = this.#waiting.commands.find((each) => each.id === id);
    if (command) this.#inFlight.exempt(command);
  }

  /** Ends a try that can get no reply. With `retry`, the command goes again if it may. */
  failAttempt(id: number, error: Failure, cause: number | undefined, { retry }: { retry: boolean }): void {
    const transmission = this.#inFlight.of(id);
    if (transmission && retry) this.#retry(transmission, 'disconnected', cause, error);
    else if (transmission) this.#settle(this.#remove(transmission), error, cause);
  }

  /** Puts back a command that never left, without counting the try. */
  requeueUnsent(id: number, cause: number | undefined): void {
    const transmission = this.#inFlight.of(id);
    if (!transmission) return;
    this.#remove(transmission).tries--;
    this.#requeue(transmission.command, 'offline', cause);
  }

  /** Fails waiting commands, because the link is down. */
  rejectWaiting(matches: (command: Queued) => boolean, reason: Failure, cause: number | undefined): void {
    this.#dropWaiting(matches, 'offline', cause, reason);
  }

  goOnline(): void {
    this.#offline = undefined;
  }

  /** The connection has closed in good order, so every command waits for the next, the one in flight too. */
  interrupt(cause: number | undefined): void {
    this.#offline = undefined;
    for (const transmission of this.#inFlight.all) this.#retry(transmission, 'disconnected', cause);
  }

  /** The link is down. Named commands wait for it, unless `clear` is set. */
  goOffline(reason: Failure, cause: number | undefined, { clear }: { clear: boolean }): void {
    const isDropped = ({ options }: Queued) => clear || options.name === undefined;
    for (const transmission of this.#inFlight.all) {
      if (isDropped(transmission.command))
        this.#fail(this.#remove(transmission), 'disconnected', cause, reason);
    }
    this.interrupt(cause);
    this.#offline = reason;
    this.rejectWaiting(isDropped, reason, cause);
  }

  close(): void {
    this.#pacing.stop();
    for (const transmission of this.#inFlight.all)
      this.#fail(this.#remove(transmission), 'stopped', undefined);
    this.#dropWaiting(() => true, 'stopped', undefined);
  }

  #enqueue(
    command: Queued,
    cause: number | undefined,
    { replaced, retry }: { replaced?: Queued; retry?: CommandFailureCode },
  ): void {
    const position = this.#waiting.add(command, replaced) + this.#inFlight.all.length;
    command.cause = this.trace.record(
      { type: 'queued', command: viewOf(command, 'queued'), position, retry },
      cause,
    );
  }

  #transmit(command: Queued): void {
    command.tries++;
    const seq = this.trace.record({ type: 'sent', id: command.id }, command.cause);
    const cancelTimeout = command.options.wait
      ? this.clock.after(command.options.timeout, () => {
          this.owner.timedOut?.(command, seq);
          this.#retry(transmission, 'timeout', seq);
        })
      : () => {};
    // It is in flight from here, so that it still settles if the driver's `beforeTransmit` faults the module.
    const transmission: Transmission<Queued> = { command, seq, ignored: 0, judging: false, cancelTimeout };
    this.#inFlight.add(transmission);

    const error = this.owner.transmit(command, seq);
    this.#pacing.sent(command);
    if (error || !command.options.wait) this.#settle(this.#remove(transmission), error, seq);
  }

  #remove(transmission: Transmission<Queued>): Queued {
    transmission.cancelTimeout();
    this.#inFlight.remove(transmission);
    return transmission.command;
  }

  #retry(
    transmission: Transmission<Queued>,
    code: CommandFailureCode,
    cause: number | undefined,
    error?: Failure,
  ): void {
    const command = this.#remove(transmission);
    // A driver that judges 'retry' has weighed the risk.
    const risk = code === 'retries-exhausted' ? undefined : this.owner.riskOfRepeating?.(command);
    if (risk === undefined && command.tries <= command.options.retries) {
      this.#requeue(command, code, cause);
      return;
    }
    const failure = error ?? failureFor(command, code);
    this.#settle(command, risk ? { ...failure, message: `${failure.message} ${risk}` } : failure, cause);
  }

  #requeue(command: Queued, code: CommandFailureCode, cause: number | undefined): void {
    // Sent again, the old command would undo the newer one.
    if (this.#waiting.named(command.options.name)) this.#fail(command, 'replaced', cause);
    else this.#enqueue(command, cause, { retry: code });
  }

  #dropWaiting(
    matches: (command: Queued) => boolean,
    code: CommandFailureCode,
    cause: number | undefined,
    because?: Failure,
  ): void {
    for (const command of this.#waiting.remove(matches)) this.#fail(command, code, cause, because);
  }

  #fail(command: Queued, code: CommandFailureCode, cause: number | undefined, because?: Failure): void {
    this.#settle(command, failureFor(command, code, because), cause);
  }

  #settle(command: Queued, error: Failure | undefined, cause: number | undefined): void {
    this.owner.settled(command, error, this.trace.record({ type: 'settled', id: command.id, error }, cause));
  }
}
