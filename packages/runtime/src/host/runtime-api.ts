import type {
  BoundChange,
  CompiledDriver,
  Diagnostic,
  DriverOutline,
  Faults,
  Json,
  ModuleDetail,
  ModuleSummary,
  Outcome,
  SendRequest,
  StateAddress,
  SystemSummary,
  TraceRange,
  TraceUpdate,
} from '@driverbench/protocol';
import type { Plan, StateEntry } from '../core/plan.ts';
import type { Counts } from '../trace/counters.ts';
import type { Notice } from '../trace/notice-filter.ts';

/** By module and key, the latest values. A key that was deleted has none. */
export type Checkpoint = Map<string, Map<string, StateEntry | undefined>>;

export interface Measurement extends ModuleSummary {
  counts: Counts;
  /** Roughly, in characters of JSON. */
  stateSize: number;
}

export interface PlanResult {
  /** The modules that took new code. */
  reloaded: string[];
  /** For each module whose latest code would not load, now or under an earlier plan, the reason. */
  diagnostics: Diagnostic[];
  /** If the plan asks, by the path of each driver and simulator that a module has tried. */
  loads?: Map<string, BuildLoad>;
}

/** What became of a build. It may load for one module's settings and not for another's. */
export interface BuildLoad {
  /** Whether any module has it. */
  loaded: boolean;
  /** Why some module does not. */
  error?: Diagnostic;
}

/**
 * The runtime as its supervisor sees it. Arguments and results are plain data, so it can sit in another
 * thread. An unknown id gives the failure `module-not-found`.
 */
export interface RuntimeApi {
  /** Starts, reloads, updates and removes modules to match `plan`. The rest notice nothing. */
  apply(plan: Plan): Promise<PlanResult>;
  /** It copies every module's state. Where a summary will do, use `measure`. */
  list(): Promise<ModuleDetail[]>;
  measure(): Promise<Measurement[]>;
  inspect(id: string): Promise<Outcome<ModuleDetail>>;
  /**
   * Fails with `method-not-found`, `method-restricted`, `invalid-arguments`,
   * `module-not-running`, `driver-error`, or the code
   * of a failed command. With no `caller`, it is a developer's call.
   */
  exec(
    id: string,
    method: string,
    args: Json[],
    caller?: { name: string; developer: boolean },
  ): Promise<Outcome<Json>>;
  /** `restart` starts from nothing: a new sandbox, a new connection and no state. */
  control(id: string, action: 'start' | 'stop' | 'restart'): Promise<Outcome<ModuleDetail>>;
  /**
   * The events after `after`, as soon as there are any, or none after a second.
   * With no `after`, the recent past and a snapshot, at once.
   */
  follow(id: string, after?: number): Promise<Outcome<TraceUpdate>>;
  /** Publishes a key as the driver's `signalStatus` would. */
  signal(id: string, key: string): Promise<Outcome<Json>>;
  /** Changes how a module's simulator misbehaves. Fails with `not-simulated`. */
  setFaults(id: string, faults: Faults): Promise<Outcome<Faults>>;
  /** Queues bytes as the driver's `send` would, and gives the command's outcome. Fails with `not-a-device`. */
  send(id: string, request: SendRequest, caller?: string): Promise<Outcome<Json>>;
  /** What a driver says of itself. It joins no module, and connects to nothing. */
  outline(path: string, driver: CompiledDriver): Promise<Outcome<DriverOutline>>;
  /** Starts recording a module to a new file, at an absolute path. With a `range`, it writes that much and ends. */
  record(id: string, file: string, range?: TraceRange): Promise<Outcome<null>>;
  /** Resolves once the file is complete. */
  stopRecording(file: string): Promise<void>;
  /** The files that are being recorded to. */
  recordings(): Promise<string[]>;
  systems(): Promise<SystemSummary[]>;
  /**
   * Sends a key's value, if it has one, and then each change to `onChanges`. The module need not exist yet.
   * @param binding The caller's own id for it. Binding it again replaces it.
   * @param client What the Subscriptions panel calls the subscriber.
   */
  bind(binding: number, address: StateAddress, client: string): Promise<void>;
  unbind(binding: number): Promise<void>;
  /** Unloads every driver and closes every socket. */
  close(): Promise<void>;
}

export interface RuntimeOptions {
  /** The SDK's kernel, bundled as a script. */
  kernel: string;
  /** The same for simulators. */
  simulatorKernel: string;
  /** Called with the whole list, soon after any summary changes. */
  onModules?(modules: ModuleSummary[]): void;
  /** Called with the changes of bound keys, in order. If it gives a promise, that client's next batch waits for it. */
  onChanges?(changes: BoundChange[]): unknown;
  /** Saves a setting that a driver defined, applies the plan that has it, and only then resolves. */
  onDefineSetting?(moduleId: string, key: string, value: Json): Promise<Outcome<null>>;
  /** Called with what has changed in every module's state, before the runtime takes up other work. */
  onCheckpoint?(checkpoint: Checkpoint): void;
  /** Called with changes of status and link, and drivers' warnings and errors, at a bounded rate. */
  onNotice?(moduleId: string, notice: Notice): void;
  /** Called as a module's code is entered, and with `undefined` as it is left: for a watchdog. */
  onTurn?(moduleId: string | undefined): void;
}
