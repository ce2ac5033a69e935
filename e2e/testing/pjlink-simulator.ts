import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { PjlinkProjector } from './pjlink-projector.ts';

/** A PJLink projector with no password, on a free port of 127.0.0.1. It is outside the product, and counts its connections. */
export async function startPjlinkSimulator() {
  const projector = new PjlinkProjector();
  const sockets: Socket[] = [];

  const server = createServer({ noDelay: true }, (socket) => {
    let unfinished = '';
    sockets.push(socket);
    socket.on('error', () => socket.destroy()).write('PJLINK 0\r');
    socket.setEncoding('latin1').on('data', (text: string) => {
      const lines = (unfinished + text).split('\r');
      unfinished = lines.pop() ?? '';
      for (const reply of lines.map((line) => projector.answer(line))) if (reply) socket.write(`${reply}\r`);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    port: (server.address() as AddressInfo).port,
    get connections() {
      return sockets.length;
    },
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
