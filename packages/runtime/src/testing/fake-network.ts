import { FakeConnection } from '../../../testkit/src/virtual/fake-connection.ts';
import type { ConnectionEvents, Endpoint, Network } from '../core/network.ts';

/** A network on which the test plays the device. Nothing happens until it says so, and then at once. */
export class FakeNetwork implements Network {
  readonly connections: FakeConnection[] = [];
  readonly datagrams: { host: string; port: number; bytes: Uint8Array }[] = [];

  get last(): FakeConnection {
    const connection = this.connections.at(-1);
    if (!connection) throw new Error('Nothing has been dialled.');
    return connection;
  }

  dial(endpoint: Endpoint, events: ConnectionEvents): FakeConnection {
    const connection = new FakeConnection(endpoint, events);
    this.connections.push(connection);
    return connection;
  }

  async sendDatagram(host: string, port: number, bytes: Uint8Array): Promise<void> {
    this.datagrams.push({ host, port, bytes });
  }
}
