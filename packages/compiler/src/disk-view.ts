import { isPackageFile, type WorkspaceBoundary } from './workspace-boundary.ts';

interface Entry {
  stamp: string | undefined;
  text: string | undefined;
  revision: number;
}

/** Every file that the type checker has asked for, found or not, as it was at the last `refresh`. */
export class DiskView {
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
      const stamp = this.boundary.stamp(path);
      // Two quick edits can share a timestamp, so the workspace's own files are compared by content.
      if (stamp === entry.stamp && (!stamp || isPackageFile(path))) continue;
      entry.stamp = stamp;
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
      entry = { stamp: this.boundary.stamp(path), text: this.boundary.read(path), revision: 0 };
      this.entries.set(path, entry);
    }
    return entry;
  }
}
