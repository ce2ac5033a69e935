import type { CancelTimer, Clock } from '../../core/clock.ts';
import type { Command } from './command.ts';

/** Keeps the gaps that `delay` and `delayOnReceive` ask for, on both sides of the command that asks. */
export class Pacing {
  #previous: Command['options'] | undefined;
  #sentAt = -Infinity;
  #receivedAt = -Infinity;
  #cancelWait: CancelTimer | undefined;
  /** While a command is held back, further frames do not hold it longer: a chatty device would starve it. */
  #holding = false;

  constructor(private readonly clock: Clock) {}

  received(): void {
    if (!this.#holding) this.#receivedAt = this.clock.now();
  }

  sent({ options }: Command): void {
    this.#previous = options;
    this.#sentAt = this.clock.now();
    this.#holding = false;
  }

  /** Whether `next` may go now. If not, `retry` is called when it may. */
  allows({ options }: Command, retry: () => void): boolean {
    this.stop();
    const now = this.clock.now();
    const left = (since: number, option: 'delay' | 'delayOnReceive') => {
      const gap = Math.max(options[option], this.#previous?.[option] ?? 0);
      // If the system's time has been set back, the gap still ends.
      return now < since ? 0 : since + gap - now;
    };
    const wait = Math.max(left(this.#sentAt, 'delay'), left(this.#receivedAt, 'delayOnReceive'));
    this.#holding = wait > 0;
    if (this.#holding) this.#cancelWait = this.clock.after(wait, retry);
    return !this.#holding;
  }

  stop(): void {
    this.#cancelWait?.();
    this.#cancelWait = undefined;
  }
}
