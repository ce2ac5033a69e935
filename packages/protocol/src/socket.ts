import { z } from 'zod';
import type { Diagnostic } from './diagnostic.ts';
import type { Outcome } from './failure.ts';
import type { Move } from './file-editing.ts';
import type { ModuleSummary } from './module.ts';
import type { FileEntry } from './rest.ts';
import { type SystemSummary, type stateAddressSchema, stateChangeSchema } from './system.ts';
import type { TraceUpdate } from './trace.ts';

/** The `auth` option of a socket.io client. A bad token fails the connection with `unauthorized`. */
export const socketAuthSchema = z.object({ token: z.string() });

export const watchRequestSchema = z.object({ module: z.string() });
export type WatchRequest = z.infer<typeof watchRequestSchema>;

export type BindRequest = z.input<typeof stateAddressSchema>;

/** What `bind` answers with, and what `unbind` takes. The number means something to that socket alone. */
export const bindingSchema = z.object({ binding: z.int() });
export type BindingRef = z.infer<typeof bindingSchema>;

export const changeBatchSchema = z.object({
  changes: z.array(stateChangeSchema.extend(bindingSchema.shape)),
  /** How many changes were left out because the reader was slow. The latest of each binding never is. */
  missed: z.int(),
});
export type ChangeBatch = z.infer<typeof changeBatchSchema>;

export interface ClientEvents {
  /** Starts `trace` events for a module, from its recent past. If there is none yet, they start when there is. */
  watch(request: WatchRequest, acknowledge?: (outcome: Outcome<null>) => void): void;
  unwatch(request: WatchRequest): void;
  /** Starts `changes` for a state key, from its current value if it has one. The module need not exist yet. */
  bind(request: BindRequest, acknowledge?: (outcome: Outcome<BindingRef>) => void): void;
  unbind(request: BindingRef, acknowledge?: (outcome: Outcome<null>) => void): void;
}

/**
 * `modules`, `systems`, `files` and `diagnostics` each carry the whole list, on connecting and on every change.
 * Only developers get `files`, `diagnostics` and `declarations`.
 */
export interface ServerEvents {
  modules(modules: ModuleSummary[]): void;
  systems(systems: SystemSummary[]): void;
  files(files: FileEntry[]): void;
  /** Files were renamed. It comes before the `files` that has their new paths. */
  moved(moves: Move[]): void;
  diagnostics(diagnostics: Diagnostic[]): void;
  /** The types of the workspace's modules changed: read `GET /api/declarations` again. */
  declarations(): void;
  /** Changes of bound keys, in order. The next batch waits for `acknowledge`. */
  changes(batch: ChangeBatch, acknowledge: () => void): void;
  /**
   * The next update waits for `acknowledge`, so a slow reader misses events instead of piling them up.
   * A `seq` that is not above the last one means that the trace began again.
   */
  trace(update: TraceUpdate, acknowledge: () => void): void;
}
