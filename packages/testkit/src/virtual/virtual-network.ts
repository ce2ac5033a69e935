import {
  binaryOf,
  type Clock,
  type ConnectionEvents,
  type Endpoint,
  type Network,
} from '@driverbench/runtime/internal';
import { FakeConnection } from './fake-connection.ts';

/** One device that accepts every connection while it is within reach. It opens no socket. */
export class VirtualNetwork implements Network {
  /** Each write that nobody has taken yet, one character a byte. */
  readonly sent: string[] = [];
  /** The same for datagrams that went outside the connection, which is Wake-on-LAN. */
  readonly datagrams: Uint8Array[] = [];
  /** How many times the driver has closed an open connection. */
  hangUps = 0;
  #reachable = true;
  #latest: FakeConnection | undefined;

  constructor(private readonly clock: Clock) {}

  /** The open connection, if there is one. */
  get connection(): FakeConnection | undefined {
    return this.#latest?.isOpen ? this.#latest : undefined;
  }

  /** Where the driver dialled last. */
  get endpoint(): Endpoint | undefined {
    return this.#latest?.endpoint;
  }

  dial(endpoint: Endpoint, events: ConnectionEvents) {
    const connection = new FakeConnection(endpoint, events);
    this.#latest = connection;
    this.clock.after(0, () => (this.#reachable ? connection.accept() : connection.refuse()));
    return {
      pause: () => connection.pause(),
      resume: () => connection.resume(),
      write: (bytes: Uint8Array) => {
        if (connection.isOpen) this.sent.push(binaryOf(bytes));
        return true;
      },
      close: () => {
        if (connection.isOpen) this.hangUps++;
        connection.close();
      },
    };
  }

  async sendDatagram(_host: string, _port: number, bytes: Uint8Array): Promise<void> {
    this.datagrams.push(bytes);
  }

  setReachable(reachable: boolean): void {
    this.#reachable = reachable;
    if (!reachable) this.connection?.drop();
  }
}
