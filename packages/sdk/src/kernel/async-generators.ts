import { Await, awaitValue, type Body, type BodyFunction } from './async-functions.ts';
import { AsyncLoop, type IteratorMethod } from './async-iteration.ts';
import { currentScope, runInScope, type Scope, TrackedPromise } from './tracked-promise.ts';

/**
 * What `yield*` yields to the runner. `forward` passes a value on as it is, and is answered with a
 * `Resumption`. `return` has the body return from where it stands.
 */
class Delegation {
  constructor(
    readonly kind: 'forward' | 'return',
    readonly value: unknown,
  ) {}
}

interface Resumption {
  method: IteratorMethod;
  value: unknown;
}

interface Request extends Resumption {
  scope: Scope;
  resolve(result: IteratorResult<unknown>): void;
  reject(error: unknown): void;
}

export function startAsyncGenerator(self: unknown, args: unknown[], start: BodyFunction): object {
  return new BodyRunner(start.apply(self, args));
}

/** What an async generator function returns. */
class BodyRunner {
  readonly #body: Body;
  /** The first is being served. */
  readonly #requests: Request[] = [];
  #isForwarding = false;

  constructor(body: Body) {
    this.#body = body;
  }

  next(value: unknown) {
    return this.#enqueue('next', value);
  }

  throw(error: unknown) {
    return this.#enqueue('throw', error);
  }

  return(value: unknown) {
    return this.#enqueue('return', value);
  }

  [Symbol.asyncIterator]() {
    return this;
  }

  get [Symbol.toStringTag]() {
    return 'AsyncGenerator';
  }

  #enqueue(method: IteratorMethod, value: unknown): Promise<IteratorResult<unknown>> {
    return new TrackedPromise((resolve, reject) => {
      const ahead = this.#requests.at(-1);
      this.#requests.push({ method, value, scope: currentScope(), resolve, reject });
      if (ahead) TrackedPromise.blockOn(ahead.scope.promise);
      else this.#serve();
    });
  }

  #serve(): void {
    const request = this.#requests[0];
    if (!request) return;
    const resume = (method: IteratorMethod, value: unknown) =>
      this.#isForwarding ? this.#run('next', { method, value }) : this.#run(method, value);
    runInScope(request.scope, () => {
      if (request.method !== 'return') return resume(request.method, request.value);
      awaitValue(
        request.value,
        (value) => resume('return', value),
        (error) => resume('throw', error),
      );
    });
  }

  #run(method: IteratorMethod, input: unknown): void {
    let step: IteratorResult<unknown>;
    this.#isForwarding = false;
    try {
      step = this.#body[method](input);
    } catch (error) {
      this.#requests.shift()?.reject(error);
      this.#serve();
      return;
    }

    const { done, value } = step;
    const onError = (error: unknown) => this.#run('throw', error);
    if (done) this.#answer(value, true);
    else if (value instanceof Await) awaitValue(value.value, (each) => this.#run('next', each), onError);
    else if (!(value instanceof Delegation)) awaitValue(value, (each) => this.#answer(each, false), onError);
    else if (value.kind === 'return') this.#run('return', value.value);
    else {
      this.#isForwarding = true;
      this.#answer(value.value, false);
    }
  }

  #answer(value: unknown, done: boolean): void {
    this.#requests.shift()?.resolve({ value, done } as IteratorResult<unknown>);
    this.#serve();
  }
}

/** `yield*` in an async generator. */
export function* delegateTo(iterable: AsyncIterable<unknown> & Iterable<unknown>): Body {
  const loop = new AsyncLoop(iterable);
  let resumption: Resumption = { method: 'next', value: undefined };
  for (;;) {
    const { method, value } = resumption;
    const result = yield* loop.step(method, value);
    if (!result) {
      if (method === 'return') yield new Delegation('return', yield new Await(value));
      yield* loop.step('return');
      throw new TypeError('The iterator has no `throw` method.');
    }
    if (result.done) return method === 'return' ? yield new Delegation('return', result.value) : result.value;
    resumption = (yield new Delegation('forward', result.value)) as Resumption;
  }
}
