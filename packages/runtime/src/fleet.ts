import { companionFile, type Json } from '@driverbench/protocol';
import { failed, failureOf } from './failure.ts';
import { type Assignment, hasAddress } from './module/assignment.ts';
import { Module } from './module/module.ts';
import { diagnosticsOf } from './module/module-views.ts';
import { secretsIn } from './module/settings.ts';
import type { Surroundings } from './module/surroundings.ts';
import type { DriverPlan, ModulePlan, Plan, PlanResult } from './runtime-api.ts';
import { Simulation } from './simulator/simulation.ts';
import { Directory } from './systems/directory.ts';

const NO_BUILD: DriverPlan = {
  revision: -1,
  build: failed({ code: 'driver-not-found', owner: 'runtime', message: 'The driver has not been built.' }),
};

/** All the modules of a workspace, brought into line with its plan. */
export class Fleet {
  #modules = new Map<string, Module>();
  #plan: Plan = { modules: [], systems: [], drivers: {} };

  constructor(private readonly surroundings: Surroundings) {}

  /** In the plan's order. */
  get modules(): Module[] {
    return [...this.#modules.values()];
  }

  get(id: string): Module | undefined {
    return this.#modules.get(id);
  }

  /** One call must end before the next begins. With no plan, it is the last one again. */
  async reconcile(plan = this.#plan): Promise<PlanResult> {
    const reloaded = new Set<Module>();
    this.#plan = plan;

    await this.surroundings.exchange.whileLoading(async () => {
      await this.#prepare(plan);
      this.#redirect(plan);
      if (plan.dryRun) {
        for (const module of this.modules) module.rehearse();
        return;
      }
      // Logic loads last, so that it finds its devices running.
      for (const logic of [false, true]) {
        const wave = this.modules.filter(({ spec }) => (spec?.kind === 'logic') === logic);
        await Promise.all(wave.map(async (module) => (await module.commit()) && reloaded.add(module)));
      }
    });
    this.#warnOfUnnamed(reloaded);
    this.surroundings.onSummary();

    // Modules that share a driver share its mistakes.
    const diagnostics = new Map(
      this.modules.flatMap(diagnosticsOf).map((each) => [JSON.stringify(each), each]),
    );
    const ids = this.modules
      .filter((module) => reloaded.has(module) || module.simulation?.reloaded)
      .map(({ record }) => record.id);
    return { reloaded: ids, diagnostics: [...diagnostics.values()] };
  }

  /** Starts a module again, unless someone has seen to it meanwhile. */
  async recover(id: string): Promise<void> {
    const module = this.get(id);
    if (module?.record.status !== 'faulted') return;
    await module.control('start');
    await this.reconcile();
  }

  /** Masks a secret from the moment that a driver defines it, which is before any plan has it. */
  maskDefined(moduleId: string, key: string, value: Json): void {
    const module = this.get(moduleId);
    const name = `$${key.replace(/^\$/, '')}`;
    if (key === name || Object.hasOwn(module?.assignment.plan.settings ?? {}, name)) {
      module?.record.maskSecrets(secretsIn([{ [name]: value }]));
    }
  }

  async #prepare(plan: Plan): Promise<void> {
    const wanted = new Map(plan.modules.map((each) => [each.id, each]));
    const removed = this.modules.filter(({ record }) => !wanted.has(record.id));
    // Logic goes first, while its `onUnload` can still reach its devices.
    for (const logic of [true, false]) {
      await Promise.all(
        removed.filter(({ spec }) => (spec?.kind === 'logic') === logic).map((module) => module.stop()),
      );
    }

    for (const { simulation } of removed) simulation?.close();

    const membership = new Directory(plan.systems);
    const work = plan.modules.map((modulePlan) => {
      const assignment = { plan: modulePlan, systems: membership.systemsOf(modulePlan.id) };
      return {
        assignment,
        module:
          this.get(modulePlan.id) ??
          new Module(assignment, this.surroundings, plan.inheritances?.get(modulePlan.id)),
      };
    });
    this.#modules = new Map(work.map(({ module }) => [module.record.id, module]));

    // Logic may hand its secrets to the modules of its system, so those mask them too.
    const shared = new Map(
      plan.systems.map((system) => {
        const logic = system.modules
          .flatMap((id) => wanted.get(id) ?? [])
          .filter((each) => !hasAddress(each));
        return [system, secretsIn([system, ...logic].map(({ settings }) => settings))];
      }),
    );
    for (const { module, assignment } of work) {
      const { systems, plan: own } = assignment;
      module.record.trace.shareAmong(work.length);
      module.record.maskSecrets([
        ...secretsIn([own.settings]),
        ...systems.flatMap((system) => shared.get(system) ?? []),
      ]);
      await this.#prepareModule(module, assignment, plan.drivers);
    }
  }

  async #prepareModule(module: Module, assignment: Assignment, drivers: Plan['drivers']): Promise<void> {
    const buildOf = (path: string) => (Object.hasOwn(drivers, path) && drivers[path]) || NO_BUILD;
    const { driver, simulate } = assignment.plan;
    if (!simulate) {
      // In this order, `onUnload` still has the simulator to talk to.
      await module.prepare(assignment, buildOf(driver));
      module.simulation?.close();
      module.simulation = undefined;
      return;
    }
    const isHttp = () => module.spec?.kind === 'service';
    let plan: ModulePlan;
    try {
      module.simulation ??= await Simulation.open(module.record, this.surroundings, isHttp);
      plan = await module.simulation.prepare(assignment.plan, buildOf(companionFile(driver, 'simulator')));
    } catch (error) {
      // There may be no port to spare. That holds this module, and no other.
      plan = { ...assignment.plan, fault: failureOf(error) };
    }
    await module.prepare({ ...assignment, plan }, buildOf(driver));
  }

  #redirect(plan: Plan): void {
    this.surroundings.exchange.redirect(new Directory(plan.systems, (id) => this.get(id)?.genericName));
  }

  /** A module with no generic name holds no place, so logic could take the second display for the first. */
  #warnOfUnnamed(started: Set<Module>): void {
    for (const { spec, assignment, record } of started) {
      const members = spec?.kind === 'logic' ? (assignment.systems[0]?.modules ?? []) : [];
      for (const id of members.filter((each) => this.get(each)?.genericName === undefined)) {
        record.trace.log(
          'warn',
          `The module "${id}" has never loaded, so it holds no place in this system. Fix its driver, or give it a "genericName".`,
        );
      }
    }
  }
}
