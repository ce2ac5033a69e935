import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { Compiler, type CompilerOptions } from '@driverbench/compiler';
import {
  type CompiledDriver,
  type Declarations,
  type Diagnostic,
  FailureError,
  type FileEntry,
  type Move,
  type Moves,
  type Outcome,
  type SaveResult,
  SerialQueue,
  WORKSPACE_FILE,
} from '@driverbench/protocol';
import type { RuntimeApi } from '@driverbench/runtime';
import type { Logger } from 'pino';
import type { Vault } from '../access/secrets/vault.ts';
import { distinct } from '../core/diagnostics.ts';
import { failure } from '../core/failure.ts';
import { BuildFolder } from './builds/build-folder.ts';
import { BuildSet } from './builds/build-set.ts';
import { LastGoodBuilds } from './builds/last-good-builds.ts';
import { Planner } from './builds/planner.ts';
import { WorkspaceDraft } from './definitions/workspace-draft.ts';
import { etagOf, FileStore, type Precondition } from './files/file-store.ts';
import { type FolderWatch, watchFolder } from './files/folder-watch.ts';

/** What runs the workspace's modules. */
interface WorkspaceRuntime extends Pick<RuntimeApi, 'apply' | 'measure' | 'close'> {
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

interface Change {
  changed: string[];
  moves?: Moves;
}

type Undo = () => Promise<unknown>;

const REWRITE_ATTEMPTS = 10;
const NO_RESULT: SaveResult = { reloaded: [], diagnostics: [] };

/** Keeps what runs in step with a workspace's files, whoever changes them, one change at a time. */
export class LiveWorkspace extends EventEmitter<WorkspaceEvents> {
  readonly files: FileStore;
  diagnostics: Diagnostic[] = [];

  private readonly compiler: Compiler;
  private readonly builds: BuildSet;
  private readonly buildFolder: BuildFolder;
  private readonly lastGood: LastGoodBuilds;
  private readonly planner: Planner;
  private loadDiagnostics: Diagnostic[] = [];
  private watch: FolderWatch | undefined;
  private readonly queue = new SerialQueue();
  private closing = false;

  constructor(private readonly options: LiveWorkspaceOptions) {
    super();
    const { root, runtime, vault, log } = options;
    this.files = new FileStore(root);
    this.buildFolder = new BuildFolder(root, (err) => log.warn({ err }, 'A last good build is not kept'));
    this.lastGood = new LastGoodBuilds(this.buildFolder, runtime);
    this.compiler = new Compiler({
      ...options,
      onPackages: () => this.emit('declarations'),
      onCostlyFiles: (files) => this.buildFolder.setCostlyFiles(files),
    });
    this.builds = new BuildSet(this.compiler);
    this.planner = new Planner({
      files: this.files,
      builds: this.builds,
      vault,
      runtime: this.lastGood,
    });
    runtime.on('diagnostics', (diagnostics) => {
      this.loadDiagnostics = diagnostics;
      this.publishDiagnostics();
    });
  }

  /** Resolves once the modules are loaded. */
  async start(): Promise<void> {
    const { root, log } = this.options;
    const onBatch = (paths: string[]) =>
      this.applyDiskChanges(paths).catch((err) => log.error({ err }, 'A change on disk was not applied'));
    await this.commit(async () => {
      this.compiler.restoreCostlyFiles(await this.buildFolder.costlyFiles());
      this.watch = await watchFolder(root, onBatch, log);
      for (const path of this.watch.initial) await this.files.refresh(path);
      return { changed: [] };
    });
  }

  /** Writes a file and reloads what depends on it, even if its text is the same. */
  async save(
    path: string,
    bytes: Uint8Array,
    precondition: Precondition,
  ): Promise<{ etag: string; result: SaveResult }> {
    const result = await this.commit(async () => {
      const written = await this.files.write(path, bytes, precondition);
      return { changed: [path, written.path] };
    });
    return { etag: etagOf(bytes), result };
  }

  /** The workspace file as it is on disk now. Throws if it is broken. */
  async draft(): Promise<WorkspaceDraft> {
    return new WorkspaceDraft(await this.files.readBytes(WORKSPACE_FILE));
  }

  /** Changes the workspace file and applies it. `change` may run again. If it changes nothing, nothing is written. */
  async edit(change: (draft: WorkspaceDraft) => Promise<void>): Promise<SaveResult> {
    const result = await this.commit(async () =>
      (await this.rewrite(change)) ? { changed: [WORKSPACE_FILE] } : undefined,
    );
    if (result !== NO_RESULT) return result;
    return { reloaded: [], diagnostics: this.diagnostics.filter(({ file }) => file === WORKSPACE_FILE) };
  }

  /**
   * Lets `work` change several files while nothing else does, and then applies them together. If it fails, the
   * steps that it gave to `onFailure` are undone, the last first.
   */
  change(work: (onFailure: (undo: Undo) => void) => Promise<Change>): Promise<SaveResult> {
    return this.commit(() => {
      const undos: Undo[] = [];
      return work((undo) => undos.unshift(undo)).catch(async (error) => {
        // The first failure is the one to report, and the other steps may still be undone.
        for (const undo of undos) await undo().catch(() => {});
        throw error;
      });
    });
  }

