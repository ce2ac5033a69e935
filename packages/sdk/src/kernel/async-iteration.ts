import { Await, awaitValue, type Body } from './async-functions.ts';
import { TrackedPromise } from './tracked-promise.ts';

export type IteratorMethod = 'next' | 'throw' | 'return';
type Step = (...args: unknown[]) => unknown;
type Result = IteratorResult<unknown>;

/** Steps through an async iterable or an ordinary one, for `for await` and `yield*`. */
export class AsyncLoop {
  value: unknown;
  /** The loop's body has thrown, and that error counts for more than one from closing the iterator. */
  hasThrown = false;
  #needsClosing = false;
  readonly #iterator: Partial<Record<IteratorMethod, Step>>;
  readonly #next: Step | undefined;
  readonly #isAsync: boolean;

  constructor(iterable: AsyncIterable<unknown> & Iterable<unknown>) {
    const openAsync = iterable[Symbol.asyncIterator];
    const open: () => object = openAsync ?? iterable[Symbol.iterator];
    if (typeof open !== 'function') throw new TypeError('The value is not async iterable.');
    this.#isAsync = open === openAsync;
    this.#iterator = open.call(iterable);
    this.#next = this.#iterator.next;
  }

  /** Says whether there is another `value`. */
  *next(): Body<boolean> {
    this.#needsClosing = false;
    const result = (yield* this.step('next')) as Result;
    if (result.done) return false;
    this.value = result.value;
    this.#needsClosing = true;
    return true;
  }

  *close(): Body<void> {
    try {
      if (this.#needsClosing) yield* this.step('return');
    } catch (error) {
      if (!this.hasThrown) throw error;
    }
  }

  /** Gives nothing if an async iterator goes without this method. */
  *step(method: IteratorMethod, ...args: unknown[]): Body<Result | undefined> {
    const step = method === 'next' ? this.#next : this.#iterator[method];
    if (!this.#isAsync) return (yield new Await(this.#stepOrdinary(method, step, args))) as Result;
    if (step == null && method !== 'next') return undefined;
    return checked(yield new Await((step as Step).apply(this.#iterator, args)));
  }

  #stepOrdinary(method: IteratorMethod, step: Step | undefined, args: unknown[]): Promise<unknown> {
    return new TrackedPromise((resolve, reject) => {
      if (step == null && method === 'return') return resolve({ value: args[0], done: true });
      if (step == null && method === 'throw') return reject(args[0]);
      const { done, value } = checked((step as Step).apply(this.#iterator, args));
      awaitValue(value, (awaited) => resolve({ value: awaited, done: Boolean(done) }), reject);
    });
  }
}

function checked(result: unknown): Result {
  if (Object(result) === result) return result as Result;
  throw new TypeError(`An iterator gave ${String(result)}, where { value, done } belongs.`);
}
