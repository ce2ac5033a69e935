import type { ModuleStorage } from '../api/storage.ts';
import type { Untyped } from '../api/untyped.ts';
import { DriverError } from '../boundary/driver-error.ts';
import { callHost } from '../boundary/host-calls.ts';
import type { Json } from '../boundary/messages.ts';
import type { Instance } from '../kernel/instance.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import { type Operations, tryAsync } from '../kernel/operations.ts';

/** `storage` inside the sandbox. The host holds the values, and writes changes in numbered batches. */
export class StorageClient {
  /** The changes of one batch share a promise, so a loop of them takes no memory. */
  #latest: { batch: number; saved: Promise<void> } | undefined;
  #lastRetired: Instance | undefined;
  /** The version that last changed each key, for as long as a replaced version may still write. */
  readonly #writers = new Map<string, number>();

  constructor(private readonly operations: Operations) {}

  viewFor(instance: Instance): ModuleStorage {
    const set = (key: string, value: unknown) =>
      tryAsync(() =>
        this.#set(instance, checked(key), value === undefined ? null : { value: jsonOf(value) }),
      );
    return {
      get: (key) => callHost('storageValue', checked(key))?.value as Untyped,
      set,
      delete: (key) => set(key, undefined),
    };
  }

  retire(instance: Instance): void {
    this.#lastRetired = instance;
  }

  #set(instance: Instance, key: string, entry: { value: Json } | null): Promise<void> {
    const change = () => this.#change(instance, key, entry);
    if (instance.isActive) return change();
    return new Promise((resolve) => instance.perform(() => resolve(tryAsync(change))));
  }

  #change(instance: Instance, key: string, entry: { value: Json } | null): Promise<void> {
    if (instance.version < (this.#writers.get(key) ?? 0)) {
      const message = `This version of the driver was replaced, and a newer one has stored "${key}" since.`;
      throw new DriverError('reloaded', message);
    }
    const batch = callHost('changeStorage', key, entry);
    if (this.#lastRetired?.expired === false) this.#writers.set(key, instance.version);
    else this.#writers.clear();

    if (this.#latest?.batch !== batch) {
      const saved = this.operations.open(instance, (id) => ({ type: 'saveStorage', id })) as Promise<void>;
      this.#latest = { batch, saved };
    }
    return this.#latest.saved;
  }
}

function checked(key: unknown): string {
  if (typeof key === 'string') return key;
  throw new TypeError(`A key of storage must be a string, not ${typeof key}.`);
}

function jsonOf(value: unknown): Json {
  try {
    return toJsonForm(value);
  } catch (error) {
    if (!(error instanceof DriverError) || error.code !== 'value-too-large') throw error;
    throw new DriverError('storage-limit', "The value is over storage's limit of 1 MiB. Store less.");
  }
}
