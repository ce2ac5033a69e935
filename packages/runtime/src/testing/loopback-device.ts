import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer, type TlsOptions } from 'node:tls';
import { onTestFinished } from 'vitest';

export interface LoopbackOptions {
  /** Default 127.0.0.1. */
  host?: string;
  /** Default: a free one. */
  port?: number;
  /** Speak TLS. A `Certificate` will do. */
  tls?: TlsOptions;
  /** Called for each connection, after any TLS handshake. */
  onConnection?(socket: Socket): void;
  /** Gives the answer to a read, if it has one. Both are one character a byte. */
  respond?(text: string): string | undefined;
}

/** A real TCP or TLS server that plays a device. It stops when the test that started it ends. */
export class LoopbackDevice {
  /** Every connection so far, open or not. */
  readonly sockets: Socket[] = [];
  /** All that has arrived on them, one character a byte. */
  received = '';
  readonly host: string;
  port = 0;
  readonly #server: Server;
  /** Includes those whose TLS handshake never finished. */
  readonly #accepted: Socket[] = [];

  static async start(options: LoopbackOptions = {}): Promise<LoopbackDevice> {
    const device = new LoopbackDevice(options);
    await once(device.#server.listen(options.port ?? 0, device.host), 'listening');
    device.port = (device.#server.address() as AddressInfo).port;
    onTestFinished(() => device.stop());
    return device;
  }

  private constructor({ host = '127.0.0.1', tls, onConnection, respond }: LoopbackOptions) {
    const serve = (socket: Socket) => {
      this.sockets.push(socket.setNoDelay(true));
      // A reset is the other end's business, and some tests provoke one.
      socket.on('error', () => {});
      socket.on('data', (chunk) => {
        const text = chunk.toString('latin1');
        this.received += text;
        const answer = respond?.(text);
        if (answer) socket.write(answer, 'latin1');
      });
      onConnection?.(socket);
    };
    this.host = host;
    this.#server = tls ? createTlsServer(tls, serve) : createServer(serve);
    this.#server.on('connection', (socket) => this.#accepted.push(socket));
  }

  /** The latest connection. */
  get socket(): Socket {
    const socket = this.sockets.at(-1);
    if (!socket) throw new Error('Nothing has connected to the device.');
    return socket;
  }

  send(text: string): void {
    this.socket.write(text, 'latin1');
  }

  /** Drops every connection and frees the port. */
  async stop(): Promise<void> {
    for (const socket of this.#accepted) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
  }
}
