import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type CompiledDriver,
  companionFile,
  type Outcome,
  type Recording,
  roleOfFile,
  SerialQueue,
  type SpecFailure,
  type SpecFileResult,
  type SpecReport,
  type SpecResult,
  type SpecSelection,
} from '@driverbench/protocol';
import type { GeneratedFiles, SpecBuilds, SpecEntry, SpecFile } from '@driverbench/testkit';
import { failure } from '../../core/failure.ts';
import { ThreadLostError, WorkerThread } from '../../supervisor/worker-thread.ts';

export interface SpecThreadApi {
  open(builds: SpecBuilds): ReturnType<SpecFile['list']>;
  /** One of the specs of the file that was opened last. */
  run(index: number): Promise<SpecResult>;
  /** Replays a recording. `specFile` is the text that a spec of it would join. */
  replay(recording: Recording, driver: CompiledDriver, specFile: string): Promise<Outcome<GeneratedFiles>>;
  close(): Promise<void>;
}

/** Where specs come from. It gives code and nothing else, so no setting or secret of a workspace can reach one. */
export interface SpecSources {
  paths(): string[];
  build(path: string): Promise<Outcome<CompiledDriver>>;
}

/** Runs specs in a thread of their own, under the watchdog, so that nothing they do can delay a live device. */
export class SpecRunner {
  private thread: WorkerThread<SpecThreadApi, object> | undefined;
  private readonly queue = new SerialQueue();
  private closed = false;

  constructor(
    private readonly dist: string,
    private readonly sources: SpecSources,
  ) {}

  /** Runs wait for each other. The thread lasts for one, so that an idle server does not pay for it. */
  run(selection: SpecSelection, onFile?: (result: SpecFileResult) => void): Promise<SpecReport> {
    return this.enqueue(() => this.runFiles(selection, onFile));
  }

  replay(...request: Parameters<SpecThreadApi['replay']>): Promise<Outcome<GeneratedFiles>> {
    return this.enqueue(() => this.call((api) => api.replay(...request))).catch((error) => {
      if (!(error instanceof ThreadLostError)) throw error;
      throw failure('configuration', 'driver-faulted', `The driver ${error.reason}, and was stopped.`);
    });
  }

  /** Runs the last spec of a file that need not be on disk. Gives why it fails, if it does. */
  runLast(builds: SpecBuilds): Promise<string | undefined> {
    return this.enqueue(async () => {
      const { specs, failure } = await this.open(builds);
      const last = specs.at(-1);
      return (last ? await this.runSpec(builds, last, specs.length - 1) : { failure }).failure?.message;
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.endThread();
    await this.queue.drained();
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.queue.run(() => work().finally(() => this.endThread()));
  }

  private async runFiles(selection: SpecSelection, onFile?: (result: SpecFileResult) => void) {
    const wanted = selection.file && companionFile(selection.file, 'spec');
    const paths = this.sources
      .paths()
      .filter((path) => roleOfFile(path) === 'spec' && (!wanted || path === wanted));
    if (wanted && paths.length === 0)
      throw failure('caller', 'file-not-found', `There is no spec file ${wanted}.`);

    const files: SpecFileResult[] = [];
    for (const path of paths.sort()) {
      const result = await this.runFile(path, selection);
      if (result.specs.length === 0 && !result.failure) continue;
      files.push(result);
      onFile?.(result);
    }
    if (files.length > 0) {
      return {
        passed: files.every(({ failure, specs }) => !failure && specs.every((spec) => !spec.failure)),
        files,
      };
    }
    const problem =
      paths.length > 0
        ? 'No spec has that name or line.'
        : 'There are no specs. Write NAME.spec.ts beside a driver.';
    return { passed: false, problem, files };
  }

  private async runFile(file: string, { line, name = '' }: SpecSelection): Promise<SpecFileResult> {
    const start = { file, line: 1, column: 1 };
    const unrun = ({
      message,
      source = start,
    }: {
      message: string;
      source?: SpecFailure['source'] | undefined;
    }) => ({
      file,
      failure: { message, source },
      specs: [],
    });
    const spec = await this.sources.build(file);
    if (!spec.ok) return unrun(spec.error);
    const driver = await this.sources.build(companionFile(file, 'driver'));
    if (!driver.ok) return unrun(driver.error);

    const builds = { file, spec: spec.value, driver: driver.value };
    const listed = await this.open(builds).catch((error) => ({
      specs: [],
      failure: threadLostFailure(error, start),
    }));
    if (listed.failure) return unrun(listed.failure);
    if (listed.specs.length === 0)
      return unrun({ message: 'The file has no specs. Call spec() at its top level.' });

    const specs: SpecResult[] = [];
    for (const [index, entry] of listed.specs.entries()) {
      const isWanted =
        (!line || entry.source.line === line) && entry.name.toLowerCase().includes(name.toLowerCase());
      if (isWanted) specs.push(await this.runSpec(builds, entry, index));
    }
    return { file, specs };
  }

  private async runSpec(builds: SpecBuilds, entry: SpecEntry, index: number): Promise<SpecResult> {
    try {
      if (!this.thread) await this.open(builds);
      return await this.call((api) => api.run(index));
    } catch (error) {
      return { ...entry, runs: 1, notes: [], failure: threadLostFailure(error, entry.source) };
    }
  }

  private open(builds: SpecBuilds) {
    return this.call((api) => api.open(builds));
  }

  private async call<Result>(work: (api: SpecThreadApi) => Promise<Result>): Promise<Result> {
    const kernel = await readFile(join(this.dist, 'spec-kernel.js'), 'utf8');
    if (this.closed) throw failure('runtime', 'runtime-restarted', 'The server is stopping.');
    this.thread ??= new WorkerThread(
      { workerFile: join(this.dist, 'spec-worker.js'), kernel },
      { onLoss() {} },
    );
    try {
      return await this.thread.call(work);
    } catch (error) {
      await this.endThread();
      throw error;
    }
  }

  private async endThread(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.close();
  }
}

function threadLostFailure(error: unknown, source: SpecFailure['source']): SpecFailure {
  if (!(error instanceof ThreadLostError)) throw error;
  return { message: `The spec or its driver ${error.reason}, and was stopped.`, source };
}
