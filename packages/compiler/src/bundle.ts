import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { extname } from 'node:path';
import { unescape as decodeUrl } from 'node:querystring';
import type { Position } from 'acorn';
import { type BuildOptions, build, type Loader, type Message, type OnLoadResult, type Plugin } from 'esbuild';
import { lowerAwait, type Script } from './await-lowering.ts';
import {
  BUILT_IN,
  cannotImport,
  IMPLICIT_EXTENSIONS,
  NATIVE_ADDON,
  REMOTE,
  SDK_MODULES,
  URL_PATTERN,
} from './import-rules.ts';
import { decodeText, EncodingError } from './source-text.ts';
import { isPackageFile, type WorkspaceBoundary } from './workspace-boundary.ts';

export interface Bundle {
  /** Absent when there are errors. */
  output?: Script;
  errors: Message[];
  warnings: Message[];
  /** The workspace path of each file that went in. */
  loaded: string[];
}

const LOADERS: Record<string, Loader> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.js': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.json': 'json',
};

/** esbuild follows a file's last such comment, wherever it points. This one points at nothing. */
const NO_SOURCE_MAP = '\n//# sourceMappingURL=data:application/json,{}';

/** esbuild's function for `keepNames`. The kernel's remembers the bundler's name too, which a module may go by. */
const NAME_RESTORER = /^var __name = (.*);$/m;

export async function bundle(
  boundary: WorkspaceBoundary,
  entry: Pick<BuildOptions, 'entryPoints' | 'stdin'>,
): Promise<Bundle> {
  const loaded: string[] = [];
  try {
    const { outputFiles, warnings } = await build({
      ...entry,
      absWorkingDir: boundary.root,
      // Never written. Being in the root, it makes the map's sources workspace paths.
      outfile: '.driverbench.js',
      write: false,
      bundle: true,
      format: 'cjs',
      target: 'es2023',
      // A package's browser build is the one that does without Node.
      platform: 'browser',
      supported: { 'dynamic-import': false },
      keepNames: true,
      external: SDK_MODULES,
      resolveExtensions: IMPLICIT_EXTENSIONS,
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [boundaryPlugin(boundary, loaded)],
    });
    const textOf = (extension: string) =>
      outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
    const code = textOf('.js').replace(NAME_RESTORER, 'var __name = module.support?.restoreName ?? ($1);');
    return { ...lowered({ code, sourceMap: withPlainSources(textOf('.map')) }), warnings, loaded };
  } catch (error) {
    if (!(error instanceof Error && 'errors' in error && Array.isArray(error.errors))) throw error;
    return { errors: error.errors, warnings: [], loaded };
  }
}

function lowered(script: Script): Pick<Bundle, 'output' | 'errors'> {
  try {
    return { output: lowerAwait(script), errors: [] };
  } catch (error) {
    if (!(error instanceof SyntaxError && 'loc' in error)) throw error;
    const { line, column } = error.loc as Position;
    const found = new SourceMap(JSON.parse(script.sourceMap)).findEntry(line - 1, column);
    const location =
      'originalSource' in found
        ? {
            file: found.originalSource,
            line: found.originalLine + 1,
            column: found.originalColumn,
            lineText: ' '.repeat(found.originalColumn),
          }
        : null;
    // Acorn ends its message with the place in the bundle.
    return { errors: [{ text: error.message.replace(/ \(\d+:\d+\)$/, ''), location } as Message] };
  }
}

/** Checks files as they load, not as they resolve: an import with a computed name skips resolve hooks. */
function boundaryPlugin(boundary: WorkspaceBoundary, loaded: string[]): Plugin {
  return {
    name: 'workspace-boundary',
    setup(build) {
      build.onResolve({ filter: URL_PATTERN }, ({ path, kind }) =>
        kind === 'entry-point'
          ? undefined
          : refuse(`"${path}"`, path.startsWith('node:') ? BUILT_IN : REMOTE),
      );
      build.onLoad({ filter: /./, namespace: 'file' }, ({ path: file }) => {
        const path = boundary.pathOf(file);
        const refusal = boundary.refusal(path);
        if (refusal) return refuse('this file', refusal);
        loaded.push(path);
        return load(file, path);
      });
    },
  };
}

function load(file: string, path: string): OnLoadResult | undefined {
  const extension = extname(file).toLowerCase();
  const loader = LOADERS[extension];
  if (extension === '.node') return refuse(path, NATIVE_ADDON);
  if (!loader) return refuse(path, 'is not TypeScript, JavaScript or JSON');
  // Only esbuild knows which files a package's `browser` field leaves out.
  if (isPackageFile(path)) return undefined;
  try {
    const text = decodeText(readFileSync(file));
    const hasMap = loader !== 'json' && text.includes('sourceMappingURL=');
    return { loader, contents: hasMap ? text + NO_SOURCE_MAP : text };
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    const { line, column } = error.position;
    return { errors: [{ text: error.message, detail: error, location: { file, line, column: column - 1 } }] };
  }
}

function refuse(subject: string, reason: string) {
  return { errors: [{ text: cannotImport(subject, reason) }] };
}

/** esbuild writes sources as URLs, so a name with a space or an accent would not match its file. */
function withPlainSources(sourceMap: string): string {
  const map: { sources: string[] } = JSON.parse(sourceMap);
  return JSON.stringify({ ...map, sources: map.sources.map((source) => decodeUrl(source)) });
}
