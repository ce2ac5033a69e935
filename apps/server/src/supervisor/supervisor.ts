import { EventEmitter } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import type { Diagnostic, Json, ModuleSummary, Outcome } from '@driverbench/protocol';
import type { Plan, PlanResult, RuntimeApi } from '@driverbench/runtime';
import type { Logger } from 'pino';
import { PlanLedger } from './plan-ledger.ts';
import { RuntimeThread, ThreadLoss, type ThreadOptions } from './runtime-thread.ts';

interface SupervisorEvents {
  modules: [ModuleSummary[]];
  /** Why code did not load, or why a module is held: the whole list, after each plan and each restart. */
  diagnostics: [Diagnostic[]];
}

const FIRST_BACKOFF_MS = 100;
const MAX_BACKOFF_MS = 5000;

/** A runtime that outlives its thread. When one is lost, the next carries on without the module to blame. */
export class Supervisor extends EventEmitter<SupervisorEvents> {
  modules: ModuleSummary[] = [];

  private readonly ledger = new PlanLedger();
  private readonly closing = new AbortController();
  /** Each module's trace, by identity: it begins again in a new thread, or if the module goes and comes back. */
  private traces = new Map<string, symbol>();
  private thread: RuntimeThread;
  private ready: Promise<unknown> = Promise.resolve();
  /** Losses after which a module was held, so that trying again cannot end the same way. */
  private readonly explained = new WeakSet<ThreadLoss>();
  private backoff = { ms: 0, at: 0 };

  constructor(private readonly options: ThreadOptions & { log: Logger }) {
    super();
    this.thread = this.spawn();
  }

  async apply(plan: Plan): Promise<PlanResult> {
    // A restart under way must finish with the plan that it began with, or this one's reloads go unreported.
    await this.ready.catch(() => {});
    this.ledger.want(plan);
    this.traces = new Map(plan.modules.map(({ id }) => [id, this.traces.get(id) ?? Symbol(id)]));
    return this.persist((api) => this.applyTo(api, this.ledger.current()));
  }

  list() {
    return this.persist((api) => api.list());
  }

  inspect(id: string) {
    return this.persist((api) => api.inspect(id));
  }

  exec(id: string, method: string, args: Json[]) {
    return this.attempt((api) => api.exec(id, method, args));
  }

  /** A sequence number means something only while this stays the same. */
  traceOf(id: string): symbol | undefined {
    return this.traces.get(id);
  }

  follow(id: string, after?: number) {
    return this.attempt((api) => api.follow(id, after));
  }

  control(id: string, action: 'start' | 'stop' | 'restart') {
    return this.attempt(async (api) => {
      const released = action !== 'stop' && this.ledger.release(id);
      // Lifting the fault starts the module from nothing, so a restart would be a second one.
      if (released) await this.applyTo(api, this.ledger.current());
      const outcome = await api.control(id, released ? 'start' : action);
      if (outcome.ok && action === 'stop') this.ledger.stopped.add(id);
      else this.ledger.stopped.delete(id);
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
  private async attempt<Value>(work: (api: RuntimeApi) => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
    try {
      return await this.call(work);
    } catch (error) {
      if (error instanceof ThreadLoss) return { ok: false, error: error.failure };
      throw error;
    }
  }

  /** For work that is safe to repeat. Each repeat has one more module held, so they come to an end. */
  private async persist<Result>(work: (api: RuntimeApi) => Promise<Result>): Promise<Result> {
    try {
      return await this.call(work);
    } catch (error) {
      if (error instanceof ThreadLoss && this.explained.has(error) && !this.closing.signal.aborted)
        return this.persist(work);
      throw error;
    }
  }

  private async applyTo(api: RuntimeApi, plan: Plan): Promise<PlanResult> {
    const result = await api.apply(plan);
    this.ledger.confirm(plan, result.reloaded);
    const diagnostics = [...result.diagnostics, ...this.ledger.diagnostics()];
    this.emit('diagnostics', diagnostics);
    return { ...result, diagnostics };
  }

  private spawn(): RuntimeThread {
    return new RuntimeThread(this.options, {
      onModules: (modules) => {
        this.modules = modules;
        this.emit('modules', modules);
      },
      onLoss: (loss) => this.recoverFrom(loss),
    });
  }

  private recoverFrom(loss: ThreadLoss): void {
    if (this.closing.signal.aborted) return;
    this.options.log.error({ module: loss.culprit }, loss.message);
    for (const id of this.traces.keys()) this.traces.set(id, Symbol(id));
    const held = loss.culprit !== undefined && this.ledger.hold(loss.culprit, loss.reason);
    if (held) this.explained.add(loss);
    this.ready = this.replaceThread(loss, held ? 0 : this.nextBackoff());
    this.ready.catch((error) => {
      if (!(error instanceof ThreadLoss)) this.options.log.error({ err: error }, 'The plan was not restored');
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

  private async replaceThread(loss: ThreadLoss, waitMs: number): Promise<void> {
    const { signal } = this.closing;
    await this.thread.close();
    await delay(waitMs, undefined, { signal }).catch(() => {});
    if (signal.aborted) throw loss;
    this.thread = this.spawn();
    await this.thread.call(async (api) => {
      await api.apply(this.ledger.lastRunning());
      for (const id of this.ledger.stopped) await api.control(id, 'stop');
      await this.applyTo(api, this.ledger.current());
    });
  }
}
