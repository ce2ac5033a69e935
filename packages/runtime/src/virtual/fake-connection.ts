import type { Failure } from '@driverbench/protocol';
import type { Connection, ConnectionEvents, Endpoint } from '../transport/connection.ts';
import { EventGate } from '../transport/event-gate.ts';
import { linkFailure } from '../transport/link-failure.ts';

/** A connection whose device is played by its owner. Nothing happens until the owner says so, and then at once. */
export class FakeConnection implements Connection {
  /** Each write, one character a byte. */
  readonly written: string[] = [];
  paused = false;
  readonly #gate: EventGate;
  /** What the device has done and the runtime has not yet been told. */
  readonly #pending: (() => void)[] = [];
  #delivering = false;
  #stalled = false;

  constructor(
    readonly endpoint: Endpoint,
    events: ConnectionEvents,
  ) {
    this.#gate = new EventGate(events);
  }

  get isOpen(): boolean {
    return this.#gate.stage === 'open';
  }

  /** By either end. */
  get closed(): boolean {
    return this.#gate.stage === 'ended';
  }

  write(bytes: Uint8Array): boolean {
    if (this.closed) return true;
    this.written.push(Buffer.from(bytes).toString('latin1'));
    return this.#gate.wrote(this.#gate.stage === 'open' && !this.#stalled);
  }

  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
    this.#deliver();
  }

  close(): void {
    this.#gate.shut();
  }

  accept(): void {
    this.#gate.opened();
    if (!this.#stalled) this.#gate.drained();
  }

  refuse(reason: Failure = linkFailure('connection-refused', this.endpoint)): void {
    this.#gate.closed(reason);
  }

  /** One read, one byte a character. It waits while the connection is paused. */
  reply(text: string): void {
    if (this.#gate.stage === 'connecting') throw new Error('A device cannot reply before accept().');
    this.#pending.push(() => this.#gate.data(new Uint8Array(Buffer.from(text, 'latin1'))));
    this.#deliver();
  }

  /** The device closes the connection. The runtime hears of it after any replies that are waiting. */
  drop(reason: Failure = linkFailure('closed-by-device', this.endpoint)): void {
    if (this.#pending.length === 0) this.#gate.closed(reason);
    else this.#pending.push(() => this.#gate.closed(reason));
  }

  /** The device stops reading: `write` returns false until `drain`. */
  stall(): void {
    this.#stalled = true;
  }

  drain(): void {
    this.#stalled = false;
    this.#gate.drained();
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
