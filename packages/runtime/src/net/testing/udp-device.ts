import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { latin1 } from './dialled.ts';

/** A real UDP socket that plays a device. It closes when the test ends. */
export class UdpDevice {
  /** One character a byte. */
  readonly received: string[] = [];
  sender: RemoteInfo | undefined;

  static async start(host = '127.0.0.1', port = 0, reuseAddr = false): Promise<UdpDevice> {
    const socket = createSocket({ type: host.includes(':') ? 'udp6' : 'udp4', reuseAddr });
    onTestFinished(() => void socket.close());
    await once(socket.bind(port, host), 'listening');
    return new UdpDevice(socket, host, socket.address().port);
  }

  private constructor(
    readonly socket: Socket,
    readonly host: string,
    readonly port: number,
  ) {
    socket.on('message', (message, sender) => {
      this.received.push(message.toString('latin1'));
      this.sender = sender;
    });
  }

  get endpoint() {
    return { protocol: 'udp', host: this.host, port: this.port } as const;
  }

  /** Loopback delivers in order, so once a later datagram has arrived, this one has too. */
  send(text: string, port: number, host = this.host.includes(':') ? '::1' : '127.0.0.1'): Promise<void> {
    return new Promise((resolve, reject) => {
      this.socket.send(latin1(text), port, host, (error) => (error ? reject(error) : resolve()));
    });
  }

  /** Waits for a datagram, and gives the port that it came from. */
  async senderPort(): Promise<number> {
    await expect.poll(() => this.sender).toBeDefined();
    return this.sender?.port ?? 0;
  }
}

export async function freeUdpPort(): Promise<number> {
  const socket = createSocket('udp4');
  await once(socket.bind(0), 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

export const ONLY_LINUX = 'only Linux gives loopback the whole of 127/8, with broadcast and multicast';
export const isLinux = process.platform === 'linux';
