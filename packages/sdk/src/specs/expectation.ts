import { DriverError } from '../api/driver-error.ts';
import type { Expectation, Matchers } from '../api/expect.ts';
import { captureStack } from '../kernel/outbox.ts';
import { isThenable } from '../kernel/watched-promise.ts';
import { MATCHERS, type MatcherName, shown } from './matchers.ts';

/** What `expect` has done in the spec that is running. */
export const tally = {
  checks: 0,
  /** The stack of each `resolves` or `rejects` whose promise has not settled. */
  pending: new Set<{ stack: string }>(),
};

interface Claim {
  name: MatcherName;
  args: unknown[];
  negated: boolean;
}

export function expectationOf(actual: unknown): Expectation {
  return Object.assign(
    matchersFor((claim) => judgeValue(actual, claim)),
    {
      resolves: matchersFor((claim) => judgeOutcome(actual, 'resolve', claim)),
      rejects: matchersFor((claim) => judgeOutcome(actual, 'reject', claim)),
    },
  );
}

function matchersFor<Result>(judge: (claim: Claim) => Result, negated = false): Matchers<Result> {
  const methods = (Object.keys(MATCHERS) as MatcherName[]).map((name) => [
    name,
    (...args: unknown[]) => judge({ name, args, negated }),
  ]);
  return Object.defineProperty(Object.fromEntries(methods), 'not', {
    get: () => matchersFor(judge, !negated),
  });
}

function judgeValue(actual: unknown, claim: Claim): void {
  tally.checks++;
  if (isThenable(actual)) throw unmet('That is a promise. Await it, or use `resolves` or `rejects`.');
  if (claim.name === 'toThrow') judgeCall(actual, claim);
  else settle(actual, claim);
}

function judgeCall(action: unknown, claim: Claim): void {
  if (typeof action !== 'function') throw unmet('toThrow needs a function, or `rejects` before it.');
  try {
    action();
  } catch (error) {
    settle(error, claim);
    return;
  }
  if (!claim.negated) throw unmet('Expected the function to throw.');
}

async function judgeOutcome(promise: unknown, wanted: 'resolve' | 'reject', claim: Claim): Promise<void> {
  if (!isThenable(promise)) throw unmet(`Expected a promise, but got ${shown(promise)}.`);
  // Once the promise settles, the spec's line is no longer on the stack.
  const place = { stack: captureStack() };
  tally.pending.add(place);
  const [did, outcome] = await promise.then(
    (value) => ['resolve', value],
    (reason) => ['reject', reason],
  );
  tally.pending.delete(place);
  tally.checks++;
  try {
    if (did !== wanted)
      throw unmet(`Expected the promise to ${wanted}, but it did ${did}, with ${shown(outcome)}.`);
    if (did === 'resolve') judgeValue(outcome, claim);
    else settle(outcome, claim);
  } catch (error) {
    throw Object.assign(error as Error, place);
  }
}

function settle(actual: unknown, { name, args, negated }: Claim): void {
  if (Reflect.apply(MATCHERS[name], undefined, [actual, ...args]) !== negated) return;
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const wanted = [negated ? `not ${words}` : words, ...args.slice(0, 1).map(shown)].join(' ');
  const lookAlike = name === 'toBe' && !negated && MATCHERS.toEqual(actual, args[0]);
  throw unmet(`Expected ${shown(actual)} ${wanted}.${lookAlike ? ' To compare contents, use toEqual.' : ''}`);
}

/** It has no name of its own to put before the message. */
function unmet(message: string): Error {
  return new DriverError('expectation-failed', message);
}
