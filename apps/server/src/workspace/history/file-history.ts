import { decodeText } from '@driverbench/compiler/source-text';
import {
  type DeletedFile,
  type FileEntry,
  isSourceFile,
  type Moves,
  type SavedVersion,
  SerialQueue,
} from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import type { FileVersion } from '../files/file-store.ts';
import type { PlaceholderFiles } from '../files/placeholder-files.ts';
import { type Entry, HistoryFolder } from './history-folder.ts';

export const HISTORY_LIMITS = {
  perFile: 50,
  overwrittenPerFile: 1000,
  versions: 5000,
  bytes: 32 * 1024 * 1024,
};

type Text = { text: string; etag: string };

/**
 * The earlier versions of each source file, whoever wrote them. They are kept as a client reads them, so a
 * plain-text secret neither reaches a browser from here nor lingers here once it has left the file.
 */
export class FileHistory {
  private readonly folder: HistoryFolder;
  /** Oldest first. */
  private entries: Entry[] = [];
  /** The ETag last dealt with for each file, also where its version could not be kept. Absent until opened. */
  private seen: Map<string, string> | undefined;
  /** What the server has written since the last `record`. By then, the file may hold something else. */
  private written = new Map<string, FileVersion>();
  /** The versions that the server wrote. */
  private readonly own = new WeakSet<Entry>();
  private lastId = 0;
  private readonly queue = new SerialQueue();

  constructor(
    root: string,
    private readonly files: Pick<PlaceholderFiles, 'read' | 'hideSecrets' | 'hideUriPasswords'>,
    private readonly onError: (error: unknown) => void,
  ) {
    this.folder = new HistoryFolder(root);
  }

  /** Brings the history up to the workspace's list of files. It never rejects: a save must not fail for it. */
  record(files: FileEntry[], moves: Moves): Promise<void> {
    const { written } = this;
    this.written = new Map();
    return this.change((seen) => this.update(seen, files, moves, written));
  }

  /** The version is kept at the next `record`, unless the change that wrote it has been undone. */
  noteWritten(version: FileVersion): void {
    this.written.set(version.path, version);
  }

  /** Keeps what another program wrote, now that the server has replaced or removed it. */
  keepOverwritten(version: FileVersion): Promise<void> {
    return this.change(async (seen) => {
      const entry = await this.add(version.path, await this.readable(version), 'other');
      entry.overwritten = true;
      seen.delete(version.path);
    });
  }

  /** Resolves once all that it was given is on disk. */
  close(): Promise<void> {
    return this.queue.drained();
  }

  async versions(path: string): Promise<SavedVersion[]> {
    await this.queue.drained();
    const own = this.entries.filter((entry) => entry.path === path);
    return own.map(({ id, time, etag, bytes }) => ({ id, time, etag, bytes })).reverse();
  }

  async deleted(): Promise<DeletedFile[]> {
    await this.queue.drained();
    return [...this.latestVersions().values()]
      .flatMap(({ path, id, deleted }) => (deleted === undefined ? [] : { path, time: deleted, version: id }))
      .sort((a, b) => b.time - a.time);
  }

  async text(path: string, id: number): Promise<string> {
    const kept = (await this.versions(path)).some((version) => version.id === id);
    const text = kept ? await this.folder.read(id).catch(() => undefined) : undefined;
    if (text !== undefined) return this.files.hideUriPasswords(path, text);
    throw failure('caller', 'file-not-found', `That version of ${path} is not in the history.`);
  }

  private change(work: (seen: Map<string, string>) => Promise<void>): Promise<void> {
    const run = async () => {
      const seen = this.seen ?? (await this.open());
      const before = JSON.stringify(this.entries);
      await work(seen);
      const dropped = versionsToDrop(this.entries);
      this.entries = this.entries.filter((entry) => !dropped.has(entry));
      if (JSON.stringify(this.entries) !== before) await this.folder.writeIndex(this.entries);
      await this.folder.remove([...dropped].map(({ id }) => id));
    };
    return this.queue.run(() => run().catch(this.onError));
  }

