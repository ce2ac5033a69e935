import type { Outcome } from '@driverbench/protocol';
import { failed, succeeded } from './failure.ts';
import type { StateEntry } from './plan.ts';

/** Whose values they are. What a module learns from its simulator is kept apart from its real device's. */
export interface StorageOwner {
  module: string;
  simulated: boolean;
}

/** By key. A key that is deleted has no entry. */
export type StorageChanges = Map<string, StateEntry | undefined>;

/** Where modules' `storage` lasts. Calls for one owner take effect in the order in which they are made. */
export interface StorageBackend {
  /** An owner that has stored nothing has no entries. */
  read(owner: StorageOwner): Promise<Outcome<Map<string, StateEntry>>>;
  /** Makes all the changes or none, and resolves once they would survive a power cut. */
  write(owner: StorageOwner, changes: StorageChanges): Promise<Outcome<null>>;
}

/** For a runtime that must leave no mark, as in a dry run. */
export const NO_STORAGE: StorageBackend = {
  read: async () => succeeded(new Map()),
  write: async () => failed({ code: 'read-only', owner: 'runtime', message: 'Nothing can be stored here.' }),
};
