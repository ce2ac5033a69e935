import type { Failure, LinkProtocol } from '@driverbench/protocol';
import type { Clock } from './clock.ts';
import type { Http } from './http.ts';
import type { StorageBackend } from './storage-backend.ts';

export interface HostPort {
  host: string;
  port: number;
}

/** Where a connection goes. A protocol adds its own options: see `Transport`. */
export interface Endpoint extends HostPort {
  protocol: LinkProtocol;
}

/** None of these is called before `dial` returns, or after `closed` or `close()`. */
export interface ConnectionEvents {
  opened(): void;
  /** One read, or one datagram. */
  data(bytes: Uint8Array): void;
  /** Follows a `write` that returned false, once there is room again. */
  drained(): void;
  /** The attempt failed, or the open connection ended. */
  closed(reason: Failure): void;
}

/** One attempt to reach a device, and all that crosses once it is open. It never reconnects. */
export interface Connection {
  /** Always takes the bytes. False means that the device is not keeping up: wait for `drained`. */
  write(bytes: Uint8Array): boolean;
  /** Holds `data` back until `resume`. */
  pause(): void;
  resume(): void;
  /** Closes after what was written has gone out. */
  close(): void;
}

/** The runtime's only way out. Tests put a fake in its place. */
export interface Network {
  dial(endpoint: Endpoint, events: ConnectionEvents): Connection;
  /** Sends one datagram, to a broadcast address if need be. Rejects with a `FailureError`. */
  sendDatagram(host: string, port: number, bytes: Uint8Array): Promise<void>;
}

/** All that a module gets from the outside world. */
export interface Environment {
  clock: Clock;
  network: Network;
  http: Http;
  /** Default: modules find their storage empty, and cannot write to it. */
  storage?: StorageBackend;
  randomBytes(length: number): Uint8Array;
}

/** Such as `192.168.0.9:23` or `[::1]:4352`. */
export function hostAndPort({ host, port }: HostPort): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Such as `tcp://[::1]:4352`. */
export function addressOf(endpoint: Endpoint): string {
  return `${endpoint.protocol}://${hostAndPort(endpoint)}`;
}
