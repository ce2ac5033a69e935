import type { Diagnostic, Method } from '@driverbench/protocol';
import type { CostlyFile, CostlyFiles } from './costly-files.ts';
import { CHARACTERS_PER_WEIGHT, READING_WEIGHT, StepFailure } from './limits.ts';
import type { NamedDriver } from './module-types.ts';
import type { StepQueue } from './step-queue.ts';
import type { Analysis } from './toolchain.ts';
import type { Scope } from './type-service.ts';
import type { WorkspaceBoundary } from './workspace-boundary.ts';

/** A file, with what its types depend on. */
export type Unit = Pick<Analysis, 'sources' | 'genericNames'>;

/** So many units share a program: a new one for each is slow, and one for all would grow with the workspace. */
const BATCH_SIZE = 25;

/** Asks TypeScript about one file at a time, so that a costly one is known by name, and works around those. */
export class TypeChecks {
  /** Their types apply to files that do not import them. */
  ambient: string[] = [];
  modules: NamedDriver[] = [];

  constructor(
    private readonly boundary: WorkspaceBoundary,
    private readonly steps: StepQueue,
    private readonly costly: CostlyFiles,
  ) {}

  /** Does `work` for each unit in turn, with a scope that holds it. */
  async each<Each extends Unit, Result>(
    units: Each[],
    work: (unit: Each, scope: () => Scope) => Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    for (let start = 0; start < units.length; start += BATCH_SIZE) {
      const batch = units.slice(start, start + BATCH_SIZE);
      this.costly.refresh();
      let scope = this.scopeOf(batch);
      const latest = () => {
        if (scope.costly.join() !== this.costly.paths.join()) scope = this.scopeOf(batch);
        return scope;
      };
      for (const unit of batch) results.push(await work(unit, latest));
    }
    return results;
  }

  /** The warnings of each of the units' files. */
  async check(units: Unit[]): Promise<Map<string, Diagnostic[]>> {
    const warnings = new Map<string, Diagnostic[]>();
    await this.each(units, async (unit, scope) => {
      for (const file of unit.sources)
        if (!warnings.has(file)) warnings.set(file, await this.checkFile(file, unit, scope()));
    });
    return warnings;
  }

  /** The methods of a driver: from its types if they can be had, or else from what its source spells out. */
  async methods(file: string, unit: Unit, scope: () => Scope): Promise<Method[] | undefined | StepFailure> {
    const step = { name: 'methods', args: [file] as [string], weight: this.weightOf(file) } as const;
    const imports = unit.sources.filter((path) => path !== file);
    const hasCostly = () => unit.sources.some((path) => this.costly.get(path));

    if (!hasCostly()) {
      const methods = await this.steps.run(step, scope());
      if (!(methods instanceof StepFailure)) return methods;
      // If an import is at fault, blaming it spares the other drivers that share it.
      for (const path of imports) await this.checkFile(path, unit, scope());
      if (!hasCostly()) await this.blame(file, unit, methods);
    }
    const own = { ...this.scopeOf([unit]), modules: [] };
    const methods = await this.steps.run(step, { ...own, erasure: 'computed' });
    return methods instanceof StepFailure ? this.steps.run(step, { ...own, erasure: 'all' }) : methods;
  }

  private async checkFile(file: string, unit: Unit, scope: Scope): Promise<Diagnostic[]> {
    const known = this.costly.get(file);
    if (known) return [uncheckedWarning(known)];
    const warnings = await this.steps.run(
      { name: 'check', args: [file], weight: this.weightOf(file) },
      scope,
    );
    if (!(warnings instanceof StepFailure)) return warnings;
    return [uncheckedWarning(await this.blame(file, unit, warnings))];
  }

  private async blame(file: string, unit: Unit, { reason }: StepFailure) {
    const scope = this.scopeOf([{ ...unit, sources: [file] }]);
    const inputs = await this.steps.run({ name: 'inputs', args: [], weight: READING_WEIGHT }, scope);
    const costly = {
      file,
      reason,
      inputs: inputs instanceof StepFailure ? unit.sources : inputs,
    };
    this.costly.add(costly);
    return costly;
  }

  private scopeOf(units: Unit[]): Scope {
    const names = new Set(units.flatMap(({ genericNames }) => genericNames));
    return {
      roots: [...new Set([...this.ambient, ...units.flatMap(({ sources }) => sources)])],
      modules: this.modules.filter(({ genericName }) => names.has(genericName)),
      costly: this.costly.paths,
    };
  }

  private weightOf(file: string): number {
    return 1 + (this.boundary.read(file)?.length ?? 0) / CHARACTERS_PER_WEIGHT;
  }
}

function uncheckedWarning({ file, reason }: Pick<CostlyFile, 'file' | 'reason'>): Diagnostic {
  const message = `The types of ${file} were too costly to check: the compiler ${reason}. The code still runs, but an argument whose type is computed is not checked either. Simplify its recursive or very large types.`;
  return { file, line: 1, column: 1, severity: 'warning', origin: 'types', message, unchecked: true };
}
