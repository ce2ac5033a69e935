import type { Notification, Subscription } from '../api/subscription.ts';
import { DriverError } from '../boundary/driver-error.ts';
import type { InputOf, Place, Target } from '../boundary/messages.ts';
import type { Instance } from '../kernel/instance.ts';
import { captureStack, type Outbox } from '../kernel/outbox.ts';
import { pendingWork } from '../kernel/pending-work.ts';
import type { Entry } from './state-store.ts';

const SUBSCRIPTION_LIMIT = 10_000;

export interface Subscriber {
  instance: Instance;
  key: string;
  /** With none, the key is the module's own. */
  target?: Target;
  callback(notification: Notification): unknown;
}

interface Change {
  id: number;
  entry: Entry | undefined;
  oldValue: unknown;
}

/**
 * A driver's subscriptions. Those to its own state are served here, with its own values.
 * The host serves those to other modules.
 */
export class Subscriptions {
  readonly #active = new Map<number, Subscriber & { subscription: Subscription }>();
  readonly #ownByKey = new Map<string, Set<number>>();
  #undelivered: Change[] = [];
  #lastId = 0;

  constructor(
    private readonly outbox: Outbox,
    private readonly own: { entry(key: string): Entry | undefined; place(): Place },
  ) {}

  add(subscriber: Subscriber): Subscription {
    const { instance, key, target } = subscriber;
    if (typeof subscriber.callback !== 'function')
      throw new TypeError('A subscription needs a function to call.');
    if (this.#active.size >= SUBSCRIPTION_LIMIT) {
      throw new DriverError(
        'subscription-limit',
        `The module is at the limit of ${SUBSCRIPTION_LIMIT} subscriptions.`,
      );
    }
    const id = ++this.#lastId;
    const subscription = { id };
    const stack = captureStack();

    instance.perform(() => {
      if (instance.phase === 'retired') return;
      this.#active.set(id, { ...subscriber, subscription });
      this.outbox.emit({ type: 'subscribed', id, key, target, stack });
      if (target) return;
      this.#ownByKey.set(key, (this.#ownByKey.get(key) ?? new Set()).add(id));
      const entry = this.own.entry(key);
      if (entry) this.#queue(id, entry, undefined);
    });
    return subscription;
  }

  remove(id: number): void {
    const subscriber = this.#active.get(id);
    if (!subscriber) return;
    this.#active.delete(id);
    const ids = this.#ownByKey.get(subscriber.key);
    if (ids?.delete(id) && ids.size === 0) this.#ownByKey.delete(subscriber.key);
    this.outbox.emit({ type: 'unsubscribed', id });
  }

  removeAll(): void {
    for (const id of this.#active.keys()) this.remove(id);
  }

  changed(key: string, entry: Entry | undefined, oldValue: unknown): void {
    const ids = this.#ownByKey.get(key);
    if (ids) for (const id of ids) this.#queue(id, entry, oldValue);
  }

  /** Callbacks run after the code that made the change, never inside it, so that all hear changes in one order. */
  deliverOwn(): void {
    while (this.#undelivered.length > 0) {
      for (const { id, entry, oldValue } of this.#undelivered.splice(0)) {
        if (this.#active.has(id)) this.outbox.emit({ type: 'notified', id, value: entry?.published });
        this.#notify(id, this.own.place(), entry?.value, oldValue);
      }
    }
  }

  deliverRemote({ id, place, value, oldValue }: InputOf<'notify'>): void {
    this.#notify(id, place, value, oldValue);
  }

  /** The entry is copied, as the next write changes it. */
  #queue(id: number, entry: Entry | undefined, oldValue: unknown): void {
    this.#undelivered.push({ id, entry: entry && { ...entry }, oldValue });
    pendingWork.notifications = true;
  }

  #notify(id: number, place: Place, value: unknown, oldValue: unknown): void {
    const subscriber = this.#active.get(id);
    if (!subscriber) return;
    const { callback, key, subscription } = subscriber;
    const { sysName, sysId, modName, modId, index } = place;
    this.outbox.runGuarded(() =>
      callback({ value, oldValue, sysName, sysId, modName, modId, index, status: key, subscription }),
    );
  }
}
