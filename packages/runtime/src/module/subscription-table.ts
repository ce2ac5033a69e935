import type { Json, Subscription } from '@driverbench/protocol';
import type { Trace } from '../trace/trace.ts';

/** A row of the table, for whoever added it. */
export interface SubscriptionRow {
  /** Gives the trace event. */
  notified(value: Json | undefined, cause: number | undefined): number;
  remove(cause?: number): void;
}

/** The subscriptions that a module is at either end of, as the inspector lists them. */
export class SubscriptionTable {
  readonly #rows = new Set<Subscription>();
  #lastId = 0;

  constructor(private readonly trace: Trace) {}

  get view(): Subscription[] {
    return [...this.#rows].map((row) => ({ ...row }));
  }

  add(description: Omit<Subscription, 'id' | 'count' | 'lastValue'>, cause?: number): SubscriptionRow {
    const { secrets } = this.trace.mask;
    const id = ++this.#lastId;
    const row: Subscription = { ...description, key: secrets.text(description.key), id, count: 0 };
    this.#rows.add(row);
    this.trace.record({ type: 'subscribed', ...description, id }, cause);

    return {
      notified: (value, because) => {
        row.count++;
        row.lastValue = secrets.json(value);
        return this.trace.record({ type: 'notified', id, value }, because);
      },
      remove: (because) => {
        if (this.#rows.delete(row)) this.trace.record({ type: 'unsubscribed', id }, because);
      },
    };
  }
}
