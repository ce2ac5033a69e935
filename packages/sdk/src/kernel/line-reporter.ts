import { captureStack, type Outbox } from './outbox.ts';

/** A stack takes about 20 µs, so this many in each window keeps a watcher's cost to a twentieth of the time. */
const STACKS = { count: 250, windowMs: 100 };

/** Taken before a driver can replace it. */
const realTime = Date.now;

/** Tells the host which line wrote state or made a request. A stack is costly, so only while someone watches. */
export class LineReporter {
  /** A field, not a getter: it is read on every write to state, and a call is costly in QuickJS. */
  isWatched = false;
  /** For each key, the stack that last wrote it. Undefined while nobody watches. */
  #writers: Map<string, string> | undefined;
  #window = { number: 0, stacks: 0 };

  constructor(private readonly outbox: Outbox) {}

  /** Watching afresh reports every line again, for a reader who missed the first time. */
  watch(watched: boolean): void {
    this.isWatched = watched;
    this.#writers = watched ? new Map() : undefined;
  }

  /** Gives the stack of a change to `key`. */
  changed(key: string): string | undefined {
    return this.#capture(key, STACKS.count);
  }

  deleted(key: string): string | undefined {
    const stack = this.changed(key);
    this.#writers?.delete(key);
    return stack;
  }

  /** A poll writes the same value for ever, so its line is reported once. */
  unchanged(key: string): void {
    const before = this.#writers?.get(key);
    // Half the allowance is kept for changes, which matter more.
    const stack = this.#capture(key, STACKS.count / 2);
    if (stack !== undefined && stack !== before) this.outbox.emit({ type: 'rewritten', key, stack });
  }

  issued(id: number, stack: string | undefined): void {
    if (this.#writers && stack) this.outbox.emit({ type: 'issued', id, stack });
  }

  #capture(key: string, allowance: number): string | undefined {
    if (!this.#writers) return undefined;
    const number = Math.floor(realTime() / STACKS.windowMs);
    if (number !== this.#window.number) this.#window = { number, stacks: 0 };
    if (this.#window.stacks >= allowance) return undefined;

    this.#window.stacks++;
    const stack = captureStack();
    this.#writers.set(key, stack);
    return stack;
  }
}
