import { parseDuration } from '../api/duration.ts';
import type { Schedule, Timer } from '../api/schedule.ts';
import { DriverError } from '../boundary/driver-error.ts';
import { callHost } from '../boundary/host-calls.ts';
import type { TimerRule } from '../boundary/messages.ts';
import type { Instance } from './instance.ts';
import { tryAsync } from './operations.ts';
import type { Outbox } from './outbox.ts';
import { currentScope } from './tracked-promise.ts';

const TIMER_LIMIT = 10_000;

interface Running {
  instance: Instance;
  action(): unknown;
  kind: 'once' | 'repeating' | 'wait';
  /** The connection that a repeating timer ends with. */
  connection: number | undefined;
}

/** The callbacks behind the host's timers. */
export class Timers {
  readonly #running = new Map<number, Running>();
  #lastId = 0;
  #connection = 0;

  constructor(
    private readonly outbox: Outbox,
    /** Whether an instance has calls or reply handlers under way, which need its waits even after it is replaced. */
    private readonly isBusy: (instance: Instance) => boolean,
  ) {}

  scheduleFor(instance: Instance): Schedule {
    const start = (kind: Running['kind'], rule: TimerRule, action: () => unknown) =>
      this.#start(rule, {
        instance,
        action,
        kind,
        connection: kind === 'repeating' ? currentScope().connection : undefined,
      });

    return {
      in: (delay, action) => start('once', { in: parseDuration(delay) }, action),
      at: (time, action) => start('once', { at: parseTime(time) }, action),
      every: (interval, action) => start('repeating', { every: parseInterval(interval) }, action),
      cron(cron, action, options) {
        const rule = { cron, timezone: options?.timezone };
        callHost('check', 'cron', rule);
        return start('repeating', rule, action);
      },
      wait: (delay) =>
        tryAsync(() => new Promise<void>((resolve) => start('wait', { in: parseDuration(delay) }, resolve))),
      clear: () =>
        instance.perform(() =>
          this.#stopAll((timer) => timer.instance === instance && timer.kind !== 'wait'),
        ),
    };
  }

  fire(id: number): void {
    const timer = this.#running.get(id);
    if (!timer) return;
    if (timer.kind !== 'repeating') this.#running.delete(id);
    this.outbox.runGuarded(timer.action);
  }

  /** Ends the timers that `connected` started, and numbers the next connection. */
  nextConnection(): number {
    this.#connection++;
    this.prune();
    return this.#connection;
  }

  /** Ends the timers that have outlived their instance or connection. */
  prune(): void {
    this.#stopAll((timer) => !this.#isWanted(timer));
  }

  #isWanted({ instance, kind, connection }: Running): boolean {
    if (instance.phase === 'retired') return kind === 'wait' && this.isBusy(instance);
    return connection === undefined || connection === this.#connection;
  }

  #start(rule: TimerRule, timer: Running): Timer {
    if (typeof timer.action !== 'function') throw new TypeError('A timer needs a function to run.');
    if (this.#running.size >= TIMER_LIMIT) {
      throw new DriverError(
        'timer-limit',
        `The module is at the limit of ${TIMER_LIMIT} timers. Cancel some.`,
      );
    }
    const id = ++this.#lastId;
    timer.instance.perform(() => {
      if (!this.#isWanted(timer)) return;
      this.#running.set(id, timer);
      this.outbox.emit({ type: 'startTimer', id, rule });
    });
    return { cancel: () => void (timer.instance.expired || timer.instance.perform(() => this.#stop(id))) };
  }

  #stop(id: number): void {
    if (this.#running.delete(id)) this.outbox.emit({ type: 'stopTimer', id });
  }

  #stopAll(matches: (timer: Running) => boolean): void {
    for (const [id, timer] of this.#running) if (matches(timer)) this.#stop(id);
  }
}

function parseInterval(interval: unknown): number {
  const milliseconds = parseDuration(interval);
  if (milliseconds < 1) throw new RangeError('`every` needs an interval of at least 1 ms.');
  return milliseconds;
}

function parseTime(time: Date | string | number): number {
  const milliseconds = new Date(time).getTime();
  if (Number.isNaN(milliseconds))
    throw new RangeError(`'${time}' is not a time. Use a Date or an ISO 8601 string.`);
  return milliseconds;
}
