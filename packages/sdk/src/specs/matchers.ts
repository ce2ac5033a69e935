import type { Matchers } from '../api/expect.ts';
import { describe } from '../kernel/description.ts';

export type MatcherName = Exclude<keyof Matchers<void>, 'not'>;

type Tests = {
  [Name in MatcherName]: (actual: unknown, ...args: Parameters<Matchers<void>[Name]>) => boolean;
};

/** Each throws if it is given something that it cannot judge, so that `not` does not make a pass of it. */
export const MATCHERS: Tests = {
  toBe: (actual, expected) => Object.is(actual, expected),
  toEqual: (actual, expected) => resembles(actual, expected, { partly: false }),
  toMatchObject: (actual, expected) => resembles(actual, expected, { partly: true }),
  toBeDefined: (actual) => actual !== undefined,
  toBeUndefined: (actual) => actual === undefined,
  toBeNull: (actual) => actual === null,
  toBeTruthy: (actual) => Boolean(actual),
  toBeFalsy: (actual) => !actual,
  toBeGreaterThan: (actual, bound) => numberIn(actual) > bound,
  toBeGreaterThanOrEqual: (actual, bound) => numberIn(actual) >= bound,
  toBeLessThan: (actual, bound) => numberIn(actual) < bound,
  toBeLessThanOrEqual: (actual, bound) => numberIn(actual) <= bound,
  toBeCloseTo: (actual, expected, digits = 2) => Math.abs(numberIn(actual) - expected) < 10 ** -digits / 2,
  toContain: (actual, item) =>
    typeof actual === 'string'
      ? actual.includes(String(item))
      : listIn(actual).some((each) => resembles(each, item, { partly: false })),
  toHaveLength: (actual, length) => (typeof actual === 'string' ? actual : listIn(actual)).length === length,
  toMatch: (actual, pattern) =>
    has(typeof actual === 'string' ? actual : misuse('a string', actual), pattern),
  toThrow: (thrown, message = '') => has(thrown instanceof Error ? thrown.message : String(thrown), message),
};

/** A value as it is quoted in a failure. */
export function shown(value: unknown): string {
  if (value instanceof Error) return describe({ ...value, origin: undefined, message: value.message });
  return typeof value === 'string' ? JSON.stringify(value) : describe(value);
}

/** A property that is undefined counts as absent. With `partly`, so does any that `expected` does not name. */
function resembles(actual: unknown, expected: unknown, mode: { partly: boolean }): boolean {
  if (!isObject(actual) || !isObject(expected)) return actual === expected || Object.is(actual, expected);
  if (actual instanceof Date || expected instanceof Date) return Number(actual) === Number(expected);
  if (actual instanceof RegExp || expected instanceof RegExp) return String(actual) === String(expected);
  if (isList(actual) || isList(expected)) {
    if (!isList(actual) || !isList(expected)) return false;
    const [items, wanted] = [[...actual], [...expected]];
    return items.length === wanted.length && items.every((item, at) => resembles(item, wanted[at], mode));
  }
  const keys = [...keysOf(expected), ...(mode.partly ? [] : keysOf(actual))];
  return keys.every((key) => resembles(Reflect.get(actual, key), Reflect.get(expected, key), mode));
}

function keysOf(value: object): string[] {
  return value instanceof Error ? ['message', ...Object.keys(value)] : Object.keys(value);
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function isList(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value;
}

function has(text: string, part: string | RegExp): boolean {
  return part instanceof RegExp ? text.search(part) >= 0 : text.includes(part);
}

function numberIn(actual: unknown): number {
  return typeof actual === 'number' ? actual : misuse('a number', actual);
}

function listIn(actual: unknown): unknown[] {
  return isList(actual) ? [...actual] : misuse('a string or a list', actual);
}

function misuse(wanted: string, actual: unknown): never {
  throw new TypeError(`Expected ${wanted}, but got ${shown(actual)}.`);
}
