import type { Thrown } from '../boundary/messages.ts';
import type { SpecMessages, Step, Subject } from '../boundary/spec-messages.ts';
import type { Kernel } from '../kernel/dispatcher.ts';
import { Instance } from '../kernel/instance.ts';
import { LineReporter } from '../kernel/line-reporter.ts';
import { Operations } from '../kernel/operations.ts';
import { captureStack, Outbox, toThrown } from '../kernel/outbox.ts';
import { PatternSearch } from '../kernel/tokenizer-hooks.ts';
import { takeUnhandled } from '../kernel/tracked-promise.ts';
import { type SpecBody, specRegistrar } from './api.ts';
import { checkCounter } from './expect.ts';
import { createSpecDevice } from './spec-device.ts';

type Input = SpecMessages['input'];

/**
 * Runs the specs of one file. The file is loaded again for each run, so that none sees another's variables.
 * Unhandled rejections wait for the end of the run: a call often fails before the spec gets to await it.
 */
export class SpecKernel implements Kernel<Input> {
  readonly outbox = new Outbox();
  readonly #patterns = new PatternSearch();
  readonly #lines = new LineReporter(this.outbox);
  #operations = new Operations(this.outbox, this.#lines);
  #bodies: SpecBody[] = [];

  readonly queries: Kernel<Input>['queries'] = { search: (...args) => this.#patterns.search(...args) };

  load(runBundle: () => object): SpecMessages['declaration'] {
    const declaration: SpecMessages['declaration'] = [];
    this.#operations = new Operations(this.outbox, this.#lines);
    this.#bodies = [];
    specRegistrar.provide((name, options, body) => {
      declaration.push({ name, options, stack: captureStack() });
      this.#bodies.push(body);
    }, runBundle);
    return declaration;
  }

  handle(input: Input): unknown {
    if (input.type === 'settle') return this.#operations.settle(input);
    if (input.type === 'start') return this.#start(this.#bodies[input.index] as SpecBody, input.subject);
    return this.outbox.emit({
      type: 'concluded',
      checks: checkCounter.checks,
      error: this.#unhandledError(),
    });
  }

  async #start(body: SpecBody, subject: Subject): Promise<void> {
    const instance = new Instance(1, { through: 0 });
    instance.activate();
    takeUnhandled();
    checkCounter.checks = 0;
    checkCounter.pending.clear();
    const perform = <Result>(step: Step) => {
      const stack = captureStack();
      if (step.type.startsWith('should')) checkCounter.checks++;
      return this.#operations.open(instance, (id) => ({ type: 'step', id, step, stack })) as Promise<Result>;
    };

    try {
      await body(createSpecDevice(perform, subject));
      this.outbox.emit({ type: 'finished' });
    } catch (error) {
      this.outbox.emit({ type: 'finished', error: toThrown(error) });
    }
  }

  #unhandledError(): Thrown | undefined {
    const [pending] = checkCounter.pending;
    const unhandled = takeUnhandled() ?? [];
    if (unhandled.length > 0) return toThrown(unhandled[0]);
    const message = 'The spec ended before this check did. Put `await` before it.';
    return pending && { code: 'not-awaited', owner: 'driver', message, stack: pending.stack };
  }
}
