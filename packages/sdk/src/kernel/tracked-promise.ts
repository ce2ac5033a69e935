/**
 * QuickJS does not tell the host what its promises do, so the sandbox's `Promise` is this subclass, and
 * the compiler lowers `await` to it. It knows which rejections nobody handles, what each
 * promise is waiting for, and on whose behalf a callback runs.
 */

import { pendingWork } from './pending-work.ts';

/** What a piece of code runs as part of. It follows the code across `await`. */
export interface Scope {
  /** The promise whose outcome this code decides. */
  promise?: TrackedPromise<unknown>;
  /** The number of the `connected` call that began this code. */
  connection?: number | undefined;
}

const NativePromise = Promise;

let scope: Scope = {};
const unhandled = new Map<TrackedPromise<unknown>, unknown>();

export function currentScope(): Scope {
  return scope;
}

export function runInScope<Result>(inner: Scope, action: () => Result): Result {
  const outer = scope;
  scope = inner;
  try {
    return action();
  } finally {
    scope = outer;
  }
}

/** The reasons of the promises that have been rejected with no handler since this was last asked. */
export function takeUnhandled(): unknown[] | undefined {
  if (unhandled.size === 0) return undefined;
  const reasons = [...unhandled.values()];
  unhandled.clear();
  return reasons;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

type Settle = (outcome?: unknown) => void;
type Executor<Value> = ConstructorParameters<typeof Promise<Value>>[0];

const NOTHING: readonly unknown[] = [];
const NO_EXECUTOR = () => {};
const FULFILLED = NativePromise.resolve();

/** The engine's own functions for the promise under construction. A closure for each would double its cost. */
let nativeFulfil: Settle;
let nativeReject: Settle;
const keepNative: Executor<unknown> = (fulfil, reject) => {
  nativeFulfil = fulfil;
  nativeReject = reject;
};

export class TrackedPromise<Value> extends NativePromise<Value> {
  #handled = false;
  /** Undefined once it has settled. */
  #awaits: readonly unknown[] | undefined = NOTHING;
  readonly #fulfil = nativeFulfil;
  readonly #fail = nativeReject;

  constructor(executor: Executor<Value>) {
    super(keepNative as Executor<Value>);
    if (executor === NO_EXECUTOR) return;
    if (typeof executor !== 'function') throw new TypeError('A promise needs a function to run.');
    this.#runExecutor(executor);
  }

  /** A promise for the kernel to `settle`, once. */
  static deferred(): TrackedPromise<unknown> {
    return new TrackedPromise(NO_EXECUTOR);
  }

  static settle(promise: TrackedPromise<unknown>, how: 'resolve' | 'reject', outcome: unknown): void {
    if (how === 'resolve') promise.#resolve(outcome);
    else promise.#reject(outcome);
  }

  /** Notes that the promise of the current scope cannot settle before `blocker`. */
  static blockOn(blocker: unknown): void {
    if (scope.promise) scope.promise.#waitFor([blocker]);
  }

  #runExecutor(executor: (resolve: Settle, reject: Settle) => unknown): void {
    let resolved = false;
    const resolve: Settle = (value) => {
      if (resolved) return;
      resolved = true;
      this.#resolve(value);
    };
    const reject: Settle = (reason) => {
      if (resolved) return;
      resolved = true;
      this.#reject(reason);
    };

    const outer = scope;
    scope = { promise: this, connection: outer.connection };
    try {
      executor(resolve, reject);
    } catch (error) {
      reject(error);
    } finally {
      scope = outer;
    }
  }

  /** The engine would follow a thenable by itself, but out of sight. */
  #resolve(value: unknown): void {
    try {
      if (value === this) throw new TypeError('A promise cannot resolve to itself.');
      const isObject = typeof value === 'object' || typeof value === 'function';
      const then = isObject && (value as PromiseLike<unknown> | null)?.then;
      if (typeof then === 'function') this.#follow(value, then);
      else this.#end(this.#fulfil, value);
    } catch (error) {
      this.#reject(error);
    }
  }

  /** The language calls `then` in a job of its own, and the order of callbacks depends on that. */
  #follow(thenable: unknown, then: PromiseLike<unknown>['then']): void {
    const caller = scope;
    pendingWork.promises = pendingWork.jobs = true;
    FULFILLED.then(() =>
      runInScope(caller, () => this.#runExecutor((resolve, reject) => then.call(thenable, resolve, reject))),
    );
  }

  #reject(reason: unknown): void {
    if (!this.#handled) unhandled.set(this, reason);
    this.#end(this.#fail, reason);
  }

  #end(finish: Settle, outcome: unknown): void {
    this.#awaits = undefined;
    pendingWork.promises = true;
    pendingWork.jobs ||= this.#handled;
    finish(outcome);
  }

  // biome-ignore lint/suspicious/noThenProperty: this is a promise.
  override then<Fulfilled = Value, Rejected = never>(
    onValue?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onReason?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.#handled = true;
    unhandled.delete(this);
    pendingWork.promises = true;
    pendingWork.jobs ||= !this.#awaits;

    // An `await` is the last `then` that an async function calls before it pauses.
    const caller = scope;
    if (caller.promise) caller.promise.#waitFor([this]);
    const inScope = <Input, Output>(callback: ((input: Input) => Output) | null | undefined) =>
      typeof callback === 'function'
        ? (input: Input) => runInScope(caller, () => callback(input))
        : undefined;

    const next = super.then(inScope(onValue), inScope(onReason));
    if (next instanceof TrackedPromise) next.#waitFor([this]);
    return next;
  }

  // biome-ignore-start lint/complexity/noThisInStatic: a driver's own subclass gets a promise of that class.
  static override all(values: Iterable<unknown>) {
    return TrackedPromise.#ofAll(values, (each) => super.all(each));
  }

  static override allSettled(values: Iterable<unknown>) {
    return TrackedPromise.#ofAll(values, (each) => super.allSettled(each));
  }

  // biome-ignore-end lint/complexity/noThisInStatic: as above.

  static #ofAll(values: Iterable<unknown>, combine: (values: Iterable<unknown>) => unknown): Promise<never> {
    const list: unknown[] = [];
    // The engine has to do the iterating: it takes each value in turn, and rejects if that fails.
    function* listed() {
      for (const value of values) {
        list.push(value);
        yield value;
      }
    }
    const combined = combine(listed()) as TrackedPromise<never>;
    combined.#waitFor(list);
    return combined;
  }

  /** `promise`, and every unsettled promise that has to settle before it can. */
  static blockersOf(promise: unknown): Set<unknown> {
    const found = new Set([promise]);
    for (const each of found) {
      if (each instanceof TrackedPromise) for (const awaited of each.#awaits ?? []) found.add(awaited);
    }
    return found;
  }

  #waitFor(values: readonly unknown[]): void {
    this.#awaits &&= values;
  }
}
