import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { type Json, type ModuleSummary, type Outcome, SerialQueue } from '@driverbench/protocol';
import { Bus, moduleNotFound } from '../bus/bus.ts';
import type { BusRequest, StateMessage } from '../bus/messages.ts';
import type { CancelTimer, Clock } from '../core/clock.ts';
import { systemClock } from '../core/clock.ts';
import { failed, succeeded } from '../core/failure.ts';
import type { Environment } from '../core/network.ts';
import { outlineOf } from '../module/outline.ts';
import { createNodeHttp } from '../net/http/connection-pool.ts';
import { createNodeNetwork } from '../net/network.ts';
import { Engine } from '../sandbox/engine.ts';
import { Sandbox } from '../sandbox/sandbox.ts';
import { loadBuilds } from './build-loads.ts';
import { ClientBindings } from './client-bindings.ts';
import type { HostedModule } from './hosted-module.ts';
import { ModuleRegistry } from './module-registry.ts';
import { Recorders } from './recorders.ts';
import type { Checkpoint, RuntimeApi, RuntimeOptions } from './runtime-api.ts';
import { TraceFeed } from './trace-feed.ts';

/** Changes to the list of modules are gathered for this long, in milliseconds. */
const SUMMARY_PAUSE = 20;

const NOWHERE_TO_SAVE = failed({
  code: 'read-only',
  owner: 'runtime',
  message: 'Settings cannot be saved here.',
});

export function nodeEnvironment(): Environment {
  return { clock: systemClock, network: createNodeNetwork(), http: createNodeHttp(), randomBytes };
}

export async function createRuntime(
  options: RuntimeOptions,
  environment: Environment = nodeEnvironment(),
): Promise<RuntimeApi> {
  const { clock } = environment;
  const engine = await Engine.compile();
  const bus = new Bus();
  const bindings = new ClientBindings(bus, clock, (changes) => options.onChanges?.(changes));
  const checkpoints = options.onCheckpoint && new Checkpoints(clock, options.onCheckpoint);
  const traceFeed = new TraceFeed(clock);
  const recorders = new Recorders(clock);
  const lifecycle = new SerialQueue();

  let summaries: ModuleSummary[] | undefined;
  let cancelSummary: CancelTimer | undefined;
  const announce = () => {
    const latest = registry.modules.map(({ summary }) => summary);
    cancelSummary = undefined;
    if (!isDeepStrictEqual(latest, summaries)) options.onModules?.(latest);
    summaries = latest;
  };

  const registry: ModuleRegistry = new ModuleRegistry({
    environment,
    bus,
    createSandbox: (host) => Sandbox.create(engine, options.kernel, host),
    createSimulatorSandbox: (host) => Sandbox.create(engine, options.simulatorKernel, host),
    defineSetting(moduleId, key, value) {
      registry.addDefinedSecret(moduleId, key, value);
      return options.onDefineSetting?.(moduleId, key, value) ?? Promise.resolve(NOWHERE_TO_SAVE);
    },
    onNotice: options.onNotice,
    onTurn: (moduleId) => options.onTurn?.(moduleId),
    onState: (moduleId, change) => checkpoints?.note(moduleId, change),
    restart: (id) => void lifecycle.run(() => registry.recover(id)),
    onSummary() {
      cancelSummary ??= clock.after(SUMMARY_PAUSE, announce);
    },
  });

  const withModule = async <Value>(id: string, use: (module: HostedModule) => Promise<Outcome<Value>>) => {
    const module = registry.get(id);
    return module ? use(module) : moduleNotFound(id);
  };
  const send = (id: string, request: BusRequest) =>
    withModule(id, (module) => new Promise<Outcome<Json>>((resolve) => module.invoke(request, resolve)));

  return {
    apply: (plan) =>
      lifecycle.run(async () => {
        const result = await loadBuilds(registry, plan);
        await recorders.keepOnly(registry.modules, 'module-removed');
        return result;
      }),
    list: async () => registry.modules.map(({ detail }) => detail),
    measure: async () =>
      registry.modules.map(({ summary, record }) => ({
        ...summary,
        counts: record.counters.counts,
        stateSize: record.state.size,
      })),
    systems: async () => bus.directory.summaries,
    inspect: (id) => withModule(id, async (module) => succeeded(module.detail)),
    follow: (id, after) => withModule(id, async (module) => succeeded(await traceFeed.next(module, after))),
    exec: (id, method, args, caller) =>
      send(id, {
        type: 'call',
        method,
        args,
        caller: caller?.name,
        privileged: caller?.developer ?? true,
        external: true,
      }),
    signal: (id, key) => send(id, { type: 'signal', key }),
    send: (id, { data, wait }, caller) =>
      send(id, { type: 'send', data: Buffer.from(data, 'hex').toString('latin1'), wait, caller }),
    record: (id, file, range) => withModule(id, (module) => recorders.start(module, file, range)),
    stopRecording: (file) => recorders.stop(file),
    recordings: async () => recorders.files,
    bind: async (binding, address, client) => bindings.bind(binding, address, client),
    unbind: async (binding) => bindings.unbind(binding),

    outline: (path, driver) =>
      outlineOf(driver, environment, (host) =>
        Sandbox.create(engine, options.kernel, {
          ...host,
          onTurn: (inside) => options.onTurn?.(inside ? path : undefined),
        }),
      ),

    setFaults: (id, faults) =>
      withModule(id, async ({ simulation }) => {
        simulation?.setFaults(faults);
        if (simulation) return succeeded(faults);
        const message = `The module "${id}" is not simulated. Give it "simulate": true first.`;
        return failed({ code: 'not-simulated', owner: 'caller', message });
      }),

    control: (id, action) =>
      lifecycle.run(() =>
        withModule(id, async (module) => {
          await module.control(action);
          await registry.reconcile();
          return succeeded(module.detail);
        }),
      ),

    close: () =>
      lifecycle.run(async () => {
        await recorders.keepOnly([], 'server-stopped');
        await registry.reconcile({ modules: [], systems: [], drivers: {} });
        cancelSummary?.();
      }),
  };
}

/** Gathers changes of state for a supervisor, which can then give them back if this runtime is lost. */
class Checkpoints {
  #unsent: Checkpoint = new Map();

  constructor(
    private readonly clock: Clock,
    private readonly send: (checkpoint: Checkpoint) => void,
  ) {}

  note(moduleId: string, { key, entry }: StateMessage): void {
    if (this.#unsent.size === 0) this.clock.after(0, () => this.#flush());
    const changes = this.#unsent.get(moduleId);
    if (changes) changes.set(key, entry);
    else this.#unsent.set(moduleId, new Map([[key, entry]]));
  }

  #flush(): void {
    const checkpoint = this.#unsent;
    this.#unsent = new Map();
    this.send(checkpoint);
  }
}
