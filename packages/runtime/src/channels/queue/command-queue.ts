import type { Failure, QueuedCommand } from '@driverbench/protocol';
import type { Attempt, Judgement } from '@driverbench/sdk/boundary';
import type { Clock } from '../../core/clock.ts';
import type { Trace } from '../../trace/trace.ts';
import {
  type Command,
  type CommandFailureCode,
  failureFor,
  isLongPoll,
  type QueueOwner,
  viewOf,
} from './command.ts';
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

  get waiting(): readonly Queued[] {
    return this.#waiting.commands;
  }

  get isJudging(): boolean {
    return this.#inFlight.all.some(({ judging }) => judging);
  }

  get view(): QueuedCommand[] {
    const waiting = this.#waiting.commands.map((command) => viewOf(command, 'queued'));
    const inFlight = this.#inFlight.all.map(({ command, gathered }) => ({
      ...viewOf(command, 'sent'),
      ...(gathered > 0 && { gathered }),
    }));
    return [...inFlight, ...waiting];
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
    while (this.#inFlight.hasRoom(this.concurrency) && this.owner.canTransmit()) {
      const next = this.#next();
      if (!next) break;
      if (!this.#pacing.allows(next, () => this.pump())) return;
      this.#waiting.take(next);
      this.#transmit(next);
    }
    if (!this.#inFlight.all.some(isUncancelled)) return;
    const heldUp = this.#waiting.commands.find((command) => !isLongPoll(command));
    if (heldUp) this.cancelLongPolls(heldUp.cause);
  }

  /** Their timeouts run from here. */
  cancelLongPolls(cause: number | undefined): void {
    for (const transmission of this.#inFlight.all.filter(isUncancelled)) {
      this.#startTimeout(transmission);
      transmission.unfinished = true;
      this.owner.cancel?.(transmission.command, cause);
    }
  }

  /** Notes a frame, and names the tries among which the driver has to look for its command, if it has to. */
  candidatesFor(arrival: number): Attempt[] | undefined {
    const candidates = this.#inFlight.candidatesFor(arrival);
    if (candidates) this.#pacing.received();
    return candidates;
  }

  /** The driver has found a frame's command. If that makes its reply `complete`, a verdict is awaited. */
  matched(attempt: Attempt, complete: boolean, cause: number | undefined): void {
    const transmission = this.#inFlight.ofTry(attempt);
    if (!transmission) return;
    transmission.judging = complete;
    transmission.unfinished = !complete;
    if (!transmission.command.options.until) return;
    this.trace.record({ type: 'gathered', id: attempt.id, frames: ++transmission.gathered }, cause);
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
  judge(attempt: Attempt, judgement: Judgement, cause: number | undefined, error?: Failure): void {
    const transmission = this.#inFlight.ofTry(attempt);
    if (!transmission) return;
    const { command } = transmission;
    transmission.judging = false;
    if (judgement === 'ignore') transmission.unfinished = transmission.gathered > 0;

    if (judgement === 'success') this.#settle(this.#remove(transmission), undefined, cause);
    else if (judgement === 'abort')
      this.#settle(this.#remove(transmission), error ?? this.#refusal(command, 'aborted'), cause);
    else if (judgement === 'retry' || ++transmission.ignored > command.options.maxWaits) {
      const code = judgement === 'retry' ? 'retries-exhausted' : 'max-waits';
      this.#retry(transmission, code, cause, this.#refusal(command, code));
    }
  }

  /** Fails another command that a handler awaits: it is neither sent nor given a frame before the verdict. */
  breakDeadlock(id: number, cause: number | undefined): void {
    if (!this.isJudging) return;
    const transmission = this.#inFlight.of(id);
    if (transmission && !transmission.judging) this.#fail(this.#remove(transmission), 'deadlock', cause);
    else this.#dropWaiting((command) => command.id === id, 'deadlock', cause);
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

  /** Fails waiting commands that have lost their purpose. */
  withdraw(matches: (command: Queued) => boolean, code: CommandFailureCode, cause: number | undefined): void {
    this.#dropWaiting(matches, code, cause);
  }

  /** Fails a new command without its taking a turn, or replacing another. */
  refuse(command: Queued, code: CommandFailureCode): void {
    this.#enqueue(command, command.cause, {});
    this.#dropWaiting((other) => other === command, code, command.cause);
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

  /** A long poll goes last whatever its priority, or it would be cancelled and sent again for ever. */
  #next(): Queued | undefined {
    const { commands } = this.#waiting;
    const onlyLongPolls = commands.every(isLongPoll);
    const next = commands.find(
      (command) =>
        (onlyLongPolls || !isLongPoll(command)) &&
        this.#inFlight.admits(command, this.concurrency) &&
        !this.owner.isHeld?.(command),
    );
    // Nothing overtakes an exclusive command, which would otherwise starve.
    return next && !this.#inFlight.excludes(next) ? next : undefined;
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
    // It is in flight from here, so that it still settles if the driver's `beforeTransmit` faults the module.
    const transmission = {
      command,
      seq,
      ignored: 0,
      judging: false,
      gathered: 0,
      unfinished: false,
      cancelTimeout: undefined,
    };
    if (command.options.wait && !isLongPoll(command)) this.#startTimeout(transmission);
    this.#inFlight.add(transmission);

    const error = this.owner.transmit(command, seq);
    this.#pacing.sent(command);
    if (error || !command.options.wait) this.#settle(this.#remove(transmission), error, seq);
  }

  #startTimeout(transmission: Transmission<Queued>): void {
    const { command, seq, gathered } = transmission;
    transmission.cancelTimeout = this.clock.after(command.options.timeout, () => {
      // A long reply that the driver is still taking in is not late.
      if (transmission.gathered > gathered && this.owner.hasBacklog?.())
        return this.#startTimeout(transmission);
      this.owner.timedOut?.(command, seq);
      this.#retry(transmission, 'timeout', seq);
    });
  }

  #remove(transmission: Transmission<Queued>): Queued {
    const { command, unfinished, seq } = transmission;
    transmission.cancelTimeout?.();
    this.#inFlight.remove(transmission);
    if (unfinished) this.owner.abandoned?.(command, seq);
    return command;
  }

  /** A failure that the driver's verdict brought about. */
  #refusal(command: Queued, code: CommandFailureCode): Failure {
    const failure = failureFor(command, code);
    const quote = this.owner.quoteReply?.();
    return quote ? { ...failure, message: `${failure.message} ${quote}` } : failure;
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
      this.owner.retrying?.(command, code, cause);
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

/** Whether it is a long poll that the device has neither answered nor been asked to. */
function isUncancelled({ command, cancelTimeout, judging }: Transmission<Command>): boolean {
  return isLongPoll(command) && !cancelTimeout && !judging;
}
