import { readFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import ts from 'typescript';
import { inRepository } from '../paths.js';

const SDK = inRepository('packages/sdk/src');
export const PACKAGE = 'node_modules/driverbench';

/** In TypeScript's standard library, but not in QuickJS. */
const ABSENT_GLOBALS = ['Intl', 'Atomics'];

export const ENTRY_POINTS = ['driver', 'simulator', 'spec'];

/**
 * The types that a driver is checked against: the SDK's, and a standard library cut down to what the sandbox has.
 * @returns {Record<string, string>} The files, by the path they would have in a workspace.
 */
export function buildDeclarations() {
  return {
    ...sdkDeclarations(),
    [`${PACKAGE}/globals.d.ts`]: readFileSync(join(SDK, 'globals.d.ts'), 'utf8'),
    [`${PACKAGE}/language.d.ts`]: [...libraryFiles('es2023').values()].join('\n'),
  };
}

function sdkDeclarations() {
  const program = ts.createProgram(
    [...ENTRY_POINTS, 'globals.d'].map((name) => join(SDK, `${name}.ts`)),
    {
      target: ts.ScriptTarget.ES2023,
      lib: ['lib.es2023.d.ts'],
      module: ts.ModuleKind.Preserve,
      types: [],
      strict: true,
      allowImportingTsExtensions: true,
      declaration: true,
      emitDeclarationOnly: true,
      stripInternal: true,
    },
  );
  const emitted = new Map();
  program.emit(undefined, (file, text) => emitted.set(relative(SDK, file).replaceAll(sep, '/'), text));

  // Only what the entry points reach is public. A Set's loop visits what is added during it.
  const reached = new Set(ENTRY_POINTS.map((name) => `${name}.d.ts`));
  /** @type {Record<string, string>} */
  const files = {};
  for (const file of reached) {
    const text = emitted.get(file);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      reached.add(posix.join(posix.dirname(file), fileName.replace(/\.ts$/, '.d.ts')));
    }
    files[`${PACKAGE}/${file}`] = text.replace(/(from '[^']+)\.ts'/g, "$1.js'");
  }
  return files;
}

/**
 * One of TypeScript's libraries, after those that it builds on.
 * @param {string} name
 * @param {Map<string, string>} files
 */
function libraryFiles(name, files = new Map()) {
  if (files.has(name)) return files;
  const text = readFileSync(join(dirname(ts.getDefaultLibFilePath({})), `lib.${name}.d.ts`), 'utf8');
  for (const { fileName } of ts.preProcessFile(text).libReferenceDirectives) libraryFiles(fileName, files);
  return files.set(name, withoutAbsentGlobals(text).replace(/^\/\/\/ <reference .*$/gm, ''));
}

/**
 * Removes the values, and keeps the types that other declarations mention.
 * @param {string} text
 */
function withoutAbsentGlobals(text) {
  const source = ts.createSourceFile('lib.d.ts', text, ts.ScriptTarget.Latest);
  /** @param {ts.Node} name */
  const isAbsent = (name) => ts.isIdentifier(name) && ABSENT_GLOBALS.includes(name.text);

  const unwanted = source.statements.flatMap(
    /** @returns {ts.Node[]} */ (statement) => {
      if (ts.isVariableStatement(statement)) {
        return statement.declarationList.declarations.some(({ name }) => isAbsent(name)) ? [statement] : [];
      }
      if (ts.isInterfaceDeclaration(statement) && statement.name.text === 'RegExpConstructor') {
        // Its only deprecated members are `$1` and the like.
        return statement.members.filter((member) => member.getFullText(source).includes('@deprecated'));
      }
      const body = ts.isModuleDeclaration(statement) && isAbsent(statement.name) ? statement.body : undefined;
      if (!body || !ts.isModuleBlock(body)) return [];
      return body.statements.filter(
        (member) => ts.isVariableStatement(member) || ts.isFunctionDeclaration(member),
      );
    },
  );
  return unwanted.reduceRight((kept, { pos, end }) => kept.slice(0, pos) + kept.slice(end), text);
}
