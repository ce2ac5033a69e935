import { DriverError } from '../api/driver-error.ts';
import type { InputOf } from '../boundary.ts';
import type { Instance } from './instance.ts';
import type { LineReporter } from './line-reporter.ts';
import { type AnyEffect, markTraced, type Outbox } from './outbox.ts';

/** Mistakes in a driver's use of the queue, which deserve a mark at their line even if nobody awaits them. */
const MISUSES = ['invalid-option', 'deadlock'];

interface Request {
  promise: Promise<unknown>;
  settle(outcome: InputOf<'settle'>): void;
}

export interface RequestHooks {
  /** The host traces a failure of this request, so it is not logged when nobody handles it. */
  traced?: boolean;
  /** Runs as the request settles. What it returns, if anything, is the value. */
  onSettle?(): unknown;
}

/** Effects whose outcome a driver gets as a promise. */
export class Requests {
  readonly #open = new Map<number, Request>();
  #lastId = 0;

  constructor(
    private readonly outbox: Outbox,
    private readonly lines: LineReporter,
  ) {}

  open(instance: Instance, effectOf: (id: number) => AnyEffect, hooks: RequestHooks = {}): Promise<unknown> {
    // Made now, because its stack has to show the driver's line.
    const failure = new DriverError('', '');
    let settle: Request['settle'];
    const promise = new Promise((resolve, reject) => {
      settle = ({ value, error }) => {
        const ownValue = hooks.onSettle?.();
        if (!error) return resolve(ownValue === undefined ? value : ownValue);
        if (hooks.traced && !MISUSES.includes(error.code)) markTraced(failure);
        reject(Object.assign(failure, error));
      };
    });

    instance.act(() => {
      const id = ++this.#lastId;
      if (hooks.traced) this.lines.issued(id, failure.stack);
      this.outbox.emit(effectOf(id));
      this.#open.set(id, { promise, settle });
    });
    return promise;
  }

  settle(outcome: InputOf<'settle'>): void {
    const request = this.#open.get(outcome.id);
    this.#open.delete(outcome.id);
    request?.settle(outcome);
  }

  idsOf(promises: Set<unknown>): number[] {
    return [...this.#open].filter(([, { promise }]) => promises.has(promise)).map(([id]) => id);
  }
}

/** Turns a throw into a rejection, for a function that promises to return a promise. */
export function rejecting<Value>(action: () => Promise<Value>): Promise<Value> {
  try {
    return action();
  } catch (error) {
    return Promise.reject(error);
  }
}
