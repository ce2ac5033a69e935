import type { DriverBase } from './driver-base.ts';
import type { Notification, Subscription } from './subscription.ts';
import type { Untyped } from './untyped.ts';

type Hook = 'onLoad' | 'onUpdate' | 'onUnload' | 'connected' | 'disconnected' | 'received';
type AnyMethod = (...args: Untyped[]) => Untyped;

/**
 * Another module, as logic sees it. It has the public methods of its driver, and each returns a promise.
 * It also has `state`: reads are immediate, and writing works, though a method of that driver is the better way.
 * @example const display: ModuleProxy<Projector> = this.system.get('Display');
 */
export type ModuleProxy<Driver> = {
  /** Reads are immediate. Writing works, but a method of the other driver is the better way. */
  readonly state: Driver extends DriverBase<infer State> ? State : never;
} & {
  [Name in keyof Driver as Driver[Name] extends AnyMethod
    ? Exclude<Name, Hook>
    : never]: Driver[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** A module whose driver the workspace does not know yet. It passes for any interface that logic expects of it. */
export type UnknownModule = Untyped;

/**
 * An array of modules. Calling a method on it calls that method on all of them.
 * @example await this.system.all('Display').power(true);
 */
export type ModuleGroup<Module> = Module[] & {
  [Name in keyof Module as Exclude<Name, 'state'>]: Module[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args extends unknown[] ? Args : never) => Promise<Awaited<Result>[]>
    : never;
};

/** A generic name such as `'Display'`, or one with an index such as `'Display_2'`. */
type ModuleName = keyof DriverbenchModules | (string & {});
/** The `ModuleProxy` of the workspace's driver that has this generic name, or else an `UnknownModule`. */
type ModuleNamed<Name> = Name extends keyof DriverbenchModules
  ? DriverbenchModules[Name]
  : Name extends `${infer Generic extends keyof DriverbenchModules & string}_${number}`
    ? DriverbenchModules[Generic]
    : UnknownModule;

/** The type of the state of the module that has this generic name. */
type StateNamed<Name> = ModuleNamed<Name> extends { state: infer State } ? State : never;
/** A key of a module's state. The editor suggests those that its driver declares. */
type KeyNamed<Name> = (keyof StateNamed<Name> & string) | (string & {});
/** A function that gets a `Notification` for each change. */
type Listener<Name, Key> = (
  notification: Notification<Key extends keyof StateNamed<Name> ? StateNamed<Name>[Key] : Untyped>,
) => unknown;

/**
 * A system's modules, by generic name and index. The second `Display` is `('Display', 2)` or `'Display_2'`.
 * @example await this.system.get('Display', 2).power(true);
 */
export interface System {
  /** The system's id, as in `driverbench.json`. */
  readonly id: string;
  /** The system's name. */
  readonly name: string;
  /**
   * Gives a module by its generic name and index. The module is looked up at each use, so you may keep the result.
   * While the system has no such module, its state is empty and calls reject.
   * @example if (!this.system.get('Display').state.power) await this.system.get('Display').power(true);
   */
  get<Name extends ModuleName>(name: Name, index?: number): ModuleNamed<Name>;
  /**
   * Every module of a generic name, in order.
   * @example for (const display of this.system.all('Display')) display.mute(true);
   */
  all<Name extends ModuleName>(name: Name): ModuleGroup<ModuleNamed<Name>>;
  /**
   * How many modules have a generic name.
   * @example this.state.screens = this.system.count('Display');
   */
  count(name: ModuleName): number;
  /**
   * Whether the system has a module of this generic name and index.
   * @example if (this.system.exists('Display_2')) this.state.dual = true;
   */
  exists(name: ModuleName, index?: number): boolean;
  /**
   * Calls `callback` with the value of a module's key, if it has one, and then with each change.
   * The module need not exist yet.
   * @example this.system.subscribe('Display', 2, 'power', ({ value }) => (this.state.right = value));
   */
  subscribe<Name extends ModuleName, Key extends KeyNamed<Name>>(
    name: Name,
    index: number,
    key: Key,
    callback: Listener<Name, Key>,
  ): Subscription;
  subscribe<Name extends ModuleName, Key extends KeyNamed<Name>>(
    name: Name,
    key: Key,
    callback: Listener<Name, Key>,
  ): Subscription;
  /**
   * Resolves, and calls `callback`, once every module has loaded, other logic included.
   * @example this.system.loadComplete(() => this.system.get('Lighting').scene('day'));
   */
  loadComplete(callback?: () => unknown): Promise<void>;
}
