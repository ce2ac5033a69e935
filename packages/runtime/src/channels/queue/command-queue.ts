import type { Failure, QueuedCommand } from '@driverbench/protocol';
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
import { InFlightCommands } from './in-flight-commands.ts';
import { Pacing } from './pacing.ts';
import { Transmissions } from './transmissions.ts';
import { WaitingCommands } from './waiting-commands.ts';

/**
 * Sends a module's commands one at a time, or `concurrency` at a time, and sees each to one outcome.
 * When a command ends, the next waits for `pump`: the driver's reaction may be more urgent than what was queued.
 */
export class CommandQueue<Queued extends Command> {
  concurrency = 1;
  readonly transmissions: Transmissions<Queued>;
  readonly #waiting = new WaitingCommands<Queued>();
  readonly #pacing: Pacing;
  readonly #inFlight = new InFlightCommands<Queued>();
  /** While there is a reason here, only named commands are accepted. */
  #offline: Failure | undefined;

  constructor(
    private readonly owner: QueueOwner<Queued>,
    clock: Clock,
    private readonly trace: Trace,
  ) {
    this.#pacing = new Pacing(clock);
    const outcomes = { settle: this.#settle.bind(this), requeue: this.#requeue.bind(this) };
    this.transmissions = new Transmissions(owner, outcomes, this.#inFlight, this.#pacing, clock, trace);
  }

  get isEmpty(): boolean {
    return this.#inFlight.all.length === 0 && this.#waiting.commands.length === 0;
  }

  get waiting(): readonly Queued[] {
    return this.#waiting.commands;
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
      this.transmissions.start(next);
    }
    if (!this.transmissions.hasLongPoll) return;
    const heldUp = this.#waiting.commands.find((command) => !isLongPoll(command));
    if (heldUp) this.transmissions.cancelLongPolls(heldUp.cause);
  }

  /** Fails another command that a handler awaits: it is neither sent nor given a frame before the verdict. */
  breakDeadlock(id: number, cause: number | undefined): void {
    if (!this.transmissions.isJudging) return;
    const transmission = this.#inFlight.of(id);
    if (transmission && !transmission.judging) this.transmissions.fail(transmission, 'deadlock', cause);
    else this.#dropWaiting((command) => command.id === id, 'deadlock', cause);
  }

  /** Lets a waiting command that a handler awaits go in the place of the command being judged. */
  unblock(id: number): void {
    const command = this.#waiting.commands.find((each) => each.id === id);
    if (command) this.#inFlight.exempt(command);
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
    this.transmissions.interrupt(cause);
  }

  /** The link is down. Named commands wait for it, unless `clear` is set. */
  goOffline(reason: Failure, cause: number | undefined, { clear }: { clear: boolean }): void {
    const isDropped = ({ options }: Queued) => clear || options.name === undefined;
    for (const transmission of this.#inFlight.all) {
      if (isDropped(transmission.command))
        this.transmissions.fail(transmission, 'disconnected', cause, reason);
    }
    this.interrupt(cause);
    this.#offline = reason;
    this.rejectWaiting(isDropped, reason, cause);
  }

  close(): void {
    this.#pacing.stop();
    for (const transmission of this.#inFlight.all)
      this.transmissions.fail(transmission, 'stopped', undefined);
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
