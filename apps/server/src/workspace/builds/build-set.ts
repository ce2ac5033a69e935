import type { Analysis, Compiler } from '@driverbench/compiler';
import type { Diagnostic, ModuleSummary, Moves } from '@driverbench/protocol';
import type { DriverPlan } from '@driverbench/runtime';

interface BuildEntry extends Analysis {
  /**
   * `built` until a check takes it up. `stale` when its types may have changed though its build has not.
   * Otherwise the check that last took it up, which alone may give it warnings.
   */
  check: 'built' | 'stale' | symbol;
  typeWarnings: Diagnostic[];
}

const isDeclarationFile = (path: string) => /\.d\.[cm]?ts$/.test(path);

/** The latest build of each driver in use, and the diagnostics of edited files that no driver uses. */
export class BuildSet {
  private readonly drivers = new Map<string, BuildEntry & DriverPlan>();
  /** An entry is `undefined` while its first analysis is awaited. */
  private readonly unusedFiles = new Map<string, BuildEntry | undefined>();
  /** For each analysis under way, what has changed since it began. */
  private readonly analyzing = new Set<Set<string>>();
  /** The drivers that go by each generic name. */
  private named = new Map<string, Set<string>>();
  /** As of the last check. */
  private ambient: string[] = [];
  private revision = 0;
  private formerPaths = new Map<string, string>();

  constructor(private readonly compiler: Compiler) {}

