import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type { Diagnostic, SourceLocation } from '@driverbench/protocol';
import type { Location, Message } from 'esbuild';
import { type Bundle, bundle } from './bundle.ts';
import type { Import } from './import-graph.ts';
import { BUILT_IN, cannotImport, namesFile } from './import-rules.ts';
import { EncodingError } from './source-text.ts';
import { isPackageFile, type WorkspaceBoundary } from './workspace-boundary.ts';

/** The bundler's messages, each at a line of the workspace's own files. */
export async function diagnosticsOf(
  { errors, warnings }: Bundle,
  context: { boundary: WorkspaceBoundary; entry: string; packageImports: Import[] },
): Promise<Diagnostic[]> {
  const { boundary, entry, packageImports } = context;
  const start = { file: entry, line: 1, column: 1 };
  const own = (messages: Message[], severity: Diagnostic['severity']) =>
    messages
      .filter((message) => !isInPackage(boundary, message))
      .map((message) => diagnostic(locate(boundary, message) ?? start, severity, explain(message)));
  const diagnostics = [...own(errors, 'error'), ...own(warnings, 'warning')];

  const deep = errors.find((message) => isInPackage(boundary, message));
  if (!deep) return diagnostics;
  const blamed = (await Promise.all(packageImports.map((each) => tryAlone(boundary, each)))).flat();
  const fallback = diagnostic(start, 'error', `A package cannot be used. ${explainDeep(boundary, deep)}`);
  return [...diagnostics, ...(blamed.length > 0 ? blamed : [fallback])];
}

/** A failed build does not say which import led to the file at fault, so each is bundled alone. */
async function tryAlone(boundary: WorkspaceBoundary, { specifier, location }: Import): Promise<Diagnostic[]> {
  const contents = `import ${JSON.stringify(specifier)};`;
  const { errors } = await bundle(boundary, {
    stdin: { contents, resolveDir: dirname(boundary.absolute(location.file)) },
  });
  const deep = errors.find((message) => isInPackage(boundary, message));
  return deep
    ? [diagnostic(location, 'error', `Cannot use "${specifier}". ${explainDeep(boundary, deep)}`)]
    : [];
}

function diagnostic(location: SourceLocation, severity: Diagnostic['severity'], message: string): Diagnostic {
  return { ...location, severity, message, origin: 'build' };
}

function isInPackage(boundary: WorkspaceBoundary, { location }: Message): boolean {
  return location !== null && isOthers(boundary.pathOf(location.file));
}

/** Besides packages, the bundler reads the package.json of folders above the workspace. */
function isOthers(path: string): boolean {
  return isPackageFile(path) || path.startsWith('../');
}

function locate(boundary: WorkspaceBoundary, { location, detail }: Message): SourceLocation | undefined {
  if (!location) return undefined;
  const file = boundary.pathOf(location.file);
  if (detail instanceof EncodingError) return { file, ...detail.position };
  return { file, line: location.line, column: columnOf(location) };
}

/** esbuild counts UTF-8 bytes from 0; editors count UTF-16 units from 1. */
function columnOf({ lineText, column }: Location): number {
  return Buffer.from(lineText).toString('utf8', 0, column).length + 1;
}

function explainDeep(boundary: WorkspaceBoundary, message: Message): string {
  const location = locate(boundary, message);
  return `At ${location?.file}:${location?.line}: ${explain(message)}`;
}

function explain({ text }: Message): string {
  const specifier = /^Could not resolve "(.*)"$/.exec(text)?.[1];
  if (specifier === undefined) return text;
  if (isBuiltin(specifier)) return cannotImport(`"${specifier}"`, BUILT_IN);
  if (namesFile(specifier)) return `Cannot find "${specifier}". Create the file, or correct the path.`;
  return `Cannot find "${specifier}". Install the package in the workspace, or correct the name.`;
}
