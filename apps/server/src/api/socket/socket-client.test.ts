import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pino } from 'pino';
import { Server, type Socket } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { Backlogs, TokenQuotas } from '../../access/token-quotas.ts';
import { SocketClient } from './socket-client.ts';

/** Gives a function that connects one more client of the same token. */
async function socketServer(quotas = new TokenQuotas()) {
  const httpServer = createServer().listen(0, '127.0.0.1');
  const server = new Server(httpServer);
  onTestFinished(() => server.close());
  await once(httpServer, 'listening');
  return async (transport = 'websocket') => {
    const reader = io(`http://127.0.0.1:${(httpServer.address() as AddressInfo).port}`, {
      transports: [transport],
      reconnection: false,
      forceNew: true,
    });
    onTestFinished(() => void reader.close());
    const socket = await new Promise<Socket>((resolve) => server.once('connection', resolve));
    const session = { name: 'a', role: 'developer' } as const;
    return {
      reader,
      socket,
      client: new SocketClient(socket, { session, quotas }, pino({ level: 'silent' })),
    };
  };
}

test('cuts off a client for which too much is waiting', async () => {
  const { socket, client } = await (await socketServer())();

  // The reader shares this thread, so it reads nothing until the loop ends.
  const files = [{ path: 'a'.repeat(2 ** 20), etag: '' }];
  let sent = 0;
  for (; sent < 100 && socket.connected; sent++) client.emit('files', files);
  expect(sent).toBeGreaterThan(60);
  expect(socket.connected).toBe(false);
});

test.each(['websocket', 'polling'])(
  'what a client has read by %s no longer counts against it',
  async (transport) => {
    const connect = await socketServer(Object.assign(new TokenQuotas(), { backlogs: new Backlogs(50_000) }));
    const { reader, socket, client } = await connect(transport);
    for (let count = 0; count < 20 && socket.connected; count++) {
      client.emit('files', [{ path: 'a'.repeat(10_000), etag: '' }]);
      await new Promise((resolve) => reader.once('files', resolve).once('disconnect', resolve));
      reader.off();
    }
    expect(socket.connected).toBe(true);
  },
);

test('an exception in serving a client closes that client alone', async () => {
  const connect = await socketServer();
  const [sending, receiving, other] = [await connect(), await connect(), await connect()];
  sending.client.emit('files', JSON.parse('['.repeat(100_000) + ']'.repeat(100_000)));
  receiving.client.on('bind', () => {
    throw new RangeError('on purpose');
  });
  receiving.reader.emit('bind');
  await expect
    .poll(() => [sending, receiving, other].map(({ socket }) => socket.connected))
    .toEqual([false, false, true]);
});
