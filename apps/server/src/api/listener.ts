import { once } from 'node:events';
import {
  createServer,
  type IncomingMessage,
  type Server,
  type ServerResponse,
  STATUS_CODES,
} from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Failure } from '@driverbench/protocol';
import type { OriginPolicy } from '../access/origin-policy.ts';
import { failure, messageOf, systemCode } from '../core/failure.ts';
import { MAX_CONNECTIONS, MAX_PIPELINED_REQUESTS } from '../core/limits.ts';
import type { TlsIdentity } from './tls-identity.ts';

const PREFLIGHT_HEADERS = {
  'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
  'Access-Control-Allow-Headers': 'Authorization, Content-Type, If-Match, If-None-Match',
  'Access-Control-Max-Age': '600',
};

export type UpgradeHandler = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

export interface Handlers {
  /** It does not listen itself. It gets every request, and the upgrades of other paths than those below. */
  server: Server;
  upgrades: Map<string, UpgradeHandler>;
}

export interface Listener {
  port: number;
  /** Until this is called, requests wait. */
  open(handlers: Handlers): void;
  close(): Promise<void>;
}

/** The one way in, so that REST, the page, polling and WebSockets all pass the same policy. */
export async function listen(
  host: string,
  port: number,
  policy: OriginPolicy,
  tls?: TlsIdentity,
): Promise<Listener> {
  let open: Listener['open'] = () => {};
  const handlers = new Promise<Handlers>((resolve) => {
    open = resolve;
  });

  const server: Server = tls ? createSecureServer(tls) : createServer();
  server.maxConnections = MAX_CONNECTIONS;
  const unanswered = new WeakMap<Socket, number>();
  const countRequests = (socket: Socket, change: number) => {
    const count = (unanswered.get(socket) ?? 0) + change;
    unanswered.set(socket, count);
    if (count > MAX_PIPELINED_REQUESTS) socket.destroy();
  };

  const onRequest = async (request: IncomingMessage, response: ServerResponse) => {
    const { socket } = request;
    countRequests(socket, 1);
    response.once('close', () => countRequests(socket, -1));
    if (socket.destroyed) return;
    const error = policy(request.headers);
    if (error) response.writeHead(403, { 'Content-Type': 'application/json' }).end(JSON.stringify({ error }));
    else if (!handleCors(request, response)) (await handlers).server.emit('request', request, response);
  };
  const onUpgrade = async (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    socket.on('error', () => socket.destroy());
    const error = policy(request.headers);
    if (error) return refuseUpgrade(socket, 403, error);
    const opened = await handlers;
    const upgrade = opened.upgrades.get(request.url?.split('?', 1)[0] ?? '');
    if (upgrade) upgrade(request, socket, head);
    else opened.server.emit('upgrade', request, socket, head);
  };
  // Express catches what its routes throw. Nothing else would catch what socket.io does.
  server.on('request', (request, response) => onRequest(request, response).catch(() => response.destroy()));
  server.on('upgrade', (request, socket, head) =>
    onUpgrade(request, socket, head).catch(() => socket.destroy()),
  );

  // `closeAllConnections` leaves out those that were upgraded.
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });

  await once(server.listen(port, host), 'listening').catch((error) => {
    throw failure('configuration', 'cannot-listen', explain(error, host, port));
  });
  // A connection that cannot be accepted, as when file descriptors run out, is no reason to stop.
  server.on('error', () => {});
  return {
    port: (server.address() as AddressInfo).port,
    open,
    async close() {
      const closed = once(server.close(), 'close');
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}

/** Lets a page whose origin has passed the policy read the answer. Says whether that was all it asked. */
function handleCors({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
  response.setHeader('Vary', 'Origin');
  if (headers.origin === undefined) return false;
  response.setHeader('Access-Control-Allow-Origin', headers.origin);
  response.setHeader('Access-Control-Expose-Headers', 'ETag, Location, Retry-After');
  if (method !== 'OPTIONS') return false;
  response.writeHead(204, PREFLIGHT_HEADERS).end();
  return true;
}

/** Answers a request for a WebSocket with an error, as a route would. */
export function refuseUpgrade(socket: Duplex, status: number, error: Failure): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: application/json`;
  socket.end(`${head}\r\n\r\n${JSON.stringify({ error })}`, () => socket.destroy());
}

function explain(error: unknown, host: string, port: number): string {
  switch (systemCode(error)) {
    case 'EADDRINUSE':
      return `Port ${port} is already in use: stop the program that has it, or choose another with --port.`;
    case 'EACCES':
      return `This user may not listen on port ${port}: choose another with --port.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `"${host}" is not an address of this machine: correct --host.`;
    default:
      return `Cannot listen on ${host}, port ${port}: ${messageOf(error)}.`;
  }
}
