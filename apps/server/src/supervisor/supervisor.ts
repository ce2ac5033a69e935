import { EventEmitter } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type {
  Diagnostic,
  Faults,
  ModuleDetail,
  ModuleSummary,
  Outcome,
  SendRequest,
  SystemSummary,
} from '@driverbench/protocol';
import type { Plan, PlanResult, RuntimeApi, StorageBackend } from '@driverbench/runtime';
import type { Logger } from 'pino';
import { type Binding, BindingTable } from './binding-table.ts';
import { RecoveryState } from './recovery-state.ts';
import { type ThreadEvents, ThreadLostError, type ThreadOptions, WorkerThread } from './worker-thread.ts';

interface SupervisorEvents {
  modules: [ModuleSummary[]];
  systems: [SystemSummary[]];
  /** Why code did not load, or why a module is quarantined: the whole list, after each plan and each restart. */
  diagnostics: [Diagnostic[]];
}

interface SupervisorOptions extends ThreadOptions, Partial<Pick<ThreadEvents, 'onDefineSetting'>> {
  log: Logger;
  /** Default: modules find their storage empty, and cannot write to it. */
  storage?: StorageBackend;
  /** Removes a module's `"enabled": false`, applies the plan without it, and only then resolves. */
  onEnable?(moduleId: string): Promise<unknown>;
}

/** What the runtime's thread may call. Storage is on this side, so that a write outlasts a thread that is lost. */
export interface SupervisorCalls extends ThreadEvents {
  readStorage: StorageBackend['read'];
  writeStorage: StorageBackend['write'];
}

const NOWHERE_TO_SAVE: Outcome<null> = {
  ok: false,
  error: { code: 'read-only', owner: 'runtime', message: 'Nothing can be saved here.' },
};

const FIRST_BACKOFF_MS = 100;
const MAX_BACKOFF_MS = 5000;

/** A runtime that outlives its thread. When one is lost, the next carries on without the module to blame. */
export class Supervisor extends EventEmitter<SupervisorEvents> {
  modules: ModuleSummary[] = [];
  systems: SystemSummary[] = [];

  private readonly recovery = new RecoveryState();
  private readonly bindings = new BindingTable();
  private readonly closing = new AbortController();
  /** Each module's trace, by identity: it begins again in a new thread, or if the module goes and comes back. */
  private traces = new Map<string, symbol>();
  private thread: WorkerThread<RuntimeApi, SupervisorCalls>;
  private ready: Promise<unknown> = Promise.resolve();
  /** Losses after which a module was quarantined, so that trying again cannot end the same way. */
  private readonly retryable = new WeakSet<ThreadLostError>();
  private backoff = { ms: 0, at: 0 };

  constructor(private readonly options: SupervisorOptions) {
    super();
    this.thread = this.spawn();
  }

  async apply(plan: Plan): Promise<PlanResult> {
    // A restart under way must finish with the plan that it began with, or this one's reloads go unreported.
    await this.ready.catch(() => {});
    this.recovery.setPlan(plan);
    this.traces = new Map(plan.modules.map(({ id }) => [id, this.traces.get(id) ?? Symbol(id)]));
    return this.callWithRetry((api) => this.applyTo(api, this.recovery.current()));
  }

  list() {
    return this.callWithRetry((api) => api.list());
  }

  measure() {
    return this.callWithRetry((api) => api.measure());
  }

  inspect(id: string) {
    return this.callWithRetry((api) => api.inspect(id));
  }

  exec(...call: Parameters<RuntimeApi['exec']>) {
    return this.callOnce((api) => api.exec(...call));
  }

  send(id: string, request: SendRequest, caller: string) {
    return this.callOnce((api) => api.send(id, request, caller));
  }

  outline(...call: Parameters<RuntimeApi['outline']>) {
    return this.callOnce((api) => api.outline(...call));
  }

  signal(id: string, key: string) {
    return this.callOnce((api) => api.signal(id, key));
  }

  setFaults(id: string, faults: Faults) {
    return this.callOnce((api) => api.setFaults(id, faults));
  }

  record(...request: Parameters<RuntimeApi['record']>) {
    return this.callOnce((api) => api.record(...request));
  }

  stopRecording(file: string) {
    return this.callWithRetry((api) => api.stopRecording(file));
  }

  recordings() {
    return this.callWithRetry((api) => api.recordings());
  }

  /** Gives the function that ends the binding. A thread that is lost meanwhile leaves the work to the next. */
  bind(binding: Binding): () => void {
    const id = this.bindings.add(binding);
    this.call((api) => api.bind(id, binding.address, binding.client)).catch(() => {});
    return () => {
      this.bindings.delete(id);
      this.call((api) => api.unbind(id)).catch(() => {});
    };
  }

  /** A sequence number means something only while this stays the same. */
  traceOf(id: string): symbol | undefined {
    return this.traces.get(id);
  }

  follow(id: string, after?: number) {
    return this.callOnce((api) => api.follow(id, after));
  }

