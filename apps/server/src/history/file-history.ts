import type { DeletedFile, FileEntry, Moves, SavedVersion } from '@driverbench/protocol';
import { failure } from '../failure.ts';
import type { VeiledFiles } from '../secrets/veiled-files.ts';
import { type Entry, HistoryFolder } from './history-folder.ts';
import { surplus } from './retention.ts';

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
    private readonly files: Pick<VeiledFiles, 'read'>,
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
    return [...this.lasts().values()]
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

    const lasts = this.lasts();
    for (const { path, etag } of files) {
      if (seen.get(path) !== etag && lasts.get(path)?.etag !== etag) await this.add(path);
      seen.set(path, etag);
    }
    const listed = new Set(files.map(({ path }) => path));
    for (const [path, last] of this.lasts())
      last.deleted = listed.has(path) ? undefined : (last.deleted ?? Date.now());

    const dropped = surplus(this.entries);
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

  private lasts(): Map<string, Entry> {
    return new Map(this.entries.map((entry) => [entry.path, entry]));
  }
}
