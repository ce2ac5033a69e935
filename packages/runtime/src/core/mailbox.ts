import type { DriverMessages, KernelMessages } from '@driverbench/sdk/boundary';
import type { CancelTimer, Clock } from './clock.ts';
import { refusal } from './failure.ts';
import { Fifo } from './fifo.ts';

/** How many inputs cross into the sandbox at once. */
export const BATCH = 256;
/** How long a module works, in milliseconds, before the others get a turn. */
const SLICE = 10;
/** How long a change to the workspace waits for one busy module, in milliseconds. */
const FLUSH_TIMEOUT = 2000;

export interface MailboxOwner<Kernel extends KernelMessages = DriverMessages> {
  /** Gives inputs to the driver. While it `isBusy` afterwards, it is called again with none. */
  handle(inputs: Kernel['input'][]): void;
  isBusy(): boolean;
  apply(effect: Kernel['effect']): void;
  /** Called when the driver has handled everything. False means that there is nothing more to do. */
  idle(): boolean;
  /** Something threw. The mailbox is closed. */
  fail(error: unknown): void;
}

/**
 * A module's event loop. Inputs reach the driver in order, its effects are applied in order, and nothing
 * enters the sandbox while it is running. Whatever throws in here stops this module alone.
 */
export class Mailbox<Kernel extends KernelMessages = DriverMessages> {
  /** Its timers run inside this mailbox, and never after it has closed. */
  readonly clock: Clock;
  readonly #inbox = new Backlog<Kernel['input'] | (() => void)>();
  readonly #effects = new Fifo<Kernel['effect']>();
  #phase: 'idle' | 'running' | 'closed' = 'idle';
  #cancelWake: CancelTimer | undefined;
  readonly #flushes = new Set<() => void>();

  constructor(
    private readonly outerClock: Clock,
    private readonly owner: MailboxOwner<Kernel>,
  ) {
    this.clock = {
      now: () => outerClock.now(),
      after: (delay, action) => outerClock.after(delay, () => this.run(action)),
    };
  }

  get isCongested(): boolean {
    return this.#inbox.isCongested;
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

  /** Takes `action` now, and then does whatever is waiting. */
  run(action?: () => void): void {
    if (this.#phase === 'closed') return;
    if (this.#phase === 'running') {
      action?.();
      return;
    }

    this.#phase = 'running';
    try {
      action?.();
      const until = performance.now() + SLICE;
      while (this.#phase === 'running' && this.#step()) {
        if (this.#effects.length > 0 || performance.now() < until) continue;
        this.#wakeAfter(0);
        break;
      }
      if (this.#phase === 'running') this.#phase = 'idle';
    } catch (error) {
      this.#fail(error);
    }
  }

  close(): void {
    this.#phase = 'closed';
    this.#cancelWake?.();
    for (const done of this.#flushes) done();
  }

  #step(): boolean {
    this.#inbox.check();
    const effect = this.#effects.shift();
    if (effect) this.owner.apply(effect);
    else if (this.owner.isBusy()) this.owner.handle([]);
    else if (this.#inbox.length === 0)
      return this.owner.idle() || this.#inbox.length + this.#effects.length > 0;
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
    this.#cancelWake ??= this.outerClock.after(delay, () => {
      this.#cancelWake = undefined;
      this.run();
    });
  }

  #fail(error: unknown): void {
    this.close();
    this.owner.fail(error);
  }
}

/** In inputs, and in characters of the JSON that they carry. */
const LIMIT = { count: 250_000, size: 64 * 1024 * 1024 };
/** From here, the modules that feed this one are asked to slow down. */
const CONGESTED = { count: 2000, size: 4 * 1024 * 1024 };

/** What waits for a driver. Other modules fill it at their own pace, so it is bounded. */
export class Backlog<Item extends object> {
  readonly #items = new Fifo<Item>();
  /** Of the items that carry a value. */
  readonly #sizes = new Map<Item, number>();
  #size = 0;
  #overflowed = false;

  get length(): number {
    return this.#items.length;
  }

  get isCongested(): boolean {
    return this.length > CONGESTED.count || this.isHeavy;
  }

  get isHeavy(): boolean {
    return this.#size > CONGESTED.size;
  }

  /** It cannot throw, since the caller may be another module. `check` does that later. */
  push(item: Item): void {
    this.#overflowed ||= this.length >= LIMIT.count || this.#size > LIMIT.size;
    if (this.#overflowed) return;
    this.#items.push(item);

    const { value, args } = item as { value?: unknown; args?: unknown };
    const payload = value ?? args;
    if (typeof payload !== 'string' && typeof payload !== 'object') return;
    const { length } = typeof payload === 'string' ? payload : JSON.stringify(payload);
    this.#sizes.set(item, length);
    this.#size += length;
  }

  check(): void {
    if (!this.#overflowed) return;
    const message = `Over ${LIMIT.count} calls and notifications, or 64 MiB of them, were waiting for the driver. Look for modules that feed each other's changes.`;
    throw refusal('backlog-limit', 'driver', message);
  }

  peek(): Item | undefined {
    return this.#items.peek();
  }

  shift(): Item | undefined {
    const item = this.#items.shift();
    if (item && this.#sizes.size > 0) this.#release(item);
    return item;
  }

  remove(matches: (item: Item) => boolean): void {
    this.#items.remove(matches);
    for (const item of this.#sizes.keys()) if (matches(item)) this.#release(item);
  }

  #release(item: Item): void {
    this.#size -= this.#sizes.get(item) ?? 0;
    this.#sizes.delete(item);
  }
}
