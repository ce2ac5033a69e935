import type { Failure, TlsOptions } from '@driverbench/protocol';

export type Endpoint = { host: string; port: number } & (
  | { protocol: 'tcp' }
  /** `tls.ca` holds the certificates themselves, not a path. */
  | { protocol: 'tls'; tls: TlsOptions }
  | { protocol: 'udp'; localPort?: number; multicastInterface?: string }
);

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

/** One attempt to reach a device, and the conversation that follows. It never reconnects. */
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
