import type { Json } from '../boundary/messages.ts';
import { deepCopy, deepEqual } from '../kernel/deep-values.ts';
import type { Instance } from '../kernel/instance.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import type { Operations } from '../kernel/operations.ts';

/** The module's settings, with those that the driver has defined and the host has yet to save. */
export class Settings {
  #saved: Record<string, Json> = {};
  readonly #unsaved = new Map<string, { value: Json }>();

  constructor(private readonly operations: Operations) {}

  /** Gives a copy, so that a driver that changes it does not change the setting. */
  get(key: string, defaults: Record<string, unknown> = {}): unknown {
    const name = nameOf(key);
    const all = this.#all();
    if (Object.hasOwn(all, name)) return deepCopy(all[name]);
    const fallback = [name, `$${name}`].find((each) => Object.hasOwn(defaults, each));
    return fallback === undefined ? undefined : deepCopy(defaults[fallback]);
  }

  /** Says whether the driver would notice a difference. */
  update(saved: Record<string, Json>): boolean {
    const before = this.#all();
    this.#saved = saved;
    return !deepEqual(before, this.#all());
  }

  /** What `defaults` names as a secret is saved as one, however `key` spells it. */
  define(instance: Instance, key: string, value: unknown, defaults: object = {}): Promise<unknown> {
    if (typeof key !== 'string' || nameOf(key) === '') throw new TypeError('A setting needs a name.');
    const name = nameOf(key);
    const savedAs = Object.hasOwn(defaults, `$${name}`) ? `$${name}` : key;
    const definition = { value: toJsonForm(value) };
    const effectOf = (id: number) => {
      this.#unsaved.set(name, definition);
      return { type: 'defineSetting', id, key: savedAs, value: definition.value } as const;
    };
    const onSettle = () => void (this.#unsaved.get(name) === definition && this.#unsaved.delete(name));
    return this.operations.open(instance, effectOf, { onSettle });
  }

  #all(): Record<string, Json> {
    return {
      ...this.#saved,
      ...Object.fromEntries([...this.#unsaved].map(([name, { value }]) => [name, value])),
    };
  }
}

function nameOf(key: string): string {
  return String(key).replace(/^\$/, '');
}
