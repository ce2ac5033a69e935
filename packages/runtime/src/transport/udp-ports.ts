import type { RemoteInfo, Socket } from 'node:dgram';
import { bindUdp } from './udp-socket.ts';
import { canonical, type Family, type UdpTarget } from './udp-target.ts';

/** One module's interest in a local port. */
export interface Listener {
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
  readonly #shared = new Map<string, { socket: Socket; listeners: Set<Listener> }>();

  /** Without a `localPort`, the listener gets a port to itself. */
  lease(family: Family, localPort: number | undefined, listener: Listener): Lease {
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

export function leaseAlone(socket: Socket, listener: Listener): Lease {
  routed(socket).listeners.add(listener);
  return { socket, release: () => socket.close() };
}

function routed(socket: Socket) {
  const listeners = new Set<Listener>();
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
function recipients(listeners: Listener[], source: RemoteInfo): Listener[] {
  const address = canonical(source.address);
  const ofHost = listeners.filter(({ target }) => target.sources.includes(address));
  const ofPort = ofHost.filter(({ port }) => port === source.port);
  return [...(ofPort.length > 0 ? ofPort : ofHost), ...listeners.filter(({ target }) => target.multicast)];
}
