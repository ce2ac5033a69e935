import { LazyFrame } from '../api/frame.ts';
import type { Declaration, Input, Profile } from '../boundary.ts';
import { toBinary } from '../bytes/data.ts';
import type { Guest } from './dispatcher.ts';
import { Lifecycle } from './lifecycle.ts';
import type { Bundle } from './loader.ts';
import { ModuleParts } from './module-parts.ts';
import { BufferMirror, PatternSearch } from './stream-hooks.ts';

/** Runs a module's driver. */
export class Kernel implements Guest<Input> {
  readonly #parts = new ModuleParts();
  readonly #lifecycle = new Lifecycle(this.#parts);
  readonly #patterns = new PatternSearch();
  readonly #mirror = new BufferMirror();

  readonly logger = this.#parts.logger;
  readonly outbox = this.#parts.outbox;

  readonly handle = this.#lifecycle.handle.bind(this.#lifecycle);
  readonly receive = this.#lifecycle.receive.bind(this.#lifecycle);

  readonly questions: Required<Guest<Input>['questions']> = {
    search: (...args) => this.#patterns.search(...args),
    mutatedKeys: () => this.#parts.state.mutatedKeys(),

    measure: (keep, append) => {
      const { statics, driver } = this.#lifecycle.running;
      return this.#mirror.measure(keep, append, (bytes) => statics.tokenize?.callback?.call(driver, bytes));
    },
    beforeBuffering: (data) => {
      const { statics, driver } = this.#lifecycle.running;
      const hook = statics.config?.beforeBuffering;
      return hook ? toBinary(hook.call(driver, new LazyFrame(data))) : data;
    },
    beforeTransmit: (attempt) => {
      const { statics, driver } = this.#lifecycle.running;
      const command = this.#parts.commands.describe(attempt);
      const hook = statics.config?.beforeTransmit;
      return toBinary(hook ? hook.call(driver, command) : command.bytes, command.options.encoding);
    },
  };

  load(bundle: Bundle, version: number, profile: Profile): Declaration {
    this.#patterns.forget();
    return this.#lifecycle.load(bundle, version, profile);
  }

  notify(): void {
    this.#parts.subscriptions.deliverOwn();
  }

  atRest(): void {
    this.outbox.reportUnhandled();
    this.#parts.commands.reportDeadlocks();
    this.#parts.httpRequests.reportDeadlocks();
  }
}
