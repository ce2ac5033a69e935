import { DriverError } from '../api/driver-error.ts';
import type { InputOf } from '../boundary.ts';
import type { Instance } from './instance.ts';
import type { LineReporter } from './line-reporter.ts';
import { type AnyEffect, markTraced, type Outbox } from './outbox.ts';
import { WatchedPromise } from './watched-promise.ts';

/** Mistakes in a driver's use of the queue, which deserve a mark at their line even if nobody awaits them. */
const MISUSES = ['invalid-option', 'deadlock'];

interface Request {
  promise: WatchedPromise<unknown>;
  /** Made with the request, so that its stack shows the driver's line. */
  failure: DriverError | undefined;
  hooks: RequestHooks;
}

export interface RequestHooks {
  /** The host traces a failure of this request, so it is not logged when nobody handles it. */
  traced?: boolean;
  /** Its failure needs a line only while someone watches. A stack costs as much as the rest of a request. */
  routine?: boolean;
  /** Runs as the request settles. What it returns, if anything, is the value. */
  onSettle?(id: number): unknown;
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
    const failure = hooks.routine && !this.lines.isWatched ? undefined : new DriverError('', '');
    const request = { promise: WatchedPromise.undecided(), failure, hooks };
    if (instance.isFree) this.#issue(request, effectOf);
    else instance.act(() => this.#issue(request, effectOf));
    return request.promise;
  }

  settle({ id, value, error }: InputOf<'settle'>): void {
    const request = this.#open.get(id);
    if (!request) return;
    this.#open.delete(id);
    const { promise, hooks } = request;
    const ownValue = hooks.onSettle?.(id);

    if (error) {
      const failure = Object.assign(request.failure ?? new DriverError('', ''), error);
      if (hooks.traced && !MISUSES.includes(error.code)) markTraced(failure);
      WatchedPromise.settle(promise, 'reject', failure);
    } else {
      WatchedPromise.settle(promise, 'resolve', ownValue === undefined ? value : ownValue);
    }
  }

  idsOf(promises: Set<unknown>): number[] {
    return [...this.#open].filter(([, { promise }]) => promises.has(promise)).map(([id]) => id);
  }

  #issue(request: Request, effectOf: (id: number) => AnyEffect): void {
    const id = ++this.#lastId;
    if (request.failure && request.hooks.traced) this.lines.issued(id, request.failure.stack);
    this.outbox.emit(effectOf(id));
    this.#open.set(id, request);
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
