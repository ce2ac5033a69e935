import type { TimerRule } from '@driverbench/sdk/boundary';
import { Cron } from 'croner';
import type { CancelTimer, Clock } from './clock.ts';
import { refusal } from './failure.ts';

/** A timer for a time of day looks at the clock this often, in case it has been set or the machine has slept. */
const RECHECK = 60_000;
/** When the clock moves by no more than this, in milliseconds, each cron run still happens exactly once. */
const SMALL_CORRECTION = 5 * 60_000;
/** An interval that ends later than this, in milliseconds, starts the count afresh: the clock may have been set. */
const MOST_LATENESS = 5000;

type CronRule = Extract<TimerRule, { cron: string }>;

/** The host's half of a driver's timers. */
export class TimerTable {
  readonly #armed = new Map<number, CancelTimer>();

  constructor(
    private readonly clock: Clock,
    private readonly fire: (id: number, schedule: string, cause?: number) => void,
  ) {}

  /** A single delay passes `cause` on, so that a chain of causes carries across a pause. */
  start(id: number, rule: TimerRule, cause?: number): void {
    const now = this.clock.now();
    if ('in' in rule) this.#after(id, rule.in, () => this.fire(id, `in ${rule.in} ms`, cause));
    else if ('at' in rule)
      this.#at(id, rule.at, () => this.fire(id, `at ${new Date(rule.at).toISOString()}`));
    else if ('every' in rule) this.#every(id, rule.every, now + rule.every);
    else this.#cron(id, rule, now, nextCronRun(rule, now));
  }

  stop(id: number): void {
    this.#armed.get(id)?.();
    this.#armed.delete(id);
  }

  close(): void {
    for (const id of this.#armed.keys()) this.stop(id);
  }

  /** Does not drift, and skips the runs that have been missed. */
  #every(id: number, interval: number, due: number): void {
    this.#after(id, Math.min(due - this.clock.now(), interval), () => {
      const now = this.clock.now();
      const isOnTime = Math.abs(now - due) < Math.min(interval, MOST_LATENESS);
      this.#every(id, interval, (isOnTime ? due : now) + interval);
      this.fire(id, `every ${interval} ms`);
    });
  }

  /** @param reached The latest time that the clock has shown. Runs up to then have been dealt with. */
  #cron(id: number, rule: CronRule, reached: number, next: number | undefined): void {
    if (next === undefined) return;
    const delay = Math.min(next - this.clock.now(), RECHECK);
    this.#after(id, delay, () => {
      const now = this.clock.now();
      const wasSetBack = now - delay < reached - SMALL_CORRECTION;
      const wasMissed = now - next > SMALL_CORRECTION;
      // The clock was set at some point during the delay, so a run within the delay is still owed.
      const due = wasSetBack || wasMissed ? nextCronRun(rule, now - Math.max(delay, 0)) : next;
      const isDue = due !== undefined && due <= now;
      this.#cron(id, rule, wasSetBack ? now : Math.max(reached, now), isDue ? nextCronRun(rule, now) : due);
      if (isDue) this.fire(id, `cron ${rule.cron}`);
    });
  }

  #at(id: number, time: number, action: () => void): void {
    this.#after(id, Math.min(time - this.clock.now(), RECHECK), () =>
      this.clock.now() < time ? this.#at(id, time, action) : action(),
    );
  }

  #after(id: number, delay: number, action: () => void): void {
    const cancel = this.clock.after(delay, () => {
      this.#armed.delete(id);
      action();
    });
    this.#armed.set(id, cancel);
  }
}

/** The first time after `after` that a cron pattern names, or undefined if it names no more. */
export function nextCronRun(rule: CronRule, after: number): number | undefined {
  try {
    return new Cron(rule.cron, { timezone: rule.timezone }).nextRun(new Date(after))?.getTime();
  } catch (error) {
    const zone = rule.timezone ? ` in the time zone '${rule.timezone}'` : '';
    throw refusal(
      'invalid-option',
      'driver',
      `The cron pattern '${rule.cron}'${zone} is not valid: ${(error as Error).message}`,
    );
  }
}
