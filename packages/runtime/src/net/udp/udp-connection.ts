import { isIP } from 'node:net';
import { FailureError } from '@driverbench/protocol';
import type { CancelTimer } from '../../core/clock.ts';
import type { Connection, ConnectionEvents, Endpoint } from '../../core/network.ts';
import { EventGuard } from '../socket/event-guard.ts';
import { explainError, linkFailure } from '../socket/link-failure.ts';
import type { Sockets } from '../socket/transport.ts';
import { DatagramInbox } from './datagram-inbox.ts';
import { openMulticast } from './multicast.ts';
import type { PortListener, UdpPorts } from './udp-ports.ts';
import { openUnicast, type UdpSender } from './udp-ports.ts';
import { canonical, resolveTarget, type UdpTarget } from './udp-target.ts';

/** `write` returns false once this many datagrams wait for the system to take them. */
const MOST_UNSENT = 64;
/** Milliseconds of silence from a named host, after which its name is looked up again. */
export const LOOKUP_INTERVAL = 10_000;

export interface UdpEndpoint extends Endpoint {
  localPort?: number;
  multicastInterface?: string;
}

/** UDP has no connection: this one is open once its host is resolved and its local port is bound. */
export class UdpConnection implements Connection {
  readonly #guard: EventGuard;
  readonly #inbox = new DatagramInbox((bytes) => this.#guard.data(bytes));
  readonly #earlyWrites: Uint8Array[] = [];
  #sender: UdpSender | undefined;
  #unsent = 0;
  #wasHeard = false;
  #cancelLookup: CancelTimer | undefined;

  constructor(
    private readonly endpoint: UdpEndpoint,
    events: ConnectionEvents,
    private readonly ports: UdpPorts,
    private readonly sockets: Sockets,
  ) {
    this.#guard = new EventGuard(events);
    resolveTarget(endpoint.host, sockets.lookup).then(
      (target) => this.#open(target),
      (error) => this.#fail(error),
    );
  }

  write(bytes: Uint8Array): boolean {
    if (this.#guard.stage === 'ended') return true;
    if (this.#sender) this.#send(this.#sender, bytes);
    else this.#earlyWrites.push(bytes);
    return this.#guard.wrote(this.#sender !== undefined && this.#unsent < MOST_UNSENT);
  }

  pause(): void {
    this.#inbox.pause();
  }

  resume(): void {
    this.#inbox.resume();
  }

  close(): void {
    this.#guard.shut();
    this.#settle();
  }

  #open(target: UdpTarget): void {
    if (this.#guard.stage === 'ended') return;
    const { endpoint, ports } = this;
    const listener: PortListener = {
      target,
      port: endpoint.port,
      receive: (bytes) => {
        this.#wasHeard = true;
        this.#inbox.add(bytes);
      },
      fail: (error) => this.#fail(error),
    };
    try {
      this.#sender = target.multicast
        ? openMulticast(ports, endpoint, listener)
        : openUnicast(ports, endpoint.localPort, listener);
    } catch (error) {
      this.#fail(error);
      return;
    }
    for (const bytes of this.#earlyWrites.splice(0)) this.#send(this.#sender, bytes);
    if (!isIP(endpoint.host)) this.#followName(target);
    this.#guard.opened();
  }

  /** Nothing breaks when a UDP device moves, so the connection ends itself, and the next goes to the new address. */
  #followName(target: UdpTarget): void {
    const { clock, lookup } = this.sockets;
    this.#wasHeard = false;
    this.#cancelLookup = clock.after(LOOKUP_INTERVAL, async () => {
      // A name server that is down is no reason to leave an address.
      const { sources } = this.#wasHeard
        ? target
        : await resolveTarget(this.endpoint.host, lookup).catch(() => target);
      if (this.#guard.stage === 'ended') return;
      if (sources.includes(canonical(target.address))) this.#followName(target);
      else this.#fail(new FailureError(linkFailure('address-changed', this.endpoint)));
    });
  }

  #send(sender: UdpSender, bytes: Uint8Array): void {
    const done = (error: unknown) => {
      this.#unsent--;
      if (error) this.#fail(error);
      else this.#settle();
    };
    this.#unsent++;
    try {
      sender.send(bytes, done);
    } catch (error) {
      queueMicrotask(() => done(error));
    }
  }

  /** Does what has been waiting for the last datagram to leave. */
  #settle(): void {
    if (this.#unsent > 0) return;
    if (this.#guard.stage === 'ended') this.#release();
    else this.#guard.drained();
  }

  #fail(error: unknown): void {
    this.#release();
    this.#guard.closed(explainError(error, this.endpoint, 'connecting'));
  }

  #release(): void {
    this.#cancelLookup?.();
    this.#sender?.release();
    this.#sender = undefined;
  }
}
