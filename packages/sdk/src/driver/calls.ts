import { DriverError } from '../boundary/driver-error.ts';
import type { InputOf } from '../boundary/messages.ts';
import type { Instance } from '../kernel/instance.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import { type Outbox, toThrown } from '../kernel/outbox.ts';
import { isThenable } from '../kernel/tracked-promise.ts';

/** Invocations from outside that have yet to return. */
export class Calls {
  readonly #underWay = new Map<number, Instance>();

  constructor(private readonly outbox: Outbox) {}

  /** The host has checked that `method` is public. */
  invoke(instance: Instance, driver: object, { id, method, args, skipped }: InputOf<'call'>): void {
    this.#underWay.set(id, instance);
    const fail = (error: unknown) => {
      if (!this.#underWay.delete(id)) return;
      this.outbox.report(error);
      this.outbox.emit({ type: 'returned', id, error: toThrown(error) });
    };
    const succeed = (result: unknown) => {
      const value = toJsonForm(result);
      if (this.#underWay.delete(id)) this.outbox.emit({ type: 'returned', id, value });
    };

    try {
      const given = args.map((value, index) => (skipped.includes(index) ? undefined : value));
      const result = Reflect.apply(Reflect.get(driver, method), driver, given);
      if (isThenable(result)) result.then(succeed).then(undefined, fail);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
  }

  isBusy(instance: Instance): boolean {
    return [...this.#underWay.values()].includes(instance);
  }

  abandonExpired(): void {
    for (const [id, instance] of this.#underWay) {
      if (!instance.expired) continue;
      this.#underWay.delete(id);
      const error = new DriverError(
        'reloaded',
        'The driver was reloaded, and this call did not finish in time. Call it again.',
      );
      this.outbox.emit({ type: 'returned', id, error: toThrown(error) });
    }
  }
}
