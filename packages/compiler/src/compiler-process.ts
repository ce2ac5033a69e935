import { type ChildProcess, fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { type CompilerLimits, POLL_MS, StepFailure, StepMeter, type Usage } from './limits.ts';
import type { Toolchain, ToolchainOptions } from './toolchain.ts';

export type StepName = keyof Toolchain;
export type StepResult<Name extends StepName> = Awaited<ReturnType<Toolchain[Name]>>;

export interface Step<Name extends StepName = StepName> {
  name: Name;
  args: Parameters<Toolchain[Name]>;
  /** It may take this multiple of the limit on processor time. */
  weight: number;
}

export type Reply = { value: unknown } | { error: string };

/** A toolchain that takes one step at a time. */
export interface StepRunner {
  /** False once it has been killed or has died. It is then of no more use. */
  readonly isAlive: boolean;
  /** Rejects with a `StepFailure`, and only once it is no longer alive. */
  run<Name extends StepName>(step: Step<Name>): Promise<StepResult<Name>>;
  kill(): void;
}

/**
 * The toolchain in a child process. A thread would not do: running out of memory in one can abort the whole server,
 * and its limit does not cover esbuild.
 */
export class CompilerProcess implements StepRunner {
  isAlive = true;
  private readonly child: ChildProcess;
  private current: { meter: StepMeter; settle(result: StepFailure | { value: unknown }): void } | undefined;

  constructor(
    { root, declarations }: ToolchainOptions,
    private readonly limits: CompilerLimits,
  ) {
    this.child = fork(entryFile(), {
      // V8 then collects its garbage before the limit is reached.
      execArgv: [`--max-old-space-size=${limits.memoryMb}`],
      serialization: 'advanced',
      stdio: ['pipe', 'pipe', 'ignore', 'ipc'],
      // A process group of its own, to be killed together with esbuild. Windows ends children with their parent.
      detached: process.platform !== 'win32',
    });
    const { child } = this;
    child.on('error', ({ message }) => this.end(new StepFailure('crash', `could not run (${message})`)));
    child.on('exit', (code, signal) =>
      this.end(new StepFailure('crash', `died (${signal ?? `code ${code}`})`)),
    );
    child.on('message', (reply: Reply) => {
      // An exception may have left the type checker in any state.
      if ('error' in reply) this.end(new StepFailure('crash', `failed (${reply.error})`));
      else this.current?.settle(reply);
    });
    // With no file handles to spare there are no pipes, and 'error' follows.
    if (!child.stdin || !child.stdout) return;

    child.stdin.on('error', () => {});
    createInterface(child.stdout)
      .on('error', () => {})
      .on('line', (line) => this.endAt(this.current?.meter.read(usageIn(line))));
    child.send({ root, declarations } satisfies ToolchainOptions);
    // Only a step's timer keeps the parent running.
    for (const handle of [child, child.channel, child.stdin as Socket, child.stdout as Socket])
      handle?.unref();
  }

  run<Name extends StepName>(step: Step<Name>): Promise<StepResult<Name>> {
    return new Promise((resolve, reject) => {
      const meter = new StepMeter(this.limits, step.weight);
      const timer = setInterval(() => {
        this.child.stdin?.write('?');
        this.endAt(meter.poll());
      }, POLL_MS);
      this.current = {
        meter,
        settle: (result) => {
          clearInterval(timer);
          this.current = undefined;
          if (result instanceof StepFailure) reject(result);
          else resolve(result.value as StepResult<Name>);
        },
      };
      if (!this.isAlive) this.kill();
      else if (this.child.connected) this.child.send(step);
    });
  }

  kill(): void {
    this.end(new StepFailure('crash', 'was stopped'));
  }

  private endAt(failure: StepFailure | undefined): void {
    if (failure) this.end(failure);
  }

  private end(failure: StepFailure): void {
    if (this.isAlive && this.child.pid !== undefined) killGroup(this.child.pid);
    this.isAlive = false;
    this.current?.settle(failure);
  }
}

/** Kills the compiler's process and esbuild's. */
export function killGroup(pid: number): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // Both have gone already.
  }
}

function usageIn(line: string): Usage {
  const [cpuMs = 0, memoryMb = 0] = line.split(' ').map((text) => Number(text) || 0);
  return { cpuMs, memoryMb };
}

/** This code runs from dist/chunks/ once it is built, and from its source folder in tests. */
function entryFile(folder = import.meta.dirname): string {
  const file = join(folder, 'dist', 'compiler.js');
  return existsSync(file) || dirname(folder) === folder ? file : entryFile(dirname(folder));
}
