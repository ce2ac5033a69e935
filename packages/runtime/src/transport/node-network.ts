import { lookup as systemLookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { type Failure, FailureError } from '@driverbench/protocol';
import { type Clock, systemClock } from '../clock.ts';
import type { Connection, ConnectionEvents, Network } from './connection.ts';
import { EventGate } from './event-gate.ts';
import { explainError } from './link-failure.ts';
import { plainDialer, TcpConnection } from './tcp-connection.ts';
import { tlsDialer } from './tls-dialer.ts';
import { UdpConnection } from './udp-connection.ts';
import { UdpPorts } from './udp-ports.ts';
import { bindUdp } from './udp-socket.ts';
import { resolveTarget, type UdpTarget } from './udp-target.ts';

export interface NodeNetworkOptions {
  /** Times connecting and closing. */
  clock?: Clock;
  /** Default: the system's resolver. */
  lookup?: LookupFunction;
}

/** Real sockets. Only modules that are dialled through the same network can share a UDP `localPort`. */
export function createNodeNetwork({
  clock = systemClock,
  lookup = systemLookup,
}: NodeNetworkOptions = {}): Network {
  const ports = new UdpPorts();
  return {
    dial(endpoint, events) {
      try {
        switch (endpoint.protocol) {
          case 'tcp':
            return new TcpConnection(plainDialer(endpoint, lookup), events, clock);
          case 'tls':
            return new TcpConnection(tlsDialer(endpoint, endpoint.tls, lookup), events, clock);
          case 'udp':
            return new UdpConnection(endpoint, events, ports, lookup);
        }
      } catch (error) {
        return failedConnection(explainError(error, endpoint, 'connecting'), events);
      }
    },

    async sendDatagram(host, port, bytes) {
      try {
        await sendOnce(await resolveTarget(host, lookup), port, bytes);
      } catch (error) {
        throw new FailureError(explainError(error, { host, port }, 'connecting'));
      }
    },
  };
}

/** Lets a bad option fail in the way that any attempt does: through `closed`, after `dial` has returned. */
function failedConnection(reason: Failure, events: ConnectionEvents): Connection {
  const gate = new EventGate(events);
  queueMicrotask(() => gate.closed(reason));
  return { write: () => true, pause() {}, resume() {}, close: () => gate.shut() };
}

async function sendOnce({ family, address }: UdpTarget, port: number, bytes: Uint8Array): Promise<void> {
  const socket = bindUdp({ family });
  try {
    if (family === 4) socket.setBroadcast(true);
    await new Promise<void>((resolve, reject) => {
      socket.on('error', reject).send(bytes, port, address, (error) => (error ? reject(error) : resolve()));
    });
  } finally {
    socket.close();
  }
}
