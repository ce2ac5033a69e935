import {
  type DriverMessages,
  type KernelCalls,
  type KernelMessages,
  type KernelReply,
  type ModuleInfo,
  packInputs,
  type Thrown,
  unpackEffects,
} from '@driverbench/sdk/boundary';
import type { QuickJSContext, QuickJSHandle, QuickJSRuntime } from 'quickjs-emscripten-core';
import { CappedMemory, type Engine } from './engine.ts';
import { DriverException, SandboxFault, TimeBudget } from './limits.ts';
import { coerceThrown, parseOutput } from './output-coercion.ts';
import { bundleName, wrapBundle } from './source-maps.ts';

/** In bytes. It has to run out before the thread's own stack does. */
const STACK_LIMIT = 256 * 1024;
/** Promise jobs run in batches, so that a chain of them cannot outrun the time budget. */
const JOB_BATCH = 1000;
/** How often QuickJS is refuelled beyond the time budget, so that it can stop in good order if it is able to. */
const SPARE_REFUELS = 30;
/** A built-in whose memory grew within this many goes on, since the memory limit will end it and name the cause. */
const GROWING_REFUELS = 200;

export interface SandboxHost<Kernel extends KernelMessages = DriverMessages> {
  /** Answers one of the kernel's `HostCalls`, JSON to JSON. */
  answer(request: string): string;
  onEffects(effects: Kernel['effect'][]): void;
  /** Called as the driver's code is entered and left. */
  onTurn(inside: boolean): void;
}

/** The kernel's calls that need no promise jobs run after them. */
export type Question = Exclude<keyof KernelCalls, 'run' | 'finish' | 'load'>;

/**
 * One module's QuickJS instance, under a memory cap and a time budget.
 * It needs no disposal: all that it holds is in its own WebAssembly memory.
 */
export class Sandbox<Kernel extends KernelMessages = DriverMessages> {
  /** Whether the kernel has inputs left over, or work that a question started. */
  busy = false;
  readonly #context: QuickJSContext;
  readonly #kernel: QuickJSHandle;
  readonly #captureStack: QuickJSHandle;
  readonly #budget = new TimeBudget();
  #capturing = false;
  #lateRefuels = 0;
  #fault: SandboxFault | undefined;

  static async create<Kernel extends KernelMessages = DriverMessages>(
    engine: Engine,
    kernel: string,
    host: SandboxHost<Kernel>,
  ): Promise<Sandbox<Kernel>> {
    const memory = new CappedMemory();
    let sandbox: Sandbox<Kernel> | undefined;
    const quickJs = await engine.instantiate(memory, () => {
      if (sandbox) sandbox.#stopIfStuck();
    });
    sandbox = new Sandbox(quickJs.newRuntime(), memory, kernel, host);
    return sandbox;
  }

