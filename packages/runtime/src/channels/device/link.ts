import { isDeepStrictEqual } from 'node:util';
import type { Failure, Link as LinkView } from '@driverbench/protocol';
import { isDatagram } from '@driverbench/protocol';
import { Backoff } from '../../core/backoff.ts';
import type { CancelTimer } from '../../core/clock.ts';
import { hexOf } from '../../core/encoding.ts';
import type { Endpoint } from '../../core/network.ts';
import { addressOf, type Connection } from '../../core/network.ts';
import type { ChannelHost } from '../channel.ts';
import { escapeTelnet, Telnet } from './telnet.ts';

/** A connection that ends sooner than this does not reset the backoff, or a device that accepts and drops would be dialled without a pause. */
const STABLE_AFTER = 10_000;
/** The least time between two connections that are closed in good order. */
const REDIAL_GAP = 100;

export type Closure =
  /** It failed. The next try follows a pause. */
  | { kind: 'lost'; reason: Failure }
  /** It was closed so that a new one could take its place. With `backOff`, ever less often while connections are short. */
  | { kind: 'reconnect'; backOff?: boolean }
  /** Make-and-break: it stays closed until `connectIfIdle`. */
  | { kind: 'idle' };

export interface LinkListener {
  /** The socket is open, and the link is `waiting` until `ready` is called. */
  opened(connection: TracedConnection, cause: number | undefined): void;
  data(bytes: Uint8Array, arrival: number): void;
  closed(closure: Closure, cause: number): void;
  /** Whether the device closing an open connection is a normal end. */
  isOrderlyEnd(connection: TracedConnection): boolean;
  usesTelnet(): boolean;
}

/** Keeps a module connected: one connection at a time, and a new one when it ends. */
export class DeviceLink {
  view: LinkView = { phase: 'none' };
  connection: TracedConnection | undefined;
  #endpoint: Endpoint | undefined;
  #dialledAt = -Infinity;
  readonly #backoff: Backoff;
  /** The next dial, or the end of the wait for a banner. */
  #cancelTimer: CancelTimer | undefined;

  constructor(
    private readonly host: ChannelHost,
    private readonly listener: LinkListener,
  ) {
    this.#backoff = new Backoff(host.randomBytes);
  }

  get isDatagram(): boolean {
    return isDatagram(this.#endpoint?.protocol);
  }

  /** Connects to `endpoint`, unless that is where it points already. */
  connectTo(endpoint: Endpoint): void {
    if (isDeepStrictEqual(endpoint, this.#endpoint)) return;
    const first = !this.#endpoint;
    this.#endpoint = endpoint;
    this.#backoff.reset();
    if (first) this.#dial(endpoint, this.#show('connecting'));
    else this.end({ kind: 'reconnect' });
  }

  /** Gives up on this connection unless `ready` is called in time. */
  expectReady(timeout: number): void {
    const message = `The device did not send its waitReady prompt within ${timeout} ms. Compare Traffic with the driver's config.`;
    this.#show('waiting');
    this.#setTimer(timeout, () =>
      this.end({ kind: 'lost', reason: { code: 'not-ready', owner: 'device', message } }),
    );
  }

  ready(cause: number | undefined): number {
    this.#cancelTimer?.();
    return this.#show('open', cause);
  }

  /** Wakes a make-and-break link. */
  connectIfIdle(): void {
    if (this.view.phase === 'idle') this.#dialSoon(this.#show('connecting'));
  }

  /** Dials again now, as the connection that has just been lost did not fail after all. */
  skipPause(cause: number): void {
    this.#cancelTimer?.();
    this.#backoff.reset();
    this.#dialSoon(this.#show('connecting', cause));
  }

  end(closure: Closure, cause?: number): void {
    const { clock, trace } = this.host;
    const wasStable = this.view.phase === 'open' && clock.now() - this.#dialledAt >= STABLE_AFTER;
    if (wasStable || closure.kind === 'idle') this.#backoff.reset();
    this.#hangUp();

    let seq: number;
    if (closure.kind === 'lost') {
      const pause = this.#backoff.next();
      this.view = {
        phase: 'down',
        address: this.#address,
        reason: closure.reason,
        retryAt: clock.now() + pause,
      };
      seq = trace.record({ type: 'link', link: this.view }, cause);
      this.#setTimer(pause, () => this.#dialSoon(this.#show('connecting', seq)));
    } else {
      seq = this.#show(closure.kind === 'idle' ? 'idle' : 'connecting', cause);
      if (closure.kind === 'reconnect')
        this.#dialSoon(seq, closure.backOff ? this.#backoff.next() : REDIAL_GAP);
    }
    this.listener.closed(closure, seq);
  }

  close(): void {
    this.#hangUp();
    this.view = { phase: 'none' };
    this.host.trace.record({ type: 'link', link: this.view });
  }

  get #address(): string {
    return this.#endpoint ? addressOf(this.#endpoint) : '';
  }

  /** @param interval The least time from the last dial. */
  #dialSoon(cause: number, interval = REDIAL_GAP): void {
    const endpoint = this.#endpoint as Endpoint;
    const gap = Math.min(this.#dialledAt + interval - this.host.clock.now(), interval);
    if (gap > 0) this.#setTimer(gap, () => this.#dial(endpoint, cause));
    else this.#dial(endpoint, cause);
  }

  #dial(endpoint: Endpoint, cause: number): void {
    const { listener } = this;
    this.#dialledAt = this.host.clock.now();
    const connection: TracedConnection = new TracedConnection(this.host, endpoint, {
      opened: () => listener.opened(connection, cause),
      data: listener.data,
      usesTelnet: listener.usesTelnet,
      closed: (reason) => {
        const orderly = this.view.phase === 'open' && listener.isOrderlyEnd(connection);
        this.end(orderly ? { kind: 'idle' } : { kind: 'lost', reason });
      },
    });
    this.connection = connection;
  }

