import { createSocket, type RemoteInfo, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';

export const LOOPBACK = '127.0.0.1';
const ATTEMPTS = 10;

export interface PortListener {
  connection(socket: Socket): void;
  datagram(bytes: Uint8Array, from: RemoteInfo): void;
}

/** One free port of 127.0.0.1 for both TCP and UDP, so that a driver can change its mind without a new address. */
export class LoopbackPort {
  readonly number: number;

  private constructor(
    private readonly tcp: Server,
    private readonly udp: UdpSocket,
  ) {
    this.number = udp.address().port;
    // A failed accept or send concerns one peer, which finds out for itself.
    tcp.on('error', () => {});
    udp.on('error', () => {});
  }

  static async open(listener: PortListener): Promise<LoopbackPort> {
    for (let attempt = 1; ; attempt++) {
      const tcp = createServer({ noDelay: true }, listener.connection);
      await once(tcp.listen(0, LOOPBACK), 'listening');
      const udp = createSocket('udp4', listener.datagram);
      try {
        const bound = once(udp, 'listening');
        udp.bind((tcp.address() as AddressInfo).port, LOOPBACK);
        await bound;
        return new LoopbackPort(tcp, udp);
      } catch (error) {
        tcp.close();
        udp.close();
        if (attempt === ATTEMPTS) throw error;
      }
    }
  }

  send(bytes: Uint8Array, { port, address }: RemoteInfo): void {
    this.udp.send(bytes, port, address);
  }

  /** Connections that are open stay so. */
  close(): void {
    this.tcp.close();
    this.udp.close();
  }
}
