import { type Declarations, FailureError, SerialQueue } from '@driverbench/protocol';
import type { Step, StepName, StepResult, StepRunner } from './compiler-process.ts';
import { READING_WEIGHT, StepFailure } from './limits.ts';
import type { Scope } from './type-service.ts';

/** A crash may be another program's doing, so a step is blamed only when this many processes have died on it. */
const ATTEMPTS = 3;

/** Runs steps in order, starting a process whenever there is none. Between steps, no process has to exist. */
export class StepQueue {
  /** The declarations and package.json files of the packages seen so far, by whichever process. */
  readonly packages: Declarations = {};
  private current: { runner: StepRunner; scope?: Scope } | undefined;
  private readonly queue = new SerialQueue();
  private closed = false;

  constructor(
    private readonly start: () => StepRunner,
    private readonly onPackages: () => void,
  ) {}

  /** @param scope What must be open for the step. */
  run<Name extends StepName>(step: Step<Name>, scope?: Scope): Promise<StepResult<Name> | StepFailure> {
    return this.queue.run(() => this.attempt(step, scope, ATTEMPTS));
  }

  /** Ends the process once the steps asked for so far are done. The next step starts another. */
  async release(): Promise<void> {
    await this.queue.run(async () => this.current?.runner.kill());
  }

  /** Ends the process now. Steps under way or to come are rejected. */
  close(): void {
    this.closed = true;
    this.current?.runner.kill();
  }

  private async attempt<Name extends StepName>(
    step: Step<Name>,
    scope: Scope | undefined,
    attempts: number,
  ): Promise<StepResult<Name> | StepFailure> {
    this.requireOpen();
    if (!this.current?.runner.isAlive) this.current = { runner: this.start() };
    const { current } = this;
    try {
      if (scope && scope !== current.scope) {
        this.addPackages(await current.runner.run({ name: 'open', args: [scope], weight: READING_WEIGHT }));
        current.scope = scope;
      }
      return await current.runner.run(step);
    } catch (error) {
      this.requireOpen();
      if (!(error instanceof StepFailure)) throw error;
      return error.kind === 'crash' && attempts > 1 ? this.attempt(step, scope, attempts - 1) : error;
    }
  }

  private addPackages(files: Declarations): void {
    if (Object.entries(files).every(([path, text]) => this.packages[path] === text)) return;
    Object.assign(this.packages, files);
    this.onPackages();
  }

  private requireOpen(): void {
    if (this.closed)
      throw new FailureError({
        code: 'server-stopped',
        owner: 'runtime',
        message: 'The server is stopping.',
      });
  }
}
