import type { Untyped } from './untyped.ts';

/**
 * What `subscribe` returns. Give it to `unsubscribe` to end the notifications.
 * @example const subscription = this.subscribe('power', () => {}); this.unsubscribe(subscription);
 */
export interface Subscription {
  /** Tells it from the module's other subscriptions. */
  readonly id: number;
}

/**
 * A change of state, as a subscription's callback gets it.
 * @example this.subscribe('volume', ({ value, oldValue }) => this.logger.info(oldValue, 'to', value));
 */
export interface Notification<Value = Untyped> {
  /** The new value. Undefined when the key was deleted. */
  value: Value;
  /** The value before the change. Undefined in the first notification. */
  oldValue: Value | undefined;
  /** The name of the system. Undefined for a module that is in none. */
  sysName: string | undefined;
  /** The id of that system. */
  sysId: string | undefined;
  /** The module's generic name, such as `Display`. */
  modName: string;
  /** The module's id, as in `driverbench.json`. */
  modId: string;
  /** Its place among the system's modules of that name, from 1. */
  index: number;
  /** The key that changed. */
  status: string;
  /** The subscription that this is for, so that a callback can end it. */
  subscription: Subscription;
}
