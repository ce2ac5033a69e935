import type { Failure } from '@driverbench/protocol';
import { hexOf } from '../encoding.ts';
import type { ChannelHost } from '../module/channel.ts';
import type { Connection, Endpoint } from '../transport/connection.ts';
import { escapeTelnet, Telnet } from '../transport/telnet.ts';

export interface WireListener {
  opened(): void;
  /** `arrival` is the trace event of the read. */
  data(bytes: Uint8Array, arrival: number): void;
  closed(reason: Failure): void;
  usesTelnet(): boolean;
}

/** One connection, traced byte for byte, with telnet's own bytes kept from whatever lies above. */
export class Wire {
  /** Whether the device has sent anything on it. */
  heard = false;
  /** Whether the device has stopped taking what is written. */
  stalled = false;
  #paused = false;
  readonly #connection: Connection;
  readonly #telnet = new Telnet();

  constructor(
    private readonly host: ChannelHost,
    endpoint: Endpoint,
    private readonly listener: WireListener,
  ) {
    this.#connection = host.network.dial(endpoint, {
      opened: () => host.run(listener.opened),
      data: (bytes) => host.run(() => this.#read(bytes)),
      closed: (reason) => host.run(() => listener.closed(reason)),
      drained: () =>
        host.run(() => {
          this.stalled = false;
        }),
    });
  }

  write(bytes: Uint8Array, cause: number): void {
    this.#put(this.listener.usesTelnet() ? escapeTelnet(bytes) : bytes, cause);
  }

  setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    if (paused) this.#connection.pause();
    else this.#connection.resume();
  }

  close(): void {
    this.#connection.close();
  }

  #put(bytes: Uint8Array, cause: number): void {
    this.stalled = !this.#connection.write(bytes);
    this.host.trace.record({ type: 'tx', data: hexOf(bytes) }, cause);
  }

  #read(bytes: Uint8Array): void {
    this.heard = true;
    const arrival = this.host.trace.record({ type: 'rx', data: hexOf(bytes) });
    const { data, reply } = this.listener.usesTelnet() ? this.#telnet.receive(bytes) : { data: bytes };
    if (reply?.length) this.#put(reply, arrival);
    this.listener.data(data, arrival);
  }
}
