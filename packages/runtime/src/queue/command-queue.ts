import type { Failure, QueuedCommand } from '@driverbench/protocol';
import type { Attempt, Judgement } from '@driverbench/sdk/boundary';
import type { Clock } from '../clock.ts';
import type { Trace } from '../trace/trace.ts';
import { type Command, type Ending, failureFor, viewOf } from './command.ts';
import { type Flight, Flights } from './flights.ts';
import { Pacing } from './pacing.ts';
import type { QueuePort } from './queue-port.ts';
import { WaitingLine } from './waiting-line.ts';

/**
 * Sends a module's commands one at a time, or `concurrency` at a time, and sees each to one outcome.
 * When a command ends, the next waits for `pump`: the driver's reaction may be more urgent than what was queued.
 */
export class CommandQueue<Queued extends Command> {
  concurrency = 1;
  readonly #line = new WaitingLine<Queued>();
  readonly #pacing: Pacing;
  readonly #flights = new Flights<Queued>();
  /** While there is a reason here, only named commands are accepted. */
  #offline: Failure | undefined;

  constructor(
    private readonly port: QueuePort<Queued>,
    private readonly clock: Clock,
    private readonly trace: Trace,
  ) {
    this.#pacing = new Pacing(clock);
  }

  get isEmpty(): boolean {
    return this.#flights.all.length === 0 && this.#line.commands.length === 0;
  }

  get isJudging(): boolean {
    return this.#flights.all.some(({ judging }) => judging);
  }

