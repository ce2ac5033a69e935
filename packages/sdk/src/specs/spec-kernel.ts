import { type SpecBody, specList } from '../api/spec.ts';
import type { Thrown } from '../boundary.ts';
import type { Guest } from '../kernel/dispatcher.ts';
import { Instance } from '../kernel/instance.ts';
import { LineReporter } from '../kernel/line-reporter.ts';
import { type Bundle, runBundle } from '../kernel/loader.ts';
import { createLogger } from '../kernel/log-writer.ts';
import { captureStack, Outbox, toThrown } from '../kernel/outbox.ts';
import { Requests } from '../kernel/requests.ts';
import { PatternSearch } from '../kernel/stream-hooks.ts';
import { takeUnhandled } from '../kernel/watched-promise.ts';
import * as api from '../spec.ts';
import type { SpecDialect, Step, Subject } from '../spec-boundary.ts';
import { tally } from './expectation.ts';
import { createSpecDevice } from './spec-device.ts';

type Input = SpecDialect['input'];

/**
 * Runs the specs of one file. The file is loaded again for each run, so that none sees another's variables.
 * Unhandled rejections wait for the end of the run: a call often fails before the spec gets to await it.
 */
export class SpecKernel implements Guest<Input> {
  readonly outbox = new Outbox();
  readonly logger = createLogger(this.outbox);
  readonly #patterns = new PatternSearch();
  readonly #lines = new LineReporter(this.outbox);
  #requests = new Requests(this.outbox, this.#lines);
  #bodies: SpecBody[] = [];

  readonly questions: Guest<Input>['questions'] = { search: (...args) => this.#patterns.search(...args) };

  load(bundle: Bundle): SpecDialect['declaration'] {
    const declaration: SpecDialect['declaration'] = [];
    this.#requests = new Requests(this.outbox, this.#lines);
    this.#bodies = [];
    specList.during(
      (name, options, body) => {
        declaration.push({ name, options, stack: captureStack() });
        this.#bodies.push(body);
      },
      () => runBundle(bundle, { 'driverbench/spec': api }),
    );
    return declaration;
  }

  handle(input: Input): unknown {
    if (input.type === 'settle') return this.#requests.settle(input);
    if (input.type === 'start') return this.#start(this.#bodies[input.index] as SpecBody, input.subject);
    return this.outbox.emit({ type: 'concluded', checks: tally.checks, error: this.#looseEnd() });
  }

  async #start(body: SpecBody, subject: Subject): Promise<void> {
    const instance = new Instance(1, { through: 0 });
    instance.activate();
    takeUnhandled();
    tally.checks = 0;
    tally.pending.clear();
    const perform = <Result>(step: Step) => {
      const stack = captureStack();
      if (step.type.startsWith('should')) tally.checks++;
      return this.#requests.open(instance, (id) => ({ type: 'step', id, step, stack })) as Promise<Result>;
    };

    try {
      await body(createSpecDevice(perform, subject));
      this.outbox.emit({ type: 'finished' });
    } catch (error) {
      this.outbox.emit({ type: 'finished', error: toThrown(error) });
    }
  }

  #looseEnd(): Thrown | undefined {
    const [pending] = tally.pending;
    const unhandled = takeUnhandled() ?? [];
    if (unhandled.length > 0) return toThrown(unhandled[0]);
    const message = 'The spec ended before this check did. Put `await` before it.';
    return pending && { code: 'not-awaited', owner: 'driver', message, stack: pending.stack };
  }
}
