import { Duplex } from 'node:stream';
import { type Failure, FailureError } from '@driverbench/protocol';
import type { Clock } from '../../core/clock.ts';
import type { WireListener } from '../../core/http.ts';
import { type Dialer, TcpConnection } from '../tcp/tcp-connection.ts';
import { PADDING } from './response-parser.ts';

/**
 * A connection that is lent to one exchange at a time. Each gets a stream of its own, so that nothing an HTTP
 * parser does to its stream can end the connection or touch the next exchange.
 */
export class HttpConnection {
  /** Why the other end is gone, once it is. */
  closure: Failure | undefined;
  /** Whether it has carried an exchange before the one under way. */
  isReused = false;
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
    if (this.closure) stream.push(null);
    return stream;
  }

  /** @param onUnusable Called if the other end closes, or sends bytes that nobody asked for, before the next `lend`. */
  release(onUnusable: () => void): void {
    this.isReused = true;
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
    if (this.#stream?.push(bytes) === false) this.#connection.pause();
    if (!this.#stream && bytes.some((byte) => !PADDING.has(byte))) this.#onUnusable?.();
  }

  #drained(): void {
    const done = this.#onDrained;
    this.#onDrained = undefined;
    done?.();
  }
}
