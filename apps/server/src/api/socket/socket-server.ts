import type { Server as HttpServer } from 'node:http';
import { FailureError, type ModuleSummary, socketAuthSchema } from '@driverbench/protocol';
import type { Logger } from 'pino';
import { Server } from 'socket.io';
import type { Authenticator } from '../../access/authenticator.ts';
import { summaryFor } from '../../access/role-views.ts';
import { MAX_MESSAGE_BYTES } from '../../core/limits.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';
import type { LiveWorkspace } from '../../workspace/live-workspace.ts';
import { SharedSubscriptions } from '../shared-subscriptions.ts';
import { TraceFeeds } from '../trace-feed.ts';
import { AnonymousConnections, BoundedWebSocketServer } from './engine-limits.ts';
import { SocketClient, serveBindings, serveWatches } from './socket-client.ts';

interface SocketOptions {
  runtime: Supervisor;
  workspace: LiveWorkspace;
  authenticator: Authenticator;
  log: Logger;
}

export function attachSockets(httpServer: HttpServer, options: SocketOptions): { close(): Promise<void> } {
  const { runtime, workspace, authenticator, log } = options;
  const io = new Server(httpServer, {
    serveClient: false,
    maxHttpBufferSize: MAX_MESSAGE_BYTES,
    wsEngine: BoundedWebSocketServer,
  });
  const anonymous = new AnonymousConnections(io.engine);
  const subscriptions = new SharedSubscriptions(runtime);
  const traces = new TraceFeeds(runtime);
  const clients = new Set<SocketClient>();

  io.use(async (socket, next) => {
    const token = socketAuthSchema.safeParse(socket.handshake.auth).data?.token;
    try {
      const signIn = await authenticator.signIn(socket.request, token ? [token] : []);
      const release = signIn.quotas.sockets.take();
      if (!anonymous.admit(socket.conn)) {
        release();
        return next(new Error('bad-request'));
      }
      socket.conn.once('close', release);
      socket.data = signIn;
      next();
    } catch (error) {
      if (error instanceof FailureError && error.failure.owner === 'caller')
        return next(new Error(error.failure.code));
      log.error({ err: error }, 'A token could not be checked');
      next(new Error('internal-error'));
    }
  });

  const sendModules = (client: SocketClient, modules: ModuleSummary[]) =>
    client.emit(
      'modules',
      modules.map((module) => summaryFor(client.session.role, module)),
    );
  const toAll = (send: (client: SocketClient) => void) => clients.forEach(send);
  runtime.on('modules', (modules) => toAll((client) => sendModules(client, modules)));
  runtime.on('systems', (systems) => toAll((client) => client.emit('systems', systems)));
  workspace.on('files', (files) => toAll((client) => client.emit('files', files)));
  workspace.on('moved', (moves) => toAll((client) => client.emit('moved', moves)));
  workspace.on('diagnostics', (diagnostics) => toAll((client) => client.emit('diagnostics', diagnostics)));
  workspace.on('declarations', () => toAll((client) => client.emit('declarations')));

  io.on('connection', (socket) => {
    const client = new SocketClient(socket, socket.data, log);
    clients.add(client);
    client.onEnd(() => clients.delete(client));
    client.onEnd(authenticator.track({ ...socket.data, disconnect: () => socket.disconnect(true) }));

    sendModules(client, runtime.modules);
    client.emit('systems', runtime.systems);
    client.emit('files', workspace.files.list());
    client.emit('diagnostics', workspace.diagnostics);
    serveWatches(client, runtime, traces);
    serveBindings(client, subscriptions);
  });
  return io;
}
