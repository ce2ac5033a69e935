import type { Failure } from '@driverbench/protocol';
import type { Attempt, Judgement } from '@driverbench/sdk/boundary';
import type { Clock } from '../../core/clock.ts';
import type { Trace } from '../../trace/trace.ts';
import { type Command, type CommandFailureCode, failureFor, isLongPoll, type QueueOwner } from './command.ts';
import type { InFlightCommands, Transmission } from './in-flight-commands.ts';
import type { Pacing } from './pacing.ts';

/** Where a command goes when a try has ended. */
interface TryOutcomes<Queued> {
  settle(command: Queued, error: Failure | undefined, cause: number | undefined): void;
  requeue(command: Queued, code: CommandFailureCode, cause: number | undefined): void;
}

/** Sees each try of a command from its transmission to its verdict or timeout, and decides whether another follows. */
export class Transmissions<Queued extends Command> {
  constructor(
    private readonly owner: QueueOwner<Queued>,
    private readonly queue: TryOutcomes<Queued>,
    private readonly inFlight: InFlightCommands<Queued>,
    private readonly pacing: Pacing,
    private readonly clock: Clock,
    private readonly trace: Trace,
  ) {}

  get isJudging(): boolean {
    return this.inFlight.all.some(({ judging }) => judging);
  }

  /** Whether a long poll is in flight that has yet to be cancelled. */
  get hasLongPoll(): boolean {
    return this.inFlight.all.some(isUncancelled);
  }

  start(command: Queued): void {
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
    this.inFlight.add(transmission);

    const error = this.owner.transmit(command, seq);
    this.pacing.sent(command);
    if (error || !command.options.wait) this.queue.settle(this.#remove(transmission), error, seq);
  }

  /** Their timeouts run from here. */
  cancelLongPolls(cause: number | undefined): void {
    for (const transmission of this.inFlight.all.filter(isUncancelled)) {
      this.#startTimeout(transmission);
      transmission.unfinished = true;
      this.owner.cancel?.(transmission.command, cause);
    }
  }

  /** Notes a frame, and names the tries among which the driver has to look for its command, if it has to. */
  candidatesFor(arrival: number): Attempt[] | undefined {
    const candidates = this.inFlight.candidatesFor(arrival);
    if (candidates) this.pacing.received();
    return candidates;
  }

  /** The driver has found a frame's command. If that makes its reply `complete`, a verdict is awaited. */
  matched(attempt: Attempt, complete: boolean, cause: number | undefined): void {
    const transmission = this.inFlight.ofTry(attempt);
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
    this.pacing.received();
    const transmission = id === undefined ? this.inFlight.all[0] : this.inFlight.of(id);
    if (!transmission || transmission.seq > arrival) return undefined;
    transmission.judging = true;
    return { id: transmission.command.id, tries: transmission.command.tries };
  }

  /** A verdict on a try that has timed out meanwhile is void. */
  judge(attempt: Attempt, judgement: Judgement, cause: number | undefined, error?: Failure): void {
    const transmission = this.inFlight.ofTry(attempt);
    if (!transmission) return;
    const { command } = transmission;
    transmission.judging = false;
    if (judgement === 'ignore') transmission.unfinished = transmission.gathered > 0;

    if (judgement === 'success') this.queue.settle(this.#remove(transmission), undefined, cause);
    else if (judgement === 'abort')
      this.queue.settle(this.#remove(transmission), error ?? this.#refusal(command, 'aborted'), cause);
    else if (judgement === 'retry' || ++transmission.ignored > command.options.maxWaits) {
      const code = judgement === 'retry' ? 'retries-exhausted' : 'max-waits';
      this.#retry(transmission, code, cause, this.#refusal(command, code));
    }
  }

  /** Ends a try that can get no reply. With `retry`, the command goes again if it may. */
  failAttempt(id: number, error: Failure, cause: number | undefined, { retry }: { retry: boolean }): void {
    const transmission = this.inFlight.of(id);
    if (transmission && retry) this.#retry(transmission, 'disconnected', cause, error);
    else if (transmission) this.queue.settle(this.#remove(transmission), error, cause);
  }

  /** Puts back a command that never left, without counting the try. */
  requeueUnsent(id: number, cause: number | undefined): void {
    const transmission = this.inFlight.of(id);
    if (!transmission) return;
    this.#remove(transmission).tries--;
    this.queue.requeue(transmission.command, 'offline', cause);
  }

  /** Ends a try, and its command with it. */
  fail(
    transmission: Transmission<Queued>,
    code: CommandFailureCode,
    cause: number | undefined,
    because?: Failure,
  ): void {
    this.queue.settle(this.#remove(transmission), failureFor(transmission.command, code, because), cause);
  }

  /** Ends every try. Each command goes again if it may. */
  interrupt(cause: number | undefined): void {
    for (const transmission of this.inFlight.all) this.#retry(transmission, 'disconnected', cause);
  }

  #startTimeout(transmission: Transmission<Queued>): void {
    const { command, seq, gathered } = transmission;
    transmission.cancelTimeout = this.clock.after(command.options.timeout, () => {
      // A reply is not late while the driver is taking it in, or while it may be waiting behind another's verdict.
      const isDriverBusy = transmission.gathered > gathered || (this.isJudging && !transmission.judging);
      if (isDriverBusy && this.owner.hasBacklog?.()) return this.#startTimeout(transmission);
      this.owner.timedOut?.(command, seq);
      this.#retry(transmission, 'timeout', seq);
    });
  }

  #remove(transmission: Transmission<Queued>): Queued {
    const { command, unfinished, seq } = transmission;
    transmission.cancelTimeout?.();
    this.inFlight.remove(transmission);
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
      this.queue.requeue(command, code, cause);
      return;
    }
    const failure = error ?? failureFor(command, code);
    this.queue.settle(command, risk ? { ...failure, message: `${failure.message} ${risk}` } : failure, cause);
  }
}

/** Whether it is a long poll that the device has neither answered nor been asked to. */
function isUncancelled({ command, cancelTimeout, judging }: Transmission<Command>): boolean {
  return isLongPoll(command) && !cancelTimeout && !judging;
}
