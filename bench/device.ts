import { EventEmitter, once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';

/** Nothing in a benchmark should take this long, in milliseconds. */
const TIMEOUT = 120_000;

/** The device that every subject connects to. It runs in the benchmark's process, apart from all of them. */
export class Device extends EventEmitter<{ line: [string, Socket]; connection: [] }> {
  readonly sockets: Socket[] = [];
  readonly #server = createServer({ noDelay: true }, (socket) => this.#accept(socket));

  static async start(): Promise<Device> {
    const device = new Device();
    await once(device.#server.listen({ host: '127.0.0.1', port: 0, backlog: 2048 }), 'listening');
    return device;
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  async connections(count: number): Promise<void> {
    const signal = AbortSignal.timeout(TIMEOUT);
    while (this.sockets.length < count) await once(this, 'connection', { signal });
  }

  send(text: string): void {
    this.sockets.at(-1)?.write(text);
  }

  async hears(expected: string): Promise<void> {
    const signal = AbortSignal.timeout(TIMEOUT);
    await new Promise<void>((resolve, reject) => {
      const listener = (line: string) => line === expected && resolve(void this.off('line', listener));
      this.on('line', listener);
      signal.onabort = () => reject(new Error(`The device never heard "${expected}".`));
    });
  }

  /** Sends each ping as the last is answered, and gives each round trip in microseconds. */
  async ping(count: number): Promise<number[]> {
    const times: number[] = [];
    let sentAt = performance.now();
    const next = (line: string) => {
      if (line !== `PONG ${times.length}`) return;
      times.push((performance.now() - sentAt) * 1000);
      sentAt = performance.now();
      this.send(`PING ${times.length < count ? times.length : 'end'}\r`);
    };
    const ended = this.hears('PONG end');
    this.on('line', next).send('PING 0\r');
    await ended;
    this.off('line', next);
    return times;
  }

  close(): void {
    for (const socket of this.sockets) socket.destroy();
    this.#server.close();
  }

  #accept(socket: Socket): void {
    let unfinished = '';
    socket.on('error', () => {}).setEncoding('latin1');
    socket.on('data', (text: string) => {
      const lines = (unfinished + text).split('\r');
      unfinished = lines.pop() ?? '';
      for (const line of lines) this.emit('line', line, socket);
    });
    this.sockets.push(socket);
    this.emit('connection');
  }
}
