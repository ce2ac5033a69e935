import type { DeletedFile, FileEntry, Moves, SavedVersion } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import type { PlaceholderFiles } from '../files/placeholder-files.ts';
import { type Entry, HistoryFolder } from './history-folder.ts';

export const HISTORY_LIMITS = { perFile: 50, versions: 5000, bytes: 32 * 1024 * 1024 };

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
  private lastId = 0;
  private queue: Promise<void> = Promise.resolve();

  constructor(
    root: string,
    private readonly files: Pick<PlaceholderFiles, 'read'>,
    private readonly onError: (error: unknown) => void,
  ) {
    this.folder = new HistoryFolder(root);
  }

  /** Brings the history up to the workspace's list of files. It never rejects: a save must not fail for it. */
  record(files: FileEntry[], moves: Moves): Promise<void> {
    this.queue = this.queue.then(() => this.update(files, moves)).catch(this.onError);
    return this.queue;
  }

  async versions(path: string): Promise<SavedVersion[]> {
    await this.queue;
    const own = this.entries.filter((entry) => entry.path === path);
    return own.map(({ id, time, etag, bytes }) => ({ id, time, etag, bytes })).reverse();
  }

  async deleted(): Promise<DeletedFile[]> {
    await this.queue;
    return [...this.latestVersions().values()]
      .flatMap(({ path, id, deleted }) => (deleted === undefined ? [] : { path, time: deleted, version: id }))
      .sort((a, b) => b.time - a.time);
  }

  async text(path: string, id: number): Promise<string> {
    const kept = (await this.versions(path)).some((version) => version.id === id);
    const text = kept ? await this.folder.read(id).catch(() => undefined) : undefined;
    if (text !== undefined) return text;
    throw failure('caller', 'file-not-found', `That version of ${path} is not in the history.`);
  }

  private async update(files: FileEntry[], moves: Moves): Promise<void> {
    const seen = this.seen ?? (await this.open());
    const before = JSON.stringify(this.entries);
    for (const entry of this.entries) entry.path = moves.get(entry.path) ?? entry.path;
    for (const [from, to] of moves) for (const path of [from, to]) seen.delete(path);

    const latestVersions = this.latestVersions();
    for (const { path, etag } of files) {
      if (seen.get(path) !== etag && latestVersions.get(path)?.etag !== etag) await this.add(path);
      seen.set(path, etag);
    }
    const listed = new Set(files.map(({ path }) => path));
    for (const [path, last] of this.latestVersions())
      last.deleted = listed.has(path) ? undefined : (last.deleted ?? Date.now());

    const dropped = versionsToDrop(this.entries);
    this.entries = this.entries.filter((entry) => !dropped.has(entry));
    if (JSON.stringify(this.entries) !== before) await this.folder.writeIndex(this.entries);
    await this.folder.remove([...dropped].map(({ id }) => id));
  }

  private async open(): Promise<Map<string, string>> {
    this.entries = await this.folder.open();
    this.lastId = Math.max(0, ...this.entries.map(({ id }) => id));
    this.seen = new Map();
    return this.seen;
  }

  private async add(path: string): Promise<void> {
    // It has gone again, or is not text.
    const version = await this.files.read(path).catch(() => undefined);
    if (!version) return;
    const id = ++this.lastId;
    await this.folder.write(id, version.text);
    this.entries.push({
      id,
      path,
      time: Date.now(),
      etag: version.etag,
      bytes: Buffer.byteLength(version.text),
    });
  }

  private latestVersions(): Map<string, Entry> {
    return new Map(this.entries.map((entry) => [entry.path, entry]));
  }
}

/**
 * The versions to drop from a list that has the oldest first. A file's last version goes only after every earlier
 * one of any file, since it is all that remains of a deleted file.
 */
export function versionsToDrop<Version extends { path: string; bytes: number }>(
  versions: Version[],
  limits = HISTORY_LIMITS,
): Set<Version> {
  const counts = new Map<string, number>();
  const [latestVersions, earlier, dropped] = [new Set<Version>(), new Set<Version>(), new Set<Version>()];
  for (const version of versions.toReversed()) {
    const count = (counts.get(version.path) ?? 0) + 1;
    counts.set(version.path, count);
    if (count === 1) latestVersions.add(version);
    else (count > limits.perFile ? dropped : earlier).add(version);
  }

  let bytes = 0;
  for (const [index, version] of [...latestVersions, ...earlier].entries()) {
    bytes += version.bytes;
    if (index >= limits.versions || bytes > limits.bytes) dropped.add(version);
  }
  return dropped;
}
