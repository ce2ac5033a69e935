import type { Failure } from '@driverbench/protocol';
import {
  type Connection,
  type ConnectionEvents,
  type Endpoint,
  EventGuard,
  linkFailure,
} from '@driverbench/runtime/internal';

/** A connection whose device is played by its owner. Nothing happens until the owner says so, and then at once. */
export class FakeConnection implements Connection {
  /** Each write, one character a byte. */
  readonly written: string[] = [];
  paused = false;
  readonly #guard: EventGuard;
  /** What the device has done and the runtime has not yet been told. */
  readonly #pending: (() => void)[] = [];
  #delivering = false;
  #stalled = false;

  constructor(
    readonly endpoint: Endpoint,
    events: ConnectionEvents,
  ) {
    this.#guard = new EventGuard(events);
  }

  get isOpen(): boolean {
    return this.#guard.stage === 'open';
  }

  /** By either end. */
  get closed(): boolean {
    return this.#guard.stage === 'ended';
  }

  write(bytes: Uint8Array): boolean {
    if (this.closed) return true;
    this.written.push(Buffer.from(bytes).toString('latin1'));
    return this.#guard.wrote(this.#guard.stage === 'open' && !this.#stalled);
  }

  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
    this.#deliver();
  }

  close(): void {
    this.#guard.shut();
  }

  accept(): void {
    this.#guard.opened();
    if (!this.#stalled) this.#guard.drained();
  }

  refuse(reason: Failure = linkFailure('connection-refused', this.endpoint)): void {
    this.#guard.closed(reason);
  }

  /** One read, one byte a character. It waits while the connection is paused. */
  reply(text: string): void {
    if (this.#guard.stage === 'connecting') throw new Error('A device cannot reply before accept().');
    this.#pending.push(() => this.#guard.data(new Uint8Array(Buffer.from(text, 'latin1'))));
    this.#deliver();
  }

  /** The device closes the connection. The runtime hears of it after any replies that are waiting. */
  drop(reason: Failure = linkFailure('closed-by-device', this.endpoint)): void {
    if (this.#pending.length === 0) this.#guard.closed(reason);
    else this.#pending.push(() => this.#guard.closed(reason));
  }

  /** The device stops reading: `write` returns false until `drain`. */
  stall(): void {
    this.#stalled = true;
  }

  drain(): void {
    this.#stalled = false;
    this.#guard.drained();
  }

  #deliver(): void {
    // A real socket never calls `data` from within `data`.
    if (this.#delivering) return;
    this.#delivering = true;
    try {
      while (!this.paused && this.#pending.length > 0) this.#pending.shift()?.();
    } finally {
      this.#delivering = false;
    }
  }
}
