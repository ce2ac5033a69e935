import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { PjlinkProjector } from './pjlink-projector.ts';

/** The longest command, with a digest before it, is well under this. */
const LINE_LIMIT = 256;

export interface PjlinkOptions {
  /** With one, each connection's first command has to start with a digest. */
  password?: string;
  /** The challenge. Default: a random one for each connection. */
  seed?: string;
}

export interface PjlinkSimulator {
  port: number;
  /** How many it has accepted so far. */
  readonly connections: number;
  close(): Promise<void>;
}

/** A PJLink projector on a free port of 127.0.0.1. */
export async function startPjlinkSimulator(options: PjlinkOptions = {}): Promise<PjlinkSimulator> {
  const projector = new PjlinkProjector();
  const sockets = new Set<Socket>();
  let connections = 0;

  const server = createServer({ noDelay: true }, (socket) => {
    connections++;
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
    converse(socket, projector, options);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    port: (server.address() as AddressInfo).port,
    get connections() {
      return connections;
    },
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

function converse(
  socket: Socket,
  projector: PjlinkProjector,
  { password, seed = randomBytes(4).toString('hex') }: PjlinkOptions,
) {
  let digest =
    password === undefined
      ? ''
      : createHash('md5')
          .update(seed + password)
          .digest('hex');
  let unfinished = '';
  socket.write(digest ? `PJLINK 1 ${seed}\r` : 'PJLINK 0\r');

  socket.setEncoding('latin1').on('data', (text: string) => {
    const lines = (unfinished + text).split('\r');
    unfinished = lines.pop()?.slice(0, LINE_LIMIT) ?? '';
    for (const line of lines) {
      if (!line.startsWith(digest)) return void socket.end('PJLINK ERRA\r');
      const reply = projector.answer(line.slice(digest.length));
      digest = '';
      if (reply) socket.write(`${reply}\r`);
    }
  });
}
