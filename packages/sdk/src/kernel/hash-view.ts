import type { StateKey } from '../api/context.ts';

export function keyOf(key: StateKey): string {
  return typeof key === 'symbol' ? (key.description ?? '') : String(key);
}

export interface Hash {
  has(key: string): boolean;
  get(key: string): unknown;
  keys(): string[];
  set(key: string, value: unknown): void;
  delete(key: string): void;
}

/** Makes `hash` read and write like an object with no prototype, so that every string is a key like any other. */
export function viewOf(hash: Hash): Record<string, unknown> {
  return new Proxy(Object.create(null), {
    get: (_, key) => hash.get(keyOf(key)),
    has: (_, key) => hash.has(keyOf(key)),
    ownKeys: () => hash.keys(),
    getOwnPropertyDescriptor: (_, key) =>
      hash.has(keyOf(key))
        ? { value: hash.get(keyOf(key)), writable: true, enumerable: true, configurable: true }
        : undefined,
    set(_, key, value) {
      hash.set(typeof key === 'string' ? key : keyOf(key), value);
      return true;
    },
    defineProperty(_, key, descriptor) {
      if ('value' in descriptor) hash.set(keyOf(key), descriptor.value);
      return 'value' in descriptor;
    },
    deleteProperty(_, key) {
      hash.delete(keyOf(key));
      return true;
    },
    preventExtensions: () => false,
  });
}
