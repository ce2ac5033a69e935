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
    // Two values can differ and still have one JSON form, as instances of a class and null do.
    const same =
      old &&
      (typeof value === 'object' ? value !== null : published !== value) &&
      isEqual(old.published, published) &&
      (isEqual(published, value) || isEqual(old.value, value));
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
    return typeof value === 'object' && !isEqual(toJsonForm(value), published);
  } catch {
    // It had a JSON form when it was published.
    return true;
  }
}