  private async update(
    seen: Map<string, string>,
    files: FileEntry[],
    moves: Moves,
    written: Map<string, FileVersion>,
  ): Promise<void> {
    for (const entry of this.entries) entry.path = moves.get(entry.path) ?? entry.path;
    for (const [from, to] of moves) for (const path of [from, to]) seen.delete(path);

    const listed = new Set(files.map(({ path }) => path));
    for (const [path, version] of written) {
      if (!listed.has(path)) continue;
      seen.set(path, version.etag);
      await this.add(path, await this.readable(version), 'server');
    }
    const latestVersions = this.latestVersions();
    for (const { path, etag } of files) {
      if (seen.get(path) !== etag && latestVersions.get(path)?.etag !== etag) {
        // It may have gone again, or not be text.
        const version = await this.files.read(path).catch(() => undefined);
        if (version) await this.add(path, version, 'other');
      }
      seen.set(path, etag);
    }
    // Only source files are listed, so of any other there is no telling.
    for (const [path, last] of this.latestVersions())
      last.deleted = listed.has(path) || !isSourceFile(path) ? undefined : (last.deleted ?? Date.now());
  }

  private async open(): Promise<Map<string, string>> {
    this.entries = await this.folder.open();
    this.lastId = Math.max(0, ...this.entries.map(({ id }) => id));
    this.seen = new Map();
    return this.seen;
  }

  /** Gives the file's latest version, which is a new one unless it had this text already. */
  private async add(path: string, { text, etag }: Text, writer: 'server' | 'other'): Promise<Entry> {
    const latest = this.entries.findLast((entry) => entry.path === path);
    if (latest?.etag === etag) return latest;
    if (latest && writer === 'other' && this.own.has(latest)) latest.overwritten = true;
    const entry = { id: ++this.lastId, path, time: Date.now(), etag, bytes: Buffer.byteLength(text) };
    await this.folder.write(entry.id, text);
    this.entries.push(entry);
    if (writer === 'server') this.own.add(entry);
    return entry;
  }

  private async readable({ path, bytes, etag }: FileVersion): Promise<Text> {
    return { text: await this.files.hideSecrets(path, decodeLeniently(bytes)), etag };
  }

  private latestVersions(): Map<string, Entry> {
    return new Map(this.entries.map((entry) => [entry.path, entry]));
  }
}

/** An edit in a legacy code page is better kept with a wrong accent than not at all. */
function decodeLeniently(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return Buffer.from(bytes).toString('latin1');
  }
}

/**
 * The versions to drop from a list that has the oldest first. A file's last version goes only after every earlier
 * one of any file, since it is all that remains of a deleted file. Overwritten versions are counted apart, or two
 * busy writers would push them out in seconds.
 */
export function versionsToDrop<Version extends Pick<Entry, 'path' | 'bytes' | 'overwritten'>>(
  versions: Version[],
  limits = HISTORY_LIMITS,
): Set<Version> {
  const counts = new Map<string, { perFile: number; overwrittenPerFile: number }>();
  const [latestVersions, earlier, dropped] = [new Set<Version>(), new Set<Version>(), new Set<Version>()];
  for (const version of versions.toReversed()) {
    const isLatest = !counts.has(version.path);
    const count = counts.get(version.path) ?? { perFile: 0, overwrittenPerFile: 0 };
    counts.set(version.path, count);
    const limit = version.overwritten ? 'overwrittenPerFile' : 'perFile';
    count[limit]++;
    if (isLatest) latestVersions.add(version);
    else (count[limit] > limits[limit] ? dropped : earlier).add(version);
  }

  let bytes = 0;
  for (const [index, version] of [...latestVersions, ...earlier].entries()) {
    bytes += version.bytes;
    if (index >= limits.versions || bytes > limits.bytes) dropped.add(version);
  }
  return dropped;
}
