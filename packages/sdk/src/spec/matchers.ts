import { describe } from '../kernel/json-form.ts';

/** The checks that can follow `expect`. After `resolves` or `rejects`, each returns a promise: await it. */
export interface Matchers<Result> {
  /**
   * Negates the check that follows.
   * @example expect(device.state.input).not.toBe('vga');
   */
  readonly not: Matchers<Result>;
  /**
   * Checks for the same value, or the very same object.
   * @example expect(device.state.power).toBe(true);
   */
  toBe(expected: unknown): Result;
  /**
   * Checks for the same contents. Bytes equal an array of numbers.
   * @example expect(frame.bytes).toEqual([0x81, 0xff]);
   */
  toEqual(expected: unknown): Result;
  /**
   * Checks for at least these properties, at any depth.
   * @example expect(device.state).toMatchObject({ power: true });
   */
  toMatchObject(expected: object): Result;
  /**
   * Checks for anything but `undefined`.
   * @example expect(device.state.model).toBeDefined();
   */
  toBeDefined(): Result;
  /**
   * Checks for `undefined`, as of a state key that is not set.
   * @example expect(device.state.fault).toBeUndefined();
   */
  toBeUndefined(): Result;
  /**
   * Checks for `null`.
   * @example await expect(call).resolves.toBeNull();
   */
  toBeNull(): Result;
  /**
   * Checks for a value that `if` takes as true.
   * @example expect(device.state.serialNumber).toBeTruthy();
   */
  toBeTruthy(): Result;
  /**
   * Checks for a value that `if` takes as false.
   * @example expect(device.state.muted).toBeFalsy();
   */
  toBeFalsy(): Result;
  /**
   * Checks for a number above `bound`.
   * @example expect(device.state.lampHours).toBeGreaterThan(0);
   */
  toBeGreaterThan(bound: number): Result;
  /**
   * Checks for a number that is `bound` or more.
   * @example expect(device.state.volume).toBeGreaterThanOrEqual(0);
   */
  toBeGreaterThanOrEqual(bound: number): Result;
  /**
   * Checks for a number below `bound`.
   * @example expect(frame.length).toBeLessThan(64);
   */
  toBeLessThan(bound: number): Result;
  /**
   * Checks for a number that is `bound` or less.
   * @example expect(device.state.volume).toBeLessThanOrEqual(100);
   */
  toBeLessThanOrEqual(bound: number): Result;
  /**
   * Checks for a number that is the same to `digits` decimal places, or to two if you give none.
   * @example expect(device.state.gain).toBeCloseTo(-3.01);
   */
  toBeCloseTo(expected: number, digits?: number): Result;
  /**
   * Checks for part of a string, or an equal item of a list.
   * @example expect(device.state.inputs).toContain('hdmi1');
   */
  toContain(item: unknown): Result;
  /**
   * Checks the length of a string or a list.
   * @example expect(device.state.inputs).toHaveLength(4);
   */
  toHaveLength(length: number): Result;
  /**
   * Checks that a string has this text in it, or matches this RegExp.
   * @example expect(request.headers.authorization).toMatch(/^Digest /);
   */
  toMatch(pattern: string | RegExp): Result;
  /**
   * Checks that a function throws, or after `rejects` looks at the error. Its message must contain or match `message`.
   * @example await expect(call).rejects.toThrow('may be off');
   */
  toThrow(message?: string | RegExp): Result;
}

/** @internal */
export type MatcherName = Exclude<keyof Matchers<void>, 'not'>;

type Tests = {
  [Name in MatcherName]: (actual: unknown, ...args: Parameters<Matchers<void>[Name]>) => boolean;
};

/**
 * Each throws if it is given something that it cannot check, so that `not` does not make a pass of it.
 * @internal
 */
export const MATCHERS: Tests = {
  toBe: (actual, expected) => Object.is(actual, expected),
  toEqual: (actual, expected) => deepMatches(actual, expected, { partly: false }),
  toMatchObject: (actual, expected) => deepMatches(actual, expected, { partly: true }),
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
      : listIn(actual).some((each) => deepMatches(each, item, { partly: false })),
  toHaveLength: (actual, length) => (typeof actual === 'string' ? actual : listIn(actual)).length === length,
  toMatch: (actual, pattern) =>
    has(typeof actual === 'string' ? actual : wrongType('a string', actual), pattern),
  toThrow: (thrown, message = '') => has(thrown instanceof Error ? thrown.message : String(thrown), message),
};

/**
 * A value as it is quoted in a failure.
 * @internal
 */
export function shown(value: unknown): string {
  if (value instanceof Error) return describe({ ...value, origin: undefined, message: value.message });
  return typeof value === 'string' ? JSON.stringify(value) : describe(value);
}

/** A property that is undefined counts as absent. With `partly`, so does any that `expected` does not name. */
function deepMatches(actual: unknown, expected: unknown, mode: { partly: boolean }): boolean {
  if (!isObject(actual) || !isObject(expected)) return actual === expected || Object.is(actual, expected);
  if (actual instanceof Date || expected instanceof Date) return Number(actual) === Number(expected);
  if (actual instanceof RegExp || expected instanceof RegExp) return String(actual) === String(expected);
  if (isList(actual) || isList(expected)) {
    if (!isList(actual) || !isList(expected)) return false;
    const [items, wanted] = [[...actual], [...expected]];
    return items.length === wanted.length && items.every((item, at) => deepMatches(item, wanted[at], mode));
  }
  const keys = [...keysOf(expected), ...(mode.partly ? [] : keysOf(actual))];
  return keys.every((key) => deepMatches(Reflect.get(actual, key), Reflect.get(expected, key), mode));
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
  return typeof actual === 'number' ? actual : wrongType('a number', actual);
}

function listIn(actual: unknown): unknown[] {
  return isList(actual) ? [...actual] : wrongType('a string or a list', actual);
}

function wrongType(wanted: string, actual: unknown): never {
  throw new TypeError(`Expected ${wanted}, but got ${shown(actual)}.`);
}
