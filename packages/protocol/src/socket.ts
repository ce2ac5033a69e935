import { z } from 'zod';
import type { Diagnostic } from './diagnostic.ts';
import type { ModuleSummary } from './module.ts';
import type { FileEntry } from './rest.ts';
import type { TraceUpdate } from './trace.ts';

/** The `auth` option of a socket.io client. A bad token fails the connection with `unauthorized`. */
export const socketAuthSchema = z.object({ token: z.string() });

export const watchRequestSchema = z.object({ module: z.string() });
export type WatchRequest = z.infer<typeof watchRequestSchema>;

export interface ClientEvents {
  /** Starts `trace` events for a module, from its recent past. If there is none yet, they start when there is. */
  watch(request: WatchRequest): void;
  unwatch(request: WatchRequest): void;
}

/** `modules`, `files` and `diagnostics` each carry the whole list, on connecting and on every change. */
export interface ServerEvents {
  modules(modules: ModuleSummary[]): void;
  files(files: FileEntry[]): void;
  diagnostics(diagnostics: Diagnostic[]): void;
  /**
   * The next update waits for `acknowledge`, so a slow reader misses events instead of piling them up.
   * A `seq` that is not above the last one means that the trace began again.
   */
  trace(update: TraceUpdate, acknowledge: () => void): void;
}