  /** A start enables a disabled module for good. A restart does not, since a script may restart every module. */
  async control(id: string, action: 'start' | 'stop' | 'restart') {
    if (action === 'start' && this.recovery.isDisabled(id)) await this.options.onEnable?.(id);
    return this.callOnce<ModuleDetail>(async (api) => {
      if (action !== 'stop' && this.recovery.isDisabled(id)) {
        const message = `The module "${id}" is kept stopped. Start it, or remove its "enabled": false.`;
        return { ok: false, error: { code: 'module-disabled', owner: 'configuration', message } };
      }
      const released = action !== 'stop' && this.recovery.release(id);
      // Lifting the fault starts the module from nothing, so a restart would be a second one.
      if (released) await this.applyTo(api, this.recovery.current());
      const outcome = await api.control(id, released ? 'start' : action);
      if (outcome.ok && action === 'stop') this.recovery.stopped.add(id);
      else this.recovery.stopped.delete(id);
      await this.readSystems(api);
      return outcome;
    });
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.thread.close();
  }

  private async call<Result>(work: (api: RuntimeApi) => Promise<Result>): Promise<Result> {
    await this.ready;
    return this.thread.call(work);
  }

  /** For work that must not happen twice: a lost thread is a failed outcome. */
  private async callOnce<Value>(work: (api: RuntimeApi) => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
    try {
      return await this.call(work);
    } catch (error) {
      if (error instanceof ThreadLostError) return { ok: false, error: error.failure };
      throw error;
    }
  }

  /** For work that is safe to repeat. Each repeat has one more module quarantined, so they come to an end. */
  private async callWithRetry<Result>(work: (api: RuntimeApi) => Promise<Result>): Promise<Result> {
    try {
      return await this.call(work);
    } catch (error) {
      if (error instanceof ThreadLostError && this.retryable.has(error) && !this.closing.signal.aborted)
        return this.callWithRetry(work);
      throw error;
    }
  }

  private async applyTo(api: RuntimeApi, plan: Plan): Promise<PlanResult> {
    const result = await api.apply(plan);
    this.recovery.markLoaded(plan, result.reloaded);
    await this.readSystems(api);
    const diagnostics = [...result.diagnostics, ...this.recovery.diagnostics()];
    this.emit('diagnostics', diagnostics);
    return { ...result, diagnostics };
  }

  private async readSystems(api: RuntimeApi): Promise<void> {
    const systems = await api.systems();
    if (isDeepStrictEqual(systems, this.systems)) return;
    this.systems = systems;
    this.emit('systems', systems);
  }

  private spawn() {
    const { storage } = this.options;
    return new WorkerThread<RuntimeApi, SupervisorCalls>(this.options, {
      onModules: (modules) => {
        this.modules = modules;
        this.emit('modules', modules);
      },
      onChanges: (changes) => this.bindings.deliver(changes),
      onCheckpoint: (checkpoint) => this.recovery.applyCheckpoint(checkpoint),
      onDefineSetting: this.options.onDefineSetting ?? (async () => NOWHERE_TO_SAVE),
      readStorage: async (owner) => storage?.read(owner) ?? { ok: true, value: new Map() },
      writeStorage: async (owner, changes) => storage?.write(owner, changes) ?? NOWHERE_TO_SAVE,
      onNotice: (module, { level, message, ...details }) =>
        this.options.log[level]({ module, ...details }, message),
      onLoss: (loss) => this.recoverFrom(loss),
    });
  }

  private recoverFrom(loss: ThreadLostError): void {
    if (this.closing.signal.aborted) return;
    this.options.log.error({ module: loss.culprit }, loss.message);
    for (const id of this.traces.keys()) this.traces.set(id, Symbol(id));
    const quarantined = loss.culprit !== undefined && this.recovery.quarantine(loss.culprit, loss.reason);
    if (quarantined) this.retryable.add(loss);
    this.ready = this.replaceThread(loss, quarantined ? 0 : this.nextBackoff());
    this.ready.catch((error) => {
      if (!(error instanceof ThreadLostError))
        this.options.log.error({ err: error }, 'The plan was not restored');
    });
  }

  /** Doubles while losses that nothing explains keep coming. */
  private nextBackoff(): number {
    const at = performance.now();
    const recent = at - this.backoff.at < 2 * MAX_BACKOFF_MS;
    this.backoff = {
      at,
      ms: Math.min(Math.max(recent ? this.backoff.ms * 2 : 0, FIRST_BACKOFF_MS), MAX_BACKOFF_MS),
    };
    return this.backoff.ms;
  }

  private async replaceThread(loss: ThreadLostError, waitMs: number): Promise<void> {
    const { signal } = this.closing;
    const { modules } = this;
    await this.thread.close();
    await delay(waitMs, undefined, { signal }).catch(() => {});
    if (signal.aborted) throw loss;
    this.thread = this.spawn();
    await this.thread.call(async (api) => {
      await api.apply(this.recovery.lastRunning(modules));
      await this.applyTo(api, this.recovery.current());
      await this.bindings.restore(api);
    });
  }
}
