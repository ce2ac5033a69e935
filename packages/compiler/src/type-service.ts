import { isDeepStrictEqual } from 'node:util';
import {
  type Declarations,
  type Diagnostic,
  driverCompilerOptions,
  type Method,
} from '@driverbench/protocol';
import ts from 'typescript';
import { FileCache } from './file-cache.ts';
import { declareModules, MODULES_FILE, type NamedDriver } from './module-types.ts';
import { hiddenMethods, publicMethods } from './public-methods.ts';
import { type Erasure, eraseTypes } from './type-erasure.ts';
import { isPackageFile, type WorkspaceBoundary } from './workspace-boundary.ts';

/** Where TypeScript believes the workspace to be. It is shown nothing above this folder. */
const MOUNT = '/workspace/';

/** All that is in it comes from the declarations, so the disk is not asked about the SDK's imports. */
const SDK_FOLDER = `${MOUNT}node_modules/driverbench/`;

const OPTIONS = ts.convertCompilerOptionsFromJson(driverCompilerOptions, MOUNT).options;

/** What TypeScript is shown besides the SDK. It reads these files, what they import, and no others. */
export interface Scope {
  roots: string[];
  modules: NamedDriver[];
  /** Files whose types are too costly. Those that import them see only their plain types. */
  costly: string[];
  /** What to erase from every file. */
  erasure?: Erasure;
}

type Finding = Pick<ts.Diagnostic, 'start' | 'messageText'>;

interface OpenScope {
  scope: Scope;
  program: ts.Program;
  /** Every file that TypeScript asked for, found or not. */
  texts: Map<string, string | undefined>;
}

/** A TypeScript program over one scope at a time. */
export class TypeService {
  private readonly sdk: Map<string, string>;
  private readonly files: FileCache;
  private readonly sentPackages = new Map<string, string>();
  private current: OpenScope | undefined;

  constructor(
    protected readonly boundary: WorkspaceBoundary,
    declarations: Declarations,
  ) {
    this.sdk = new Map(Object.entries(declarations).map(([path, text]) => [MOUNT + path, text]));
    this.files = new FileCache(boundary);
  }

  /** Reads a scope as it is on disk now. Gives those of its packages' files that it has not given before. */
  open(scope: Scope): Declarations {
    if (this.current && this.isCurrent(this.current, scope)) return {};
    this.current = this.load(scope);
    const news: Declarations = {};
    for (const [path, text] of this.current.texts) {
      if (text === undefined || !isPackageFile(path) || this.sentPackages.get(path) === text) continue;
      this.sentPackages.set(path, text);
      // An editor cannot follow links, so files in pnpm's store are given the path they are imported by.
      news[path.replace(/^node_modules\/\.pnpm\/[^/]+\//, '')] = text;
    }
    return news;
  }

  /** The paths at which a change could change the open scope's types, apart from those inside packages. */
  inputs(): string[] {
    return [...this.opened.texts.keys()].filter((path) => !isPackageFile(path)).concat('package.json');
  }

  /** The methods of the file's default export, or `undefined` if it has none. */
  methods(path: string): Method[] | undefined {
    const { program } = this.opened;
    const checker = program.getTypeChecker();
    const source = program.getSourceFile(MOUNT + path);
    const module = source && checker.getSymbolAtLocation(source);
    const driver = module && checker.tryGetMemberInModuleExports('default', module);
    return driver && publicMethods(checker, driver, this.isSdk);
  }

  /** A file with a syntax error gets no warnings: the build reports it, and the rest would be noise. */
  check(file: string): Diagnostic[] {
    const { program } = this.opened;
    const source = program.getSourceFile(MOUNT + file);
    if (!source || program.getSyntacticDiagnostics(source).length > 0) return [];
    const warning = (origin: Diagnostic['origin'], { start, messageText }: Finding): Diagnostic => {
      const { line, character } = source.getLineAndCharacterOfPosition(start ?? 0);
      const message = ts.flattenDiagnosticMessageText(messageText, '\n').replaceAll(MOUNT, '');
      return { file, line: line + 1, column: character + 1, severity: 'warning', message, origin };
    };
    return [
      ...program.getSemanticDiagnostics(source).map((each) => warning('types', each)),
      // Not `types`, which the editor expects to find by itself and `check` counts as errors.
      ...hiddenMethods(program.getTypeChecker(), source, this.isSdk).map((each) => warning('build', each)),
    ];
  }

  private readonly isSdk = (node: ts.Node) => this.sdk.has(node.getSourceFile().fileName);

  private get opened(): OpenScope {
    if (!this.current) throw new Error('No scope is open.');
    return this.current;
  }

  private isCurrent({ scope, texts }: OpenScope, wanted: Scope): boolean {
    return (
      isDeepStrictEqual(scope, wanted) && [...texts].every(([path, text]) => this.files.text(path) === text)
    );
  }

  private load(scope: Scope): OpenScope {
    const declared = new Map(this.sdk).set(MOUNT + MODULES_FILE, declareModules(scope.modules));
    const texts: OpenScope['texts'] = new Map();
    const onDisk = (name: string) => name.startsWith(MOUNT) && !name.startsWith(SDK_FOLDER);
    const pathOf = (name: string) => name.slice(MOUNT.length);
    const readFile = (name: string) => {
      if (!onDisk(name)) return declared.get(name);
      const path = pathOf(name);
      if (!texts.has(path)) texts.set(path, this.files.text(path));
      return texts.get(path);
    };
    const host: ts.CompilerHost = {
      readFile,
      fileExists: (name) => readFile(name) !== undefined,
      getSourceFile: (name, options) => {
        const text = readFile(name);
        if (text === undefined) return undefined;
        const erasure = scope.erasure ?? (scope.costly.includes(pathOf(name)) ? 'generic' : undefined);
        return this.files.parse(
          name,
          erasure && onDisk(name) ? eraseTypes(name, text, erasure) : text,
          options,
        );
      },
      realpath: (name) => (onDisk(name) ? MOUNT + this.boundary.realPath(pathOf(name)) : name),
      getCurrentDirectory: () => MOUNT,
      getDefaultLibFileName: () => 'lib.d.ts',
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile: () => {},
    };
    const roots = [...declared.keys(), ...scope.roots.map((path) => MOUNT + path)];
    const program = ts.createProgram(
      roots.filter((name) => name.endsWith('ts')),
      OPTIONS,
      host,
    );
    // This binds every file, which would otherwise count against the first one that is checked.
    program.getTypeChecker();
    this.files.trim(program);
    return { scope, program, texts };
  }
}
