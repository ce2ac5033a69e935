import type { ChannelHost } from '../module/channel.ts';

/** What the driver has been told of its link, and what `state.connected` says. */
export class Presence {
  /** Set from `connected` until `disconnected`. A make-and-break link that rests still counts as up. */
  #greeting: { banner: string } | undefined;
  /** Commands in a row that timed out with no byte from the device. */
  #silences = 0;
  #presumedGone = false;

  constructor(private readonly host: ChannelHost) {}

  up(banner: string, cause: number | undefined): void {
    this.#greeting = { banner };
    this.#presumedGone = false;
    this.host.setConnected(true, cause);
    this.host.post({ type: 'connected', cause, resumed: false, banner });
  }

  /** Tells a new version of the driver of a link that is up. */
  resume(cause: number): void {
    if (this.#greeting) this.host.post({ type: 'connected', cause, resumed: true, ...this.#greeting });
  }

  down(cause: number): void {
    this.#silences = 0;
    this.host.setConnected(false, cause);
    if (this.#greeting) this.host.post({ type: 'disconnected', cause });
    this.#greeting = undefined;
  }

  heard(cause: number): void {
    this.#silences = 0;
    if (this.#presumedGone) this.host.setConnected(true, cause);
    this.#presumedGone = false;
  }

  /** Notes a command that timed out, and gives the number of them in a row. */
  timedOut(): number {
    return ++this.#silences;
  }

  /** UDP has no connection to drop. The driver keeps polling, and the next datagram undoes this. */
  presumeGone(cause: number): void {
    this.#presumedGone = true;
    this.host.setConnected(false, cause);
  }
}
