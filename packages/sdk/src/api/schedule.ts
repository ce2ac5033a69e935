import type { Duration } from './duration.ts';

/**
 * A timer that `in`, `every`, `at` or `cron` has started.
 * @example const timer = this.schedule.in('5s', () => this.power(false)); timer.cancel();
 */
export interface Timer {
  /**
   * Stops the timer. If it has ended already, nothing happens.
   * @example this.warmUpTimer?.cancel();
   */
  cancel(): void;
}

/**
 * The timers of `this.schedule`, which take the place of `setTimeout`. They end on a reload. A repeating one that
 * `connected` starts also ends with that connection.
 * @example this.schedule.every('30s', () => this.poll());
 */
export interface Schedule {
  /**
   * Runs `action` once, after a delay.
   * @example this.schedule.in('10s', () => this.poll());
   */
  in(delay: Duration, action: () => unknown): Timer;
  /**
   * Runs `action` again and again, first after one interval.
   * @example this.schedule.every('1m', () => this.poll());
   */
  every(interval: Duration, action: () => unknown): Timer;
  /**
   * Runs `action` once, at a time. If that has passed, it runs at once.
   * @example this.schedule.at('2030-01-01T07:00:00Z', () => this.power(true));
   */
  at(time: Date | string | number, action: () => unknown): Timer;
  /**
   * Runs `action` at the times of a cron pattern, in the server's time zone unless you name one.
   * @example this.schedule.cron('0 19 * * 1-5', () => this.power(false), { timezone: 'Europe/London' });
   */
  cron(pattern: string, action: () => unknown, options?: { timezone?: string }): Timer;
  /**
   * Resolves after a delay. A method that is waiting here when the driver reloads still finishes.
   * @example await this.schedule.wait('2s');
   */
  wait(delay: Duration): Promise<void>;
  /**
   * Cancels every timer made with `in`, `every`, `at` or `cron`.
   * @example this.schedule.clear();
   */
  clear(): void;
}
