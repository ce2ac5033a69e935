import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { Compiler, type CompilerOptions } from '@driverbench/compiler';
import {
  type CompiledDriver,
  type Declarations,
  type Diagnostic,
  type FileEntry,
  type Move,
  type Moves,
  type Outcome,
  type SaveResult,
  WORKSPACE_FILE,
} from '@driverbench/protocol';
import type { RuntimeApi } from '@driverbench/runtime';
import type { Logger } from 'pino';
import type { Vault } from '../access/secrets/vault.ts';
import { distinct } from '../core/diagnostics.ts';
import { failure } from '../core/failure.ts';
import { BuildSet } from './builds/build-set.ts';
import { Planner } from './builds/planner.ts';
import { WorkspaceDraft } from './definitions/workspace-draft.ts';
import { etagOf, FileStore, type Precondition } from './files/file-store.ts';
import { type FolderWatch, watchFolder } from './files/folder-watch.ts';

/** What runs the workspace's modules. */
interface WorkspaceRuntime extends Pick<RuntimeApi, 'apply' | 'list' | 'close'> {
  /** Reports why code did not load: the whole list each time, and not only after a plan. */
  on(event: 'diagnostics', listener: (diagnostics: Diagnostic[]) => void): void;
}

interface LiveWorkspaceOptions extends CompilerOptions {
  runtime: WorkspaceRuntime;
  vault: Vault;
  log: Logger;
  /** Hears of each change. It runs beside the reload, and the next change waits for it. */
  onFiles(files: FileEntry[], moves: Moves): Promise<void>;
}

interface WorkspaceEvents {
  files: [FileEntry[]];
  diagnostics: [Diagnostic[]];
  declarations: [];
  moved: [Move[]];
}

type Undo = () => Promise<unknown>;

/** Keeps what runs in step with a workspace's files, whoever changes them, one change at a time. */
export class LiveWorkspace extends EventEmitter<WorkspaceEvents> {
  readonly files: FileStore;
  diagnostics: Diagnostic[] = [];

  private readonly compiler: Compiler;
  private readonly builds: BuildSet;
  private readonly planner: Planner;
  private loadDiagnostics: Diagnostic[] = [];
  private watch: FolderWatch | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private closing = false;

  constructor(private readonly options: LiveWorkspaceOptions) {
    super();
    const { root, runtime, vault } = options;
    this.files = new FileStore(root);
    this.compiler = new Compiler(options);
    this.builds = new BuildSet(this.compiler);
    this.planner = new Planner({
      files: this.files,
      builds: this.builds,
      vault,
      runtime,
    });
    runtime.on('diagnostics', (diagnostics) => {
      this.loadDiagnostics = diagnostics;
      this.publishDiagnostics();
    });
  }

  /** Resolves once the modules are loaded. */
  start(): Promise<void> {
    const { root, log } = this.options;
    return this.enqueue(async () => {
      const onBatch = (paths: string[]) =>
        this.enqueue(() => this.applyDiskChanges(paths)).catch((err) =>
          log.error({ err }, 'A change on disk was not applied'),
        );
      this.watch = await watchFolder(root, onBatch, log);
      for (const path of this.watch.initial) await this.files.refresh(path);
      await this.reload(new Set());
    });
  }

  /** Writes a file and reloads what depends on it, even if its text is the same. */
  save(
    path: string,
    bytes: Uint8Array,
    precondition: Precondition,
  ): Promise<{ etag: string; result: SaveResult }> {
    return this.enqueue(async () => {
      const written = await this.files.write(path, bytes, precondition);
      return { etag: written.etag, result: await this.reload(new Set([path, written.path])) };
    });
  }

  /** The workspace file as it is on disk now. Throws if it is broken. */
  async draft(): Promise<WorkspaceDraft> {
    return new WorkspaceDraft(await this.files.readBytes(WORKSPACE_FILE));
  }

  /** Changes the workspace file and applies it. If `change` changes nothing, nothing is written. */
  edit(change: (draft: WorkspaceDraft) => Promise<void>): Promise<SaveResult> {
    return this.enqueue(async () => {
      if (await this.rewrite(change)) return this.reload(new Set([WORKSPACE_FILE]));
      return { reloaded: [], diagnostics: this.diagnostics.filter(({ file }) => file === WORKSPACE_FILE) };
    });
  }

