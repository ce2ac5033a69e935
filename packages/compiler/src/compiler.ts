import {
  type CompiledDriver,
  type Declarations,
  type Diagnostic,
  type Failure,
  type FileRole,
  type Method,
  type Outcome,
  roleOfFile,
} from '@driverbench/protocol';
import { CompilerProcess, type StepResult, type StepRunner } from './compiler-process.ts';
import { type CostlyFile, CostlyFiles } from './costly-files.ts';
import { COMPILER_LIMITS, type CompilerLimits, READING_WEIGHT, StepFailure } from './limits.ts';
import { declareModules, MODULES_FILE, type NamedDriver } from './module-types.ts';
import { StepQueue } from './step-queue.ts';
import type { Analysis, ToolchainOptions } from './toolchain.ts';
import { TypeChecks, type Unit } from './type-checks.ts';
import { WorkspaceBoundary } from './workspace-boundary.ts';

export interface CompilerOptions extends ToolchainOptions {
  /** Default: `COMPILER_LIMITS`. */
  limits?: Partial<CompilerLimits>;
  /** Default: a child process, under the limits. */
  startRunner?(options: ToolchainOptions): StepRunner;
  /** Hears when `packageDeclarations` has changed. */
  onPackages?(): void;
  /** Hears the whole list whenever it changes. */
  onCostlyFiles?(files: CostlyFile[]): void;
}

export interface Compilation extends Analysis {
  /** Fails with `compile-error`, or `driver-not-found` if the path names no driver file. */
  build: Outcome<CompiledDriver>;
}

const TYPESCRIPT = /\.[cm]?ts$/;
const NO_DEFAULT_EXPORT =
  'The driver has no default export. Write "export default class MyDriver extends DeviceDriver { ... }".';

/**
 * Compiles the drivers of one workspace from the files on disk. Paths are relative to it and use `/`.
 * The work is done in another process, which starts when it is needed and holds nothing that must be kept.
 */
export class Compiler {
  private readonly boundary: WorkspaceBoundary;
  private readonly steps: StepQueue;
  private readonly costly: CostlyFiles;
  private readonly types: TypeChecks;
  /** Where each driver's path led when it was last built, or `undefined` if to no driver. */
  private readonly realPaths = new Map<string, string | undefined>();
  private modulesText = declareModules([]);

  constructor(options: CompilerOptions) {
    const start = () =>
      options.startRunner?.(options) ??
      new CompilerProcess(options, { ...COMPILER_LIMITS, ...options.limits });
    this.boundary = new WorkspaceBoundary(options.root);
    this.steps = new StepQueue(start, () => options.onPackages?.());
    this.costly = new CostlyFiles(this.boundary, (files) => options.onCostlyFiles?.(files));
    this.types = new TypeChecks(this.boundary, this.steps, this.costly);
  }

  /** Builds a driver or, going by its name, a simulator or a spec, which has no methods. */
  async compile(path: string): Promise<Compilation> {
    return (await this.compileAll([path])).get(path) as Compilation;
  }

  /** As `compile` for each, but sooner. */
  async compileAll(paths: string[]): Promise<Map<string, Compilation>> {
    const compilations = new Map<string, Compilation>();
    const drivers: (StepResult<'bundle'> & { path: string; file: string })[] = [];
    for (const path of paths) {
      const file = this.boundary.pathOf(path);
      const role = roleOfFile(file);
      const problem = this.problemWith(file);
      this.realPaths.delete(path);
      if (problem) {
        compilations.set(path, notFound(file, `The ${role} "${path}" ${problem}.`));
        continue;
      }
      const bundle = await this.bundle(file, role);
      if (bundle.output && role === 'driver') drivers.push({ ...bundle, path, file });
      else compilations.set(path, compilationOf(file, bundle, []));
    }
    await this.types.each(drivers, async ({ path, file, ...bundle }, scope) => {
      const methods = await this.types.methods(this.boundary.realPath(file), bundle, scope);
      compilations.set(path, compilationOf(file, bundle, methods));
    });
    return compilations;
  }

  /** Builds a spec or a simulator as if `path` held `contents`, to try it before it is saved. */
  async compileText(path: string, contents: string): Promise<Outcome<CompiledDriver>> {
    const build = await this.steps.run({
      name: 'bundleText',
      args: [path, contents],
      weight: READING_WEIGHT,
    });
    if (!(build instanceof StepFailure)) return build;
    return { ok: false, error: { code: 'compile-error', owner: 'driver', message: notBuilt(path, build) } };
  }