  /** Builds those of `paths` that are new or that depend on a changed file, and forgets all other drivers. */
  async build(paths: Set<string>, changed: Set<string>, existing: string[]): Promise<void> {
    this.compiler.setAmbientFiles(this.ambientFiles(existing));
    for (const path of this.drivers.keys()) if (!paths.has(path)) this.drivers.delete(path);
    const due = [...paths].filter((path) => {
      const previous = this.drivers.get(path);
      return !previous || dependsOn(previous, changed);
    });
    const compilations = await this.compiler.compileAll(due);
    for (const [path, compilation] of compilations) {
      const { build, diagnostics } = compilation;
      // A missing driver is reported where the workspace file names it.
      const missing = !build.ok && build.error.code === 'driver-not-found';
      this.drivers.set(path, {
        ...compilation,
        diagnostics: missing ? [] : diagnostics,
        revision: ++this.revision,
        check: 'built',
        typeWarnings: [],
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
   * through them with no import, so its check goes stale when a name that it uses, or a driver of that name, changes.
   */
  setGenericNames(modules: ModuleSummary[], changed: Set<string>): boolean {
    const named = modules.flatMap(({ genericName, driver }) => (genericName ? { genericName, driver } : []));
    const before = this.named;
    this.named = new Map();
    for (const { genericName, driver } of named)
      this.named.set(genericName, (this.named.get(genericName) ?? new Set<string>()).add(driver));

    const isAffected = (name: string) => {
      const [was, is] = [before.get(name) ?? new Set(), [...(this.named.get(name) ?? [])]];
      return (
        was.size !== is.length ||
        is.some((path) => !was.has(path) || dependsOn(this.drivers.get(path), changed))
      );
    };
    const affected = new Set([...before.keys(), ...this.named.keys()].filter(isAffected));
    for (const entry of affected.size > 0 ? this.entries() : []) {
      if (entry.check !== 'built' && this.namesSeenBy(entry, affected).length > 0) entry.check = 'stale';
    }
    return this.compiler.setGenericNames(named);
  }

  /**
   * The slow part, which no reload waits for. Gives the inputs of everything built since the last check.
   * Checks may overlap, so that a save need not wait for that of a thousand other files.
   */
  async check(changed: Set<string>, existing: string[]): Promise<Set<string>> {
    for (const since of this.analyzing) for (const path of changed) since.add(path);
    const check = Symbol();
    const take = (entries: BuildEntry[]) => entries.map((entry) => Object.assign(entry, { check }));
    const built: BuildEntry[] = take(this.entries().filter((entry) => entry.check === 'built'));
    const stale = take(this.entries().filter((entry) => entry.check === 'stale'));
    for (const path of this.unusedFilesDue(changed, existing)) built.push(await this.analyze(path, check));

    const before = this.ambient;
    this.ambient = this.ambientFiles(existing);
    this.compiler.setAmbientFiles(this.ambient);
    const isGlobal = [...before, ...this.ambient].some((path) => changed.has(path));
    const affected = isGlobal ? take(this.entries()) : built;

    const due = [...affected, ...stale];
    const units = due.map((entry) => ({ sources: entry.sources, genericNames: this.namesSeenBy(entry) }));
    // Drivers come before the logic that uses them, so that a costly type is blamed on the file that has it.
    const warnings = await this.compiler.typeCheck(
      units.sort((a, b) => a.genericNames.length - b.genericNames.length),
    );
    for (const entry of due)
      if (entry.check === check)
        entry.typeWarnings = entry.sources.flatMap((file) => warnings.get(file) ?? []);
    return new Set(affected.flatMap((entry) => entry.inputs));
  }

  diagnostics(): Diagnostic[] {
    return this.entries().flatMap(({ diagnostics, typeWarnings }) => {
      // On a line that failed to build, the type checker only says the same again.
      const failed = ({ file, line }: Diagnostic) =>
        diagnostics.some((other) => other.severity === 'error' && other.file === file && other.line === line);
      return [...diagnostics, ...typeWarnings.filter((warning) => !failed(warning))];
    });
  }

  private async analyze(path: string, check: symbol): Promise<BuildEntry> {
    const changed = new Set<string>();
    this.analyzing.add(changed);
    const entry = { ...(await this.compiler.analyze(path)), check, typeWarnings: [] };
    this.analyzing.delete(changed);
    if (dependsOn(entry, changed)) return this.analyze(path, check);
    if (this.unusedFiles.has(path)) this.unusedFiles.set(path, entry);
    return entry;
  }

  /** The files whose types apply to every other. */
  private ambientFiles(existing: string[]): string[] {
    const sources = this.entries().flatMap(({ globalSources }) => globalSources);
    return [...new Set([...existing.filter(isDeclarationFile), ...sources])];
  }

  /** Forgets the files that are gone or have come into use, and gives those that need analysing. */
  private unusedFilesDue(changed: Set<string>, existing: string[]): string[] {
    const used = new Set([...this.drivers.values()].flatMap(({ inputs }) => inputs));
    const candidates = new Set(
      existing.filter((path) => /\.[cm]?ts$/.test(path) && !isDeclarationFile(path) && !used.has(path)),
    );
    for (const path of this.unusedFiles.keys()) if (!candidates.has(path)) this.unusedFiles.delete(path);
    const due = [...candidates].filter(
      (path) => changed.has(path) || dependsOn(this.unusedFiles.get(path), changed),
    );
    for (const path of due) this.unusedFiles.set(path, this.unusedFiles.get(path));
    return due;
  }

  /** Those of `known` that an entry uses as generic names, and that their drivers use in turn. */
  private namesSeenBy({ genericNames }: BuildEntry, known: Pick<Set<string>, 'has'> = this.named): string[] {
    const names = new Set(genericNames);
    // A Set's loop visits what is added during it.
    for (const name of names) {
      for (const path of this.named.get(name) ?? [])
        for (const next of this.drivers.get(path)?.genericNames ?? []) names.add(next);
    }
    return [...names].filter((name) => known.has(name));
  }

  private entries(): BuildEntry[] {
    return [...this.drivers.values(), ...this.unusedFiles.values()].filter((entry) => entry !== undefined);
  }
}

function dependsOn(entry: BuildEntry | undefined, changed: Set<string>): boolean {
  return entry?.inputs.some((input) => changed.has(input)) ?? false;
}