  /**
   * Lets `work` change several files while nothing else does, and then applies them together. If it fails, the
   * steps that it gave to `onFailure` are undone, the last first.
   */
  change(
    work: (onFailure: (undo: Undo) => void) => Promise<{ changed: string[]; moves?: Moves }>,
  ): Promise<SaveResult> {
    return this.enqueue(async () => {
      const undos: Undo[] = [];
      const { changed, moves } = await work((undo) => undos.unshift(undo)).catch(async (error) => {
        // The first failure is the one to report, and the other steps may still be undone.
        for (const undo of undos) await undo().catch(() => {});
        throw error;
      });
      return this.reload(new Set(changed), moves);
    });
  }

  /** The writing half of `edit`, for use inside `change`. It says whether it wrote. */
  async rewrite(change: (draft: WorkspaceDraft) => Promise<void>): Promise<boolean> {
    const original = await this.files.readBytes(WORKSPACE_FILE);
    const draft = new WorkspaceDraft(original);
    await change(draft);
    const bytes = draft.finish();
    if (!bytes) return false;
    await this.files.write(WORKSPACE_FILE, bytes, (etag) => {
      if (etag === etagOf(original)) return;
      throw failure(
        'caller',
        'file-changed',
        `Another program changed ${WORKSPACE_FILE} meanwhile. Try again.`,
      );
    });
    return true;
  }

  /** Builds a file as it is on disk, and changes nothing that runs. */
  build(path: string): Promise<Outcome<CompiledDriver>> {
    return this.enqueue(async () => (await this.compiler.compile(path)).build);
  }

  /** Builds a spec or a simulator as if `path` held `text`. */
  buildText(path: string, text: string): Promise<Outcome<CompiledDriver>> {
    return this.enqueue(() => this.compiler.compileText(path, text));
  }

  declarations(): Declarations {
    return { ...this.compiler.packageDeclarations(), ...this.ownDeclarations() };
  }

  /** Those that are in no package on disk: the SDK's and the modules'. */
  ownDeclarations(): Declarations {
    return { ...this.options.declarations, ...this.compiler.moduleDeclarations() };
  }

  /** Lets a save under way finish, then unloads the drivers. */
  async close(): Promise<void> {
    await this.watch?.close();
    this.closing = true;
    await this.queue;
    await this.options.runtime.close();
    // For the settings that drivers defined as they unloaded.
    await this.queue;
    this.compiler.close();
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  /** The store already knows what a save wrote, so the watcher's echo of it counts as no change. */
  private async applyDiskChanges(paths: string[]): Promise<void> {
    const changed = new Set<string>();
    for (const path of paths) if (await this.files.refresh(path)) changed.add(path);
    if (changed.size > 0) await this.reload(changed);
  }

  private async reload(changed: Set<string>, moves: Moves = new Map()): Promise<SaveResult> {
    // A plan would start the modules again.
    if (this.closing) return { reloaded: [], diagnostics: [] };
    const files = this.files.list();
    const recorded = this.options.onFiles(files, moves);
    if (moves.size > 0)
      this.emit(
        'moved',
        [...moves].map(([from, to]) => ({ from, to })),
      );
    this.emit('files', files);
    this.builds.setMoves(moves);
    const reloaded = await this.planner.replan(changed);
    if (this.builds.setGenericNames(await this.options.runtime.list(), changed)) this.emit('declarations');
    const built = await this.builds.check(
      changed,
      files.map(({ path }) => path),
    );
    this.publishDiagnostics();
    await recorded;
    return {
      reloaded,
      diagnostics: this.diagnostics.filter(({ file }) => changed.has(file) || built.has(file)),
    };
  }

  private publishDiagnostics(): void {
    const diagnostics = distinct([
      ...this.planner.diagnostics,
      ...this.builds.diagnostics(),
      ...this.loadDiagnostics,
    ]);
    if (isDeepStrictEqual(diagnostics, this.diagnostics)) return;
    this.diagnostics = diagnostics;
    this.emit('diagnostics', diagnostics);
  }
}
