import { DriverError } from '../boundary/driver-error.ts';
import { captureStack } from '../kernel/outbox.ts';
import { isThenable } from '../kernel/tracked-promise.ts';
import { MATCHERS, type MatcherName, type Matchers, shown } from './matchers.ts';

/**
 * What `expect` has done in the spec that is running.
 * @internal
 */
export const checkCounter = {
  checks: 0,
  /** The stack of each `resolves` or `rejects` whose promise has not settled. */
  pending: new Set<{ stack: string }>(),
};

interface Assertion {
  name: MatcherName;
  args: unknown[];
  negated: boolean;
}

/** What `expect` returns: the `Matchers`, and two ways to check a promise. */
export interface Expectation extends Matchers<void> {
  /**
   * Checks the value that a promise resolves with. Await it.
   * @example await expect(call).resolves.toBe(40);
   */
  readonly resolves: Matchers<Promise<void>>;
  /**
   * Checks the error that a promise rejects with. Await it.
   * @example await expect(call).rejects.toMatchObject({ code: 'timeout' });
   */
  readonly rejects: Matchers<Promise<void>>;
}

/**
 * Checks a value, and fails the spec at this line if it is wrong.
 * @example expect(device.state.volume).toBe(40);
 */
export function expect(actual: unknown): Expectation {
  return Object.assign(
    matchersFor((assertion) => assertValue(actual, assertion)),
    {
      resolves: matchersFor((assertion) => assertSettles(actual, 'resolve', assertion)),
      rejects: matchersFor((assertion) => assertSettles(actual, 'reject', assertion)),
    },
  );
}

function matchersFor<Result>(check: (assertion: Assertion) => Result, negated = false): Matchers<Result> {
  const methods = (Object.keys(MATCHERS) as MatcherName[]).map((name) => [
    name,
    (...args: unknown[]) => check({ name, args, negated }),
  ]);
  return Object.defineProperty(Object.fromEntries(methods), 'not', {
    get: () => matchersFor(check, !negated),
  });
}

function assertValue(actual: unknown, assertion: Assertion): void {
  checkCounter.checks++;
  if (isThenable(actual)) throw failure('That is a promise. Await it, or use `resolves` or `rejects`.');
  if (assertion.name === 'toThrow') assertThrows(actual, assertion);
  else applyMatcher(actual, assertion);
}

function assertThrows(action: unknown, assertion: Assertion): void {
  if (typeof action !== 'function') throw failure('toThrow needs a function, or `rejects` before it.');
  try {
    action();
  } catch (error) {
    applyMatcher(error, assertion);
    return;
  }
  if (!assertion.negated) throw failure('Expected the function to throw.');
}

async function assertSettles(
  promise: unknown,
  wanted: 'resolve' | 'reject',
  assertion: Assertion,
): Promise<void> {
  if (!isThenable(promise)) throw failure(`Expected a promise, but got ${shown(promise)}.`);
  // Once the promise settles, the spec's line is no longer on the stack.
  const place = { stack: captureStack() };
  checkCounter.pending.add(place);
  const [did, outcome] = await promise.then(
    (value) => ['resolve', value],
    (reason) => ['reject', reason],
  );
  checkCounter.pending.delete(place);
  checkCounter.checks++;
  try {
    if (did !== wanted)
      throw failure(`Expected the promise to ${wanted}, but it did ${did}, with ${shown(outcome)}.`);
    if (did === 'resolve') assertValue(outcome, assertion);
    else applyMatcher(outcome, assertion);
  } catch (error) {
    throw Object.assign(error as Error, place);
  }
}

function applyMatcher(actual: unknown, { name, args, negated }: Assertion): void {
  if (Reflect.apply(MATCHERS[name], undefined, [actual, ...args]) !== negated) return;
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const wanted = [negated ? `not ${words}` : words, ...args.slice(0, 1).map(shown)].join(' ');
  const lookAlike = name === 'toBe' && !negated && MATCHERS.toEqual(actual, args[0]);
  throw failure(
    `Expected ${shown(actual)} ${wanted}.${lookAlike ? ' To compare contents, use toEqual.' : ''}`,
  );
}

/** It has no name of its own to put before the message. */
function failure(message: string): Error {
  return new DriverError('expectation-failed', message);
}
