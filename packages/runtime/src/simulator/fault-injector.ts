import type { Faults } from '@driverbench/protocol';
import type { CancelTimer } from '../core/clock.ts';
import { Fifo } from '../core/fifo.ts';
import type { Environment } from '../core/network.ts';
import type { ClientSocket } from '../net/socket/transport.ts';

/** In milliseconds. Bytes that were written together would be read together. */
const SPLIT_GAP = 2;
const MERGE_WINDOW = 250;
/** In bytes. */
export const BACKLOG_LIMIT = 16 * 1024 * 1024;

/** Applies a simulator's faults to what it writes to one connection. Replies keep their order. */
export class FaultInjector {
  /** How many bytes it holds. */
  backlog = 0;
  readonly #waiting = new Fifo<{ due: number; bytes: Uint8Array }>();
  #code = false;
  #cancel: CancelTimer | undefined;

  constructor(
    private readonly socket: Pick<ClientSocket, 'write' | 'end'>,
    private readonly faults: () => Faults,
    private readonly environment: Pick<Environment, 'clock' | 'randomBytes'>,
  ) {}

  write(reply: Uint8Array): void {
    const { silent, junk, delay, merge } = this.faults();
    if (silent || this.#code || reply.length === 0) return;
    const bytes = junk ? Buffer.concat([this.#junk(), reply]) : reply;
    this.backlog += bytes.length;
    this.#waiting.push({ due: this.environment.clock.now() + delay + (merge ? MERGE_WINDOW : 0), bytes });
    if (!this.#cancel) this.#flush();
  }

  /** Ends the connection once all that was written has gone. */
  end(): void {
    this.#code = true;
    if (!this.#cancel) this.#flush();
  }

  /** Lets what is held back go, for when the faults have changed. */
  release(): void {
    const { delay, merge } = this.faults();
    const latest = this.environment.clock.now() + delay + (merge ? MERGE_WINDOW : 0);
    for (let count = this.#waiting.length; count > 0; count--) {
      const next = this.#waiting.shift();
      if (next) this.#waiting.push({ ...next, due: Math.min(next.due, latest) });
    }
    this.#cancel?.();
    this.#flush();
  }

  close(): void {
    this.#cancel?.();
  }

  #flush(): void {
    const { clock } = this.environment;
    const { split, merge } = this.faults();
    this.#cancel = undefined;
    for (let next = this.#waiting.peek(); next; next = this.#waiting.peek()) {
      const wait = next.due - clock.now();
      if (wait <= 0) this.#emit(split ? this.#takeByte(next) : this.#take(merge ? MERGE_WINDOW : undefined));
      if (wait <= 0 && !split) continue;
      this.#cancel = clock.after(Math.max(wait, SPLIT_GAP), () => this.#flush());
      return;
    }
    if (this.#code) this.socket.end();
  }

  #takeByte(next: { bytes: Uint8Array }): Uint8Array {
    const { bytes } = next;
    next.bytes = bytes.subarray(1);
    if (bytes.length === 1) this.#waiting.shift();
    return bytes.subarray(0, 1);
  }

  /** The next reply, with those that are due within `window` milliseconds. */
  #take(window = -Infinity): Uint8Array {
    const until = this.environment.clock.now() + window;
    const replies: Uint8Array[] = [];
    do replies.push(this.#waiting.shift()?.bytes as Uint8Array);
    while ((this.#waiting.peek()?.due ?? Infinity) <= until);
    return Buffer.concat(replies);
  }

  #emit(bytes: Uint8Array): void {
    this.backlog -= bytes.length;
    this.socket.write(bytes);
  }

  /** One to four bytes. */
  #junk(): Uint8Array {
    const random = this.environment.randomBytes(5);
    return random.subarray(1, 2 + ((random[0] ?? 0) % 4));
  }
}
