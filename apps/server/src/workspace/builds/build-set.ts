import type { Analysis, Compiler } from '@driverbench/compiler';
import type { Diagnostic, ModuleSummary, Moves } from '@driverbench/protocol';
import type { DriverPlan } from '@driverbench/runtime';

interface BuildEntry extends Analysis {
  /** Absent until the type checker has seen this build. */
  typeWarnings?: Diagnostic[];
  /** Whether `typeWarnings` may be out of date though the build is not. */
  stale?: boolean;
}

const isAmbient = (path: string) => /\.d\.[cm]?ts$/.test(path);

/** The latest build of each driver in use, and the diagnostics of edited files that no driver uses. */
export class BuildSet {
  private readonly drivers = new Map<string, BuildEntry & DriverPlan>();
  private readonly unusedFiles = new Map<string, BuildEntry>();
  private revision = 0;
  private formerPaths = new Map<string, string>();

  constructor(private readonly compiler: Compiler) {}

  /** Builds those of `paths` that are new or that depend on a changed file, and forgets all other drivers. */
  async build(paths: Set<string>, changed: Set<string>): Promise<void> {
    for (const path of this.drivers.keys()) if (!paths.has(path)) this.drivers.delete(path);
    for (const path of paths) {
      const previous = this.drivers.get(path);
      if (previous && !dependsOn(previous, changed)) continue;
      const { build, diagnostics, inputs } = await this.compiler.compile(path);
      // A missing driver is reported where the workspace file names it.
      const missing = !build.ok && build.error.code === 'driver-not-found';
      this.drivers.set(path, {
        build,
        inputs,
        diagnostics: missing ? [] : diagnostics,
        revision: ++this.revision,
      });
    }
  }

  /** Says which files the change that is about to be planned renamed. */
  setMoves(moves: Moves): void {
    this.formerPaths = new Map([...moves].map(([from, to]) => [to, from]));
  }

  plans(): Record<string, DriverPlan> {
    return Object.fromEntries(
      [...this.drivers].map(([path, { revision, build }]) => [
        path,
        { revision, build, formerPath: this.formerPaths.get(path) },
      ]),
    );
  }

  /**
   * Gives the type checker the modules' generic names, and says whether those changed. Logic sees other drivers
   * through them with no import, so its check goes stale whenever they or a driver's files change.
   */
  setGenericNames(modules: ModuleSummary[], changed: Set<string>): boolean {
    const renamed = this.compiler.setGenericNames(
      modules.flatMap(({ genericName, driver }) => (genericName ? { genericName, driver } : [])),
    );
    if (renamed || [...this.drivers.values()].some((entry) => dependsOn(entry, changed))) {
      const logic = modules.flatMap(
        ({ kind, driver }) => (kind === 'logic' && this.drivers.get(driver)) || [],
      );
      for (const entry of [...logic, ...this.unusedFiles.values()]) entry.stale = true;
    }
    return renamed;
  }

  /** The slow part, which no reload waits for. Gives the inputs of everything built since the last check. */
  async check(changed: Set<string>, existing: string[]): Promise<Set<string>> {
    await this.analyzeUnusedFiles(changed, existing);
    const ambient = existing.filter(isAmbient);
    const everything = [...changed].some(isAmbient);
    const built = this.entries().filter((entry) => everything || !entry.typeWarnings);
    const unchecked = [...new Set([...built, ...this.entries().filter(({ stale }) => stale)])];
    const inputs = unchecked.flatMap((entry) => entry.inputs);
    const warnings = unchecked.length > 0 ? this.compiler.typeCheck([...ambient, ...inputs]) : [];
    for (const entry of unchecked) {
      entry.typeWarnings = warnings.filter(({ file }) => entry.inputs.includes(file));
      entry.stale = false;
    }
    return new Set(built.flatMap((entry) => entry.inputs));
  }

  diagnostics(): Diagnostic[] {
    return this.entries().flatMap(({ diagnostics, typeWarnings = [] }) => {
      // On a line that failed to build, the type checker only says the same again.
      const failed = ({ file, line }: Diagnostic) =>
        diagnostics.some((other) => other.severity === 'error' && other.file === file && other.line === line);
      return [...diagnostics, ...typeWarnings.filter((warning) => !failed(warning))];
    });
  }

  private async analyzeUnusedFiles(changed: Set<string>, existing: string[]): Promise<void> {
    const used = new Set([...this.drivers.values()].flatMap(({ inputs }) => inputs));
    const candidates = new Set(
      existing.filter((path) => /\.[cm]?ts$/.test(path) && !isAmbient(path) && !used.has(path)),
    );
    for (const path of this.unusedFiles.keys()) if (!candidates.has(path)) this.unusedFiles.delete(path);
    for (const path of candidates) {
      const previous = this.unusedFiles.get(path);
      if (previous ? dependsOn(previous, changed) : changed.has(path))
        this.unusedFiles.set(path, await this.compiler.analyze(path));
    }
  }

  private entries(): BuildEntry[] {
    return [...this.drivers.values(), ...this.unusedFiles.values()];
  }
}

function dependsOn({ inputs }: BuildEntry, changed: Set<string>): boolean {
  return inputs.some((input) => changed.has(input));
}
