import type { Untyped } from './untyped.ts';

/** @example const subscription = this.subscribe('power', () => {}); this.unsubscribe(subscription); */
export interface Subscription {
  readonly id: number;
}

/**
 * A change of state.
 * @example this.subscribe('volume', ({ value, oldValue }) => this.logger.info(oldValue, 'to', value));
 */
export interface Notification<Value = Untyped> {
  /** Undefined when the key was deleted. */
  value: Value;
  /** Undefined in the first notification. */
  oldValue: Value | undefined;
  /** The name of the system. Undefined for a module that is in none. */
  sysName: string | undefined;
  sysId: string | undefined;
  /** The module's generic name, such as `Display`. */
  modName: string;
  modId: string;
  /** Its place among the system's modules of that name, from 1. */
  index: number;
  /** The key that changed. */
  status: string;
  subscription: Subscription;
}
