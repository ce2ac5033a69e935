import { createSocket, type Socket } from 'node:dgram';
import type { Family } from './udp-target.ts';

export interface Binding {
  family: Family;
  /** Default: one that the system picks. */
  port?: number;
  /** Default: every address. */
  address?: string;
  /** Lets other programs bind the port too, as listeners to a multicast group must. */
  reuseAddr?: boolean;
}

/**
 * Gives a bound socket, or throws. Every address is already resolved, and a lookup that answers at once makes
 * `bind` and `send` take effect before they return. So two modules cannot race for a port, or for its options.
 */
export function bindUdp({ family, port = 0, address, reuseAddr = false }: Binding): Socket {
  const socket = createSocket({
    type: `udp${family}`,
    reuseAddr,
    // Leaves the same port free for IPv4 modules.
    ipv6Only: family === 6,
    lookup: (resolved, _options, answer) => answer(null, resolved, family),
  });
  let failure: Error | undefined;
  const note = (error: Error) => {
    failure = error;
  };
  socket.on('error', note).bind({ port, address, exclusive: true }).off('error', note);
  if (!failure) return socket;
  socket.close();
  throw failure;
}
