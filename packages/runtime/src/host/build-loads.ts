import { companionFile } from '@driverbench/protocol';
import type { Plan } from '../core/plan.ts';
import type { LatestBuild } from '../module/staging.ts';
import type { HostedModule } from './hosted-module.ts';
import type { ModuleRegistry } from './module-registry.ts';
import type { BuildLoad, PlanResult } from './runtime-api.ts';

/** One module's use of a driver or a simulator. */
interface Use {
  module: HostedModule;
  path: string;
  build: LatestBuild;
  isLoaded: boolean;
}

/** Applies a plan, and tells what became of each build. A module that takes one with a warning logs it. */
export async function loadBuilds(registry: ModuleRegistry, plan: Plan): Promise<PlanResult> {
  const before = new Map(registry.modules.flatMap(usesBy).map(({ build }) => [build, build.revision]));
  const result = await registry.reconcile(plan);

  const loads = new Map<string, BuildLoad>();
  for (const { module, path, build, isLoaded } of registry.modules.flatMap(usesBy)) {
    const { revision, warning } = plan.drivers[path] ?? {};
    if (build.revision !== revision) continue;
    if (warning && before.get(build) !== revision) module.record.trace.log('warn', warning);

    const load = loads.get(path) ?? { loaded: false };
    loads.set(path, load);
    if (!build.loadFailure) load.loaded ||= isLoaded;
    else if (!load.error) {
      const { message, source = { file: path, line: 1, column: 1 } } = module.record.trace.mask.failure(
        build.loadFailure,
      );
      load.error = { ...source, severity: 'error', message, origin: 'load' };
    }
  }
  return plan.reportLoads ? { ...result, loads } : result;
}

function usesBy(module: HostedModule): Use[] {
  const { build, session, simulation, assignment } = module;
  const { driver, fault } = assignment.plan;
  const own = { module, path: driver, build, isLoaded: session !== undefined };
  if (!simulation) return [own];
  return [
    own,
    { module, path: companionFile(driver, 'simulator'), build: simulation.build, isLoaded: !fault },
  ];
}
