import { Duplex } from 'node:stream';
import { type Failure, FailureError } from '@driverbench/protocol';
import type { Clock } from '../../core/clock.ts';
import type { WireListener } from '../../core/http.ts';
import { type Dialer, TcpConnection } from '../tcp/tcp-connection.ts';

/** What some devices leave after a body. It may arrive only once the next request has gone out. */
const STRAY = new Set([0x00, 0x0a, 0x0d]);

/**
 * A connection that is lent to one exchange at a time. Each gets a stream of its own, so that nothing an HTTP
 * parser does to its stream can end the connection or touch the next exchange.
 */
export class HttpConnection {
  /** Why the other end is gone, once it is. */
  closure: Failure | undefined;
  /** Whether the borrower has been sent anything. */
  heard = false;
  readonly #connection: TcpConnection;
  #stream: Duplex | undefined;
  #tap: WireListener | undefined;
  #onDrained: (() => void) | undefined;
  #onUnusable: (() => void) | undefined;

  /** Rejects with a `FailureError`. Aborting `signal` closes the connection, now or later. */
  static open(dialer: Dialer, clock: Clock, signal: AbortSignal): Promise<HttpConnection> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const connection: HttpConnection = new HttpConnection(dialer, clock, (failure) =>
        failure ? reject(new FailureError(failure)) : resolve(connection),
      );
      signal.addEventListener('abort', () => {
        connection.close();
        reject(signal.reason);
      });
    });
  }

  private constructor(dialer: Dialer, clock: Clock, onDialled: (failure?: Failure) => void) {
    const events = {
      opened: () => onDialled(),
      data: (bytes: Uint8Array) => this.#read(bytes),
      drained: () => this.#drained(),
      closed: (reason: Failure) => {
        this.closure = reason;
        onDialled(reason);
        this.#stream?.push(null);
        this.#onUnusable?.();
      },
    };
    this.#connection = new TcpConnection(dialer, events, clock);
  }

  lend(tap?: WireListener): Duplex {
    const stream: Duplex = new Duplex({
      read: () => this.#connection.resume(),
      write: (bytes: Buffer, _encoding, done) => {
        if (stream !== this.#stream || this.closure || bytes.length === 0) return done();
        tap?.wrote(bytes);
        if (this.#connection.write(bytes)) done();
        else this.#onDrained = done;
      },
    });
    this.#stream = stream;
    this.#tap = tap;
    this.#onUnusable = undefined;
    this.heard = false;
    if (this.closure) stream.push(null);
    // Node's client calls this as it would on a socket. Timeouts are the queue's business.
    return Object.assign(stream, { setTimeout: () => stream });
  }

  /** @param onSpoilt Called if the other end closes, or sends bytes that nobody asked for, before the next `lend`. */
  release(onUnusable: () => void): void {
    this.#stream = undefined;
    this.#onUnusable = onUnusable;
    this.#connection.resume();
  }

  close(): void {
    this.#connection.close();
    this.#stream?.destroy();
  }

  #read(bytes: Uint8Array): void {
    this.#tap?.read(bytes);
    const start = this.heard && this.#stream ? 0 : bytes.findIndex((byte) => !STRAY.has(byte));
    if (start < 0) return;
    this.heard = true;
    if (!this.#stream) this.#onUnusable?.();
    else if (!this.#stream.push(bytes.subarray(start))) this.#connection.pause();
  }

  #drained(): void {
    const done = this.#onDrained;
    this.#onDrained = undefined;
    done?.();
  }
}
