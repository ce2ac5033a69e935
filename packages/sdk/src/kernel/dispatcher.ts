import type { KernelCalls, KernelReply, Lineage, Profile } from '../boundary.ts';
import { type Packed, unpackInputs } from '../packing.ts';
import type { Bundle } from './loader.ts';
import { type Outbox, toThrown } from './outbox.ts';
import { promises } from './watched-promise.ts';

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
  readonly #inbox: Input[] = [];
  #next = 0;
  #bundle: Bundle | undefined;
  readonly #calls;
  readonly #handle: (input: Input) => unknown;

  constructor(private readonly guest: Guest<Input>) {
    this.#handle = guest.handle.bind(guest);
    this.#calls = {
      ...guest.questions,
      run: (inputs: Packed) => this.#run(inputs),
      finish: () => this.#finish(),
      load: (version: number, profile: Profile) => guest.load(this.#bundle as Bundle, version, profile),
    };
  }

  readonly entrance: Entrance = (request, bundle) =>
    JSON.stringify(this.#answer(JSON.parse(request), bundle));

  #answer(request: [keyof KernelCalls, unknown[]], bundle: Bundle | undefined): KernelReply {
    const { outbox } = this.guest;
    this.#bundle = bundle;
    try {
      const result = Reflect.apply(this.#calls[request[0]] as () => unknown, undefined, request[1]);
      return [outbox.take(), this.#next < this.#inbox.length, result];
    } catch (error) {
      return [outbox.take(), this.#next < this.#inbox.length, null, toThrown(error)];
    }
  }

  #run(inputs: Packed): boolean {
    if (this.#next === this.#inbox.length) this.#inbox.length = this.#next = 0;
    unpackInputs(inputs, this.#inbox);
    if (this.#next === this.#inbox.length) return this.#finish();
    const { outbox } = this.guest;
    const until = realTime() + BATCH_TIME;

    for (let input = this.#inbox[this.#next]; input; input = this.#inbox[this.#next]) {
      this.#next++;
      outbox.stemFrom(input);
      outbox.contain(this.#handle, input);
      if (!this.#finish()) return false;
      if (this.#next < this.#inbox.length && realTime() > until) break;
    }
    return true;
  }

  /** Ends an input, unless promise jobs are due first: the host runs those, and calls again. */
  #finish(): boolean {
    const { guest } = this;
    guest.afterStep?.();
    const { stirred } = promises;
    promises.stirred = false;
    if (!stirred) guest.atRest?.();
    return !stirred;
  }
}
