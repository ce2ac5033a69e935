import { LazyFrame } from '../api/frame.ts';
import type { Input, KernelCalls, KernelReply } from '../boundary.ts';
import { toBinary } from '../bytes/data.ts';
import { Lifecycle } from './lifecycle.ts';
import type { Bundle } from './loader.ts';
import { ModuleParts } from './module-parts.ts';
import { toThrown } from './outbox.ts';
import { BufferMirror, PatternSearch } from './stream-hooks.ts';
import { takeStirred, takeUnhandled } from './watched-promise.ts';

/** After this many milliseconds a batch goes back to the host, so that the time budget is in effect one input's. */
const BATCH_TIME = 10;

/** Taken before a driver can replace it. */
const realTime = Date.now;

/** Answers the host's calls. */
export class Kernel {
  readonly #parts = new ModuleParts();
  readonly #lifecycle = new Lifecycle(this.#parts);
  readonly #patterns = new PatternSearch();
  readonly #mirror = new BufferMirror();
  #inbox: Input[] = [];
  #next = 0;
  #bundle: Bundle | undefined;

  readonly logger = this.#parts.logger;

  readonly #calls: KernelCalls = {
    run: (inputs) => this.#run(inputs),
    finish: () => this.#finish(),
    load: (version, profile) => {
      this.#patterns.forget();
      return this.#lifecycle.load(this.#bundle as Bundle, version, profile);
    },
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

  answer([name, ...args]: [keyof KernelCalls, ...unknown[]], bundle: Bundle | undefined): KernelReply {
    const reply: Partial<KernelReply> = {};
    this.#bundle = bundle;
    try {
      reply.result = Reflect.apply(this.#calls[name], undefined, args);
    } catch (error) {
      reply.error = toThrown(error);
    }
    return { ...reply, effects: this.#parts.outbox.take(), more: this.#next < this.#inbox.length };
  }

  #run(inputs: Input[]): boolean {
    if (inputs.length > 0) {
      this.#inbox = this.#inbox.slice(this.#next).concat(inputs);
      this.#next = 0;
    }
    if (this.#next === this.#inbox.length) return this.#finish();
    const { outbox } = this.#parts;
    const until = realTime() + BATCH_TIME;

    for (let input = this.#inbox[this.#next]; input; input = this.#inbox[this.#next]) {
      this.#next++;
      outbox.stemFrom(input);
      outbox.contain(() => this.#lifecycle.handle(input));
      if (!this.#finish()) return false;
      if (realTime() > until) break;
    }
    return true;
  }

  /** Ends an input, unless promise jobs are due first: the host runs those, and calls again. */
  #finish(): boolean {
    const { subscriptions, commands, outbox } = this.#parts;
    subscriptions.deliverOwn();
    if (takeStirred()) return false;
    for (const reason of takeUnhandled()) outbox.report(reason);
    commands.reportDeadlocks();
    return true;
  }
}
