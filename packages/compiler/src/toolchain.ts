import { basename, dirname } from 'node:path';
import type { CompiledDriver, Declarations, Diagnostic, FileRole, Outcome } from '@driverbench/protocol';
import { type Bundle, bundle } from './bundle.ts';
import { diagnosticsOf } from './bundle-diagnostics.ts';
import { ImportGraph } from './import-graph.ts';
import { TypeService } from './type-service.ts';
import { isPackageFile, WorkspaceBoundary } from './workspace-boundary.ts';

export interface ToolchainOptions {
  /** The workspace folder. */
  root: string;
  declarations: Declarations;
}

export interface Analysis {
  /** From the build alone: `typeCheck` finds type errors. */
  diagnostics: Diagnostic[];
  /** The workspace paths at which a change, a deletion or a new file could change the result. */
  inputs: string[];
  /** The TypeScript files among them, each after those that it imports. */
  sources: string[];
  /** Those of the sources that declare types for files that do not import them. */
  globalSources: string[];
  /** The types of drivers that go by one of these names may matter to it, though it imports none. */
  genericNames: string[];
}

/** esbuild and TypeScript, with no limit on what they take. Each method is a step, and deals in plain data. */
export class Toolchain extends TypeService {
  constructor({ root, declarations }: ToolchainOptions) {
    super(new WorkspaceBoundary(root), declarations);
  }

  /** @param role A file that is only analysed has none. */
  async bundle(entry: string, role?: FileRole): Promise<Analysis & Pick<Bundle, 'output'>> {
    const { boundary } = this;
    const graph = new ImportGraph(boundary, role);
    graph.add(entry);
    if (graph.errors.length > 0) return analysisOf(graph, graph.errors);

    const result = await bundle(boundary, { entryPoints: [boundary.absolute(entry)] });
    // Some files are reached only through a package.json or a linked package.
    for (const path of result.loaded) if (!isPackageFile(path)) graph.add(path);
    const { packageImports } = graph;
    const diagnostics = await diagnosticsOf(result, { boundary, entry, packageImports });
    return { output: result.output, ...analysisOf(graph, diagnostics) };
  }

  /** The `inputs` of a file, without bundling it. */
  imports(entry: string): string[] {
    const graph = new ImportGraph(this.boundary);
    graph.add(entry);
    return [...graph.inputs];
  }

  async bundleText(path: string, contents: string): Promise<Outcome<CompiledDriver>> {
    const file = this.boundary.absolute(this.boundary.pathOf(path));
    const stdin = { contents, loader: 'ts', sourcefile: basename(file), resolveDir: dirname(file) } as const;
    const { output, errors } = await bundle(this.boundary, { stdin });
    if (output) return { ok: true, value: { ...output, methods: [] } };
    return { ok: false, error: { code: 'compile-error', owner: 'driver', message: errors[0]?.text ?? '' } };
  }
}

function analysisOf(
  { inputs, sources, globalSources, genericNames }: ImportGraph,
  diagnostics: Diagnostic[],
): Analysis {
  return { diagnostics, inputs: [...inputs], sources, globalSources, genericNames };
}
