import {
  type Declarations,
  type Diagnostic,
  driverCompilerOptions,
  type Method,
} from '@driverbench/protocol';
import ts from 'typescript';
import { FileCache } from './file-cache.ts';
import { SDK_MODULE } from './import-rules.ts';
import { publicMethods } from './public-methods.ts';
import type { WorkspaceBoundary } from './workspace-boundary.ts';

/** Where TypeScript believes the workspace to be. It is shown nothing above this folder. */
const MOUNT = '/workspace/';

/** Beside the SDK's declarations, where no file of the user's can be. */
export const MODULES_FILE = 'node_modules/driverbench/workspace-modules.d.ts';

export interface NamedDriver {
  genericName: string;
  /** A workspace path. */
  driver: string;
}

/** An incremental TypeScript program over the SDK's declarations and the files asked about so far. */
export class TypeService {
  private readonly roots = new Set<string>();
  private readonly sdk: Map<string, string>;
  /** Of the declarations that were given after the start. */
  private readonly revisions = new Map<string, number>();
  private declared = 0;
  private readonly disk: FileCache;
  private readonly service: ts.LanguageService;

  constructor(boundary: WorkspaceBoundary, declarations: Declarations) {
    this.sdk = new Map(Object.entries(declarations).map(([path, text]) => [MOUNT + path, text]));
    this.disk = new FileCache(boundary);
    this.service = ts.createLanguageService(this.createHost(boundary));
  }

  /** Adds or replaces a declaration file that is not on disk. */
  declare(path: string, text: string): void {
    this.sdk.set(MOUNT + path, text);
    this.revisions.set(MOUNT + path, ++this.declared);
  }

  /** The methods of the file's default export, or `undefined` if it has none. */
  methods(path: string): Method[] | undefined {
    const program = this.programWith([path]);
    const checker = program.getTypeChecker();
    const source = program.getSourceFile(MOUNT + path);
    const module = source && checker.getSymbolAtLocation(source);
    const driver = module && checker.tryGetMemberInModuleExports('default', module);
    return driver && publicMethods(checker, driver, (node) => this.sdk.has(node.getSourceFile().fileName));
  }

  /** A file with a syntax error gets no warnings: the build reports it, and the rest would be noise. */
  check(paths: string[]): Diagnostic[] {
    const program = this.programWith(paths);
    return paths.flatMap((file) => {
      const source = program.getSourceFile(MOUNT + file);
      if (!source || program.getSyntacticDiagnostics(source).length > 0) return [];
      return program.getSemanticDiagnostics(source).map(({ start, messageText }): Diagnostic => {
        const { line, character } = source.getLineAndCharacterOfPosition(start ?? 0);
        const message = ts.flattenDiagnosticMessageText(messageText, '\n').replaceAll(MOUNT, '');
        return { file, line: line + 1, column: character + 1, severity: 'warning', message, origin: 'types' };
      });
    });
  }

  /** An editor cannot follow links, so files in pnpm's store are given the path they are imported by. */
  packageDeclarations(): Declarations {
    this.programWith([]);
    const files = this.disk.packageFiles();
    return Object.fromEntries(
      files.map(([path, text]) => [path.replace(/^node_modules\/\.pnpm\/[^/]+\//, ''), text]),
    );
  }

  close(): void {
    this.service.dispose();
  }

  private programWith(paths: string[]): ts.Program {
    for (const path of paths) this.roots.add(MOUNT + path);
    this.disk.refresh();
    const program = this.service.getProgram();
    if (!program) throw new Error('The TypeScript service has no program.');
    return program;
  }

  private createHost(boundary: WorkspaceBoundary): ts.LanguageServiceHost {
    const { options } = ts.convertCompilerOptionsFromJson(driverCompilerOptions, MOUNT);
    const onDisk = (name: string) => name.startsWith(MOUNT) && !this.sdk.has(name);
    const pathOf = (name: string) => name.slice(MOUNT.length);
    const readFile = (name: string) => (onDisk(name) ? this.disk.text(pathOf(name)) : this.sdk.get(name));
    const fileExists = (name: string) => readFile(name) !== undefined;
    return {
      readFile,
      fileExists,
      realpath: (name) => (onDisk(name) ? MOUNT + boundary.realPath(pathOf(name)) : name),
      getCompilationSettings: () => options,
      getCurrentDirectory: () => MOUNT,
      getDefaultLibFileName: () => 'lib.d.ts',
      useCaseSensitiveFileNames: () => true,
      getProjectVersion: () => `${this.roots.size}.${this.disk.version}.${this.declared}`,
      getScriptFileNames: () =>
        [...this.sdk.keys(), ...this.roots].filter((name) => name.endsWith('ts') && fileExists(name)),
      getScriptVersion: (name) => {
        if (onDisk(name)) return this.disk.versionOf(pathOf(name));
        // These import workspace files, which may come and go.
        return this.revisions.has(name) ? `${this.disk.layout}.${this.revisions.get(name)}` : '';
      },
      getScriptSnapshot: (name) => {
        const text = readFile(name);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
    };
  }
}

/** Fills the SDK's `DriverbenchModules`. The text does not depend on the order or the number of modules. */
export function declareModules(modules: NamedDriver[]): string {
  const proxies = new Map<string, Set<string>>();
  for (const { genericName, driver } of modules) {
    const proxy = `import('${SDK_MODULE}').ModuleProxy<import(${JSON.stringify(`../../${driver}`)}).default>`;
    proxies.set(genericName, (proxies.get(genericName) ?? new Set<string>()).add(proxy));
  }
  const members = [...proxies].map(
    ([name, types]) => `  ${JSON.stringify(name)}: ${[...types].sort().join(' & ')};\n`,
  );
  return `// Generated from the workspace's modules.\ninterface DriverbenchModules {\n${members.sort().join('')}}\n`;
}
