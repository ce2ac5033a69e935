/** Whether two values have the same structure. The order of an object's keys does not matter. */
export function isEqual(a: unknown, b: unknown, comparing?: Map<unknown, unknown>): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;

  // A pair that is met again is part of a cycle, or was found equal before.
  const pairs = comparing ?? new Map();
  if (pairs.get(a) === b) return true;
  pairs.set(a, b);

  if (a instanceof Map || a instanceof Set) return isEqual([...a], [...(b as typeof a)], pairs);
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isEqual(Reflect.get(a, key), Reflect.get(b, key), pairs))
  );
}
