import type { ChannelHost } from './channel.ts';

/** What the driver has been told of its link, and what `state.connected` says. */
export class ConnectionStatus {
  /** Set from `connected` until `disconnected`. A make-and-break link that is idle still counts as up. */
  #current: { banner: string } | undefined;
  /** Commands in a row that timed out with no byte from the device. */
  #timeouts = 0;
  #presumedGone = false;

  constructor(private readonly host: ChannelHost) {}

  up(banner: string, cause: number | undefined, { followUp = false } = {}): void {
    this.#current = { banner };
    this.#presumedGone = false;
    this.host.setConnected(true, cause);
    this.host.post({ type: 'connected', cause, resumed: false, banner, followUp });
  }

  /** Tells a new version of the driver of a link that is up. */
  resume(cause: number): void {
    if (this.#current) this.host.post({ type: 'connected', cause, resumed: true, ...this.#current });
  }

  down(cause: number): void {
    this.#timeouts = 0;
    this.host.setConnected(false, cause);
    if (this.#current) this.host.post({ type: 'disconnected', cause });
    this.#current = undefined;
  }

  heard(cause: number): void {
    this.#timeouts = 0;
    if (this.#presumedGone) this.host.setConnected(true, cause);
    this.#presumedGone = false;
  }

  /** Notes a command that timed out, and gives the number of them in a row. */
  timedOut(): number {
    return ++this.#timeouts;
  }

  /** UDP has no connection to drop. The driver keeps polling, and the next datagram undoes this. */
  presumeGone(cause: number): void {
    this.#presumedGone = true;
    this.host.setConnected(false, cause);
  }
}
