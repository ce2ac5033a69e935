import type { LookupFunction } from 'node:net';
import type { Connection, ConnectionEvents, Endpoint } from './connection.ts';
import { DatagramInbox } from './datagram-inbox.ts';
import { EventGate } from './event-gate.ts';
import { explainError } from './link-failure.ts';
import { openMulticast } from './multicast-channel.ts';
import { openUnicast, type UdpChannel } from './udp-channel.ts';
import type { Listener, UdpPorts } from './udp-ports.ts';
import { resolveTarget, type UdpTarget } from './udp-target.ts';

/** `write` returns false once this many datagrams wait for the system to take them. */
const MOST_UNSENT = 64;

/** UDP has no connection: this one is open once its host is resolved and its local port is bound. */
export class UdpConnection implements Connection {
  readonly #gate: EventGate;
  readonly #inbox = new DatagramInbox((bytes) => this.#gate.data(bytes));
  readonly #earlyWrites: Uint8Array[] = [];
  #channel: UdpChannel | undefined;
  #unsent = 0;

  constructor(
    private readonly endpoint: Extract<Endpoint, { protocol: 'udp' }>,
    events: ConnectionEvents,
    private readonly ports: UdpPorts,
    lookup: LookupFunction,
  ) {
    this.#gate = new EventGate(events);
    resolveTarget(endpoint.host, lookup).then(
      (target) => this.#open(target),
      (error) => this.#fail(error),
    );
  }

  write(bytes: Uint8Array): boolean {
    if (this.#gate.stage === 'ended') return true;
    if (this.#channel) this.#send(this.#channel, bytes);
    else this.#earlyWrites.push(bytes);
    return this.#gate.wrote(this.#channel !== undefined && this.#unsent < MOST_UNSENT);
  }

  pause(): void {
    this.#inbox.pause();
  }

  resume(): void {
    this.#inbox.resume();
  }

  close(): void {
    this.#gate.shut();
    this.#settle();
  }

  #open(target: UdpTarget): void {
    if (this.#gate.stage === 'ended') return;
    const { endpoint, ports } = this;
    const listener: Listener = {
      target,
      port: endpoint.port,
      receive: (bytes) => this.#inbox.add(bytes),
      fail: (error) => this.#fail(error),
    };
    try {
      this.#channel = target.multicast
        ? openMulticast(ports, endpoint, listener)
        : openUnicast(ports, endpoint.localPort, listener);
    } catch (error) {
      this.#fail(error);
      return;
    }
    for (const bytes of this.#earlyWrites.splice(0)) this.#send(this.#channel, bytes);
    this.#gate.opened();
  }

  #send(channel: UdpChannel, bytes: Uint8Array): void {
    const done = (error: unknown) => {
      this.#unsent--;
      if (error) this.#fail(error);
      else this.#settle();
    };
    this.#unsent++;
    try {
      channel.send(bytes, done);
    } catch (error) {
      queueMicrotask(() => done(error));
    }
  }

  /** Does what has been waiting for the last datagram to leave. */
  #settle(): void {
    if (this.#unsent > 0) return;
    if (this.#gate.stage === 'ended') this.#release();
    else this.#gate.drained();
  }

  #fail(error: unknown): void {
    this.#release();
    this.#gate.closed(explainError(error, this.endpoint, 'connecting'));
  }

  #release(): void {
    this.#channel?.release();
    this.#channel = undefined;
  }
}
