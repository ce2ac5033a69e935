import { expectationOf } from '../specs/expectation.ts';

/** `Result` is a promise after `resolves` or `rejects`: await it. */
export interface Matchers<Result> {
  /** @example expect(device.state.input).not.toBe('vga'); */
  readonly not: Matchers<Result>;
  /** The same value, or the very same object. @example expect(device.state.power).toBe(true); */
  toBe(expected: unknown): Result;
  /** The same contents. Bytes equal an array of numbers. @example expect(frame.bytes).toEqual([0x81, 0xff]); */
  toEqual(expected: unknown): Result;
  /** At least these properties, at any depth. @example expect(device.state).toMatchObject({ power: true }); */
  toMatchObject(expected: object): Result;
  toBeDefined(): Result;
  toBeUndefined(): Result;
  toBeNull(): Result;
  toBeTruthy(): Result;
  toBeFalsy(): Result;
  toBeGreaterThan(bound: number): Result;
  toBeGreaterThanOrEqual(bound: number): Result;
  toBeLessThan(bound: number): Result;
  toBeLessThanOrEqual(bound: number): Result;
  /** The same to `digits` decimal places. Default 2. @example expect(device.state.gain).toBeCloseTo(-3.01); */
  toBeCloseTo(expected: number, digits?: number): Result;
  /** Part of a string, or an equal item of a list. @example expect(device.state.inputs).toContain('hdmi1'); */
  toContain(item: unknown): Result;
  toHaveLength(length: number): Result;
  /** @example expect(request.headers.authorization).toMatch(/^Digest /); */
  toMatch(pattern: string | RegExp): Result;
  /** For a function, or after `rejects`. @example await expect(call).rejects.toThrow('may be off'); */
  toThrow(message?: string | RegExp): Result;
}

export interface Expectation extends Matchers<void> {
  /** @example await expect(call).resolves.toBe(40); */
  readonly resolves: Matchers<Promise<void>>;
  /** @example await expect(call).rejects.toMatchObject({ code: 'timeout' }); */
  readonly rejects: Matchers<Promise<void>>;
}

/**
 * Checks a value, and fails the spec at this line if it is wrong.
 * @example expect(device.state.volume).toBe(40);
 */
export function expect(actual: unknown): Expectation {
  return expectationOf(actual);
}
