import { type FileEntry, followMoves, type Moves } from '@driverbench/protocol';
import { createStore } from 'zustand';
import { messageOf } from '../../ui/errors.ts';
import { type Api, ApiError, type FileVersion } from '../server/api.ts';

/** A workspace file as this page has it. */
export interface Document {
  text: string;
  /** The version that the edits began from. */
  base: FileVersion;
  /** The latest version known to be on disk. Absent once the file is deleted. */
  disk?: FileVersion;
}

export function documentOf(version: FileVersion): Document {
  return { text: version.text, base: version, disk: version };
}

export function isUnsaved(document: Document): boolean {
  return document.text !== document.base.text;
}

/** Whether saving would overwrite, or undo the deletion of, someone else's change. */
export function isInConflict(document: Document): boolean {
  return document.disk?.etag !== document.base.etag;
}

/** Follows the disk, unless that would lose edits. It gives nothing for a deleted file that had none. */
function reconcile(document: Document | undefined, disk: FileVersion | undefined): Document | undefined {
  if (!document || !isUnsaved(document) || document.text === disk?.text) return disk && documentOf(disk);
  return { text: document.text, base: disk?.text === document.base.text ? disk : document.base, disk };
}

/** The state of a file's last read or save. A read that succeeds has none. */
export type Transfer =
  { phase: 'saving' | 'saved' | 'conflict' } | { phase: 'save-failed' | 'read-failed'; reason: string };

export interface DocumentsState {
  documents: ReadonlyMap<string, Document>;
  transfers: ReadonlyMap<string, Transfer>;
}

/** Keeps unsaved text across a reload of the page. */
export interface DraftStore {
  /** Whether leaving the page now would lose text. */
  readonly atRisk: boolean;
  restore(): Map<string, Document>;
  keep(path: string, document: Document | undefined): void;
}

/** The workspace's files, with this page's edits, kept in step with the server. */
export class Documents {
  readonly store;
  readonly #queues = new Map<string, Promise<void>>();

  constructor(
    private readonly api: Pick<Api, 'readFile' | 'writeFile'>,
    readonly drafts: DraftStore,
  ) {
    this.store = createStore<DocumentsState>(() => ({ documents: drafts.restore(), transfers: new Map() }));
  }

  get(path: string): Document | undefined {
    return this.store.getState().documents.get(path);
  }

  /** Reads every file that differs from the server's list. All are held, so that imports resolve. */
  async sync(files: FileEntry[]): Promise<void> {
    const etags = new Map(files.map(({ path, etag }) => [path, etag]));
    const paths = new Set([...etags.keys(), ...this.store.getState().documents.keys()]);
    const syncOne = async (path: string) => {
      if (this.get(path)?.disk?.etag === etags.get(path)) return;
      if (etags.has(path)) await this.#read(path);
      else this.#put(path, reconcile(this.get(path), undefined));
    };
    await Promise.all([...paths].map((path) => this.#enqueue(path, () => syncOne(path))));
  }

  edit(path: string, text: string): void {
    const document = this.get(path);
    if (!document || document.text === text) return;
    this.#put(path, text === document.disk?.text ? documentOf(document.disk) : { ...document, text });
  }

  /** Does to the edits what a rename did to the disk, so that they go with their file and meet no conflict. */
  follow(moves: Moves): void {
    const { documents } = this.store.getState();
    const existing = new Set(documents.keys());
    for (const [path, document] of documents) {
      const followed = (text: string) => followMoves(path, text, moves, existing);
      const base = { ...document.base, text: followed(document.base.text) };
      const to = moves.get(path) ?? path;
      // Edits to a deleted file of that name are in the way. Both texts stay, each as a conflict.
      const occupant = to === path ? undefined : documents.get(to);
      if (occupant && isUnsaved(occupant)) continue;
      this.#put(to, { ...document, text: followed(document.text), base });
      if (to !== path) this.#put(path, undefined);
    }
  }

  /** Drops the edits in favour of what is on disk. */
  revert(path: string): void {
    const disk = this.get(path)?.disk;
    this.#put(path, disk && documentOf(disk));
    this.#report(path, undefined);
  }

  /** Never rejects: the outcome is the file's `Transfer`. `overwrite` replaces the change that the user saw. */
  save(path: string, { overwrite = false } = {}): Promise<void> {
    return this.#enqueue(path, async () => {
      const document = this.get(path);
      if (!document) return;
      if (isInConflict(document) && !overwrite) return this.#report(path, { phase: 'conflict' });

      const { text, disk } = document;
      this.#report(path, { phase: 'saving' });
      try {
        const { etag } = await this.api.writeFile(path, text, disk?.etag);
        // Typing may have gone on meanwhile.
        this.#put(path, { ...documentOf({ text, etag }), text: this.get(path)?.text ?? text });
        this.#report(path, { phase: 'saved' });
      } catch (error) {
        const isConflict = error instanceof ApiError && error.status === 412;
        this.#report(
          path,
          isConflict ? { phase: 'conflict' } : { phase: 'save-failed', reason: messageOf(error) },
        );
        if (isConflict) await this.#read(path);
      }
    });
  }

  async #read(path: string): Promise<void> {
    try {
      const disk = await this.api.readFile(path);
      this.#put(path, reconcile(this.get(path), disk));
      if (this.store.getState().transfers.get(path)?.phase === 'read-failed') this.#report(path, undefined);
    } catch (error) {
      if (error instanceof ApiError && error.status === 404)
        this.#put(path, reconcile(this.get(path), undefined));
      else this.#report(path, { phase: 'read-failed', reason: messageOf(error) });
    }
  }

  /** One transfer a file at a time. Otherwise the notification of our own save could pass for someone else's change. */
  #enqueue(path: string, transfer: () => Promise<void>): Promise<void> {
    const done = (this.#queues.get(path) ?? Promise.resolve()).then(transfer);
    this.#queues.set(path, done);
    return done;
  }

  #put(path: string, document: Document | undefined): void {
    this.drafts.keep(path, document);
    this.store.setState(({ documents }) => ({ documents: withEntry(documents, path, document) }));
  }

  #report(path: string, transfer: Transfer | undefined): void {
    this.store.setState(({ transfers }) => ({ transfers: withEntry(transfers, path, transfer) }));
  }
}

function withEntry<Value>(map: ReadonlyMap<string, Value>, key: string, value: Value | undefined) {
  const next = new Map(map);
  if (value === undefined) next.delete(key);
  else next.set(key, value);
  return next;
}
