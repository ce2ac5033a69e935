import type { Server as HttpServer } from 'node:http';
import {
  type ClientEvents,
  type ServerEvents,
  socketAuthSchema,
  watchRequestSchema,
} from '@driverbench/protocol';
import type { Logger } from 'pino';
import { Server, type Socket } from 'socket.io';
import type { Tokens } from '../access/token-store.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { feedTrace } from './trace-feed.ts';

interface SocketOptions {
  runtime: Supervisor;
  workspace: LiveWorkspace;
  tokens: Tokens;
  log: Logger;
}

/** Clients send only a token and module ids. */
const MAX_MESSAGE_BYTES = 256 * 1024;

export function attachSockets(site: HttpServer, options: SocketOptions): Server {
  const { runtime, workspace, tokens } = options;
  const io = new Server<ClientEvents, ServerEvents>(site, {
    serveClient: false,
    maxHttpBufferSize: MAX_MESSAGE_BYTES,
  });

  io.use((socket, next) => {
    const { data } = socketAuthSchema.safeParse(socket.handshake.auth);
    next(data && tokens.accepts(data.token) ? undefined : new Error('unauthorized'));
  });

  runtime.on('modules', (modules) => io.emit('modules', modules));
  workspace.on('files', (files) => io.emit('files', files));
  workspace.on('diagnostics', (diagnostics) => io.emit('diagnostics', diagnostics));

  io.on('connection', (socket) => {
    socket.emit('modules', runtime.modules);
    socket.emit('files', workspace.files.list());
    socket.emit('diagnostics', workspace.diagnostics);
    serveWatches(socket, options);
  });
  return io;
}

function serveWatches(socket: Socket<ClientEvents, ServerEvents>, { runtime, log }: SocketOptions): void {
  const watches = new Map<string, AbortController>();
  const unwatch = (module: string) => {
    watches.get(module)?.abort();
    watches.delete(module);
  };

  socket.on('watch', (request) => {
    const module = watchRequestSchema.safeParse(request).data?.module;
    if (module === undefined) return;
    unwatch(module);
    const watch = new AbortController();
    watches.set(module, watch);
    feedTrace({
      runtime,
      module,
      signal: watch.signal,
      send: (update, acknowledge) => socket.emit('trace', update, acknowledge),
    }).catch((error) => {
      log.error({ err: error, module }, 'A trace could not be sent');
      // Closing the transport, unlike disconnecting, makes the client connect and watch again.
      socket.conn.close();
    });
  });

  socket.on('unwatch', (request) => {
    const { data } = watchRequestSchema.safeParse(request);
    if (data) unwatch(data.module);
  });

  socket.on('disconnect', () => {
    for (const watch of watches.values()) watch.abort();
  });
}
