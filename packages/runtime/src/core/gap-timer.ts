import type { CancelTimer, Clock } from './clock.ts';

/** Times a tokeniser's `gap`: the silence since bytes last arrived on a connection. */
export class GapTimer {
  #cancel: CancelTimer | undefined;
  #start: (() => void) | undefined;
  #paused = false;

  /**
   * @param clock One that is outside the mailbox. A timer inside waits for a busy driver, and the next read would cancel it.
   * @param run Takes an action inside the mailbox.
   */
  constructor(
    private readonly clock: Clock,
    private readonly run: (action: () => void) => void,
  ) {}

  /** Call as bytes arrive. With no `gap`, it only stops. */
  restart(gap: number | undefined, onSilence: () => void): void {
    this.stop();
    if (gap === undefined) return;
    this.#start = () => {
      this.#cancel = this.clock.after(gap, () => {
        // Sockets are read first: if the thread was held, bytes that came in time may be waiting.
        this.#cancel = this.clock.after(0, () => {
          this.stop();
          this.run(onSilence);
        });
      });
    };
    if (!this.#paused) this.#start();
  }

  /** A connection that is not being read may not be silent, so the gap starts afresh when reading does. */
  setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    if (paused) this.#cancel?.();
    else this.#start?.();
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = this.#start = undefined;
  }
}
