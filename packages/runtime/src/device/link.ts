import { isDeepStrictEqual } from 'node:util';
import type { Failure, Link as LinkView } from '@driverbench/protocol';
import type { CancelTimer } from '../clock.ts';
import type { ChannelHost } from '../module/channel.ts';
import { addressOf } from '../transport/address.ts';
import type { Endpoint } from '../transport/connection.ts';
import { Backoff } from './backoff.ts';
import { Wire } from './wire.ts';

/** A connection that ends sooner than this does not reset the backoff, or a device that accepts and drops would be hammered. */
const STABLE_AFTER = 10_000;
/** The least time between two connections that are closed in good order. */
const REDIAL_GAP = 100;

export type Closure =
  /** It failed. The next try follows a pause. */
  | { kind: 'lost'; reason: Failure }
  /** It was closed so that a new one could take its place. */
  | { kind: 'renewed' }
  /** Make-and-break: it stays closed until `demand`. */
  | { kind: 'rested' };

export interface LinkListener {
  /** The socket is open, and the link is `waiting` until `ready` is called. */
  opened(wire: Wire, cause: number | undefined): void;
  data(bytes: Uint8Array, arrival: number): void;
  closed(closure: Closure, cause: number): void;
  /** Whether the device closing an open connection is a normal end. */
  isOrderlyEnd(wire: Wire): boolean;
  usesTelnet(): boolean;
}

/** Keeps a module connected: one wire at a time, and a new one when it ends. */
export class Link {
  view: LinkView = { phase: 'none' };
  wire: Wire | undefined;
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
    return this.#endpoint?.protocol === 'udp';
  }

  /** Connects to `endpoint`, unless that is where it points already. */
  aim(endpoint: Endpoint): void {
    if (isDeepStrictEqual(endpoint, this.#endpoint)) return;
    const first = !this.#endpoint;
    this.#endpoint = endpoint;
    this.#backoff.reset();
    if (first) this.#dial(endpoint, this.#show('connecting'));
    else this.end({ kind: 'renewed' });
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

  /** Connects a link that rests. */
  demand(): void {
    if (this.view.phase === 'idle') this.#dialSoon(this.#show('connecting'));
  }

  end(closure: Closure, cause?: number): void {
    const { clock, trace } = this.host;
    const wasStable = this.view.phase === 'open' && clock.now() - this.#dialledAt >= STABLE_AFTER;
    if (wasStable || closure.kind === 'rested') this.#backoff.reset();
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
      seq = this.#show(closure.kind === 'rested' ? 'idle' : 'connecting', cause);
      if (closure.kind === 'renewed') this.#dialSoon(seq);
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

  #dialSoon(cause: number): void {
    const endpoint = this.#endpoint as Endpoint;
    const gap = Math.min(this.#dialledAt + REDIAL_GAP - this.host.clock.now(), REDIAL_GAP);
    if (gap > 0) this.#setTimer(gap, () => this.#dial(endpoint, cause));
    else this.#dial(endpoint, cause);
  }

  #dial(endpoint: Endpoint, cause: number): void {
    const { listener } = this;
    this.#dialledAt = this.host.clock.now();
    const wire: Wire = new Wire(this.host, endpoint, {
      opened: () => listener.opened(wire, cause),
      data: listener.data,
      usesTelnet: listener.usesTelnet,
      closed: (reason) => {
        const orderly = this.view.phase === 'open' && listener.isOrderlyEnd(wire);
        this.end(orderly ? { kind: 'rested' } : { kind: 'lost', reason });
      },
    });
    this.wire = wire;
  }

  #hangUp(): void {
    this.#cancelTimer?.();
    this.wire?.close();
    this.wire = undefined;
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
