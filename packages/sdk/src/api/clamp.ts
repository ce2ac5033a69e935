/**
 * Keeps a number within a range.
 * @example clamp(120, 0, 100) // 100
 */
export function clamp(value: number, min: number, max: number): number {
  if (min > max) throw new RangeError(`clamp: the minimum, ${min}, is above the maximum, ${max}.`);
  return Math.min(Math.max(value, min), max);
}
