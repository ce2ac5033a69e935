import type { Listener, UdpPorts } from './udp-ports.ts';

/** The sockets through which one module talks to its device or group. */
export interface UdpChannel {
  send(bytes: Uint8Array, done: (error: Error | null) => void): void;
  release(): void;
}

export function openUnicast(ports: UdpPorts, localPort: number | undefined, listener: Listener): UdpChannel {
  const { target, port } = listener;
  const { socket, release } = ports.lease(target.family, localPort, listener);
  return { send: (bytes, done) => socket.send(bytes, port, target.address, done), release };
}
