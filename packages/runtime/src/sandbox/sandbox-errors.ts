import type { Thrown } from '@driverbench/sdk/boundary';
import { MEMORY_LIMIT } from './engine.ts';
import { TIME_BUDGET } from './time-budget.ts';

/** A driver's code threw. The sandbox is sound. */
export class DriverException extends Error {
  constructor(readonly thrown: Thrown) {
    super(thrown.message);
  }
}

const FAULTS = {
  'time-limit': `The driver ran for over ${TIME_BUDGET} ms without a pause. Look for an endless loop or a slow RegExp.`,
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
