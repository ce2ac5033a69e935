import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A device on a loopback port, which says whatever the test tells it to. */
export class Device {
  port = 0;
  /** How many it has had, open or not. */
  connections = 0;
  /** All that it has received. */
  heard = '';
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer((socket) => this.#accept(socket));
  #upstream: number | undefined;
  #hold: { after: string; held?: string } | undefined;

  async listen(): Promise<void> {
    await once(this.#server.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.#server.address() as AddressInfo).port;
  }

  async close(): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  /** Sends one byte for each character. */
  say(text: string): void {
    for (const socket of this.#sockets) socket.write(text, 'latin1');
  }

  /** Lets the simulator on `port` do the talking, over one connection for each of its own. */
  relay(port: number): void {
    this.#upstream = port;
  }

  /** Cuts the simulator's next reply that has `text`, just after that text, until `release`. */
  holdAfter(text: string): void {
    this.#hold = { after: text };
  }

  release(): void {
    this.say(this.#hold?.held ?? '');
    this.#hold = undefined;
  }

  #accept(socket: Socket): void {
    this.connections++;
    this.#sockets.add(socket);
    socket.on('data', (bytes) => {
      this.heard += bytes.toString('latin1');
    });
    socket.on('error', () => socket.destroy());
    socket.on('close', () => this.#sockets.delete(socket));
    if (this.#upstream === undefined) return;

    const simulator = connect(this.#upstream, '127.0.0.1');
    socket.pipe(simulator);
    socket.on('close', () => simulator.destroy());
    simulator.on('data', (bytes) => this.#forward(bytes.toString('latin1')));
    simulator.on('error', () => socket.destroy());
    simulator.on('end', () => socket.end());
  }

  #forward(reply: string): void {
    const hold = this.#hold;
    if (hold?.held !== undefined) {
      hold.held += reply;
    } else if (hold && reply.includes(hold.after)) {
      const cut = reply.indexOf(hold.after) + hold.after.length;
      this.say(reply.slice(0, cut));
      hold.held = reply.slice(cut);
    } else {
      this.say(reply);
    }
  }
}