  private constructor(
    private readonly runtime: QuickJSRuntime,
    private readonly memory: CappedMemory,
    kernel: string,
    private readonly host: SandboxHost<Kernel>,
  ) {
    runtime.setMaxStackSize(STACK_LIMIT);
    runtime.setInterruptHandler(() => this.#isOverBudget());
    const context = runtime.newContext();
    const answer = context.newFunction('host', (request) =>
      context.newString(host.answer(context.getString(request))),
    );
    const start = context.evalCode(kernel, 'kernel').unwrap();
    this.#context = context;
    this.#kernel = context.callFunction(start, context.undefined, answer).unwrap();
    this.#captureStack = context.evalCode('(Error => () => new Error().stack)(Error)', 'kernel').unwrap();
  }

  /** Runs a bundle and constructs its driver. */
  load(code: string, version: number, moduleInfo: ModuleInfo): Kernel['declaration'] {
    return this.#budgeted(() => {
      const bundle = this.#context.evalCode(wrapBundle(code), bundleName(version));
      if (!bundle.error)
        return bundle.value.consume((handle) => this.#call('load', [version, moduleInfo], handle));
      const { name, message, stack } = bundle.error.consume(this.#context.dump);
      throw new DriverException({
        code: 'driver-error',
        owner: 'driver',
        message: `${name}: ${message}`,
        stack,
      });
    });
  }

  /** Handles inputs, and the promise jobs that they start. If `busy` afterwards, call it again. */
  run(inputs: Kernel['input'][]): void {
    this.#budgeted(() => {
      let finished = this.#call('run', [packInputs(inputs)]);
      // The kernel does not see a promise that the engine made, as for an `async` function in `eval`.
      while (!finished || this.runtime.hasPendingJob()) {
        while (this.runtime.hasPendingJob()) {
          const jobs = this.runtime.executePendingJobs(JOB_BATCH);
          if (jobs.error) this.#giveUp(jobs.error);
          this.#checkLimits();
        }
        finished = this.#call('finish', []);
      }
    });
  }

  ask<Name extends Question>(
    name: Name,
    ...args: Parameters<KernelCalls[Name]>
  ): ReturnType<KernelCalls[Name]> {
    return this.#budgeted(() => this.#call(name, args));
  }

  /** Has every question that `action` asks count against one budget. */
  together(action: () => void): void {
    this.#budget.start();
    try {
      action();
    } finally {
      this.#budget.stop();
    }
  }

  #call<Name extends keyof KernelCalls>(name: Name, args: unknown[], bundle?: QuickJSHandle) {
    const context = this.#context;
    const answer = context
      .newString(JSON.stringify([name, args]))
      .consume((request) =>
        context.callFunction(this.#kernel, context.undefined, request, bundle ?? context.undefined),
      );
    if (answer.error) this.#giveUp(answer.error);

    const text = answer.value.consume((handle) => context.getString(handle));
    // A string that there was no room to copy comes out empty.
    const reply: KernelReply = text ? parseOutput(text) : [[], false, undefined];
    const [packed, more, result, thrown] = reply;
    // A driver that changes how arrays become JSON garbles the reply.
    if (!Array.isArray(packed) || (thrown && typeof thrown.stack !== 'string')) {
      throw new SandboxFault('sandbox-failure');
    }
    const error = thrown && coerceThrown(thrown);
    const effects = unpackEffects(packed);
    for (const effect of effects)
      if ('error' in effect && effect.error) effect.error = coerceThrown(effect.error);
    const isQuestion = name !== 'run' && name !== 'finish';
    this.busy = more || (isQuestion && (this.busy || effects.length > 0 || this.runtime.hasPendingJob()));
    this.host.onEffects(effects);

    this.#checkLimits(error ?? effects.findLast((effect) => effect.type === 'exception')?.error);
    if (error) throw new DriverException(error);
    return result as ReturnType<KernelCalls[Name]>;
  }

  #budgeted<Result>(action: () => Result): Result {
    if (this.#fault) throw this.#fault;
    this.#budget.start();
    this.host.onTurn(true);
    try {
      return action();
    } catch (error) {
      if (error instanceof DriverException && !(error instanceof SandboxFault)) throw error;
      // A throw on this side unwinds QuickJS without its knowledge, and leaves it in no known state.
      this.#fault ??= error instanceof SandboxFault ? error : this.#faultOf(error);
      throw this.#fault;
    } finally {
      this.#budget.stop();
      this.host.onTurn(false);
    }
  }

  #isOverBudget(): boolean {
    if (!this.#fault && !this.#capturing && this.#budget.isSpent) {
      // The stack is taken here, as an interrupt inside a promise job leaves no trace.
      this.#capturing = true;
      const stack = this.#context.callFunction(this.#captureStack, this.#context.undefined);
      this.#fault = new SandboxFault('time-limit', stack.error ? '' : this.#context.getString(stack.value));
    }
    return this.#fault !== undefined;
  }

  /** Most built-ins never ask the interrupt handler, so a stuck one is ended by a throw through QuickJS. */
  #stopIfStuck(): void {
    if (!this.#budget.isSpent || ++this.#lateRefuels <= SPARE_REFUELS) return;
    if (this.memory.refuelsSinceGrowth < GROWING_REFUELS && !this.#budget.isOverdue) return;
    // QuickJS may be in no state to give a stack. The attempt has spare fuel of its own, and may fail.
    if (!this.#capturing) this.#lateRefuels = 0;
    try {
      this.#isOverBudget();
    } catch {}
    this.#fault ??= new SandboxFault('time-limit');
    throw this.#fault;
  }

  #checkLimits(thrown?: Thrown): void {
    if (this.memory.exhausted) throw new SandboxFault('memory-limit', thrown?.stack);
    if (thrown?.code === 'stack-limit') throw new SandboxFault('stack-limit', thrown.stack);
    if (this.#isOverBudget()) throw this.#fault;
  }

  /** The kernel catches what a driver throws, so whatever gets past it is a limit or sabotage. */
  #giveUp(error: QuickJSHandle): never {
    this.#checkLimits();
    const dumped = this.#context.dump(error);
    const [message, stack] = [String(dumped?.message), String(dumped?.stack)];
    throw message === 'stack overflow'
      ? new SandboxFault('stack-limit', stack)
      : new SandboxFault('sandbox-failure', stack, message);
  }

  #faultOf(error: unknown): SandboxFault {
    if (this.memory.exhausted) return new SandboxFault('memory-limit');
    return error instanceof RangeError
      ? new SandboxFault('stack-limit')
      : new SandboxFault('sandbox-failure', '', String(error));
  }
}
