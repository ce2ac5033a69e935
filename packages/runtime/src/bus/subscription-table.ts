import type { Json, Subscription } from '@driverbench/protocol';
import type { Trace } from '../trace/trace.ts';
import type { SubscriberMessage } from './messages.ts';

/** A row of the table, for whoever added it. */
export interface SubscriptionRow {
  /** Gives the trace event. */
  notified(value: Json | undefined, cause: number | undefined): number;
  remove(cause?: number): void;
}

/** The subscriptions that a module is at either end of, as the inspector lists them. */
export class SubscriptionTable {
  readonly #rows = new Set<Subscription>();
  /** By the bus's id. */
  readonly #incoming = new Map<number, SubscriptionRow>();
  #lastId = 0;

  constructor(private readonly trace: Trace) {}

  get view(): Subscription[] {
    return [...this.#rows].map((row) => ({ ...row }));
  }

  /** Keeps the rows of those who subscribe to this module. */
  apply(message: SubscriberMessage): void {
    const { id } = message;
    if (message.type === 'subscribed') {
      const { key, subscriber: peer, source } = message;
      this.#incoming.set(id, this.add({ key, direction: 'incoming', peer, source }));
    } else if (message.type === 'notified') {
      this.#incoming.get(id)?.notified(message.value, message.cause);
    } else {
      this.#incoming.get(id)?.remove();
      this.#incoming.delete(id);
    }
  }

  add(description: Omit<Subscription, 'id' | 'count' | 'lastValue'>, cause?: number): SubscriptionRow {
    const id = ++this.#lastId;
    const row: Subscription = { ...description, id, count: 0 };
    this.#rows.add(row);
    this.trace.record({ type: 'subscribed', ...description, id }, cause);

    return {
      notified: (value, because) => {
        row.count++;
        row.lastValue = value;
        return this.trace.record({ type: 'notified', id, value }, because);
      },
      remove: (because) => {
        if (this.#rows.delete(row)) this.trace.record({ type: 'unsubscribed', id }, because);
      },
    };
  }
}
