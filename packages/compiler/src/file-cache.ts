import ts from 'typescript';
import { isPackageFile, type WorkspaceBoundary } from './workspace-boundary.ts';

/** How many characters of parsed files are kept beyond those in use. Their trees take some 30 times as many bytes. */
const SPARE_CHARACTERS = 2_000_000;

/** Spares TypeScript from reading and parsing again what has not changed. */
export class FileCache {
  private readonly packageFiles = new Map<string, { fingerprint: string; text: string | undefined }>();
  /** The most recently used comes last. */
  private readonly trees = new Map<string, ts.SourceFile>();

  constructor(private readonly boundary: WorkspaceBoundary) {}

  text(path: string): string | undefined {
    // Two quick edits can share a timestamp, so the workspace's own files are always read.
    if (!isPackageFile(path)) return this.boundary.read(path);
    const fingerprint = this.boundary.fingerprint(path);
    if (!fingerprint) return undefined;
    if (this.packageFiles.get(path)?.fingerprint !== fingerprint)
      this.packageFiles.set(path, { fingerprint, text: this.boundary.read(path) });
    return this.packageFiles.get(path)?.text;
  }

  parse(name: string, text: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile {
    const kept = this.trees.get(name);
    const format = typeof options === 'object' ? options.impliedNodeFormat : undefined;
    const isSame = kept?.text === text && kept.impliedNodeFormat === format;
    const tree = isSame ? kept : ts.createSourceFile(name, text, options);
    this.trees.delete(name);
    this.trees.set(name, tree);
    return tree;
  }

  /** Forgets the oldest of the files that `program` does not use. */
  trim(program: ts.Program): void {
    let spare = 0;
    for (const [name, { text }] of [...this.trees].reverse()) {
      if (program.getSourceFile(name)) continue;
      spare += text.length;
      if (spare > SPARE_CHARACTERS) this.trees.delete(name);
    }
  }
}
