import { DriverError } from '../boundary/driver-error.ts';
import type { Binary, Causality, KernelCalls, KernelReply, ModuleInfo } from '../boundary/messages.ts';
import { type Packed, packCausality, unpackInput } from '../boundary/packing.ts';
import { bundleSupport } from './bundle-support.ts';
import { type Outbox, toThrown } from './outbox.ts';
import { pendingWork } from './pending-work.ts';

/** After this many milliseconds a batch goes back to the host, so that the time budget is in effect one input's. */
const BATCH_TIME = 10;

/** Taken before a driver can replace it. */
const realTime = Date.now;

/** A compiled driver, simulator or spec file, wrapped as CommonJS modules are. */
type Bundle = (module: { exports: object }, exports: object, require: (name: string) => unknown) => void;

/** What a bundle may import, by the name that it imports. */
type Imports = Record<string, object>;

/** What differs between the kernels of drivers, simulators and specs. */
export interface Kernel<Input> {
  readonly outbox: Outbox;
  /** The host's calls that are answered at once. */
  readonly queries: Partial<Omit<KernelCalls, 'run' | 'finish' | 'load'>>;
  /** @param runBundle Runs the author's file, and gives its exports. */
  load(runBundle: () => object, version: number, moduleInfo: ModuleInfo): unknown;
  handle(input: Input): unknown;
  /** Takes the commonest input, a frame that answers no command, without an object being made for it. */
  receive?(data: Binary): unknown;
  /** Delivers the notifications that an input, or a round of its promise jobs, has left. */
  deliverNotifications?(): void;
  /** Runs after the last of those jobs, if a promise was awaited or settled. */
  onIdle?(): void;
}

/** The host's only way into a sandbox. */
export type EntryPoint = (request: string, bundle?: Bundle) => string;

/** Answers the host's calls, and hands a kernel its inputs one at a time. */
export class Dispatcher<Input extends Causality> {
  #inbox: Packed = [];
  #next = 0;
  #bundle: Bundle | undefined;
  readonly #calls;

  constructor(
    private readonly kernel: Kernel<Input>,
    imports: Imports,
  ) {
    this.#calls = {
      ...kernel.queries,
      run: (inputs: Packed) => this.#run(inputs),
      finish: () => this.#finish(),
      load: (version: number, moduleInfo: ModuleInfo) =>
        kernel.load(() => runBundle(this.#bundle as Bundle, imports), version, moduleInfo),
    };
  }

  readonly entryPoint: EntryPoint = (request, bundle) =>
    JSON.stringify(this.#answer(JSON.parse(request), bundle));

  #answer(request: [keyof KernelCalls, unknown[]], bundle: Bundle | undefined): KernelReply {
    const { outbox } = this.kernel;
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
    const { kernel } = this;
    const { outbox } = kernel;
    const until = realTime() + BATCH_TIME;

    do {
      const item = inbox[this.#next++];
      try {
        let result: unknown;
        if (typeof item === 'number') {
          outbox.causality = item;
          result = kernel.receive?.(inbox[this.#next++] as Binary);
        } else {
          const input = unpackInput(item) as Input;
          outbox.causality = packCausality(input);
          result = kernel.handle(input);
        }
        if (result !== undefined) outbox.reportRejection(result);
      } catch (error) {
        outbox.report(error);
      }
      if ((pendingWork.promises || pendingWork.notifications) && !this.#finish()) return false;
    } while (this.#next < length && realTime() <= until);
    return true;
  }

  /** Ends an input, unless promise jobs are due first: the host runs those, and calls again. */
  #finish(): boolean {
    if (pendingWork.notifications) this.kernel.deliverNotifications?.();
    const { jobs, promises } = pendingWork;
    pendingWork.jobs = pendingWork.notifications = false;
    if (jobs || !promises) return !jobs;
    pendingWork.promises = false;
    this.kernel.onIdle?.();
    return true;
  }
}

function runBundle(bundle: Bundle, imports: Imports): object {
  const module = { exports: {}, support: bundleSupport };
  bundle(module, module.exports, (name) => {
    if (Object.hasOwn(imports, name)) return imports[name];
    throw new DriverError(
      'import-failed',
      `'${name}' cannot be loaded while a driver runs. Import it at the top of the file.`,
    );
  });
  return module.exports;
}
