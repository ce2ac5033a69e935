import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { lstatSync, renameSync, unlinkSync } from 'node:fs';
import { lstat, mkdir, readFile, rmdir, stat } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { decodeText, EncodingError, isPackageFile } from '@driverbench/compiler';
import { FailureError, type FileEntry, isSourceFile } from '@driverbench/protocol';
import { writeAtomically } from '../../core/atomic-write.ts';
import { failure, messageOf, writeFailure } from '../../core/failure.ts';
import { MAX_FILE_BYTES } from '../../core/limits.ts';
import { TSCONFIG_FILE } from './editor-types.ts';
import { resolveInWorkspace } from './file-path.ts';
import { ReplacedFiles } from './replaced-files.ts';

/** Throws if a write must not replace the file that has this ETag, or the absence of one. */
export type Precondition = (etag: string | undefined) => void;

/** What a file held at one time. */
export interface FileVersion extends FileEntry {
  bytes: Uint8Array;
}

interface FileStoreEvents {
  written: [FileVersion];
  /** What another program wrote has been replaced or removed, perhaps before anyone else saw it. */
  overwritten: [FileVersion];
}

/** Reads and writes a workspace's files on behalf of a client, and knows what each last held. */
export class FileStore extends EventEmitter<FileStoreEvents> {
  /** Source files are known by content and listed. The rest can be large, so only their metadata is compared. */
  private readonly known = new Map<string, { fingerprint: string; listed: boolean }>();
  /** The ETag that each file was first seen with, or last written with. Any other is another program's work. */
  private readonly ownEtags = new Map<string, string>();
  private readonly replaced = new ReplacedFiles();

  constructor(readonly root: string) {
    super();
  }

