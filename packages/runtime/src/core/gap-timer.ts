import type { CancelTimer, Clock } from './clock.ts';

/** Times a tokeniser's `gap`: the silence since bytes last arrived on a connection. */
export class GapTimer {
  #cancel: CancelTimer | undefined;
  #start: (() => void) | undefined;
  #paused = false;

  constructor(private readonly clock: Clock) {}

  /** Call as bytes arrive. With no `gap`, it only stops. */
  restart(gap: number | undefined, onSilence: () => void): void {
    this.stop();
    if (gap === undefined) return;
    this.#start = () => {
      this.#cancel = this.clock.after(gap, () => {
        this.stop();
        onSilence();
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
