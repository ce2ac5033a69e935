import type { Untyped } from './untyped.ts';

/**
 * A module's private values, which survive a restart of the module or the server. They hold up to 1 MiB of JSON.
 * @example
 * protected async onLoad() {
 *   await storage.set('starts', (storage.get('starts') ?? 0) + 1);
 * }
 */
export interface ModuleStorage {
  /**
   * Gives a copy of a key's value, or `undefined`. It works anywhere, even in a field's initialiser.
   * @example const presets = storage.get<string[]>('presets') ?? [];
   */
  get<Value = Untyped>(key: string): NoInfer<Value> | undefined;
  /**
   * Changes a key at once, and resolves when the change is on disk. If it rejects, the change is undone.
   * A key that starts with `$` holds a secret, which is masked in all that people see.
   * @example await storage.set('$token', response.json().token);
   */
  set(key: string, value: unknown): Promise<void>;
  /**
   * Removes a key at once, and resolves when the change is on disk.
   * @example await storage.delete('$token');
   */
  delete(key: string): Promise<void>;
}

function outsideDriver(): never {
  throw new TypeError('Only a driver has `storage`. A spec reads it as `device.storage`.');
}

/**
 * The module's private values, which survive a restart.
 * @example
 * import { storage } from 'driverbench/driver';
 *
 * await storage.set('lastInput', 'hdmi1');
 * const input = storage.get<string>('lastInput');
 */
export const storage: ModuleStorage = { get: outsideDriver, set: outsideDriver, delete: outsideDriver };
