import { isBuiltin } from 'node:module';
import { posix, resolve } from 'node:path';
import type { Diagnostic, FileRole, SourceLocation } from '@driverbench/protocol';
import ts from 'typescript';
import {
  BUILT_IN,
  cannotImport,
  IMPLICIT_EXTENSIONS,
  namesFile,
  SDK_MODULES,
  wrongEntryPoint,
} from './import-rules.ts';
import { isPackageFile, type WorkspaceBoundary } from './workspace-boundary.ts';

export interface Import {
  specifier: string;
  location: SourceLocation;
}

/**
 * What the workspace's own files import, read from their syntax. The bundler cannot tell this: it never
 * sees an import that is unused or only of types, and it stops at a syntax error.
 */
export class ImportGraph {
  /** Files that were read, and missing ones that would be read if they were there. */
  readonly inputs = new Set<string>();
  /** The TypeScript files among them, each after those that it imports. */
  readonly sources: string[] = [];
  /** Those of the sources that declare types for files that do not import them. */
  readonly globalSources: string[] = [];
  readonly packageImports: Import[] = [];
  readonly errors: Diagnostic[] = [];
  private readonly strings = new Set<string>();
  private mentionsSystem = false;

  /** @param role That of the entry file. A helper that is analysed by itself has none. */
  constructor(
    private readonly boundary: WorkspaceBoundary,
    private readonly role?: FileRole,
  ) {}

  /** Adds a file and all that it leads to. */
  add(path: string): void {
    if (this.inputs.has(path)) return;
    this.inputs.add(path);
    const target = this.boundary.realPath(path);
    if (target !== path) {
      this.add(target);
      return;
    }
    const text = /\.[cm]?[jt]s$/.test(path) ? this.boundary.read(path) : undefined;
    if (text === undefined) return;
    for (const each of this.scan(path, text)) this.follow(each);
    if (path.endsWith('ts')) this.sources.push(path);
  }

  /** What the files may ask their system for, as in `this.system.get('Display_2')`. Most will name nothing. */
  get genericNames(): string[] {
    const strings = this.mentionsSystem ? [...this.strings] : [];
    return [...new Set(strings.flatMap((text) => [text, text.replace(/_\d+$/, '')]))];
  }

  /** Gives a file's imports, and notes what else it refers to. */
  private scan(file: string, text: string): Import[] {
    const source = ts.createSourceFile(file, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    });
    if (file.endsWith('ts') && declaresGlobals(source)) this.globalSources.push(file);
    const imports: Import[] = [];
    // A long chain such as `a + b + …` is too deep for recursion.
    const pending: ts.Node[] = [source];
    for (const node of pending) {
      const specifier = specifierOf(node);
      if (specifier && ts.isStringLiteralLike(specifier)) {
        const { line, character } = source.getLineAndCharacterOfPosition(specifier.getStart(source));
        imports.push({
          specifier: specifier.text,
          location: { file, line: line + 1, column: character + 1 },
        });
      }
      if (ts.isIdentifier(node)) this.mentionsSystem ||= /system|DriverbenchModules/i.test(node.text);
      if (ts.isStringLiteralLike(node)) this.strings.add(node.text);
      if (!isOwnGenericName(node)) ts.forEachChild(node, (child) => void pending.push(child));
    }
    return imports;
  }

  private follow(found: Import): void {
    const { specifier, location } = found;
    if (SDK_MODULES.includes(specifier)) {
      const wrong = this.role && wrongEntryPoint(specifier, this.role);
      if (wrong) this.refuse(found, wrong);
      return;
    }
    if (!namesFile(specifier)) {
      this.followPackage(found);
      return;
    }

    const base = this.boundary.pathOf(resolve(this.boundary.absolute(location.file), '..', specifier));
    const refusal = this.boundary.refusal(base);
    if (refusal) this.refuse(found, refusal);
    else if (isPackageFile(base)) this.packageImports.push(found);
    else this.followFile(found, base);
  }

  private followFile(found: Import, base: string): void {
    for (const path of candidatesFor(base)) {
      const refusal = this.boundary.refusal(path);
      if (refusal) {
        this.refuse(found, refusal);
        return;
      }
      this.add(path);
      if (this.boundary.fingerprint(path)) return;
    }
  }

  private followPackage(found: Import): void {
    // Packages such as `buffer` and `events` are pure-JS polyfills under a built-in's name.
    const installed = this.boundary.fingerprint(`node_modules/${found.specifier.split('/')[0]}/package.json`);
    if (found.specifier.startsWith('node:') || (isBuiltin(found.specifier) && !installed)) {
      this.refuse(found, BUILT_IN);
      return;
    }
    this.packageImports.push(found);
    // Nobody watches node_modules, but installing or upgrading a package changes this file.
    this.inputs.add('package.json');
  }

  private refuse({ specifier, location }: Import, reason: string): void {
    const message = cannotImport(`"${specifier}"`, reason);
    this.errors.push({ ...location, severity: 'error', origin: 'build', message });
  }
}

/** The files that an import of `base` may mean, best first. */
function candidatesFor(base: string): string[] {
  if (/\.([cm]?ts|json)$/.test(base)) return [base];
  if (/\.[cm]?js$/.test(base))
    return [base, base.replace(/js$/, 'ts'), base.replace(/\.([cm]?)js$/, '.d.$1ts')];
  const extensions = [...IMPLICIT_EXTENSIONS, '.d.ts'];
  return [base, posix.join(base, 'index')].flatMap((stem) => extensions.map((extension) => stem + extension));
}

function declaresGlobals(source: ts.SourceFile): boolean {
  if (ts.isExternalModule(source))
    return source.statements.some(
      (node) =>
        ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global'),
    );
  // All of a script is global, but only its types and what it `declare`s can be of use to a bundle.
  return source.statements.some(
    (node) =>
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      (ts.canHaveModifiers(node) &&
        ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword)),
  );
}

function isOwnGenericName(node: ts.Node): boolean {
  if (!ts.isPropertyAssignment(node) || !ts.isStringLiteralLike(node.initializer)) return false;
  return ts.isIdentifier(node.name) && node.name.text === 'genericName';
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const imports =
    callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === 'require');
  return imports ? node.arguments[0] : undefined;
}
