import type { Json } from '@driverbench/protocol';
import { SystemDirectory } from '../bus/system-directory.ts';
import { type Plan, secretsIn } from '../core/plan.ts';
import type { ModuleContext } from '../module/module-context.ts';
import { hasAddress } from '../module/module-context.ts';
import { HostedModule } from './hosted-module.ts';
import type { PlanResult } from './runtime-api.ts';

/** All the modules of a workspace, brought into line with its plan. */
export class ModuleRegistry {
  #modules = new Map<string, HostedModule>();
  #plan: Plan = { modules: [], systems: [], drivers: {} };

  constructor(private readonly context: ModuleContext) {}

  /** In the plan's order. */
  get modules(): HostedModule[] {
    return [...this.#modules.values()];
  }

  get(id: string): HostedModule | undefined {
    return this.#modules.get(id);
  }

  /** One call must end before the next begins. With no plan, it is the last one again. */
  async reconcile(plan = this.#plan): Promise<PlanResult> {
    const reloaded = new Set<HostedModule>();
    this.#plan = plan;

    await this.context.bus.whileLoading(async () => {
      await this.#prepare(plan);
      this.#redirect(plan);
      if (plan.dryRun) {
        for (const module of this.modules) module.dryRun();
        return;
      }
      // Logic loads last, so that it finds its devices running.
      for (const logic of [false, true]) {
        const wave = this.modules.filter(({ declaration }) => (declaration?.kind === 'logic') === logic);
        await Promise.all(wave.map(async (module) => (await module.commit()) && reloaded.add(module)));
      }
    });
    this.#warnOfUnnamed(reloaded);
    this.context.onSummary();

    // Modules that share a driver share its mistakes.
    const diagnostics = new Map(
      this.modules.flatMap((module) => module.diagnostics).map((each) => [JSON.stringify(each), each]),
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
  addDefinedSecret(moduleId: string, key: string, value: Json): void {
    const module = this.get(moduleId);
    const name = `$${key.replace(/^\$/, '')}`;
    if (key === name || Object.hasOwn(module?.assignment.plan.settings ?? {}, name)) {
      module?.record.addSecrets(secretsIn([{ [name]: value }]));
    }
  }

  async #prepare(plan: Plan): Promise<void> {
    const wanted = new Map(plan.modules.map((each) => [each.id, each]));
    const removed = this.modules.filter(({ record }) => !wanted.has(record.id));
    // Logic goes first, while its `onUnload` can still reach its devices.
    for (const logic of [true, false]) {
      await Promise.all(
        removed
          .filter(({ declaration }) => (declaration?.kind === 'logic') === logic)
          .map((module) => module.stop()),
      );
    }

    for (const { simulation, record } of removed) {
      simulation?.close();
      this.context.bus.leave(record.id);
    }

    const membership = new SystemDirectory(plan.systems);
    const work = plan.modules.map((modulePlan) => {
      const assignment = { plan: modulePlan, systems: membership.systemsOf(modulePlan.id) };
      return {
        assignment,
        module:
          this.get(modulePlan.id) ??
          new HostedModule(assignment, this.context, plan.restored?.get(modulePlan.id)),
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
      module.record.addSecrets([
        ...secretsIn([own.settings]),
        ...systems.flatMap((system) => shared.get(system) ?? []),
      ]);
      await module.prepareFrom(assignment, plan.drivers);
    }
  }

  #redirect(plan: Plan): void {
    this.context.bus.redirect(new SystemDirectory(plan.systems, (id) => this.get(id)?.genericName));
  }

  /** A module with no generic name holds no place, so logic could take the second display for the first. */
  #warnOfUnnamed(started: Set<HostedModule>): void {
    for (const { declaration, assignment, record } of started) {
      const members = declaration?.kind === 'logic' ? (assignment.systems[0]?.modules ?? []) : [];
      for (const id of members.filter((each) => this.get(each)?.genericName === undefined)) {
        record.trace.log(
          'warn',
          `The module "${id}" has never loaded, so it holds no place in this system. Fix its driver, or give it a "genericName".`,
        );
      }
    }
  }
}
