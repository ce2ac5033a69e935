import type { Thrown } from '@driverbench/sdk/boundary';
import { MEMORY_LIMIT } from './engine.ts';

/** In milliseconds. */
export const TIME_BUDGET = 750;

/** Nearly every turn ends sooner than this, and so never pays for a look at the processor's time. */
const LONG_TURN = 100;
/** How much processor time a long turn must have used too. */
const WORK = 300;
/** No allowance lasts beyond this, so that the watchdog need not act. */
const LONGEST_TURN = 2200;

/**
 * The time that one turn of a driver may take. A turn that is long only because the machine
 * was busy or asleep is not the driver's fault.
 */
export class TimeBudget {
  #startedAt = Infinity;
  #workBefore: NodeJS.CpuUsage | undefined;
  #depth = 0;

  /** Inside another turn, it changes nothing. */
  start(): void {
    if (this.#depth++ > 0) return;
    this.#startedAt = performance.now();
    this.#workBefore = undefined;
  }

  stop(): void {
    if (--this.#depth === 0) this.#startedAt = Infinity;
  }

  get isOverdue(): boolean {
    return performance.now() - this.#startedAt > LONGEST_TURN;
  }

  get isSpent(): boolean {
    const elapsed = performance.now() - this.#startedAt;
    if (elapsed < LONG_TURN) return false;
    this.#workBefore ??= process.cpuUsage();
    if (elapsed < TIME_BUDGET) return false;
    const { user, system } = process.cpuUsage(this.#workBefore);
    return (user + system) / 1000 > WORK;
  }
}

/** A driver's code threw. The sandbox is sound. */
export class DriverException extends Error {
  constructor(readonly thrown: Thrown) {
    super(thrown.message);
  }
}

const FAULTS = {
  'time-limit': `The driver ran for over ${TIME_BUDGET} ms without a pause. Look for an endless loop, a slow RegExp, or a built-in function that was given something huge.`,
  'memory-limit': `The driver ran out of its ${MEMORY_LIMIT / 2 ** 20} MiB of memory. Look for something that only grows.`,
  'stack-limit': 'The driver ran out of stack. Look for endless recursion.',
  'sandbox-failure': 'The driver broke its sandbox. Look for code that changes a built-in object.',
};

/** The sandbox can no longer be trusted, and answers nothing more. */
export class SandboxFault extends DriverException {
  constructor(code: keyof typeof FAULTS, stack = '', detail?: string) {
    super({ code, owner: 'driver', message: detail ? `${FAULTS[code]} (${detail})` : FAULTS[code], stack });
  }

  /** The same, in words for code that is not a driver. */
  blaming(culprit: 'simulator' | 'spec'): Thrown {
    return { ...this.thrown, message: this.message.replace('The driver', `The ${culprit}`) };
  }
}
