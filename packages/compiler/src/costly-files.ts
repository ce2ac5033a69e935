import { createHash } from 'node:crypto';
import type { WorkspaceBoundary } from './workspace-boundary.ts';

/** A file on whose types the compiler was stopped. */
export interface CostlyFile {
  file: string;
  /** To follow "the compiler". */
  reason: string;
  /** It is tried again once any of these has changed. */
  inputs: string[];
  digest: string;
}

/** Remembers which files are too costly, so that each version of one is paid for once. */
export class CostlyFiles {
  private readonly files = new Map<string, CostlyFile>();

  constructor(
    private readonly boundary: WorkspaceBoundary,
    private readonly onChange: (files: CostlyFile[]) => void,
  ) {}

  get paths(): string[] {
    return [...this.files.keys()];
  }

  get(file: string): CostlyFile | undefined {
    return this.files.get(file);
  }

  restore(files: CostlyFile[]): void {
    for (const each of files) this.files.set(each.file, each);
  }

  add(costly: Omit<CostlyFile, 'digest'>): void {
    this.files.set(costly.file, { ...costly, digest: this.digestOf(costly.inputs) });
    this.onChange([...this.files.values()]);
  }

  /** Forgets those that may have been mended. */
  refresh(): void {
    const changed = [...this.files.values()].filter(({ inputs, digest }) => this.digestOf(inputs) !== digest);
    for (const { file } of changed) this.files.delete(file);
    if (changed.length > 0) this.onChange([...this.files.values()]);
  }

  private digestOf(paths: string[]): string {
    const texts = paths.map((path) => this.boundary.read(path));
    return createHash('sha256').update(JSON.stringify(texts)).digest('hex');
  }
}