  #hangUp(): void {
    this.#cancelTimer?.();
    this.connection?.close();
    this.connection = undefined;
  }

  #setTimer(delay: number, action: () => void): void {
    this.#cancelTimer?.();
    this.#cancelTimer = this.host.clock.after(delay, action);
  }

  #show(phase: 'idle' | 'connecting' | 'waiting' | 'open', cause?: number): number {
    this.view = { phase, address: this.#address };
    return this.host.trace.record({ type: 'link', link: this.view }, cause);
  }
}

export interface ConnectionListener {
  opened(): void;
  /** `arrival` is the trace event of the read. */
  data(bytes: Uint8Array, arrival: number): void;
  closed(reason: Failure): void;
  usesTelnet(): boolean;
}

/** One connection, traced byte for byte, with telnet's own bytes kept from whatever lies above. */
export class TracedConnection {
  /** Whether the device has sent anything on it. */
  heard = false;
  /** Whether the device has stopped taking what is written. */
  stalled = false;
  #paused = false;
  readonly #connection: Connection;
  readonly #telnet = new Telnet();

  constructor(
    private readonly host: ChannelHost,
    endpoint: Endpoint,
    private readonly listener: ConnectionListener,
  ) {
    this.#connection = host.network.dial(endpoint, {
      opened: () => host.run(listener.opened),
      data: (bytes) => host.run(() => this.#read(bytes)),
      closed: (reason) => host.run(() => listener.closed(reason)),
      drained: () =>
        host.run(() => {
          this.stalled = false;
        }),
    });
  }

  write(bytes: Uint8Array, cause: number | undefined): void {
    this.#put(this.listener.usesTelnet() ? escapeTelnet(bytes) : bytes, cause);
  }

  setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    if (paused) this.#connection.pause();
    else this.#connection.resume();
  }

  close(): void {
    this.#connection.close();
  }

  #put(bytes: Uint8Array, cause: number | undefined): void {
    this.stalled = !this.#connection.write(bytes);
    this.host.trace.record({ type: 'tx', data: hexOf(bytes) }, cause);
  }

  #read(bytes: Uint8Array): void {
    this.heard = true;
    const arrival = this.host.trace.record({ type: 'rx', data: hexOf(bytes) });
    const { data, reply } = this.listener.usesTelnet() ? this.#telnet.receive(bytes) : { data: bytes };
    if (reply?.length) this.#put(reply, arrival);
    this.listener.data(data, arrival);
  }
}
