import { FailureError, foldEvents, type Json, type SystemDefinition } from '@driverbench/protocol';
import { expect, onTestFinished } from 'vitest';
import { VirtualClock } from '../../../testkit/src/virtual/virtual-clock.ts';
import type { Environment } from '../core/network.ts';
import type { ModulePlan, Plan } from '../core/plan.ts';
import { createRuntime, nodeEnvironment } from '../host/runtime.ts';
import type { RuntimeApi, RuntimeOptions } from '../host/runtime-api.ts';
import { buildDriver, device, kernel, simulatorKernel } from './driver-builds.ts';
import { FakeHttp } from './fake-http.ts';
import { FakeNetwork } from './fake-network.ts';

export type ModuleSetup = Partial<ModulePlan> & { source: string };

export const latin1 = (hex: string) => Buffer.from(hex, 'hex').toString('latin1');

function unwrap(outcome) {
  if (!outcome.ok) throw Object.assign(new FailureError(outcome.error), outcome.error);
  return outcome.value;
}

/** A real runtime running real drivers, for one test. */
export class Rig {
  readonly plan: Plan = { modules: [], systems: [], drivers: {} };
  #revision = 0;

  constructor(readonly runtime: RuntimeApi) {}

  static async start(environment: Environment = nodeEnvironment(), options: Partial<RuntimeOptions> = {}) {
    const runtime = await createRuntime({ kernel, simulatorKernel, ...options }, environment);
    onTestFinished(() => runtime.close());
    return new Rig(runtime);
  }

  async add(modules: Record<string, ModuleSetup>, systems: SystemDefinition[] = this.plan.systems) {
    for (const [id, { source, ...definition }] of Object.entries(modules)) {
      this.plan.modules.push({ id, driver: `drivers/${id}.ts`, ...definition });
      await this.build(id, source);
    }
    this.plan.systems = systems;
    return this.apply();
  }

  async build(id: string, source: string) {
    const path = `drivers/${id}.ts`;
    this.plan.drivers[path] = { revision: ++this.#revision, build: await buildDriver(path, source) };
  }

  /** The plan is copied, as it is on its way to the runtime's thread. */
  apply() {
    return this.runtime.apply(structuredClone(this.plan));
  }

  module(id: string) {
    return new ModuleHandle(this, id);
  }
}

class ModuleHandle {
  constructor(
    readonly rig: Rig,
    readonly id: string,
  ) {}

  /** Rejects with the failure's fields. */
  async exec(method: string, ...args: Json[]) {
    return unwrap(await this.rig.runtime.exec(this.id, method, args));
  }

  /** Never rejects: it gives the value, or the failure's code. */
  attempt(method: string, ...args: Json[]) {
    return this.exec(method, ...args).catch(({ code }) => code);
  }

  async save(source: string) {
    await this.rig.build(this.id, source);
    return this.rig.apply();
  }

  redefine(changes: Partial<ModulePlan>) {
    Object.assign(this.rig.plan.modules.find(({ id }) => id === this.id) as object, changes);
    return this.rig.apply();
  }

  async control(action: 'start' | 'stop' | 'restart') {
    return unwrap(await this.rig.runtime.control(this.id, action));
  }

  async detail() {
    return unwrap(await this.rig.runtime.inspect(this.id));
  }

  async state() {
    return (await this.detail()).state;
  }

  async follow(after?: number) {
    return unwrap(await this.rig.runtime.follow(this.id, after));
  }

  async events(type?: string) {
    return (await this.follow()).events.filter((event) => type === undefined || event.type === type);
  }

  async logs() {
    return (await this.events('log')).filter(({ level }) => level !== 'debug').map(({ message }) => message);
  }

  /** The page knows a module only from its trace, so the trace has to tell all. */
  async expectTraceToAddUp() {
    const { events, missed, snapshot } = await this.follow();
    if (missed > 0) return;
    const blank = {
      state: {},
      mutated: [],
      subscriptions: [],
      queue: [],
      cookies: [],
      tokenizer: { buffer: '' },
    };
    const start = { ...snapshot, ...blank, status: 'stopped', connected: false, link: { phase: 'none' } };
    expect({ ...foldEvents(start, events), name: snapshot.name }).toEqual(snapshot);
  }
}

/** A runtime on a virtual clock and a network on which the test plays the devices. */
export async function virtualRig(options: Partial<RuntimeOptions> = {}, storage?: Environment['storage']) {
  const clock = new VirtualClock();
  const network = new FakeNetwork();
  const http = new FakeHttp();
  // The largest jitter, so that every pause is its ceiling.
  const rig = await Rig.start(
    { clock, network, http, storage, randomBytes: (length) => new Uint8Array(length).fill(255) },
    options,
  );
  return { rig, clock, network, http };
}

/** One device driver, given as the body of its class, whose first connection attempt is under way. */
export async function diallingDevice(body: string, definition: Partial<ModulePlan> = {}) {
  const { rig, clock, network } = await virtualRig();
  const loaded = await rig.add({
    dut: { source: device(body), host: '127.0.0.1', port: 4999, ...definition },
  });
  const module = rig.module('dut');
  onTestFinished(() => module.expectTraceToAddUp());

  return {
    ...{ rig, clock, network, module, loaded },
    /** Starts a call, lets it get as far as it can, and gives its outcome for later. */
    async call(method: string, ...args: Json[]) {
      const outcome = module.attempt(method, ...args);
      await clock.settle();
      return { outcome };
    },
    async accept() {
      network.last.accept();
      await clock.settle();
    },
    async reply(...reads: string[]) {
      for (const read of reads) {
        network.last.reply(read);
        await clock.settle();
      }
    },
    async drop() {
      network.last.drop();
      await clock.settle();
    },
    written: () => network.connections.flatMap(({ written }) => written),
  };
}

export async function connectedDevice(body: string, definition?: Partial<ModulePlan>) {
  const setup = await diallingDevice(body, definition);
  expect(setup.loaded.diagnostics).toEqual([]);
  await setup.accept();
  return setup;
}
