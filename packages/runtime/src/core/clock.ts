import { type CancelTimer, FairScheduler, type Scheduler } from './scheduler.ts';

export type { CancelTimer };

/** The runtime's only source of time. Tests put a virtual one in its place. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** With a delay of 0, `action` runs once other modules and sockets have had their turn. */
  after(milliseconds: number, action: () => void): CancelTimer;
  /** Shares the thread among the modules that run on this clock. A virtual clock has none. */
  readonly scheduler?: Scheduler;
}

/** `setTimeout` fires at once when it is given more than this: about 25 days. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

function after(milliseconds: number, action: () => void): CancelTimer {
  if (milliseconds <= 0) {
    const immediate = setImmediate(action);
    return () => clearImmediate(immediate);
  }
  let timeout: NodeJS.Timeout;
  const wait = (left: number) => {
    timeout =
      left > LONGEST_TIMEOUT
        ? setTimeout(wait, LONGEST_TIMEOUT, left - LONGEST_TIMEOUT)
        : setTimeout(action, left);
  };
  wait(milliseconds);
  return () => clearTimeout(timeout);
}

/** There is one for each thread, as there is one event loop. */
const scheduler = new FairScheduler({
  after,
  elapsed: () => performance.now(),
  processor() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
});

export const systemClock: Clock = { now: () => Date.now(), after, scheduler };

/** For waiting on a device. Its timers do not count time for which a module held the thread. */
export const timeoutClock: Clock = {
  now: systemClock.now,
  after: (milliseconds, action) => scheduler.timeout(milliseconds, action),
};
