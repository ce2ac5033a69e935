/**
 * QuickJS does not tell the host what its promises do, so the sandbox's `Promise` is this subclass, and
 * drivers are compiled with `await` lowered to it. It knows which rejections nobody handles, what each
 * promise is waiting for, and on whose behalf a callback runs.
 */

/** What a piece of code runs as part of. It follows the code across `await`. */
export interface Scope {
  /** The promise whose outcome this code decides. */
  promise?: WatchedPromise<unknown>;
  /** The number of the `connected` call that began this code. */
  connection?: number;
}

const NativePromise = Promise;

let scope: Scope = {};
let stirred = false;
const unhandled = new Map<WatchedPromise<unknown>, unknown>();

export function currentScope(): Scope {
  return scope;
}

export function within<Result>(inner: Scope, action: () => Result): Result {
  const outer = scope;
  scope = inner;
  try {
    return action();
  } finally {
    scope = outer;
  }
}

/** Whether promise jobs may have been queued since this was last asked. */
export function takeStirred(): boolean {
  const was = stirred;
  stirred = false;
  return was;
}

/** The reasons of the promises that have been rejected with no handler since this was last asked. */
export function takeUnhandled(): unknown[] {
  if (unhandled.size === 0) return [];
  const reasons = [...unhandled.values()];
  unhandled.clear();
  return reasons;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

type Settle = (outcome?: unknown) => void;
type Executor<Value> = ConstructorParameters<typeof Promise<Value>>[0];

export class WatchedPromise<Value> extends NativePromise<Value> {
  #handled = false;
  /** Undefined once it has settled. */
  #awaits: readonly unknown[] | undefined = [];

  constructor(executor: Executor<Value>) {
    let native!: { fulfil: Settle; reject: Settle };
    super((fulfil, reject) => {
      native = { fulfil: fulfil as Settle, reject };
    });

    const settle = (finish: Settle, outcome: unknown) => {
      this.#awaits = undefined;
      stirred ||= this.#handled;
      finish(outcome);
    };
    const reject: Settle = (reason) => {
      if (!this.#handled) unhandled.set(this, reason);
      settle(native.reject, reason);
    };
    // The engine would follow a thenable by itself, but out of sight.
    const resolve: Settle = (value) => {
      if (value === this) reject(new TypeError('A promise cannot resolve to itself.'));
      else if (isThenable(value)) decide((onValue, onReason) => value.then(onValue, onReason));
      else settle(native.fulfil, value);
    };
    const decide = (decider: (resolve: Settle, reject: Settle) => unknown) => {
      let decided = false;
      const first = (choice: Settle) => (outcome: unknown) => {
        if (decided) return;
        decided = true;
        choice(outcome);
      };
      try {
        within({ ...scope, promise: this }, () => decider(first(resolve), first(reject)));
      } catch (error) {
        first(reject)(error);
      }
    };
    decide(executor);
  }

  // biome-ignore lint/suspicious/noThenProperty: this is a promise.
  override then<Fulfilled = Value, Rejected = never>(
    onValue?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onReason?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.#handled = true;
    unhandled.delete(this);
    stirred ||= !this.#awaits;

    // An `await` is the last `then` that an async function calls before it pauses.
    const caller = scope;
    if (caller.promise) caller.promise.#waitFor([this]);
    const inScope = <Input, Output>(callback: ((input: Input) => Output) | null | undefined) =>
      typeof callback === 'function' ? (input: Input) => within(caller, () => callback(input)) : undefined;

    const next = super.then(inScope(onValue), inScope(onReason));
    if (next instanceof WatchedPromise) next.#waitFor([this]);
    return next;
  }

  static override all(values: Iterable<unknown>) {
    return WatchedPromise.#ofAll(values, (list) => NativePromise.all.call(WatchedPromise, list));
  }

  static override allSettled(values: Iterable<unknown>) {
    return WatchedPromise.#ofAll(values, (list) => NativePromise.allSettled.call(WatchedPromise, list));
  }

  static #ofAll(values: Iterable<unknown>, combine: (list: unknown[]) => Promise<unknown>): Promise<never> {
    const list = [...values];
    const combined = combine(list) as WatchedPromise<never>;
    combined.#waitFor(list);
    return combined;
  }

  /** `promise`, and every unsettled promise that has to settle before it can. */
  static blockersOf(promise: unknown): Set<unknown> {
    const found = new Set([promise]);
    for (const each of found) {
      if (each instanceof WatchedPromise) for (const awaited of each.#awaits ?? []) found.add(awaited);
    }
    return found;
  }

  #waitFor(values: readonly unknown[]): void {
    this.#awaits &&= values;
  }
}
