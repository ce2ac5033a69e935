import { isPackageFile, type WorkspaceBoundary } from './workspace-boundary.ts';

interface Entry {
  fingerprint: string | undefined;
  text: string | undefined;
  revision: number;
}

/** Every file that the type checker has asked for, found or not, as it was at the last `refresh`. */
export class FileCache {
  private readonly entries = new Map<string, Entry>();
  /** TypeScript resolves a file's imports again only if the file changed, so this is part of every version. */
  layout = 0;
  private changes = 0;

  constructor(private readonly boundary: WorkspaceBoundary) {}

  /** Differs whenever any file does. */
  get version(): number {
    return this.changes;
  }

  text(path: string): string | undefined {
    return this.entry(path).text;
  }

  versionOf(path: string): string {
    return `${this.layout}.${this.entry(path).revision}`;
  }

  packageFiles(): [path: string, text: string][] {
    return [...this.entries].flatMap(([path, { text }]) =>
      text !== undefined && isPackageFile(path) ? [[path, text]] : [],
    );
  }

  refresh(): void {
    for (const [path, entry] of this.entries) {
      const fingerprint = this.boundary.fingerprint(path);
      // Two quick edits can share a timestamp, so the workspace's own files are compared by content.
      if (fingerprint === entry.fingerprint && (!fingerprint || isPackageFile(path))) continue;
      entry.fingerprint = fingerprint;
      const text = this.boundary.read(path);
      if (text === entry.text) continue;
      if (text === undefined || entry.text === undefined || path.endsWith('package.json')) this.layout++;
      entry.text = text;
      entry.revision = ++this.changes;
    }
  }

  private entry(path: string): Entry {
    let entry = this.entries.get(path);
    if (!entry) {
      entry = { fingerprint: this.boundary.fingerprint(path), text: this.boundary.read(path), revision: 0 };
      this.entries.set(path, entry);
    }
    return entry;
  }
}
