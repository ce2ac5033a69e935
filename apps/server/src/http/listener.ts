import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { OriginPolicy } from '../access/origin-policy.ts';
import { failure, messageOf, systemCode } from '../failure.ts';

export interface Listener {
  port: number;
  /** Hands requests and upgrades to `site`, a server that does not listen itself. Until then they wait. */
  open(site: Server): void;
  close(): Promise<void>;
}

/** The one way in, so that REST, the page, polling and WebSockets all pass the same policy. */
export async function listen(host: string, port: number, policy: OriginPolicy): Promise<Listener> {
  let open: Listener['open'] = () => {};
  const site = new Promise<Server>((resolve) => {
    open = resolve;
  });

  const server = createServer(async (request, response) => {
    const error = policy(request.headers);
    if (error) response.writeHead(403, { 'Content-Type': 'application/json' }).end(JSON.stringify({ error }));
    else (await site).emit('request', request, response);
  });
  server.on('upgrade', async (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const error = policy(request.headers);
    const refusal = 'HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Type: application/json\r\n\r\n';
    if (error) socket.end(refusal + JSON.stringify({ error }), () => socket.destroy());
    else (await site).emit('upgrade', request, socket, head);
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