  /** What a build would say of a file that need not be a driver. */
  async analyze(path: string): Promise<Analysis> {
    const { output: _, ...analysis } = await this.bundle(this.boundary.pathOf(path));
    return analysis;
  }

  /** Type errors, as warnings, for each source file of what was compiled or analysed. */
  typeCheck(units: Unit[]): Promise<Map<string, Diagnostic[]>> {
    return this.types.check(units);
  }

  /** The declarations and package.json files of the packages that the files seen so far import. */
  packageDeclarations(): Declarations {
    return this.steps.packages;
  }

  /** Names the files whose types apply without being imported. */
  setAmbientFiles(paths: string[]): void {
    this.types.ambient = paths;
  }

  /** Spares it from finding out again what `onCostlyFiles` once heard. */
  restoreCostlyFiles(files: CostlyFile[]): void {
    this.costly.restore(files);
  }

  /** Tells `this.system.get` which drivers go by which generic names. Says whether that is news. */
  setGenericNames(modules: NamedDriver[]): boolean {
    this.types.modules = modules.flatMap(({ genericName, driver: path }) => {
      if (!this.realPaths.has(path)) {
        const exists = !this.problemWith(this.boundary.pathOf(path));
        this.realPaths.set(path, exists ? this.boundary.realPath(path) : undefined);
      }
      const driver = this.realPaths.get(path);
      return driver === undefined ? [] : { genericName, driver };
    });
    const before = this.modulesText;
    this.modulesText = declareModules(this.types.modules);
    return this.modulesText !== before;
  }

  moduleDeclarations(): Declarations {
    return { [MODULES_FILE]: this.modulesText };
  }

  /** Ends the process, to free its memory, once it is idle. The next request starts another. */
  release(): Promise<void> {
    return this.steps.release();
  }

  /** Ends the process at once. Requests under way fail with `server-stopped`. */
  close(): void {
    this.steps.close();
  }

  private problemWith(file: string): string | undefined {
    const refusal = this.boundary.refusal(file);
    if (refusal) return refusal;
    if (!this.boundary.fingerprint(file)) return 'does not exist. Create the file, or correct the path';
    return TYPESCRIPT.test(file) ? undefined : 'is not TypeScript. Give the file a name that ends in .ts';
  }

  private async bundle(file: string, role?: FileRole): Promise<StepResult<'bundle'>> {
    const bundle = await this.steps.run({ name: 'bundle', args: [file, role], weight: READING_WEIGHT });
    if (!(bundle instanceof StepFailure)) return bundle;
    // The fault may be in an import, and mending that must build this again.
    const inputs = await this.steps.run({ name: 'imports', args: [file], weight: READING_WEIGHT });
    const analysis = failedAnalysis(file, notBuilt(file, bundle));
    return inputs instanceof StepFailure ? analysis : { ...analysis, inputs };
  }
}

function compilationOf(
  file: string,
  { output, ...analysis }: StepResult<'bundle'>,
  methods: Method[] | undefined | StepFailure,
): Compilation {
  if (output && Array.isArray(methods))
    return { ...analysis, build: { ok: true, value: { ...output, methods } } };
  const first =
    analysis.diagnostics.find(({ severity }) => severity === 'error') ??
    errorAtStart(file, methods instanceof StepFailure ? notBuilt(file, methods) : NO_DEFAULT_EXPORT);
  const source = { file: first.file, line: first.line, column: first.column };
  const error: Failure = { code: 'compile-error', owner: 'driver', message: first.message, source };
  return {
    ...analysis,
    build: { ok: false, error },
    diagnostics: [...new Set([first, ...analysis.diagnostics])],
  };
}

function notFound(file: string, message: string): Compilation {
  const error: Failure = { code: 'driver-not-found', owner: 'configuration', message };
  return { ...failedAnalysis(file, message), build: { ok: false, error } };
}

function notBuilt(file: string, { reason }: StepFailure): string {
  return `${file} could not be built: the compiler ${reason}. Simplify it or what it imports, and save it again.`;
}

function failedAnalysis(file: string, message: string): Analysis {
  return {
    diagnostics: [errorAtStart(file, message)],
    inputs: [file],
    sources: [],
    globalSources: [],
    genericNames: [],
  };
}

function errorAtStart(file: string, message: string): Diagnostic {
  return { file, line: 1, column: 1, severity: 'error', message, origin: 'build' };
}
