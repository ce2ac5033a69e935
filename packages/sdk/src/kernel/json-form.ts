import { DriverError } from '../boundary/driver-error.ts';
import type { Json } from '../boundary/messages.ts';
import { toHex } from '../bytes/data.ts';

const DEPTH_LIMIT = 64;
/** Roughly in bytes of JSON. */
const SIZE_LIMIT = 1024 * 1024;

/** A value as it is seen from outside the sandbox. docs/state.md has the table. */
export function toJsonForm(value: unknown): Json {
  if (typeof value === 'boolean' || Number.isFinite(value)) return value as Json;
  if (typeof value === 'string' && value.length <= SIZE_LIMIT) return value;
  return new Conversion().of(value);
}

class Conversion {
  readonly #path: object[] = [];
  #size = 0;

  of(value: unknown): Json {
    this.#size += typeof value === 'string' ? value.length : 2;
    if (this.#size > SIZE_LIMIT) {
      throw new DriverError('value-too-large', 'The value is over the limit of 1 MiB. Publish less of it.');
    }

    switch (typeof value) {
      case 'string':
      case 'boolean':
        return value;
      case 'number':
        return Number.isFinite(value) ? value : null;
      case 'bigint':
        return value.toString();
      case 'symbol':
        return value.description ?? '';
      case 'object':
        return value && this.#enter(value);
      default:
        return null;
    }
  }

  #enter(value: object): Json {
    if (this.#path.includes(value)) return '[Circular]';
    if (this.#path.length === DEPTH_LIMIT) {
      throw new DriverError('value-too-deep', `The value is nested over the limit of ${DEPTH_LIMIT} levels.`);
    }
    this.#path.push(value);
    const form = this.#ofObject(value);
    this.#path.pop();
    return form;
  }

  #ofObject(value: object & { toJSON?: unknown }): Json {
    if (typeof value.toJSON === 'function') return this.of(value.toJSON());
    if (value instanceof ArrayBuffer) return this.#ofList(new Uint8Array(value));
    if (
      Array.isArray(value) ||
      value instanceof Set ||
      (ArrayBuffer.isView(value) && Symbol.iterator in value)
    ) {
      return this.#ofList(value as Iterable<unknown>);
    }
    if (value instanceof Map) return this.#ofEntries([...value]);
    if (typeof value.toString === 'function' && value.toString !== Object.prototype.toString) {
      return this.of(String(value.toString()));
    }
    const prototype = Object.getPrototypeOf(value);
    return prototype === Object.prototype || prototype === null
      ? this.#ofEntries(Object.entries(value))
      : null;
  }

  #ofList(items: Iterable<unknown>): Json {
    return Array.from(items, (item) => this.of(item));
  }

  #ofEntries(entries: [unknown, unknown][]): Json {
    return Object.fromEntries(
      entries
        .filter(([, item]) => item !== undefined && typeof item !== 'function')
        .map(([key, item]) => {
          const name = this.of(key);
          return [typeof name === 'string' ? name : JSON.stringify(name), this.of(item)];
        }),
    );
  }
}

/** A value as a line of the log. It never throws: it is used to report other errors. */
export function describe(value: unknown): string {
  try {
    if (value instanceof Uint8Array) return `<${toHex(value, ' ')}>`;
    if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
    // An instance of a class has no JSON form, but its fields are worth seeing.
    const form = toJsonForm(value) ?? toJsonForm({ ...value });
    return typeof form === 'string' ? form : JSON.stringify(form);
  } catch {
    return '[a value that cannot be shown]';
  }
}
