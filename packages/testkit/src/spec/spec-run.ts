import type { Json, Outcome } from '@driverbench/protocol';
import type { Pattern, SpecEffect, SpecMessages, Thrown } from '@driverbench/sdk/boundary';
import type { Harness } from '../virtual/harness.ts';
import { LogCollector } from '../virtual/log-collector.ts';
import type { VirtualExchange } from '../virtual/virtual-http.ts';
import type { SpecScript } from './spec-script.ts';
import type { Splitting } from './splitting.ts';
import { gapCause } from './stall-causes.ts';
import type { StepContext } from './step-context.ts';
import { StepFailure, timeSpan } from './step-context.ts';
import { perform } from './steps.ts';

/** How much virtual time may pass while a spec awaits a call, in milliseconds. */
const CALL_WAIT = 300_000;
/** The steps that take something that the driver has sent. */
const OUTPUT_STEPS = ['shouldSend', 'shouldRequest', 'shouldBeCalled', 'shouldWake'];

type EffectOf<Type> = Extract<SpecEffect, { type: Type }>;

/** One spec, from its first line to its verdict. Its steps are carried out one at a time, in the order it asks. */
export class SpecRun implements StepContext {
  readonly logs = new LogCollector();
  readonly checked: VirtualExchange[] = [];
  couldSplit = false;
  failedCall: StepContext['failedCall'];
  /** Of the latest step, in the spec's sandbox. */
  stack = '';
  readonly #inputs: SpecMessages['input'][] = [];
  readonly #calls = new Set<{ method: string; stack: string }>();

  constructor(
    private readonly script: SpecScript,
    readonly harness: Harness,
    readonly splitting: Splitting,
  ) {}

  get encoding(): string | undefined {
    const { declaration } = this.harness.module;
    return declaration && 'tokenize' in declaration ? declaration.tokenize.encoding : undefined;
  }

  readonly matches = (pattern: Pattern, text: string) => this.script.matches(pattern, text);

  readonly wait = async (condition: () => boolean, timeout: number) => {
    const { record } = this.harness.module;
    const met = await this.harness.until(() => record.error !== undefined || condition(), timeout);
    if (!record.error) return met;
    throw new StepFailure(`The driver is faulted. ${record.error.message}`, {
      driverSource: record.error.source,
    });
  };

  /** Resolves if the spec passes. */
  async play(index: number): Promise<void> {
    await this.harness.load();
    await this.wait(() => true, 0);
    const subject = { kind: this.harness.module.declaration?.kind ?? 'device', encoding: this.encoding };
    this.#inputs.push({ type: 'start', index, subject });

    for (let finished: EffectOf<'finished'> | undefined; !finished; ) {
      if (this.#inputs.length === 0) await this.#awaitCall();
      const effects = this.script.run(this.#inputs.splice(0));
      finished = effects.find((effect) => effect.type === 'finished');
      for (const effect of effects)
        if (effect.type === 'step') await this.#take(effect, finished !== undefined);
      if (finished?.error) {
        const message = [finished.error.message, gapCause(this.harness)].filter(Boolean).join('\n');
        throw failureFrom({ ...finished.error, message });
      }
    }
    this.#conclude();
  }

  async #take({ id, step, stack }: EffectOf<'step'>, finished: boolean): Promise<void> {
    this.stack = stack;
    if (step.type === 'exec') {
      const call = { method: step.method, stack };
      this.#calls.add(call);
      this.harness.exec(step.method, step.args, (outcome) => {
        this.#calls.delete(call);
        this.#inputs.push(this.#settlement(id, step.method, outcome));
      });
      await this.wait(() => true, 0);
    } else if (finished) {
      throw new StepFailure('The spec went on without waiting for this. Put `await` before it.');
    } else {
      this.#inputs.push({ type: 'settle', id, value: await perform(this, step) });
      if (OUTPUT_STEPS.includes(step.type)) this.failedCall = undefined;
    }
  }

  #settlement(id: number, method: string, outcome: Outcome<Json>): SpecMessages['input'] {
    if (outcome.ok) return { type: 'settle', id, value: outcome.value };
    const { source, ...error } = outcome.error;
    this.failedCall = { method, message: error.message };
    // The runtime traces only the calls that reach the driver.
    if (error.owner === 'caller') this.logs.failedCalls.push({ message: error.message });
    return {
      type: 'settle',
      id,
      error: { ...error, origin: { module: this.harness.module.record.id, method, source } },
    };
  }

  /** With no step to carry out, only the end of a call can move the spec on. */
  async #awaitCall(): Promise<void> {
    const call = [...this.#calls].at(-1);
    if (!call) throw new StepFailure('After this line, the spec awaits a promise that nothing will settle.');
    this.stack = call.stack;
    if (await this.wait(() => this.#inputs.length > 0, CALL_WAIT)) return;
    throw new StepFailure(
      `The call of ${call.method} had not ended after ${timeSpan(CALL_WAIT)} of virtual time.`,
    );
  }

  #conclude(): void {
    const effects = this.script.run([...this.#inputs.splice(0), { type: 'conclude' }]);
    const concluded = effects.find((effect) => effect.type === 'concluded');
    const late = effects.find((effect) => effect.type === 'step');
    const [exception] = this.logs.exceptions;
    if (concluded?.error) throw failureFrom(concluded.error);
    if (late)
      throw new StepFailure('This came after the spec had ended. Await what leads to it.', {
        stack: late.stack,
      });
    if (exception) {
      const { event, stack } = exception;
      this.logs.take((message) => message === event.message);
      throw new StepFailure(`The driver threw: ${event.message}`, { stack, driverSource: event.source });
    }
    if (!concluded?.checks)
      throw new StepFailure('The spec checks nothing. Add an `expect`, or a step such as `shouldSend`.', {
        stack: '',
      });
  }
}

export function failureFrom({ message, stack, origin }: Thrown): StepFailure {
  const text = origin ? `${origin.method}() failed: ${message}` : message;
  return new StepFailure(text, { stack, driverSource: origin?.source });
}
