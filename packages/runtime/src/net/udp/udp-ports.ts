import type { RemoteInfo, Socket } from 'node:dgram';
import { createSocket } from 'node:dgram';
import { canonical, type Family, type UdpTarget } from './udp-target.ts';

/** One module's interest in a local port. */
export interface PortListener {
  target: UdpTarget;
  /** The device's port. */
  port: number;
  receive(bytes: Uint8Array, sourcePort: number): void;
  fail(error: Error): void;
}

/** A use of a socket, which closes when its last user leaves. */
export interface Lease {
  socket: Socket;
  release(): void;
}

/** The local UDP ports of one runtime. Modules that name the same one share a socket. */
export class UdpPorts {
  readonly #shared = new Map<string, { socket: Socket; listeners: Set<PortListener> }>();

  /** Without a `localPort`, the listener gets a port to itself. */
  lease(family: Family, localPort: number | undefined, listener: PortListener): Lease {
    if (!localPort) return leaseAlone(bindUdp({ family }), listener);

    const key = `${family}:${localPort}`;
    const { socket, listeners } = this.#shared.get(key) ?? routed(bindUdp({ family, port: localPort }));
    this.#shared.set(key, { socket, listeners: listeners.add(listener) });
    const release = () => {
      listeners.delete(listener);
      if (listeners.size > 0) return;
      this.#shared.delete(key);
      socket.close();
    };
    return { socket, release };
  }
}

export function leaseAlone(socket: Socket, listener: PortListener): Lease {
  routed(socket).listeners.add(listener);
  return { socket, release: () => socket.close() };
}

function routed(socket: Socket) {
  const listeners = new Set<PortListener>();
  socket.on('message', (message, source) => {
    // Each gets its own copy, as it may change the bytes or hand them to another thread.
    for (const listener of recipients([...listeners], source)) {
      listener.receive(new Uint8Array(message), source.port);
    }
  });
  socket.on('error', (error) => {
    for (const listener of [...listeners]) listener.fail(error);
  });
  return { socket, listeners };
}

/** Devices answer from any port, so the port decides only between modules of one host. Anyone may answer a group. */
function recipients(listeners: PortListener[], source: RemoteInfo): PortListener[] {
  const address = canonical(source.address);
  const ofHost = listeners.filter(({ target }) => target.sources.includes(address));
  const ofPort = ofHost.filter(({ port }) => port === source.port);
  return [...(ofPort.length > 0 ? ofPort : ofHost), ...listeners.filter(({ target }) => target.multicast)];
}

/** The sockets through which one module talks to its device or group. */
export interface UdpSender {
  send(bytes: Uint8Array, done: (error: Error | null) => void): void;
  release(): void;
}

export function openUnicast(
  ports: UdpPorts,
  localPort: number | undefined,
  listener: PortListener,
): UdpSender {
  const { target, port } = listener;
  const { socket, release } = ports.lease(target.family, localPort, listener);
  return { send: (bytes, done) => socket.send(bytes, port, target.address, done), release };
}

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
