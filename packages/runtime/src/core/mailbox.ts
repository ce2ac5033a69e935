import type { DriverMessages, KernelMessages } from '@driverbench/sdk/boundary';
import { Backlog } from './backlog.ts';
import type { CancelTimer, Clock } from './clock.ts';
import { Fifo } from './fifo.ts';
import { type Scheduler, SLICE, type Task, unmeteredScheduler } from './scheduler.ts';

/** How many inputs cross into the sandbox at once. */
export const BATCH = 256;
/** How many turns in a row the timers that are due wait for the driver to have nothing else to do. */
const TIMER_WAIT = 10;
/** How often a module is told that it is throttled, in milliseconds. */
const WARN_EVERY = 60_000;
/** How long a change to the workspace waits for one busy module, in milliseconds. */
const FLUSH_TIMEOUT = 2000;

export interface MailboxOwner<Kernel extends KernelMessages = DriverMessages> {
  /** Gives inputs to the driver. While it `isBusy` afterwards, it is called again with none. */
  handle(inputs: Kernel['input'][]): void;
  isBusy(): boolean;
  apply(effect: Kernel['effect']): void;
  /** Called when the driver has handled everything. False means that there is nothing more to do. */
  idle(): boolean;
  /** Puts a warning in the module's log. */
  warn(message: string): void;
  /** Something threw. The mailbox is closed. */
  fail(error: unknown): void;
}

/**
 * A module's event loop. Inputs reach the driver in order, its effects are applied in order, and nothing
 * enters the sandbox while it is running. Whatever throws in here stops this module alone.
 */
export class Mailbox<Kernel extends KernelMessages = DriverMessages> {
  /**
   * For waiting on a device. Its timers run inside this mailbox, after what has arrived by then, and never once
   * it has closed. They do not count time for which the thread was held.
   */
  readonly clock: Clock;
  /** The same for the driver's own timers, which count all time. */
  readonly wallClock: Clock;
  readonly #scheduler: Scheduler;
  readonly #task: Task = { resume: () => this.#resume(), throttled: (turn) => this.#warnOfThrottling(turn) };
  readonly #inbox = new Backlog<Kernel['input'] | (() => void)>();
  readonly #effects = new Fifo<Kernel['effect']>();
  #phase: 'idle' | 'running' | 'closed' = 'idle';
  /** The actions of timers that fell due while the mailbox waited for a turn. */
  readonly #dueTimers = new Set<() => void>();
  #turnsSinceTimer = 0;
  /** Set while it waits for a turn. */
  #cancelTurn: CancelTimer | undefined;
  /** Set while it waits out the delay of a `post`. */
  #cancelDelay: CancelTimer | undefined;
  /** What the next turn begins with, after a yield. */
  #continuation: (() => void) | undefined;
  #warnedAt = -Infinity;
  readonly #flushes = new Set<() => void>();

  constructor(
    private readonly outerClock: Clock,
    private readonly owner: MailboxOwner<Kernel>,
  ) {
    this.#scheduler = outerClock.scheduler ?? unmeteredScheduler(outerClock);
    this.clock = this.#clockOver((delay, action) => this.#scheduler.timeout(delay, action));
    this.wallClock = this.#clockOver((delay, action) => outerClock.after(delay, action));
  }

  get isCongested(): boolean {
    return this.#inbox.isCongested;
  }

  /** Whether this turn is to run no more of the driver's code. */
  get isYielding(): boolean {
    return this.#continuation !== undefined;
  }

  /**
   * A turn does not usually end between effects. Call this after one that ran the driver's code: if others are
   * due a turn, this one ends, and the next begins with `continuation`.
   */
  yieldIfDue(continuation: () => void): void {
    if (!this.#scheduler.mayRunNow(this.#task)) this.#continuation = continuation;
  }

  /**
   * Queues an input, or an action to take once the inputs before it have been handled.
   * From outside `run`, it is handled after `delay`: a module never runs on another's stack.
   */
  post(item: Kernel['input'] | (() => void), delay = 0): void {
    if (this.#phase === 'closed') return;
    this.#inbox.push(item);
    if (this.#phase === 'idle') this.#wakeAfter(delay);
  }

  /** Resolves once all that is queued now has been handled, the mailbox has closed, or `FLUSH_TIMEOUT` has passed. */
  flush(): Promise<void> {
    if (this.#phase === 'closed') return Promise.resolve();
    return new Promise((resolve) => {
      const done = () => {
        cancel();
        this.#flushes.delete(done);
        resolve();
      };
      const cancel = this.outerClock.after(FLUSH_TIMEOUT, done);
      this.#flushes.add(done);
      this.run(() => this.post(done));
    });
  }

  /** Drops the notifications that wait, for when their subscriptions are about to end. */
  dropNotifications(): void {
    this.#inbox.remove((item) => 'type' in item && item.type === 'notify');
  }

  collect(effects: Kernel['effect'][]): void {
    for (const effect of effects) this.#effects.push(effect);
  }

  /** Takes `action` now, and then does whatever is waiting: at once, if the scheduler allows. */
  run(action?: () => void): void {
    if (this.#phase === 'closed') return;
    if (this.#phase === 'running') {
      action?.();
      return;
    }

    this.#takeTurn(() => {
      action?.();
      return !this.#scheduler.mayRunNow(this.#task) || this.#work();
    });
  }

  close(): void {
    this.#phase = 'closed';
    this.#cancelTurn?.();
    this.#cancelDelay?.();
    for (const done of this.#flushes) done();
  }

  #resume(): void {
    this.#cancelTurn = undefined;
    this.#takeTurn(() => {
      if (this.#dueTimers.size > 0 && ++this.#turnsSinceTimer > TIMER_WAIT) this.#postDueTimers();
      return this.#work();
    });
  }

  /** @param turn Says whether work is left. */
  #takeTurn(turn: () => boolean): void {
    let hasMore = false;
    this.#phase = 'running';
    this.#scheduler.charge(this.#task, () => {
      try {
        hasMore = turn();
      } catch (error) {
        this.#fail(error);
      }
    });
    if (this.#phase !== 'running') return;
    this.#phase = 'idle';
    if (hasMore) this.#cancelTurn ??= this.#scheduler.enqueue(this.#task);
  }

