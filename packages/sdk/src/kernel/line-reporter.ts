import { captureStack, type Outbox } from './outbox.ts';

/** Tells the host which line wrote state or made a request. A stack is costly, so only while someone watches. */
export class LineReporter {
  /** For each key, the stack that last wrote it. Undefined while nobody watches. */
  #writers: Map<string, string> | undefined;

  constructor(private readonly outbox: Outbox) {}

  /** Watching afresh reports every line again, for a reader who missed the first time. */
  watch(watched: boolean): void {
    this.#writers = watched ? new Map() : undefined;
  }

  /** Gives the stack of a change to `key`. */
  changed(key: string): string | undefined {
    if (!this.#writers) return undefined;
    const stack = captureStack();
    this.#writers.set(key, stack);
    return stack;
  }

  deleted(key: string): string | undefined {
    const stack = this.changed(key);
    this.#writers?.delete(key);
    return stack;
  }

  /** A poll writes the same value for ever, so its line is reported once. */
  unchanged(key: string): void {
    const before = this.#writers?.get(key);
    const stack = this.changed(key);
    if (stack !== undefined && stack !== before) this.outbox.emit({ type: 'rewritten', key, stack });
  }

  issued(id: number, stack: string | undefined): void {
    if (this.#writers && stack) this.outbox.emit({ type: 'issued', id, stack });
  }
}
