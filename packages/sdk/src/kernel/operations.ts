import { DriverError } from '../boundary/driver-error.ts';
import type { InputOf } from '../boundary/messages.ts';
import type { Instance } from './instance.ts';
import type { LineReporter } from './line-reporter.ts';
import { type AnyEffect, markTraced, type Outbox } from './outbox.ts';
import { TrackedPromise } from './tracked-promise.ts';

/** Mistakes in a driver's use of the queue, which deserve a mark at their line even if nobody awaits them. */
const MISUSES = ['invalid-option', 'deadlock'];

interface Operation {
  promise: TrackedPromise<unknown>;
  /** Made with the operation, so that its stack shows the driver's line. */
  failure: DriverError | undefined;
  hooks: OperationHooks;
}

export interface OperationHooks {
  /** The host traces a failure of this operation, so it is not logged when nobody handles it. */
  traced?: boolean;
  /** Its failure needs a line only while someone watches. A stack costs as much as the rest of an operation. */
  lazyStack?: boolean;
  /** Runs as the operation settles. What it returns, if anything, is the value. */
  onSettle?(id: number): unknown;
}

/** Effects whose outcome a driver gets as a promise: commands, HTTP requests, calls to other modules and so on. */
export class Operations {
  readonly #open = new Map<number, Operation>();
  #lastId = 0;

  constructor(
    private readonly outbox: Outbox,
    private readonly lines: LineReporter,
  ) {}

  open(
    instance: Instance,
    effectOf: (id: number) => AnyEffect,
    hooks: OperationHooks = {},
  ): Promise<unknown> {
    const failure = hooks.lazyStack && !this.lines.isWatched ? undefined : new DriverError('', '');
    const operation = { promise: TrackedPromise.deferred(), failure, hooks };
    if (instance.isActive) this.#issue(operation, effectOf);
    else instance.perform(() => this.#issue(operation, effectOf));
    return operation.promise;
  }

  settle({ id, value, error }: InputOf<'settle'>): void {
    const operation = this.#open.get(id);
    if (!operation) return;
    this.#open.delete(id);
    const { promise, hooks } = operation;
    const ownValue = hooks.onSettle?.(id);

    if (error) {
      const failure = Object.assign(operation.failure ?? new DriverError('', ''), error);
      if (hooks.traced && !MISUSES.includes(error.code)) markTraced(failure);
      TrackedPromise.settle(promise, 'reject', failure);
    } else {
      TrackedPromise.settle(promise, 'resolve', ownValue === undefined ? value : ownValue);
    }
  }

  idsOf(promises: Set<unknown>): number[] {
    return [...this.#open].filter(([, { promise }]) => promises.has(promise)).map(([id]) => id);
  }

  #issue(operation: Operation, effectOf: (id: number) => AnyEffect): void {
    const id = ++this.#lastId;
    if (operation.failure && operation.hooks.traced) this.lines.issued(id, operation.failure.stack);
    this.outbox.emit(effectOf(id));
    this.#open.set(id, operation);
  }
}

/** Turns a throw into a rejection, for a function that promises to return a promise. */
export function tryAsync<Value>(action: () => Promise<Value>): Promise<Value> {
  try {
    return action();
  } catch (error) {
    return Promise.reject(error);
  }
}
