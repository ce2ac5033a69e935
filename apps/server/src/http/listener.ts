import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { OriginPolicy } from '../access/origin-policy.ts';
import { failure, messageOf, systemCode } from '../failure.ts';
import { shareWithOrigin } from './cross-origin.ts';
import type { TlsIdentity } from './tls-identity.ts';
import { refuseUpgrade } from './upgrade-refusal.ts';

export type UpgradeHandler = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

export interface Site {
  /** It does not listen itself. It gets every request, and the upgrades of other paths than those below. */
  server: Server;
  upgrades: Map<string, UpgradeHandler>;
}

export interface Listener {
  port: number;
  /** Until this is called, requests wait. */
  open(site: Site): void;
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
  const site = new Promise<Site>((resolve) => {
    open = resolve;
  });

  const server: Server = tls ? createSecureServer(tls) : createServer();
  server.on('request', async (request, response) => {
    const error = policy(request.headers);
    if (error) response.writeHead(403, { 'Content-Type': 'application/json' }).end(JSON.stringify({ error }));
    else if (!shareWithOrigin(request, response)) (await site).server.emit('request', request, response);
  });
  server.on('upgrade', async (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const error = policy(request.headers);
    if (error) return refuseUpgrade(socket, 403, error);
    const opened = await site;
    const upgrade = opened.upgrades.get(request.url?.split('?', 1)[0] ?? '');
    if (upgrade) upgrade(request, socket, head);
    else opened.server.emit('upgrade', request, socket, head);
  });

  // `closeAllConnections` leaves out those that were upgraded.
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });

  await once(server.listen(port, host), 'listening').catch((error) => {
    throw failure('configuration', 'cannot-listen', explain(error, host, port));
  });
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
