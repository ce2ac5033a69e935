import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import type { LookupFunction } from 'node:net';
import type { HostPort } from '../../core/network.ts';
import type { ClientHandler, Transport } from '../socket/transport.ts';
import { UdpConnection, type UdpEndpoint } from './udp-connection.ts';
import { bindUdp, UdpPorts } from './udp-ports.ts';
import { resolveTarget } from './udp-target.ts';

export const udp: Transport<UdpEndpoint> = {
  endpointOf: (address, { simulate, localPort, multicastInterface }, config) => ({
    ...address,
    localPort: simulate ? undefined : (localPort ?? config.localPort),
    multicastInterface,
  }),

  open(sockets) {
    const ports = new UdpPorts();
    return { dial: (endpoint, events) => new UdpConnection(endpoint, events, ports, sockets) };
  },

  /** Each address that a datagram comes from counts as a connection. */
  async listen({ host, port }, accept) {
    const handlers = new Map<string, ClientHandler>();
    const socket = createSocket('udp4', (bytes, from) => {
      const key = `${from.address}:${from.port}`;
      const handler =
        handlers.get(key) ??
        accept({
          write: (reply) => socket.send(reply, from.port, from.address),
          end: () => handlers.get(key)?.closed(),
          destroy: () => void handlers.delete(key),
          backlog: () => 0,
        });
      if (handler) handlers.set(key, handler);
      handler?.data(bytes);
    });
    try {
      const bound = once(socket, 'listening');
      socket.bind(port, host);
      await bound;
    } catch (error) {
      socket.close();
      throw error;
    }
    // A failed send concerns one client, which finds out for itself.
    socket.on('error', () => {});
    return { port: socket.address().port, close: () => void socket.close() };
  },
};

/** Sends one datagram, to a broadcast address if need be. */
export async function sendDatagram(
  { host, port }: HostPort,
  bytes: Uint8Array,
  lookup: LookupFunction,
): Promise<void> {
  const { family, address } = await resolveTarget(host, lookup);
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
