import { isDeepStrictEqual } from 'node:util';
import type { CompiledDriver, Diagnostic, Moves } from '@driverbench/protocol';
import type { DriverPlan, Plan, PlanResult, RuntimeApi } from '@driverbench/runtime';
import type { BuildFolder } from './build-folder.ts';

/** No build of a file on disk has it. */
const KEPT_REVISION = -2;

/** A kept build that stands in for a file. */
interface StandIn {
  /** The revision of the file that it last replaced. */
  revision: number;
  /** Why that revision did not load, if it compiled. */
  loadError?: Diagnostic;
}

/**
 * Stands between the planner and the runtime. It keeps the last build of each driver and simulator that loaded,
 * and at start-up plans that in place of one that does not build or load, until the file is mended.
 */
export class LastGoodBuilds {
  private kept = new Map<string, CompiledDriver>();
  private readonly standIns = new Map<string, StandIn>();
  private isOpen = false;

  constructor(
    private readonly folder: BuildFolder,
    private readonly runtime: Pick<RuntimeApi, 'apply'>,
  ) {}

  async apply(plan: Plan): Promise<PlanResult> {
    if (!this.isOpen) await this.open(plan);
    for (const path of this.kept.keys()) if (!Object.hasOwn(plan.drivers, path)) this.forget(path);

    const applied = this.withStandIns(plan);
    const result = await this.runtime.apply(applied);
    for (const [path, { loaded, error }] of result.loads ?? []) {
      const { revision, build } = applied.drivers[path] ?? {};
      if (revision === KEPT_REVISION || !build?.ok || !loaded) continue;
      this.standIns.delete(path);
      if (!error) this.keep(path, build.value);
    }
    return result;
  }

  /** Call it before the plan that has the new paths. */
  move(moves: Moves): void {
    for (const [path, build] of moves.size > 0 ? [...this.kept] : []) {
      const [to, standIn] = [moves.get(path) ?? path, this.standIns.get(path)];
      const map: { sources: string[] } = JSON.parse(build.sourceMap);
      const sources = map.sources.map((source) => moves.get(source) ?? source);
      this.keep(to, { ...build, sourceMap: JSON.stringify({ ...map, sources }) });
      if (to === path) continue;
      this.forget(path);
      if (standIn) this.standIns.set(to, standIn);
    }
  }

  diagnostics(): Diagnostic[] {
    return [...this.standIns].flatMap(([file, { loadError }]): Diagnostic[] => [
      ...(loadError ? [loadError] : []),
      { file, line: 1, column: 1, severity: 'warning', origin: 'load', message: warningOf(file) },
    ]);
  }

  /** Only running a build shows whether it loads, so those that are in doubt get a dry run. Nothing connects. */
  private async open(plan: Plan): Promise<void> {
    this.kept = await this.folder.openBuilds(Object.keys(plan.drivers));
    this.isOpen = true;
    const doubtful = Object.entries(plan.drivers).filter(([path, { build }]) => {
      // Whoever deleted a file meant its code to go.
      if (!this.kept.has(path) || (!build.ok && build.error.code === 'driver-not-found')) return false;
      return !build.ok || build.value.code !== this.kept.get(path)?.code;
    });
    for (const [path, { revision, build }] of doubtful) if (!build.ok) this.standIns.set(path, { revision });

    // Each round can only move a path on: from its file to its kept build, and from that to having none.
    for (let isSettled = doubtful.length === 0; !isSettled; ) {
      const { loads } = await this.runtime.apply({ ...this.withStandIns(plan), dryRun: true });
      isSettled = true;
      for (const [path, { revision }] of doubtful) {
        const load = loads?.get(path);
        if (!load?.error || load.loaded || !this.kept.has(path)) continue;
        if (this.standIns.has(path)) this.forget(path);
        else this.standIns.set(path, { revision, loadError: load.error });
        isSettled = false;
      }
    }
  }

  private withStandIns(plan: Plan): Plan {
    const drivers: Record<string, DriverPlan> = { ...plan.drivers };
    for (const [path, standIn] of this.standIns) {
      const [latest, value] = [drivers[path], this.kept.get(path)];
      if (!latest || !value) continue;
      if (latest.revision !== standIn.revision) {
        standIn.loadError = undefined;
        if (latest.build.ok) continue;
      }
      const cause = latest.build.ok ? standIn.loadError : latest.build.error;
      const warning = `${warningOf(path)} ${cause?.message ?? ''}`.trim();
      drivers[path] = { ...latest, revision: KEPT_REVISION, build: { ok: true, value }, warning };
    }
    return { ...plan, drivers, reportLoads: true };
  }

  private keep(path: string, build: CompiledDriver): void {
    if (!isDeepStrictEqual(build, this.kept.get(path))) this.folder.setBuild(path, build);
    this.kept.set(path, build);
  }

  private forget(path: string): void {
    this.kept.delete(path);
    this.standIns.delete(path);
    this.folder.setBuild(path, undefined);
  }
}

function warningOf(path: string): string {
  return `${path} does not build or load, so its last good build is running. Mend the file and save it.`;
}
