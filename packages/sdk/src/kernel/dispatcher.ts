import type { Binary, KernelCalls, KernelReply, Lineage, Profile } from '../boundary.ts';
import { type Packed, packLineage, unpackInput } from '../packing.ts';
import type { Bundle } from './loader.ts';
import { looseEnds } from './loose-ends.ts';
import { type Outbox, toThrown } from './outbox.ts';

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
  /** Takes the commonest input, a frame that answers no command, without an object being made for it. */
  receive?(data: Binary): unknown;
  /** Delivers the notifications that an input, or a round of its promise jobs, has left. */
  notify?(): void;
  /** Follows the last of those jobs, if a promise was awaited or settled. */
  atRest?(): void;
}

/** The host's only way into a sandbox. */
export type Entrance = (request: string, bundle?: Bundle) => string;

/** Answers the host's calls, and hands a kernel its inputs one at a time. */
export class Dispatcher<Input extends Lineage> {
  #inbox: Packed = [];
  #next = 0;
  #bundle: Bundle | undefined;
  readonly #calls;

  constructor(private readonly guest: Guest<Input>) {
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
    const inbox = this.#next < this.#inbox.length ? this.#inbox.slice(this.#next).concat(inputs) : inputs;
    const { length } = inbox;
    this.#inbox = inbox;
    this.#next = 0;
    if (length === 0) return this.#finish();
    const { guest } = this;
    const { outbox } = guest;
    const until = realTime() + BATCH_TIME;

    do {
      const item = inbox[this.#next++];
      try {
        let result: unknown;
        if (typeof item === 'number') {
          outbox.lineage = item;
          result = guest.receive?.(inbox[this.#next++] as Binary);
        } else {
          const input = unpackInput(item) as Input;
          outbox.lineage = packLineage(input);
          result = guest.handle(input);
        }
        if (result !== undefined) outbox.follow(result);
      } catch (error) {
        outbox.report(error);
      }
      if ((looseEnds.promises || looseEnds.notifications) && !this.#finish()) return false;
    } while (this.#next < length && realTime() <= until);
    return true;
  }

  /** Ends an input, unless promise jobs are due first: the host runs those, and calls again. */
  #finish(): boolean {
    if (looseEnds.notifications) this.guest.notify?.();
    const { jobs, promises } = looseEnds;
    looseEnds.jobs = looseEnds.notifications = false;
    if (jobs || !promises) return !jobs;
    looseEnds.promises = false;
    this.guest.atRest?.();
    return true;
  }
}
