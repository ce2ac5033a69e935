import type { Json } from '../boundary.ts';
import { isEqual } from './equality.ts';
import { toJsonForm } from './json-form.ts';
import type { LineReporter } from './line-reporter.ts';
import type { Outbox } from './outbox.ts';

export interface Entry {
  /** What the driver assigned. */
  value: unknown;
  /** Its JSON form at the time, which is what the outside sees. */
  published: Json;
}

export type ChangeListener = (key: string, entry: Entry | undefined, oldValue: unknown) => void;

/** The state hash: it holds the driver's own values, and publishes each change. */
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

  keys(): string[] {
    return [...this.#entries.keys()];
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
    // Two values can differ and still have one JSON form, as instances of a class do.
    const same =
      old &&
      (typeof value === 'object' || published !== value) &&
      isEqual(old.published, published) &&
      (isEqual(published, value) || isEqual(old.value, value));
    if (same) {
      old.value = value;
      this.#lines.unchanged(key);
    } else {
      this.#publish(key, { value, published }, old?.value);
    }
  }

  delete(key: string): void {
    const old = this.#entries.get(key);
    if (old) this.#publish(key, undefined, old.value);
  }

  signal(key: string): void {
    const value = this.#entries.get(key)?.value;
    this.#publish(key, this.#entries.has(key) ? { value, published: toJsonForm(value) } : undefined, value);
  }

  mutatedKeys(): string[] {
    return [...this.#entries].filter(([, entry]) => wasMutated(entry)).map(([key]) => key);
  }

  #publish(key: string, entry: Entry | undefined, oldValue: unknown): void {
    if (entry) this.#entries.set(key, entry);
    else this.#entries.delete(key);
    const stack = entry ? this.#lines.changed(key) : this.#lines.deleted(key);
    if (entry && !stack) this.#outbox.emitValue(key, entry.published);
    else this.#outbox.emit({ type: 'state', key, value: entry?.published, stack });
    this.#onChange(key, entry, oldValue);
  }
}

function wasMutated({ value, published }: Entry): boolean {
  try {
    return typeof value === 'object' && !isEqual(toJsonForm(value), published);
  } catch {
    // It had a JSON form when it was published.
    return true;
  }
}
