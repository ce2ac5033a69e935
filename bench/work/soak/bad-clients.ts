import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { WebSocket } from 'ws';

export interface Target {
  origin: string;
  /** A viewer's. */
  token: string;
  /** A module whose state has the key `big`, and its place in the system `site`. */
  module: string;
  /** Has that module publish a new value of 300 KB. */
  changeBig(): Promise<unknown>;
}

const JUNK = [null, 7, 'x', [], {}, { module: {} }, { module: 'x'.repeat(50_000), key: 1 }, { binding: -1 }];
const DEEP = `${'['.repeat(20_000)}${']'.repeat(20_000)}`;

/** Each misbehaves for a few seconds at most. The server may close it at any point. */
export const BAD_CLIENTS: Record<string, (target: Target) => Promise<void>> = {
  'binds a large key 1,000 times': (target) =>
    withSocket(target, async (socket) => {
      for (let count = 0; count < 1000; count++) socket.emit('bind', { module: target.module, key: 'big' });
      for (let count = 0; count < 5; count++) await Promise.all([target.changeBig(), delay(200)]);
    }),

  'watches and never acknowledges': (target) =>
    withSocket(target, async (socket) => {
      for (let count = 0; count < 500; count++)
        socket.emit('watch', { module: count ? `none${count}` : target.module });
      await delay(2000);
    }),

  'sends junk events': (target) =>
    withSocket(target, async (socket) => {
      for (const event of ['bind', 'unbind', 'watch', 'unwatch'])
        for (const junk of JUNK) socket.emit(event, junk, junk);
      await delay(500);
    }),

  'panel that stops reading': (target) =>
    withPanel(target, async (socket) => {
      socket.send(
        JSON.stringify({ id: 1, cmd: 'bind', sys: 'site', mod: target.module, index: 1, name: 'big' }),
      );
      socket.pause();
      for (let count = 0; count < 40; count++) await target.changeBig();
    }),

  'panel that is refused 5,000 times': (target) =>
    withPanel(target, async (socket) => {
      for (let id = 0; id < 5000; id++)
        socket.send(
          JSON.stringify({ id, cmd: 'exec', sys: 'site', mod: target.module, index: 1, name: `m${id}` }),
        );
      socket.send(`{"id":${DEEP},"cmd":"bind"}`);
      await delay(1000);
    }),
};

async function withSocket({ origin, token }: Target, use: (socket: ReturnType<typeof io>) => Promise<void>) {
  const socket = io(origin, {
    auth: { token },
    transports: ['websocket'],
    reconnection: false,
    forceNew: true,
  });
  try {
    await new Promise<void>((resolve, reject) =>
      socket.once('connect', resolve).once('connect_error', reject),
    );
    await use(socket);
  } finally {
    socket.close();
  }
}

async function withPanel({ origin, token }: Target, use: (socket: WebSocket) => Promise<void>) {
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/control/websocket?bearer_token=${token}`);
  try {
    await once(socket, 'open');
    await use(socket.on('error', () => {}));
  } finally {
    socket.terminate();
  }
}
