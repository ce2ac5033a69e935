const ERROR_TYPES = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const WRAPPERS = [BigInt, Boolean, Number, String];
const OPAQUE_TYPES = [Promise, WeakMap, WeakRef, WeakSet];

/** `structuredClone`, for the kinds of value that the sandbox has. */
export function deepCopy(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') {
    throw new TypeError(`A ${typeof value} cannot be cloned.`);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);

  const remember = <Copy>(copy: Copy) => {
    copies.set(value, copy);
    return copy;
  };
  const inner = (item: unknown) => deepCopy(item, copies);

  if (value instanceof Date) return remember(new Date(value));
  if (value instanceof RegExp) return remember(new RegExp(value));
  if (value instanceof Error) {
    const Type = ERROR_TYPES.find((each) => value instanceof each) ?? Error;
    const copy = remember(new Type(value.message));
    if (copy.name !== value.name) copy.name = value.name;
    if (Object.hasOwn(value, 'cause'))
      Object.defineProperty(copy, 'cause', { value: inner(value.cause), writable: true, configurable: true });
    return copy;
  }
  if (WRAPPERS.some((each) => value instanceof each)) return remember(Object(value.valueOf()));
  const opaque = OPAQUE_TYPES.find((each) => value instanceof each);
  if (opaque) throw new TypeError(`A ${opaque.name} cannot be cloned.`);
  if (value instanceof ArrayBuffer) return remember(value.slice(0));
  if (ArrayBuffer.isView(value)) {
    const length = value instanceof DataView ? value.byteLength : (value as Uint8Array).length;
    return remember(Reflect.construct(value.constructor, [inner(value.buffer), value.byteOffset, length]));
  }
  if (value instanceof Map) {
    const copy = remember(new Map());
    for (const [key, item] of value) copy.set(inner(key), inner(item));
    return copy;
  }
  if (value instanceof Set) {
    const copy = remember(new Set());
    for (const item of value) copy.add(inner(item));
    return copy;
  }

  const copy = remember(Array.isArray(value) ? new Array(value.length) : {});
  for (const [key, item] of Object.entries(value)) {
    // Assigning would treat `__proto__` as the prototype.
    Object.defineProperty(copy, key, {
      value: inner(item),
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
  return copy;
}

/** Whether two values have the same structure. The order of an object's keys does not matter. */
export function deepEqual(a: unknown, b: unknown, comparing?: Map<unknown, unknown>): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;

  // A pair that is met again is part of a cycle, or was found equal before.
  const pairs = comparing ?? new Map();
  if (pairs.get(a) === b) return true;
  pairs.set(a, b);

  if (a instanceof Map || a instanceof Set) return deepEqual([...a], [...(b as typeof a)], pairs);
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && deepEqual(Reflect.get(a, key), Reflect.get(b, key), pairs))
  );
}
