import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import type { Transport } from '../socket/transport.ts';
import { plainDialer, TcpConnection } from './tcp-connection.ts';

export const tcp: Transport = {
  endpointOf: (address) => address,

  open: ({ clock, lookup, retransmissions }) => ({
    dial: (endpoint, events) =>
      new TcpConnection(plainDialer(endpoint, lookup), events, clock, retransmissions),
  }),

  async listen({ host, port }, accept) {
    const server = createServer({ noDelay: true }, (socket) => {
      socket.on('error', () => socket.destroy());
      const handler = accept({
        write: (bytes) => void socket.write(bytes),
        end: () => void socket.end(),
        destroy: () => void socket.destroy(),
        backlog: () => socket.writableLength,
      });
      if (handler) socket.on('data', handler.data).on('close', handler.closed);
    });
    await once(server.listen(port, host), 'listening');
    // A failed accept concerns one client, which finds out for itself.
    server.on('error', () => {});
    return { port: (server.address() as AddressInfo).port, close: () => void server.close() };
  },
};
