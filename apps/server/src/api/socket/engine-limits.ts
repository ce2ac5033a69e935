import type { ServerResponse } from 'node:http';
import type { Server, Socket } from 'socket.io';
import { WebSocket, WebSocketServer } from 'ws';
import { type Backlogs, MESSAGE_OVERHEAD } from '../../access/token-quotas.ts';
import { MAX_ANONYMOUS_BYTES, MAX_ANONYMOUS_SOCKETS } from '../../core/limits.ts';

/** An Engine.IO connection, on which socket.io runs. It exists before its client has shown a token. */
type Connection = Socket['conn'];

/** Where a transport writes, which its types keep private: a long poll's response, or a WebSocket. */
interface Outlet {
  res?: ServerResponse | null;
  socket?: WebSocket;
}

/** How many messages and pings a WebSocket may send while it reads nothing. */
const UNREAD_LIMIT = 10_000;

/** Bounds the connections that have not signed in: how many there are, and what each may send. */
export class AnonymousConnections {
  /** Oldest first. */
  private readonly connections = new Set<Connection>();

  constructor(engine: Server['engine']) {
    engine.on('connection', (connection: Connection) => {
      const [oldest] = this.connections;
      // Refusing the newest would let those who never sign in keep everyone else out.
      if (this.connections.size >= MAX_ANONYMOUS_SOCKETS) oldest?.close(true);
      this.connections.add(connection);
      connection.once('close', () => this.connections.delete(connection));

      let received = 0;
      connection.on('data', (data?: { length: number }) => {
        received += (data?.length ?? 0) + MESSAGE_OVERHEAD;
        if (received > MAX_ANONYMOUS_BYTES && this.connections.has(connection)) connection.close(true);
      });
    });
  }

  /** Lifts the limits. False if it has closed, or has signed in before. */
  admit(connection: Connection): boolean {
    return this.connections.delete(connection);
  }
}

/** Counts each packet in a backlog, from when it is made until the operating system has taken it. */
export function limitBacklog(connection: Connection, backlogs: Backlogs): void {
  const writing = new Set<() => void>();
  const backlog = backlogs.open(() => {
    for (const destroy of writing) destroy();
    connection.close(true);
  });

  let queued = 0;
  connection.on('packetCreate', ({ data }: { data?: { length: number } }) => {
    const bytes = (data?.length ?? 0) + MESSAGE_OVERHEAD;
    queued += bytes;
    backlog.add(bytes);
  });
  connection.once('close', () => backlog.remove(queued));
  connection.on('flush', () => {
    const { transport } = connection;
    const { res: response, socket } = transport as unknown as Outlet;
    const bytes = queued;
    queued = 0;
    const destroy = () => (response ? response.destroy() : socket?.terminate());
    const onWritten = () => {
      transport.off('drain', onWritten);
      socket?.off('close', onWritten);
      if (writing.delete(destroy)) backlog.remove(bytes);
    };
    writing.add(destroy);
    // A long poll says that it has drained as soon as it has ended its response.
    if (response) response.once('close', onWritten);
    else transport.once('drain', onWritten);
    socket?.once('close', onWritten);
  });
}

/** `ws` answers each ping, and Engine.IO each probe, without a packet that a backlog could count. */
class BoundedWebSocket extends WebSocket {
  private unread = 0;

  override emit(event: string | symbol, ...args: unknown[]): boolean {
    if (event === 'ping' || event === 'message') {
      this.unread = this.bufferedAmount > 0 ? this.unread + 1 : 0;
      if (this.unread > UNREAD_LIMIT) this.terminate();
    }
    return super.emit(event, ...args);
  }
}

/** For socket.io's `wsEngine` option. It takes one message in each turn of the event loop, so a flood holds up no one. */
export class BoundedWebSocketServer extends WebSocketServer {
  constructor(options: object) {
    super({ ...options, WebSocket: BoundedWebSocket, allowSynchronousEvents: false });
  }
}
