import {
  type ClientEvents,
  type Diagnostic,
  type FileEntry,
  hasRole,
  type Session as Identity,
  type ModuleSummary,
  type Role,
  type ServerEvents,
  type SystemSummary,
} from '@driverbench/protocol';
import { io, type Socket } from 'socket.io-client';
import { createStore, type StoreApi, useStore } from 'zustand';
import { requiredContext } from '../../ui/required-context.ts';
import { type Api, createApi } from './api.ts';
import { createCallLog } from './call-log.ts';

const RETRY_MS = { first: 250, longest: 2000 };

export type ServerSocket = Socket<ServerEvents, ClientEvents>;

/** What the server last said. While the connection is `offline` it is kept, and may be stale. */
export interface ServerState {
  connection: 'connecting' | 'online' | 'offline' | 'refused';
  /** Whose token it is. This and the lists are absent until they first arrive. */
  identity?: Identity;
  modules?: ModuleSummary[];
  systems?: SystemSummary[];
  files?: FileEntry[];
  diagnostics: Diagnostic[];
}

export interface Session {
  api: Api;
  socket: ServerSocket;
  server: StoreApi<ServerState>;
  callLog: ReturnType<typeof createCallLog>;
  /** Connects, and reconnects until the returned function is called. */
  open(): () => void;
}

export function createSession(token: string): Session {
  const server = createStore<ServerState>(() => ({ connection: 'connecting', diagnostics: [] }));
  const socket: ServerSocket = io({
    auth: { token },
    autoConnect: false,
    forceNew: true,
    transports: ['websocket', 'polling'],
    tryAllTransports: true,
    reconnectionDelay: RETRY_MS.first,
    reconnectionDelayMax: RETRY_MS.longest,
  });
  const api = createApi(token);
  let retry: ReturnType<typeof setTimeout> | undefined;

  function onDisconnect() {
    server.setState({ connection: 'offline' });
    // socket.io tries again by itself, except when it was the server that ended the connection.
    if (!socket.active) retry = setTimeout(() => socket.connect(), RETRY_MS.first);
  }

  function identify() {
    if (!socket.connected || server.getState().identity) return;
    api.identity().then(
      (identity) => server.setState({ identity }),
      () => setTimeout(identify, RETRY_MS.longest),
    );
  }

  socket.on('connect', () => {
    server.setState({ connection: 'online' });
    identify();
  });
  socket.on('disconnect', onDisconnect);
  socket.on('connect_error', ({ message }) =>
    ['unauthorized', 'sign-in-limit'].includes(message)
      ? server.setState({ connection: 'refused' })
      : onDisconnect(),
  );
  socket.on('modules', (modules) => server.setState({ modules }));
  socket.on('systems', (systems) => server.setState({ systems }));
  socket.on('files', (files) => server.setState({ files }));
  socket.on('diagnostics', (diagnostics) => server.setState({ diagnostics }));

  return {
    api,
    callLog: createCallLog(api),
    socket,
    server,
    open() {
      socket.connect();
      return () => {
        socket.disconnect();
        clearTimeout(retry);
      };
    },
  };
}

export const [SessionContext, useSession] = requiredContext<Session>('SessionProvider');

export function useServer<Slice>(select: (server: ServerState) => Slice): Slice {
  return useStore(useSession().server, select);
}

export function useOnline(): boolean {
  return useServer((server) => server.connection === 'online');
}

/** Whether the token has this role, or a greater one. The server enforces it: this only hides what would fail. */
export function useRole(needed: Role): boolean {
  return useServer(({ identity }) => identity !== undefined && hasRole(identity.role, needed));
}
