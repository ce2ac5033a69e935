import { connect, type LookupFunction, type Socket } from 'node:net';
import type { Failure } from '@driverbench/protocol';
import type { CancelTimer, Clock } from '../../core/clock.ts';
import type { Connection, ConnectionEvents, HostPort } from '../../core/network.ts';
import { EventGuard } from '../socket/event-guard.ts';
import { explainError, linkFailure } from '../socket/link-failure.ts';
import type { RetransmissionWatch } from '../socket/retransmission-watch.ts';

/** Milliseconds for the name lookup, the connection and any TLS handshake together. */
export const CONNECT_TIMEOUT = 10_000;
/** Milliseconds that `close` gives the device to take what was written and close its own side. */
export const CLOSE_TIMEOUT = 2000;
/** Milliseconds of silence before the system starts to probe a device that may have been unplugged. */
export const KEEPALIVE_DELAY = 10_000;

/** What differs between plain TCP and TLS. */
export interface Dialer {
  readonly peer: HostPort;
  /** Calls `ready` once the device may be spoken to. Destroys the socket with an error if it may not. */
  connect(ready: () => void): Socket;
  explain(error: unknown, stage: 'connecting' | 'open'): Failure;
}

export function plainDialer(peer: HostPort, lookup: LookupFunction): Dialer {
  return {
    peer,
    connect: (ready) => connect({ host: peer.host, port: peer.port, lookup }, ready),
    explain: (error, stage) => explainError(error, peer, stage),
  };
}

export class TcpConnection implements Connection {
  readonly #guard: EventGuard;
  readonly #socket: Socket;
  /** Kept from the socket, which would send them before the device's certificate had been checked. */
  readonly #earlyWrites: Uint8Array[] = [];
  #cancelTimer: CancelTimer;
  #endWatch: (() => void) | undefined;

  /** @param retransmissions Not needed where every write awaits an answer, and so times out. */
  constructor(
    private readonly dialer: Dialer,
    events: ConnectionEvents,
    private readonly clock: Clock,
    private readonly retransmissions?: RetransmissionWatch,
  ) {
    const guard = new EventGuard(events);
    const socket = dialer.connect(() => this.#open());
    this.#guard = guard;
    this.#socket = socket;
    this.#cancelTimer = clock.after(CONNECT_TIMEOUT, () =>
      this.#fail(linkFailure('connect-timeout', dialer.peer)),
    );

    socket.on('data', (chunk) => guard.data(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length)));
    socket.on('drain', () => guard.drained());
    socket.on('error', (error) =>
      this.#fail(dialer.explain(error, guard.stage === 'open' ? 'open' : 'connecting')),
    );
    socket.on('end', () => {
      if (guard.stage === 'open') this.#fail(linkFailure('closed-by-device', dialer.peer));
    });
    socket.on('close', () => this.#fail(linkFailure('closed-by-device', dialer.peer)));
  }

  write(bytes: Uint8Array): boolean {
    if (this.#guard.stage === 'ended') return true;
    if (this.#guard.stage === 'open') return this.#guard.wrote(this.#socket.write(bytes));
    this.#earlyWrites.push(bytes);
    return this.#guard.wrote(false);
  }

  pause(): void {
    if (this.#guard.stage !== 'ended') this.#socket.pause();
  }

  resume(): void {
    this.#socket.resume();
  }

  close(): void {
    const { stage } = this.#guard;
    this.#guard.shut();
    if (stage === 'connecting') this.#destroy();
    if (stage !== 'open') return;
    // Reading on matters: closing with bytes unread sends a reset, which can cost the device our last command.
    this.#socket.resume().end();
    this.#cancelTimer = this.clock.after(CLOSE_TIMEOUT, () => this.#destroy());
  }

  #open(): void {
    this.#cancelTimer();
    this.#socket.setNoDelay(true).setKeepAlive(true, KEEPALIVE_DELAY);
    this.#endWatch = this.retransmissions?.add(this.#socket, () =>
      this.#fail(linkFailure('connection-lost', this.dialer.peer)),
    );
    for (const bytes of this.#earlyWrites.splice(0)) this.#socket.write(bytes);
    this.#guard.opened();
    if (!this.#socket.writableNeedDrain) this.#guard.drained();
  }

  #fail(reason: Failure): void {
    this.#destroy();
    this.#guard.closed(reason);
  }

  #destroy(): void {
    this.#cancelTimer();
    this.#endWatch?.();
    this.#socket.destroy();
  }
}
