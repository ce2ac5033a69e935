import type { ClientEvents, Diagnostic, FileEntry, ModuleSummary, ServerEvents } from '@driverbench/protocol';
import { io, type Socket } from 'socket.io-client';
import { createStore, type StoreApi, useStore } from 'zustand';
import { requiredContext } from '../required-context.ts';
import { type Api, createApi } from './api.ts';

const RETRY_MS = { first: 250, longest: 2000 };

export type ServerSocket = Socket<ServerEvents, ClientEvents>;

/** What the server last said. While the link is `offline` it is kept, and may be stale. */
export interface ServerState {
  link: 'connecting' | 'online' | 'offline' | 'refused';
  /** `modules` and `files` are absent until their first list arrives. */
  modules?: ModuleSummary[];
  files?: FileEntry[];
  diagnostics: Diagnostic[];
}

export interface Session {
  api: Api;
  socket: ServerSocket;
  server: StoreApi<ServerState>;
  /** Connects, and reconnects until the returned function is called. */
  open(): () => void;
}

export function createSession(token: string): Session {
  const server = createStore<ServerState>(() => ({ link: 'connecting', diagnostics: [] }));
  const socket: ServerSocket = io({
    auth: { token },
    autoConnect: false,
    forceNew: true,
    transports: ['websocket', 'polling'],
    tryAllTransports: true,
    reconnectionDelay: RETRY_MS.first,
    reconnectionDelayMax: RETRY_MS.longest,
  });
  let retry: ReturnType<typeof setTimeout> | undefined;

  function lose() {
    server.setState({ link: 'offline' });
    // socket.io tries again by itself, except when it was the server that ended the connection.
    if (!socket.active) retry = setTimeout(() => socket.connect(), RETRY_MS.first);
  }

  socket.on('connect', () => server.setState({ link: 'online' }));
  socket.on('disconnect', lose);
  socket.on('connect_error', ({ message }) =>
    ['unauthorized', 'sign-in-limit'].includes(message) ? server.setState({ link: 'refused' }) : lose(),
  );
  socket.on('modules', (modules) => server.setState({ modules }));
  socket.on('files', (files) => server.setState({ files }));
  socket.on('diagnostics', (diagnostics) => server.setState({ diagnostics }));

  return {
    api: createApi(token),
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
  return useServer((server) => server.link === 'online');
}
