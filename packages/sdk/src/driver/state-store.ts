import type { Json } from '../boundary/messages.ts';
import { deepEqual } from '../kernel/deep-values.ts';
import type { Instance } from '../kernel/instance.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import type { LineReporter } from '../kernel/line-reporter.ts';
import { objectView } from '../kernel/object-view.ts';
import type { Outbox } from '../kernel/outbox.ts';

export interface Entry {
  /** What the driver assigned. */
  value: unknown;
  /** Its JSON form at the time, which is what the outside sees. */
  published: Json;
}

export type ChangeListener = (key: string, entry: Entry | undefined, oldValue: unknown) => void;

/** A module's state: it holds the driver's own values, and publishes each change. */
export class StateStore {
  readonly #entries = new Map<string, Entry>();
  readonly #outbox: Outbox;
  readonly #lines: LineReporter;
  readonly #onChange: ChangeListener;

  constructor(outbox: Outbox, lines: LineReporter, onChange: ChangeListener) {
    this.#outbox = outbox;
    this.#lines = lines;
    this.#onChange = onChange;
  }

  entry(key: string): Entry | undefined {
    return this.#entries.get(key);
  }

  /** What one version of the driver has as `this.state`. */
  viewFor(instance: Instance): Record<string, unknown> {
    return objectView({
      has: (key) => this.#entries.has(key),
      get: (key) => this.#entries.get(key)?.value,
      keys: () => [...this.#entries.keys()],
      set: (key, value) =>
        instance.isActive ? this.set(key, value) : instance.perform(() => this.set(key, value)),
      delete: (key) => instance.perform(() => this.delete(key)),
    });
  }

  /** Takes up a value that the host has published already. */
  restore(key: string, value: Json): void {
    this.#entries.set(key, { value, published: toJsonForm(value) });
  }

  set(key: string, value: unknown): void {
    const old = this.#entries.get(key);
    if (old && old.value === value) {
      this.#lines.unchanged(key);
      return;
    }

    const published = toJsonForm(value);
    // Two values can differ and still have one JSON form, as instances of a class and null do.
    const same =
      old &&
      (typeof value === 'object' ? value !== null : published !== value) &&
      deepEqual(old.published, published) &&
      (deepEqual(published, value) || deepEqual(old.value, value));
    const oldValue = old?.value;
    if (old) old.value = value;
    if (same) {
      this.#lines.unchanged(key);
      return;
    }

    const entry = old ?? { value, published };
    if (old) old.published = published;
    else this.#entries.set(key, entry);
    this.#publish(key, entry, oldValue);
  }

  delete(key: string): void {
    const oldValue = this.#entries.get(key)?.value;
    if (this.#entries.delete(key)) this.#publishAbsence(key, oldValue);
  }

  signal(key: string): void {
    const entry = this.#entries.get(key);
    if (entry) {
      entry.published = toJsonForm(entry.value);
      this.#publish(key, entry, entry.value);
    } else {
      this.#publishAbsence(key, undefined);
    }
  }

  mutatedKeys(): string[] {
    return [...this.#entries].filter(([, entry]) => wasMutated(entry)).map(([key]) => key);
  }

  #publish(key: string, entry: Entry, oldValue: unknown): void {
    const stack = this.#lines.isWatched && this.#lines.changed(key);
    if (stack) this.#outbox.emit({ type: 'state', key, value: entry.published, stack });
    else this.#outbox.emitValue(key, entry.published);
    this.#onChange(key, entry, oldValue);
  }

  #publishAbsence(key: string, oldValue: unknown): void {
    this.#outbox.emit({ type: 'state', key, stack: this.#lines.deleted(key) });
    this.#onChange(key, undefined, oldValue);
  }
}

function wasMutated({ value, published }: Entry): boolean {
  try {
    return typeof value === 'object' && !deepEqual(toJsonForm(value), published);
  } catch {
    // It had a JSON form when it was published.
    return true;
  }
}
