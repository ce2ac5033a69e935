import type { KernelCalls, KernelReply, Lineage, Profile } from '../boundary.ts';
import type { Bundle } from './loader.ts';
import { type Outbox, toThrown } from './outbox.ts';
import { takeStirred } from './watched-promise.ts';

/** After this many milliseconds a batch goes back to the host, so that the time budget is in effect one input's. */
const BATCH_TIME = 10;

/** Taken before a driver can replace it. */
const realTime = Date.now;

/** What differs between the kernels of drivers, simulators and specs. */
export interface Guest<Input> {
  readonly outbox: Outbox;
  readonly questions: Partial<Omit<KernelCalls, 'run' | 'finish' | 'load'>>;
  load(bundle: Bundle, version: number, profile: Profile): unknown;
  handle(input: Input): unknown;
  /** Follows an input, and each round of the promise jobs that it starts. */
  afterStep?(): void;
  /** Follows the last of those jobs. */
  atRest?(): void;
}

/** The host's only way into a sandbox. */
export type Entrance = (request: string, bundle?: Bundle) => string;

/** Answers the host's calls, and hands a kernel its inputs one at a time. */
export class Dispatcher<Input extends Lineage> {
  #inbox: Input[] = [];
  #next = 0;
  #bundle: Bundle | undefined;
  readonly #calls;

  constructor(private readonly guest: Guest<Input>) {
    this.#calls = {
      ...guest.questions,
      run: (inputs: Input[]) => this.#run(inputs),
      finish: () => this.#finish(),
      load: (version: number, profile: Profile) => guest.load(this.#bundle as Bundle, version, profile),
    };
  }

  readonly entrance: Entrance = (request, bundle) =>
    JSON.stringify(this.#answer(JSON.parse(request), bundle));

  #answer([name, ...args]: [keyof KernelCalls, ...unknown[]], bundle: Bundle | undefined) {
    const reply: Partial<KernelReply> = {};
    this.#bundle = bundle;
    try {
      reply.result = Reflect.apply(this.#calls[name] as () => unknown, undefined, args);
    } catch (error) {
      reply.error = toThrown(error);
    }
    return { ...reply, effects: this.guest.outbox.take(), more: this.#next < this.#inbox.length };
  }

  #run(inputs: Input[]): boolean {
    if (inputs.length > 0) {
      this.#inbox = this.#inbox.slice(this.#next).concat(inputs);
      this.#next = 0;
    }
    if (this.#next === this.#inbox.length) return this.#finish();
    const { guest } = this;
    const { outbox } = guest;
    const until = realTime() + BATCH_TIME;

    for (let input = this.#inbox[this.#next]; input; input = this.#inbox[this.#next]) {
      this.#next++;
      outbox.stemFrom(input);
      outbox.contain(() => guest.handle(input));
      if (!this.#finish()) return false;
      if (realTime() > until) break;
    }
    return true;
  }

  /** Ends an input, unless promise jobs are due first: the host runs those, and calls again. */
  #finish(): boolean {
    this.guest.afterStep?.();
    if (takeStirred()) return false;
    this.guest.atRest?.();
    return true;
  }
}