  get view(): QueuedCommand[] {
    const waiting = this.#line.commands.map((command) => viewOf(command, 'queued'));
    return [...this.#flights.all.map(({ command }) => viewOf(command, 'sent')), ...waiting];
  }

  add(command: Queued): void {
    const { name, clearQueue } = command.options;
    const refused = name === undefined && this.#offline;
    if (clearQueue && !refused) this.#dropWaiting(() => true, 'cleared', command.cause);

    const replaced = this.#line.named(name);
    if (replaced) this.#fail(replaced, 'replaced', command.cause);
    this.#enqueue(command, command.cause, { replaced });

    const isNew = (other: Queued) => other === command;
    if (refused) this.#dropWaiting(isNew, 'offline', command.cause, refused);
    else if (this.#line.isOverfullWith(command)) this.#dropWaiting(isNew, 'queue-full', command.cause);
    this.pump();
  }

  /** Transmits as much as may go now. */
  pump(): void {
    const mayGo = (command: Queued) =>
      this.#flights.admits(command, this.concurrency) && !this.port.isHeld?.(command);
    while (this.#flights.hasRoom(this.concurrency) && this.port.canTransmit()) {
      const next = this.#line.commands.find(mayGo);
      if (!next || !this.#pacing.allows(next, () => this.pump())) return;
      this.#line.take(next);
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
    const flight = id === undefined ? this.#flights.all[0] : this.#flights.of(id);
    if (!flight || flight.seq > arrival) return undefined;
    flight.judging = true;
    return { id: flight.command.id, tries: flight.command.tries };
  }

  /** A verdict on a try that has timed out meanwhile is void. */
  judge({ id, tries }: Attempt, judgement: Judgement, cause: number | undefined, error?: Failure): void {
    const flight = this.#flights.of(id);
    if (flight?.command.tries !== tries) return;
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

  /** Lets a waiting command that a handler awaits go in the place of the command being judged. */
  letThrough(id: number): void {
    const command = this.#line.commands.find((each) => each.id === id);
    if (command) this.#flights.favour(command);
  }

  /** Ends a try that can get no reply. With `retry`, the command goes again if it may. */
  lose(id: number, error: Failure, cause: number | undefined, { retry }: { retry: boolean }): void {
    const flight = this.#flights.of(id);
    if (flight && retry) this.#retry(flight, 'disconnected', cause, error);
    else if (flight) this.#settle(this.#land(flight), error, cause);
  }

  /** Puts back a command that never left, without counting the try. */
  recall(id: number, cause: number | undefined): void {
    const flight = this.#flights.of(id);
    if (!flight) return;
    this.#land(flight).tries--;
    this.#requeue(flight.command, 'offline', cause);
  }

  /** Fails waiting commands, because the link is down. */
  turnAway(matches: (command: Queued) => boolean, reason: Failure, cause: number | undefined): void {
    this.#dropWaiting(matches, 'offline', cause, reason);
  }

  goOnline(): void {
    this.#offline = undefined;
  }

  /** The connection has closed in good order, so every command waits for the next, the one in flight too. */
  interrupt(cause: number | undefined): void {
    this.#offline = undefined;
    for (const flight of this.#flights.all) this.#retry(flight, 'disconnected', cause);
  }

  /** The link is down. Named commands wait for it, unless `clear` is set. */
  goOffline(reason: Failure, cause: number | undefined, { clear }: { clear: boolean }): void {
    const isDropped = ({ options }: Queued) => clear || options.name === undefined;
    for (const flight of this.#flights.all) {
      if (isDropped(flight.command)) this.#fail(this.#land(flight), 'disconnected', cause, reason);
    }
    this.interrupt(cause);
    this.#offline = reason;
    this.turnAway(isDropped, reason, cause);
  }

  close(): void {
    this.#pacing.stop();
    for (const flight of this.#flights.all) this.#fail(this.#land(flight), 'stopped', undefined);
    this.#dropWaiting(() => true, 'stopped', undefined);
  }

  #enqueue(
    command: Queued,
    cause: number | undefined,
    { replaced, retry }: { replaced?: Queued; retry?: Ending },
  ): void {
    const position = this.#line.add(command, replaced) + this.#flights.all.length;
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
          this.port.timedOut?.(command, seq);
          this.#retry(flight, 'timeout', seq);
        })
      : () => {};
    // It is in flight from here, so that it still settles if the driver's `beforeTransmit` faults the module.
    const flight: Flight<Queued> = { command, seq, ignored: 0, judging: false, cancelTimeout };
    this.#flights.add(flight);

    const error = this.port.transmit(command, seq);
    this.#pacing.sent(command);
    if (error || !command.options.wait) this.#settle(this.#land(flight), error, seq);
  }

  #land(flight: Flight<Queued>): Queued {
    flight.cancelTimeout();
    this.#flights.remove(flight);
    return flight.command;
  }

  #retry(flight: Flight<Queued>, ending: Ending, cause: number | undefined, error?: Failure): void {
    const command = this.#land(flight);
    // A driver that judges 'retry' has weighed the risk.
    const risk = ending === 'retries-exhausted' ? undefined : this.port.riskOfRepeating?.(command);
    if (risk === undefined && command.tries <= command.options.retries) {
      this.#requeue(command, ending, cause);
      return;
    }
    const failure = error ?? failureFor(command, ending);
    this.#settle(command, risk ? { ...failure, message: `${failure.message} ${risk}` } : failure, cause);
  }

  #requeue(command: Queued, ending: Ending, cause: number | undefined): void {
    // Sent again, the old command would undo the newer one.
    if (this.#line.named(command.options.name)) this.#fail(command, 'replaced', cause);
    else this.#enqueue(command, cause, { retry: ending });
  }

  #dropWaiting(
    matches: (command: Queued) => boolean,
    ending: Ending,
    cause: number | undefined,
    because?: Failure,
  ): void {
    for (const command of this.#line.remove(matches)) this.#fail(command, ending, cause, because);
  }

  #fail(command: Queued, ending: Ending, cause: number | undefined, because?: Failure): void {
    this.#settle(command, failureFor(command, ending, because), cause);
  }

  #settle(command: Queued, error: Failure | undefined, cause: number | undefined): void {
    this.port.settled(command, error, this.trace.record({ type: 'settled', id: command.id, error }, cause));
  }
}
