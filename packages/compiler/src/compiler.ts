import { basename, dirname } from 'node:path';
import {
  type CompiledDriver,
  type Declarations,
  type Diagnostic,
  type Failure,
  type FileRole,
  type Outcome,
  roleOfFile,
} from '@driverbench/protocol';
import { type Bundle, bundle } from './bundle.ts';
import { diagnosticsOf } from './bundle-diagnostics.ts';
import { ImportGraph } from './import-graph.ts';
import { declareModules, MODULES_FILE, type NamedDriver, TypeService } from './type-service.ts';
import { isPackageFile, WorkspaceBoundary } from './workspace-boundary.ts';

export interface CompilerOptions {
  /** The workspace folder. */
  root: string;
  declarations: Declarations;
}

export interface Analysis {
  /** From the build alone: `typeCheck` finds type errors. */
  diagnostics: Diagnostic[];
  /** The workspace paths at which a change, a deletion or a new file could change the result. */
  inputs: string[];
}

export interface Compilation extends Analysis {
  /** Fails with `compile-error`, or `driver-not-found` if the path names no driver file. */
  build: Outcome<CompiledDriver>;
}

const TYPESCRIPT = /\.[cm]?ts$/;
const NO_DEFAULT_EXPORT =
  'The driver has no default export. Write "export default class MyDriver extends DeviceDriver { ... }".';

/** Compiles the drivers of one workspace from the files on disk. Paths are relative to it and use `/`. */
export class Compiler {
  private readonly boundary: WorkspaceBoundary;
  private readonly types: TypeService;
  private modulesText = declareModules([]);

  constructor({ root, declarations }: CompilerOptions) {
    this.boundary = new WorkspaceBoundary(root);
    this.types = new TypeService(this.boundary, declarations);
  }

  /** Builds a driver or, going by its name, a simulator or a spec, which has no methods. */
  async compile(path: string): Promise<Compilation> {
    const file = this.boundary.pathOf(path);
    const role = roleOfFile(file);
    const problem = this.problemWith(file);
    if (problem) {
      const message = `The ${role} "${path}" ${problem}.`;
      const error: Failure = { code: 'driver-not-found', owner: 'configuration', message };
      return { build: { ok: false, error }, diagnostics: [errorAtStart(file, message)], inputs: [file] };
    }

    const { output, diagnostics, inputs } = await this.build(file, role);
    const methods = output && (role === 'driver' ? this.types.methods(this.boundary.realPath(file)) : []);
    if (output && methods) return { build: { ok: true, value: { ...output, methods } }, diagnostics, inputs };

    const first =
      diagnostics.find(({ severity }) => severity === 'error') ?? errorAtStart(file, NO_DEFAULT_EXPORT);
    const source = { file: first.file, line: first.line, column: first.column };
    const error: Failure = { code: 'compile-error', owner: 'driver', message: first.message, source };
    return { build: { ok: false, error }, diagnostics: [...new Set([first, ...diagnostics])], inputs };
  }

  /** Builds a spec or a simulator as if `path` held `contents`, to try it before it is saved. */
  async compileText(path: string, contents: string): Promise<Outcome<CompiledDriver>> {
    const file = this.boundary.absolute(this.boundary.pathOf(path));
    const stdin = { contents, loader: 'ts', sourcefile: basename(file), resolveDir: dirname(file) } as const;
    const { output, errors } = await bundle(this.boundary, { stdin });
    if (output) return { ok: true, value: { ...output, methods: [] } };
    return { ok: false, error: { code: 'compile-error', owner: 'driver', message: errors[0]?.text ?? '' } };
  }

  /** What a build would say of a file that need not be a driver. */
  async analyze(path: string): Promise<Analysis> {
    const { diagnostics, inputs } = await this.build(this.boundary.pathOf(path));
    return { diagnostics, inputs };
  }

  /** Type errors, as warnings, in those of `paths` that are TypeScript files. */
  typeCheck(paths: string[]): Diagnostic[] {
    return this.types.check(
      [...new Set(paths)].filter((path) => TYPESCRIPT.test(path) && this.boundary.fingerprint(path)),
    );
  }

  /** The declarations and package.json files of the packages that the files seen so far import. */
  packageDeclarations(): Declarations {
    return this.types.packageDeclarations();
  }

  /** Tells `this.system.get` which drivers go by which generic names. Says whether that is news. */
  setGenericNames(modules: NamedDriver[]): boolean {
    const text = declareModules(
      modules
        .filter(({ driver }) => !this.problemWith(this.boundary.pathOf(driver)))
        .map(({ genericName, driver }) => ({ genericName, driver: this.boundary.realPath(driver) })),
    );
    if (text === this.modulesText) return false;
    this.modulesText = text;
    this.types.declare(MODULES_FILE, text);
    return true;
  }

  moduleDeclarations(): Declarations {
    return { [MODULES_FILE]: this.modulesText };
  }

  close(): void {
    this.types.close();
  }

  private problemWith(file: string): string | undefined {
    const refusal = this.boundary.refusal(file);
    if (refusal) return refusal;
    if (!this.boundary.fingerprint(file)) return 'does not exist. Create the file, or correct the path';
    return TYPESCRIPT.test(file) ? undefined : 'is not TypeScript. Give the file a name that ends in .ts';
  }

  private async build(entry: string, role?: FileRole): Promise<Analysis & Pick<Bundle, 'output'>> {
    const { boundary } = this;
    const graph = new ImportGraph(boundary, role);
    graph.add(entry);
    if (graph.errors.length > 0) return { diagnostics: graph.errors, inputs: [...graph.inputs] };

    const result = await bundle(boundary, { entryPoints: [boundary.absolute(entry)] });
    // Some files are reached only through a package.json or a linked package.
    for (const path of result.loaded) if (!isPackageFile(path)) graph.add(path);
    const diagnostics = await diagnosticsOf(result, {
      boundary,
      entry,
      packageImports: graph.packageImports,
    });
    return { output: result.output, diagnostics, inputs: [...graph.inputs] };
  }
}

function errorAtStart(file: string, message: string): Diagnostic {
  return { file, line: 1, column: 1, severity: 'error', message, origin: 'build' };
}
