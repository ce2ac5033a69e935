import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { type Clock, systemClock, timeoutClock } from '../../core/clock.ts';
import type { Connection, ConnectionEvents, Endpoint, HostPort } from '../../core/network.ts';
import type { Config } from '../../core/options/declaration.ts';
import type { ModulePlan } from '../../core/plan.ts';
import { RetransmissionWatch } from './retransmission-watch.ts';

/** What real sockets need from outside. */
export interface Sockets {
  /** Times connecting and closing. */
  clock: Clock;
  lookup: LookupFunction;
  retransmissions: RetransmissionWatch;
}

export const SYSTEM_SOCKETS: Sockets = {
  clock: timeoutClock,
  lookup,
  retransmissions: new RetransmissionWatch(systemClock),
};

/** One protocol by which a device is reached. Framing, the queue and reconnection are added above it. */
export interface Transport<Target extends Endpoint = Endpoint> {
  /** Adds the protocol's options to an address. A module reconnects when the result changes. */
  endpointOf(address: Endpoint, plan: ModulePlan, config: Config): Target;
  /** Called once for each network, so that its connections can share what they need to. */
  open(sockets: Sockets): { dial(endpoint: Target, events: ConnectionEvents): Connection };
  /** Takes a simulator's connections. With port 0, the system picks one. Only a protocol that is `plain` needs it. */
  listen?(address: HostPort, accept: Accept): Promise<Listener>;
}

export interface Listener {
  port: number;
  /** Connections that are open stay so. */
  close(): void;
}

/** Gives nothing if it has turned the client away, which it does with `destroy`. */
export type Accept = (socket: ClientSocket) => ClientHandler | undefined;

/** The listening end of one connection. */
export interface ClientSocket {
  write(bytes: Uint8Array): void;
  /** Closes after what was written has gone out. */
  end(): void;
  destroy(): void;
  /** How many written bytes have yet to go out. */
  backlog(): number;
}

export interface ClientHandler {
  data(bytes: Uint8Array): void;
  closed(): void;
}
