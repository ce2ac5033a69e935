import type { Failure } from '@driverbench/protocol';
import type { CancelTimer, Clock } from '../core/clock.ts';

const FIRST_PAUSE = 10_000;
const LONGEST_PAUSE = 600_000;

/** Restarts a module that broke as it ran, such as on one bad reply at night. One that keeps breaking waits ever longer. */
export class AutoRestart {
  #pause = 0;
  #restartedAt = -Infinity;
  #cancel: CancelTimer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly restart: () => void,
  ) {}

  /** Gives the failure, with word of the restart. */
  after(failure: Failure): Failure {
    const ranWell = this.clock.now() - this.#restartedAt > LONGEST_PAUSE;
    this.#pause = ranWell ? FIRST_PAUSE : Math.min(this.#pause * 2, LONGEST_PAUSE);
    this.cancel();
    this.#cancel = this.clock.after(this.#pause, () => {
      this.#restartedAt = this.clock.now();
      this.restart();
    });
    return {
      ...failure,
      message: `${failure.message} It restarts on a save, or after ${this.#pause / 1000} s.`,
    };
  }

  cancel(): void {
    this.#cancel?.();
  }

  /** New code starts again from the shortest pause. */
  reset(): void {
    this.#restartedAt = -Infinity;
  }
}
