import type { StateKey } from '../api/context.ts';

export function keyOf(key: StateKey): string {
  return typeof key === 'symbol' ? (key.description ?? '') : String(key);
}

export interface KeyValueStore {
  has(key: string): boolean;
  get(key: string): unknown;
  keys(): string[];
  set(key: string, value: unknown): void;
  delete(key: string): void;
}

/** Makes `store` read and write like an object with no prototype, so that every string is a key like any other. */
export function objectView(store: KeyValueStore): Record<string, unknown> {
  return new Proxy(Object.create(null), {
    get: (_, key) => store.get(keyOf(key)),
    has: (_, key) => store.has(keyOf(key)),
    ownKeys: () => store.keys(),
    getOwnPropertyDescriptor: (_, key) =>
      store.has(keyOf(key))
        ? { value: store.get(keyOf(key)), writable: true, enumerable: true, configurable: true }
        : undefined,
    set(_, key, value) {
      store.set(typeof key === 'string' ? key : keyOf(key), value);
      return true;
    },
    defineProperty(_, key, descriptor) {
      if ('value' in descriptor) store.set(keyOf(key), descriptor.value);
      return 'value' in descriptor;
    },
    deleteProperty(_, key) {
      store.delete(keyOf(key));
      return true;
    },
    preventExtensions: () => false,
  });
}
