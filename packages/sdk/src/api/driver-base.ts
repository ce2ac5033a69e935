import { driverContext } from './context.ts';
import type { Logger } from './logger.ts';
import type { Schedule } from './schedule.ts';
import type { Notification, Subscription } from './subscription.ts';
import type { Untyped } from './untyped.ts';

/**
 * What a driver says about itself, in `static meta`.
 * @example static meta = { name: 'Acme projector', genericName: 'Display', tcpPort: 4352 };
 */
export interface DriverMeta {
  /** Shown in the page. Default: the name of the class. */
  name?: string;
  /** What a system calls it, such as `Display` or `Mixer`. Default: the name of the class. */
  genericName?: string;
  /** What the driver is for, in a sentence or two. */
  description?: string;
  /** Used when the module has no `port`. */
  tcpPort?: number;
  /** Used when the module has no `port`. With no `tcpPort`, it makes UDP the default protocol. */
  udpPort?: number;
  /** Defaults for `this.setting`. */
  settings?: Record<string, unknown>;
}

/**
 * What every kind of driver has. Extend `DeviceDriver`, `ServiceDriver` or `LogicDriver`.
 * @example
 * export default class Counter extends LogicDriver<{ count: number }> {
 *   protected onLoad() {
 *     this.state.count ??= 0;
 *   }
 * }
 */
export abstract class DriverBase<State extends object> {
  /**
   * The driver's name, its default port and its default settings.
   * @example static meta = { name: 'Acme projector', genericName: 'Display', tcpPort: 4352 };
   */
  static meta?: DriverMeta;

  /**
   * Public methods that only a developer, or logic, may invoke. A subclass adds to its parent's list.
   * @example static restricted = ['factoryReset'];
   */
  static restricted?: readonly string[];

  readonly #context = driverContext.get();

  /**
   * The module's public state. Assigning a changed value notifies subscribers; changing one in place does not.
   * Anyone who can sign in can read it, so keep secrets in `memory`.
   * @example this.state.inputs = [...this.state.inputs, 'hdmi'];
   */
  protected get state(): State {
    return this.#context.state as State;
  }

  /**
   * A private object that survives reloads and is never published.
   * @example this.memory.token = frame.text;
   */
  protected get memory(): Record<string, Untyped> {
    return this.#context.memory;
  }

  /**
   * Starts timers. They end on a reload.
   * @example this.schedule.every('30s', () => this.poll());
   */
  protected get schedule(): Schedule {
    return this.#context.schedule;
  }

  /**
   * Writes to the Log panel.
   * @example this.logger.warn('Unknown reply', frame.hex);
   */
  protected get logger(): Logger {
    return this.#context.logger;
  }

  /**
   * Runs when this version of the driver takes over: at the start, and after each reload.
   * @example protected onLoad() { this.state.inputs ??= []; }
   */
  protected onLoad(): unknown {
    return undefined;
  }

  /**
   * Runs after the settings change.
   * @example protected onUpdate() { this.defaults({ timeout: this.setting('timeout') }); }
   */
  protected onUpdate(): unknown {
    return undefined;
  }

  /**
   * Runs before a reload or a stop. Timers and subscriptions end without your help.
   * @example protected onUnload() { this.memory.position = this.position; }
   */
  protected onUnload(): unknown {
    return undefined;
  }

  /**
   * Publishes a key and notifies its subscribers, changed or not.
   * @example this.state.inputs.push('hdmi'); this.signalStatus('inputs');
   */
  protected signalStatus(key: keyof State): void {
    this.#context.signalStatus(key);
  }

  /**
   * Calls `callback` with the value of one of this module's keys, if it has one, and then with each change.
   * @example this.subscribe('power', ({ value }) => this.logger.info('Power is', value));
   */
  protected subscribe<Key extends keyof State>(
    key: Key,
    callback: (notification: Notification<State[Key]>) => unknown,
  ): Subscription {
    return this.#context.subscribe(key, callback);
  }

  /**
   * Ends a subscription, also from inside its callback.
   * @example this.subscribe('power', ({ subscription }) => this.unsubscribe(subscription));
   */
  protected unsubscribe(subscription: Subscription): void {
    this.#context.unsubscribe(subscription);
  }

  /**
   * Reads a setting. The secret `$password` is read as `password`.
   * @example const password = this.setting<string>('password');
   */
  protected setting<Value = Untyped>(key: string): NoInfer<Value> {
    return this.#context.setting(key) as Value;
  }

  /**
   * Changes one of this module's settings at once, and resolves when it is saved. It does not cause `onUpdate`.
   * A key that starts with `$` is stored as a secret.
   * @example await this.defineSetting('$token', token);
   */
  protected async defineSetting(key: string, value: unknown): Promise<void> {
    await this.#context.defineSetting(key, value);
  }
}
