import { isDeepStrictEqual } from 'node:util';
import type { Json, ModuleSummary, Outcome } from '@driverbench/protocol';
import { Checkpoints } from './checkpoints.ts';
import type { CancelTimer } from './clock.ts';
import { outlineOf } from './driver/outline.ts';
import { type Environment, nodeEnvironment } from './environment.ts';
import { failed, succeeded } from './failure.ts';
import { Fleet } from './fleet.ts';
import type { Module } from './module/module.ts';
import { detailOf, summaryOf } from './module/module-views.ts';
import { Recorders } from './recording/recorders.ts';
import type { RuntimeApi, RuntimeOptions } from './runtime-api.ts';
import { Engine } from './sandbox/engine.ts';
import { Sandbox } from './sandbox/sandbox.ts';
import { ClientBindings } from './systems/client-bindings.ts';
import { Exchange } from './systems/exchange.ts';
import type { Message } from './systems/peer.ts';
import { Follower } from './trace/follower.ts';

/** Changes to the list of modules are gathered for this long, in milliseconds. */
const SUMMARY_PAUSE = 20;

const NOWHERE_TO_SAVE = failed({
  code: 'read-only',
  owner: 'runtime',
  message: 'Settings cannot be saved here.',
});

export async function createRuntime(
  options: RuntimeOptions,
  environment: Environment = nodeEnvironment(),
): Promise<RuntimeApi> {
  const { clock } = environment;
  const engine = await Engine.compile();
  const exchange: Exchange = new Exchange((id) => fleet.get(id));
  const bindings = new ClientBindings(exchange, clock, (changes) => options.onChanges?.(changes));
  const checkpoints = options.onCheckpoint && new Checkpoints(clock, options.onCheckpoint);
  const follower = new Follower(clock);
  const recorders = new Recorders(clock);

  let summaries: ModuleSummary[] | undefined;
  let cancelSummary: CancelTimer | undefined;
  const announce = () => {
    const latest = fleet.modules.map(summaryOf);
    cancelSummary = undefined;
    if (!isDeepStrictEqual(latest, summaries)) options.onModules?.(latest);
    summaries = latest;
  };

  const fleet: Fleet = new Fleet({
    environment,
    exchange,
    createSandbox: (host) => Sandbox.create(engine, options.kernel, host),
    createSimulatorSandbox: (host) => Sandbox.create(engine, options.simulatorKernel, host),
    defineSetting(moduleId, key, value) {
      fleet.maskDefined(moduleId, key, value);
      return options.onDefineSetting?.(moduleId, key, value) ?? Promise.resolve(NOWHERE_TO_SAVE);
    },
    onNotice: options.onNotice,
    onTurn: (moduleId) => options.onTurn?.(moduleId),
    onState: (moduleId, key, value) => checkpoints?.note(moduleId, key, value),
    restart: (id) => void inTurn(() => fleet.recover(id)),
    onSummary() {
      cancelSummary ??= clock.after(SUMMARY_PAUSE, announce);
    },
  });

  let lastChange: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(change: () => Promise<Result>): Promise<Result> => {
    const result = lastChange.then(change);
    lastChange = result.catch(() => {});
    return result;
  };

  const withModule = async <Value>(id: string, use: (module: Module) => Promise<Outcome<Value>>) => {
    const module = fleet.get(id);
    return module
      ? use(module)
      : failed({ code: 'module-not-found', owner: 'caller', message: `There is no module "${id}".` });
  };
  const send = (id: string, message: Message) =>
    withModule(id, (module) => new Promise<Outcome<Json>>((resolve) => module.send(message, resolve)));

  return {
    apply: (plan) =>
      inTurn(async () => {
        const result = await fleet.reconcile(plan);
        await recorders.keepOnly(fleet.modules, 'module-removed');
        return result;
      }),
    list: async () => fleet.modules.map(detailOf),
    measure: async () =>
      fleet.modules.map((module) => ({ ...summaryOf(module), counts: module.record.counters.counts })),
    systems: async () => exchange.directory.summaries,
    inspect: (id) => withModule(id, async (module) => succeeded(detailOf(module))),
    follow: (id, after) => withModule(id, async (module) => succeeded(await follower.next(module, after))),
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
      inTurn(() =>
        withModule(id, async (module) => {
          await module.control(action);
          await fleet.reconcile();
          return succeeded(detailOf(module));
        }),
      ),

    close: () =>
      inTurn(async () => {
        await recorders.keepOnly([], 'server-stopped');
        await fleet.reconcile({ modules: [], systems: [], drivers: {} });
        cancelSummary?.();
      }),
  };
}
