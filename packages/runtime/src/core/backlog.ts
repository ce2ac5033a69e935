import { refusal } from './failure.ts';
import { Fifo } from './fifo.ts';

/** In inputs, and in characters of the JSON that they carry. */
const LIMIT = { count: 250_000, size: 64 * 1024 * 1024 };
/** From here, the modules that feed this one are asked to slow down. */
const CONGESTED = { count: 2000, size: 4 * 1024 * 1024 };

/** What waits for a driver. Other modules fill it at their own pace, so it is bounded. */
export class Backlog<Item extends object> {
  readonly #items = new Fifo<Item>();
  /** Of the items that carry a value. */
  readonly #sizes = new Map<Item, number>();
  #size = 0;
  #overflowed = false;

  get length(): number {
    return this.#items.length;
  }

  get isCongested(): boolean {
    return this.length > CONGESTED.count || this.isHeavy;
  }

  get isHeavy(): boolean {
    return this.#size > CONGESTED.size;
  }

  /** It cannot throw, since the caller may be another module. `check` does that later. */
  push(item: Item): void {
    this.#overflowed ||= this.length >= LIMIT.count || this.#size > LIMIT.size;
    if (this.#overflowed) return;
    this.#items.push(item);

    const { value, args } = item as { value?: unknown; args?: unknown };
    const payload = value ?? args;
    if (typeof payload !== 'string' && typeof payload !== 'object') return;
    const { length } = typeof payload === 'string' ? payload : JSON.stringify(payload);
    this.#sizes.set(item, length);
    this.#size += length;
  }

  check(): void {
    if (!this.#overflowed) return;
    const message = `Over ${LIMIT.count} calls and notifications, or 64 MiB of them, were waiting for the driver. Look for modules that feed each other's changes.`;
    throw refusal('backlog-limit', 'driver', message);
  }

  peek(): Item | undefined {
    return this.#items.peek();
  }

  shift(): Item | undefined {
    const item = this.#items.shift();
    if (item && this.#sizes.size > 0) this.#release(item);
    return item;
  }

  remove(matches: (item: Item) => boolean): void {
    this.#items.remove(matches);
    for (const item of this.#sizes.keys()) if (matches(item)) this.#release(item);
  }

  #release(item: Item): void {
    this.#size -= this.#sizes.get(item) ?? 0;
    this.#sizes.delete(item);
  }
}
