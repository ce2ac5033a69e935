import { Await, runAsyncFunction } from './async-functions.ts';
import { delegateTo, startAsyncGenerator } from './async-generators.ts';
import { AsyncLoop } from './async-iteration.ts';

type Named = { name: string };

const bundledNames = new WeakMap<Named, string>();

/** What the bundler called a class. It differs from `name` if the class has none, or shares it with another. */
export function bundledName(value: Named): string {
  return bundledNames.get(value) ?? value.name;
}

/** What the compiler's own code in a bundle calls, as `module.support`. A build may outlive a release. */
export const bundleSupport = {
  Await,
  AsyncLoop,
  delegateTo,
  runAsyncFunction,
  startAsyncGenerator,

  /** A prototype that hands every read and write to an async method's real `super`. */
  inheriting(read: (key: PropertyKey) => unknown, write: (key: PropertyKey, value: unknown) => void): object {
    const set = (_: object, key: PropertyKey, value: unknown) => {
      write(key, value);
      return true;
    };
    return new Proxy({}, { get: (_, key) => read(key), set });
  },

  /** Gives a function or a class the name that it has in its source. */
  restoreName(value: Named, name: string): Named {
    if (value.name === name) return value;
    if (value.name) bundledNames.set(value, value.name);
    return Object.defineProperty(value, 'name', { value: name, configurable: true });
  },
};