  /**
   * The writing half of `edit`, for use inside `change`. It says whether it wrote. If another program writes the
   * file meanwhile, `change` is made again, to what that wrote.
   */
  async rewrite(change: (draft: WorkspaceDraft) => Promise<void>): Promise<boolean> {
    const collision = failure(
      'caller',
      'file-changed',
      `Another program changed ${WORKSPACE_FILE} meanwhile. Try again.`,
    );
    for (let attempt = 0; attempt < REWRITE_ATTEMPTS; attempt++) {
      const original = await this.files.readBytes(WORKSPACE_FILE);
      const draft = new WorkspaceDraft(original);
      await change(draft);
      const bytes = draft.finish();
      if (!bytes) return false;
      try {
        await this.files.write(WORKSPACE_FILE, bytes, (etag) => {
          if (etag !== etagOf(original)) throw collision;
        });
        return true;
      } catch (error) {
        if (!(error instanceof FailureError && error.failure.code === 'file-changed')) throw error;
      }
    }
    throw collision;
  }

  /** Builds a file as it is on disk, and changes nothing that runs. */
  build(path: string): Promise<Outcome<CompiledDriver>> {
    return this.queue.run(async () => (await this.compiler.compile(path)).build);
  }

  /** Builds a spec or a simulator as if `path` held `text`. */
  buildText(path: string, text: string): Promise<Outcome<CompiledDriver>> {
    return this.queue.run(() => this.compiler.compileText(path, text));
  }

  declarations(): Declarations {
    return { ...this.compiler.packageDeclarations(), ...this.ownDeclarations() };
  }

  /** Those that are in no package on disk: the SDK's and the modules'. */
  ownDeclarations(): Declarations {
    return { ...this.options.declarations, ...this.compiler.moduleDeclarations() };
  }

  /** Gives up what is being built or checked. Files can still be written, but nothing more is reloaded. */
  stopReloading(): void {
    this.closing = true;
    this.compiler.close();
  }

  /** Lets a save under way reach the disk, then unloads the drivers. It does not wait for the compiler. */
  async close(): Promise<void> {
    this.stopReloading();
    await this.queue.drained();
    await this.watch?.close();
    await this.options.runtime.close();
    // For the settings that drivers defined as they unloaded.
    await this.queue.drained();
    await this.buildFolder.flush();
  }

  /** The store already knows what a save wrote, so the watcher's echo of it counts as no change. */
  private applyDiskChanges(paths: string[]): Promise<SaveResult> {
    return this.commit(async () => {
      const changed: string[] = [];
      for (const path of paths) if (await this.files.refresh(path)) changed.push(path);
      return changed.length > 0 ? { changed } : undefined;
    });
  }

  /** Makes a change and reloads in turn with other changes. The next one does not wait for its type check. */
  private async commit(work: () => Promise<Change | undefined>): Promise<SaveResult> {
    const { checked } = await this.queue.run(async () => {
      const change = await work();
      // A plan would start the modules again.
      if (!change || this.closing) return { checked: NO_RESULT };
      const changed = new Set(change.changed);
      const files = this.files.list();
      const recorded = this.options.onFiles(files, change.moves ?? new Map());
      try {
        const reloaded = await this.reload(files, changed, change.moves);
        const checked = this.check(files, changed).then((diagnostics) => ({ reloaded, diagnostics }));
        // It is awaited below, but may fail before then.
        checked.catch(() => {});
        return { checked };
      } catch (error) {
        if (this.closing) return { checked: NO_RESULT };
        throw error;
      } finally {
        await recorded;
      }
    });
    return checked;
  }

  /** Gives the modules that took new code. */
  private async reload(
    files: FileEntry[],
    changed: Set<string>,
    moves: Moves = new Map(),
  ): Promise<string[]> {
    if (moves.size > 0)
      this.emit(
        'moved',
        [...moves].map(([from, to]) => ({ from, to })),
      );
    this.emit('files', files);
    this.builds.setMoves(moves);
    this.lastGood.move(moves);
    const reloaded = await this.planner.replan(changed);
    if (this.builds.setGenericNames(await this.options.runtime.measure(), changed)) this.emit('declarations');
    return reloaded;
  }

  /** Gives the diagnostics that concern a change. */
  private async check(files: FileEntry[], changed: Set<string>): Promise<Diagnostic[]> {
    const paths = files.map(({ path }) => path);
    const built = await this.builds.check(changed, paths).catch((error) => {
      if (!this.closing) throw error;
    });
    this.publishDiagnostics();
    return this.diagnostics.filter(({ file }) => changed.has(file) || built?.has(file));
  }

  private publishDiagnostics(): void {
    const diagnostics = distinct([
      ...this.planner.diagnostics,
      ...this.builds.diagnostics(),
      ...this.loadDiagnostics,
      ...this.lastGood.diagnostics(),
    ]);
    if (isDeepStrictEqual(diagnostics, this.diagnostics)) return;
    this.diagnostics = diagnostics;
    this.emit('diagnostics', diagnostics);
  }
}