  /** Works for one slice, and says whether that ran out. */
  #work(): boolean {
    this.#cancelTurn?.();
    this.#cancelTurn = undefined;
    const until = this.#scheduler.elapsed() + SLICE;
    const continuation = this.#continuation;
    this.#continuation = undefined;
    continuation?.();
    while (this.#phase === 'running' && !this.isYielding && this.#step())
      if (this.#effects.length === 0 && this.#scheduler.elapsed() >= until) return true;
    return this.isYielding;
  }

  #step(): boolean {
    this.#inbox.check();
    const effect = this.#effects.shift();
    if (effect) this.owner.apply(effect);
    else if (this.owner.isBusy()) this.owner.handle([]);
    else if (this.#inbox.length === 0)
      return (
        this.owner.idle() ||
        this.isYielding ||
        this.#inbox.length + this.#effects.length > 0 ||
        this.#fireDueTimer()
      );
    else if (typeof this.#inbox.peek() === 'function') (this.#inbox.shift() as () => void)();
    else this.owner.handle(this.#takeInputs());
    return true;
  }

  #takeInputs(): Kernel['input'][] {
    const inputs: Kernel['input'][] = [];
    // Large values cross one at a time, or a batch of them could fill the sandbox.
    const limit = this.#inbox.isHeavy ? 1 : BATCH;
    while (inputs.length < limit && typeof this.#inbox.peek() === 'object')
      inputs.push(this.#inbox.shift() as Kernel['input']);
    return inputs;
  }

  #wakeAfter(delay: number): void {
    if (this.#cancelTurn || this.#cancelDelay) return;
    if (delay <= 0) this.#cancelTurn = this.#scheduler.enqueue(this.#task);
    else
      this.#cancelDelay = this.outerClock.after(delay, () => {
        this.#cancelDelay = undefined;
        this.run();
      });
  }

  /**
   * While work is waiting, a timer waits behind it. So a reply that has been read is judged before its timeout,
   * and a repeating timer is not set again until the driver has caught up.
   */
  #clockOver(after: Clock['after']): Clock {
    return {
      now: () => this.outerClock.now(),
      after: (delay, action) => {
        let isCancelled = false;
        const fire = () => isCancelled || action();
        const cancel = after(delay, () => {
          if (this.#cancelTurn) this.#dueTimers.add(fire);
          else this.run(action);
        });
        return () => {
          isCancelled = true;
          cancel();
        };
      },
    };
  }

  #fireDueTimer(): boolean {
    const fire = this.#dueTimers.values().next().value;
    if (!fire) return false;
    this.#dueTimers.delete(fire);
    this.#turnsSinceTimer = 0;
    fire();
    return true;
  }

  /** For a driver that is never idle: its timers queue with its other inputs. */
  #postDueTimers(): void {
    for (const fire of this.#dueTimers) this.#inbox.push(fire);
    this.#dueTimers.clear();
    this.#turnsSinceTimer = 0;
  }

  #warnOfThrottling(turn: number): void {
    const now = this.#scheduler.elapsed();
    if (this.#phase === 'closed' || now - this.#warnedAt < WARN_EVERY) return;
    this.#warnedAt = now;
    this.owner.warn(
      `Throttled: this code keeps holding the thread that all modules share, most recently for ${Math.round(turn)} ms. It now waits for the others, so its timers, frames and calls run late. Do less in each handler.`,
    );
  }

  #fail(error: unknown): void {
    this.close();
    this.owner.fail(error);
  }
}
