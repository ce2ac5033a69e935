/**
 * The compiler turns each async function into a generator, and these run it. They take the steps that the
 * language lays down, one for one, so that callbacks run in the same order as in Node.
 */

import { TrackedPromise } from './tracked-promise.ts';

export type Body<Result = unknown> = Generator<unknown, Result, unknown>;
export type BodyFunction = (...args: unknown[]) => Body;

/** What a body yields in order to await `value`. */
export class Await {
  constructor(readonly value: unknown) {}
}

const { resolve: toPromise, prototype } = TrackedPromise;
/** `await` takes no notice of a `then` that was put on a promise. */
const { then } = prototype;

export function awaitValue(
  value: unknown,
  onValue: (value: unknown) => void,
  onError: (error: unknown) => void,
): void {
  then.call(toPromise.call(TrackedPromise, value), onValue, onError);
}

export function runAsyncFunction(self: unknown, args: unknown[], start: BodyFunction): Promise<unknown> {
  return new TrackedPromise((resolve, reject) => {
    const body = start.apply(self, args);
    const resume = (input: unknown, method: 'next' | 'throw' = 'next') => {
      try {
        const { done, value } = body[method](input);
        if (done) resolve(value);
        else awaitValue((value as Await).value, resume, onError);
      } catch (error) {
        reject(error);
      }
    };
    const onError = (error: unknown) => resume(error, 'throw');
    resume(undefined);
  });
}