  list(): FileEntry[] {
    return [...this.known]
      .flatMap(([path, { fingerprint, listed }]) => (listed ? { path, etag: fingerprint } : []))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  async read(path: string): Promise<{ text: string; etag: string }> {
    const bytes = await this.readBytes(path);
    return { text: decodeFile(path, bytes), etag: etagOf(bytes) };
  }

  async readBytes(path: string): Promise<Buffer> {
    const bytes = await this.bytesAt(await resolveInWorkspace(this.root, path));
    if (!bytes) throw failure('caller', 'file-not-found', `${path} does not exist.`);
    return bytes;
  }

  /** Gives the new ETag, and the path that was really written: another if `path` goes through a link. */
  async write(path: string, bytes: Uint8Array, precondition: Precondition): Promise<FileEntry> {
    const real = await resolveInWorkspace(this.root, path);
    decodeFile(path, bytes);
    const current = await this.bytesAt(real);
    precondition(current && etagOf(current));
    await writeAtomically(join(this.root, real), bytes, undefined, (temporary, file) =>
      this.replace(real, precondition, () => renameSync(temporary, file)),
    ).catch(rethrowFor(path));
    const written = { path: real, etag: etagOf(bytes) };
    this.ownEtags.set(real, written.etag);
    this.emit('written', { ...written, bytes });
    await this.refresh(real);
    return written;
  }

  /** The file at `path`, or those in the folder at `path`, listed or not. */
  under(path: string): string[] {
    return [...this.known.keys()].filter((each) => `${each}/`.startsWith(`${path}/`));
  }

  /** Moves a file or a folder. It never replaces one. */
  async rename(from: string, to: string): Promise<void> {
    const [source, target] = [await this.ownFile(from), await this.ownFile(to)];
    if (to.startsWith(`${from}/`))
      throw failure('caller', 'invalid-path', `${from} cannot move into itself.`);
    await mkdir(dirname(target), { recursive: true })
      .then(() => {
        // Synchronous, to leave another program no time to create the target.
        const existing = lstatSync(target, { throwIfNoEntry: false });
        // Where the disk ignores case, a file is in its own way.
        const isRecasing = from.toLowerCase() === to.toLowerCase() && existing?.ino === lstatSync(source).ino;
        if (existing && !isRecasing)
          throw failure('caller', 'file-exists', `${to} already exists. Choose another name.`);
        renameSync(source, target);
      })
      .catch(rethrowFor(to));
    for (const path of this.under(from)) {
      this.forget(path);
      await this.refresh(to + path.slice(from.length));
    }
    await this.prune(from);
  }

  async remove(path: string, precondition: Precondition): Promise<void> {
    const file = await this.ownFile(path);
    precondition(etagOf(await this.readBytes(path)));
    try {
      this.replace(path, precondition, () => unlinkSync(file));
    } catch (error) {
      rethrowFor(path)(error);
    }
    await this.refresh(path);
    await this.prune(path);
  }

  /** Looks at a file again, and says whether it changed, came or went since the last look. */
  async refresh(path: string): Promise<boolean> {
    const before = this.known.get(path);
    const now = await this.examine(path).catch(() => undefined);
    if (now) this.known.set(path, now);
    else this.forget(path);
    if (now?.listed && !this.ownEtags.has(path)) this.ownEtags.set(path, now.fingerprint);
    return before?.fingerprint !== now?.fingerprint;
  }

  /** Reports what is still to be reported as `overwritten`. */
  async close(): Promise<void> {
    this.replaced.close();
  }

  /** Lets `action` replace or remove a file, if the precondition holds at the last moment. */
  private replace(path: string, precondition: Precondition, action: () => void): void {
    const ownEtag = this.ownEtags.get(path);
    this.replaced.replace(join(this.root, path), {
      check: (bytes) => precondition(bytes && etagOf(bytes)),
      action,
      onContent: (bytes) => {
        const etag = etagOf(bytes);
        if (etag !== ownEtag) this.emit('overwritten', { path, etag, bytes });
      },
    });
  }

  private forget(path: string): void {
    this.known.delete(path);
    this.ownEtags.delete(path);
  }

  /** Where `path` is, if it is the workspace's own: through a link, there is no telling which end is meant. */
  private async ownFile(path: string): Promise<string> {
    const real = await resolveInWorkspace(this.root, path);
    if (real.toLowerCase() === path.toLowerCase() && !isPackageFile(path)) return join(this.root, path);
    throw failure(
      'caller',
      'forbidden-path',
      `${path} is behind a link or in a package. Use a file manager.`,
    );
  }

  /** Removes the folders that `path` has left empty. No list shows them, yet they would hold on to their names. */
  private async prune(path: string): Promise<void> {
    const folder = posix.dirname(path);
    if (folder === '.') return;
    await rmdir(join(this.root, folder)).then(
      () => this.prune(folder),
      () => {},
    );
  }

  private async examine(path: string) {
    const file = join(this.root, path);
    const stats = await lstat(file);
    // tsconfig.json is for other editors, and has no effect here.
    const isOurs = isSourceFile(path) && !isPackageFile(path) && path !== TSCONFIG_FILE;
    const listed = isOurs && stats.isFile() && stats.size <= MAX_FILE_BYTES;
    return { listed, fingerprint: listed ? etagOf(await readFile(file)) : `${stats.ino}:${stats.ctimeMs}` };
  }

  private async bytesAt(path: string): Promise<Buffer | undefined> {
    const file = join(this.root, path);
    const stats = await stat(file).catch(() => undefined);
    if (!stats) return undefined;
    if (!stats.isFile()) throw failure('caller', 'not-a-file', `${path} is not a file.`);
    if (stats.size > MAX_FILE_BYTES) {
      throw failure('caller', 'too-large', `${path} is over the file limit of ${MAX_FILE_BYTES} bytes.`);
    }
    return readFile(file).catch((error) => {
      throw failure('runtime', 'read-failed', `Cannot read ${path}: ${messageOf(error)}.`);
    });
  }
}

function rethrowFor(path: string) {
  return (error: unknown): never => {
    throw error instanceof FailureError ? error : writeFailure(path, error);
  };
}

export function etagOf(bytes: Uint8Array): string {
  return `"${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}"`;
}

export function decodeFile(path: string, bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof EncodingError
      ? failure('caller', 'invalid-encoding', `${path}: ${error.message}`)
      : error;
  }
}
