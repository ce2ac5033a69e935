import {
  type CompiledDriver,
  type Failure,
  type Json,
  type ModuleDefinition,
  type Outcome,
  SHORTEST_SECRET,
  type SystemDefinition,
} from '@driverbench/protocol';

/** A module as the workspace file defines it, with what the server resolved for it. */
export interface ModulePlan extends ModuleDefinition {
  /** The text of the file that `tls.ca` names. */
  caCertificates?: string;
  /** The absolute path of the workspace, whose `files/` a request may send from. */
  workspaceFolder?: string;
  /** Holds the module as `faulted` for this reason. It starts from nothing when a plan comes without one. */
  fault?: Failure;
}

export interface DriverPlan {
  /** Modules reload when this differs from the one they were last given, even if the code is the same. */
  revision: number;
  /** After a failed build, running modules carry on and the others are `faulted`. */
  build: Outcome<CompiledDriver>;
  /** Where its file was until just now. To a module that ran it from there, it is the same driver. */
  formerPath?: string;
  /** For the log of each module that takes this revision. */
  warning?: string;
}

/** Everything that should be running. */
export interface Plan {
  modules: ModulePlan[];
  systems: SystemDefinition[];
  /** By workspace path. There is one for each module's `driver`, and for each simulator in use. */
  drivers: Record<string, DriverPlan>;
  /** For modules that this runtime does not have yet. */
  restored?: Map<string, RestoredModule>;
  /** Drivers are constructed and checked but never started, so nothing connects. */
  dryRun?: boolean;
  /** Asks for `loads` in the result. */
  reportLoads?: boolean;
}

/** What a module carries over from a runtime that was lost. */
export interface RestoredModule {
  state: Map<string, StateEntry>;
  stopped: boolean;
  /** It keeps its place in its systems even if its driver is not loaded again. */
  genericName: string | undefined;
}

/** A value in a module's state, with the secrets that it or its key holds. Whoever takes the value masks them too. */
export interface StateEntry {
  value: Json;
  secrets: readonly string[];
}

type Layer = Record<string, unknown> | undefined;

/** Later layers win, and a secret goes by its name without the `$`. */
export function mergeSettings(layers: (Record<string, Json> | undefined)[]): Record<string, Json> {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(entries.map(([key, value]) => [key.replace(/^\$/, ''), value]));
}

/** The text of every secret in some settings. If a secret is an object, each value in it is one. */
export function secretsIn(layers: Layer[]): string[] {
  const leavesOf = (value: unknown): string[] => {
    if (typeof value === 'string' || typeof value === 'number') return [String(value)];
    return typeof value === 'object' && value !== null ? Object.values(value).flatMap(leavesOf) : [];
  };
  return layers
    .flatMap((layer) => Object.entries(layer ?? {}))
    .flatMap(([key, value]) => (key.startsWith('$') ? leavesOf(value) : []))
    .filter((secret) => secret.length >= SHORTEST_SECRET);
}
