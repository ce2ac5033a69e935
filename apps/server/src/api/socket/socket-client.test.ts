import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Server, type Socket } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { SocketClient } from './socket-client.ts';

test('cuts off a client for which too much is waiting', async () => {
  const httpServer = createServer().listen(0, '127.0.0.1');
  const server = new Server(httpServer);
  await once(httpServer, 'listening');
  const reader = io(`http://127.0.0.1:${(httpServer.address() as AddressInfo).port}`, {
    transports: ['websocket'],
    reconnection: false,
  });
  onTestFinished(() => {
    reader.close();
    return server.close();
  });
  const socket = await new Promise<Socket>((resolve) => server.once('connection', resolve));
  const client = new SocketClient(socket, { name: 'a', role: 'developer' });

  // The reader shares this thread, so it reads nothing until the loop ends.
  const files = [{ path: 'a'.repeat(2 ** 20), etag: '' }];
  let sent = 0;
  for (; sent < 100 && socket.connected; sent++) client.emit('files', files);
  expect(sent).toBeGreaterThan(60);
  expect(socket.connected).toBe(false);
});
