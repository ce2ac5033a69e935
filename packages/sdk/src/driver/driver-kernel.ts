import type { ReplyHandler } from '../api/command.ts';
import { LazyFrame } from '../api/frame.ts';
import type { ModuleStorage } from '../api/storage.ts';
import type { Binary, Declaration, Input, InputOf, ModuleInfo } from '../boundary/messages.ts';
import { bytesOf } from '../bytes/binary.ts';
import { toBinary } from '../bytes/data.ts';
import type { Kernel } from '../kernel/dispatcher.ts';
import { Instance } from '../kernel/instance.ts';
import { BufferMirror, PatternSearch } from '../kernel/tokenizer-hooks.ts';
import { runInScope } from '../kernel/tracked-promise.ts';
import { type LoadedDriver, loadDriver } from './loader.ts';
import { ModuleParts } from './module-parts.ts';

/** Runs a module's driver: it knows which version is running, and what each input does to it. */
export class DriverKernel implements Kernel<Input> {
  readonly #parts = new ModuleParts();
  readonly #patterns = new PatternSearch();
  readonly #mirror = new BufferMirror();
  readonly #expiry = { through: 0 };
  /** Constructed versions that have yet to take over. A busy module can have several. */
  readonly #candidates = new Map<number, LoadedDriver>();
  #running: LoadedDriver | undefined;
  readonly #received: ReplyHandler = (frame, command) => this.running.driver.received?.(frame, command);

  readonly outbox = this.#parts.outbox;
  /** The exports of `driverbench/driver` that each version has for itself: those of the latest to load. */
  versionExports: { storage?: ModuleStorage } = {};

  readonly queries: Required<Kernel<Input>['queries']> = {
    search: (...args) => this.#patterns.search(...args),
    mutatedKeys: () => this.#parts.state.mutatedKeys(),

    measure: (keep, append) => {
      const { statics, driver } = this.running;
      return this.#mirror.measure(keep, append, (bytes) => statics.tokenize?.callback?.call(driver, bytes));
    },
    beforeBuffering: (data) => {
      const { statics, driver } = this.running;
      const hook = statics.config?.beforeBuffering;
      return hook ? toBinary(hook.call(driver, new LazyFrame(data))) : data;
    },
    beforeTransmit: (attempt) => {
      const { statics, driver } = this.running;
      const command = this.#parts.commands.describe(attempt);
      const hook = statics.config?.beforeTransmit;
      return toBinary(hook ? hook.call(driver, command) : command.bytes, command.options.encoding);
    },
  };

  private get running(): LoadedDriver {
    if (!this.#running) throw new Error('No driver is running.');
    return this.#running;
  }

  load(runBundle: () => object, version: number, moduleInfo: ModuleInfo): Declaration {
    this.#patterns.forget();
    // A constructor may read settings. A running driver learns of new ones in order, from an input.
    if (!this.#running) this.#parts.update(moduleInfo);
    const instance = new Instance(version, this.#expiry);
    this.versionExports = { storage: this.#parts.storage.viewFor(instance) };
    const candidate = loadDriver(runBundle(), this.#parts, instance);
    this.#candidates.set(version, candidate);
    return candidate.declaration;
  }

  /** A frame that answers no command. */
  receive(data: Binary, text?: string): unknown {
    this.#parts.commands.receiving = true;
    return this.#running?.driver.received?.(new LazyFrame(data, text));
  }

  handle(input: Input): unknown {
    const { state, commands, httpRequests, timers, calls, outbox } = this.#parts;
    commands.receiving = input.type === 'frame';
    httpRequests.receiving = input.type === 'response';

    switch (input.type) {
      case 'frame':
        if (input.reply) return commands.judge(input, input.reply, this.running.instance, this.#received);
        if (
          input.candidates &&
          commands.match(input, input.candidates, this.running.instance, this.#received)
        )
          return;
        return this.receive(input.data, input.text);
      case 'body':
        return httpRequests.collect(input);
      case 'response':
        return httpRequests.judge(input, this.running.instance, (response, request) =>
          this.running.driver.received?.(response, request),
        );
      case 'settle':
        return this.#parts.operations.settle(httpRequests.withPartialResponse(input));
      case 'timer':
        return timers.fire(input.id);
      case 'call':
        return calls.invoke(this.running.instance, this.running.driver, input);
      case 'notify':
        return this.#parts.subscriptions.deliverRemote(input);
      case 'write':
        if (input.value === undefined) state.delete(input.key);
        else state.set(input.key, input.value);
        return input.id === undefined || outbox.emit({ type: 'returned', id: input.id });
      case 'signal':
        return state.signal(input.key);
      case 'watch':
        return this.#parts.lines.watch(input.watched);
      case 'send':
        return this.#sendManually(input);
      case 'connected': {
        const { resumed, banner, followUp } = input;
        const connection = timers.nextConnection();
        if (!followUp) commands.firstConnection = connection;
        return runInScope({ connection }, () => this.running.driver.connected?.({ resumed, banner }));
      }
      case 'disconnected':
        timers.nextConnection();
        return this.running.driver.disconnected?.();
      case 'restore':
        return Object.entries(input.state).map(([key, value]) => state.restore(key, value));
      case 'moduleInfo':
        return this.#parts.update(input.moduleInfo) && this.#running?.driver.onUpdate();
      case 'activate':
        return this.#activate(input);
      case 'unload':
        return this.#unload();
      case 'expire':
        this.#expiry.through = input.version;
        calls.abandonExpired();
        return timers.prune();
    }
  }

  deliverNotifications(): void {
    this.#parts.subscriptions.deliverOwn();
  }

  onIdle(): void {
    this.outbox.reportUnhandled();
    this.#parts.commands.reportDeadlocks();
    this.#parts.httpRequests.reportDeadlocks();
  }

  /** It is never retried: whoever typed it can see what came of it. */
  #sendManually({ id, data, wait }: InputOf<'send'>): void {
    const { commands, calls } = this.#parts;
    const { instance, statics } = this.running;
    const send = () => commands.send(instance, bytesOf(data), { ...statics.defaults, wait, retries: 0 });
    calls.invoke(instance, { send }, { type: 'call', id, method: 'send', args: [], skipped: [] });
  }

  #activate({ version, moduleInfo }: InputOf<'activate'>): unknown {
    this.#parts.update(moduleInfo);
    this.#running = this.#candidates.get(version);
    this.#candidates.delete(version);
    for (const action of this.running.instance.activate()) this.outbox.runGuarded(action);
    return this.running.driver.onLoad();
  }

  #unload(): void {
    const { driver, instance } = this.running;
    const { outbox, subscriptions, timers } = this.#parts;
    outbox.runGuarded(() => driver.onUnload());
    instance.phase = 'retired';
    this.#parts.storage.retire(instance);
    subscriptions.removeAll();
    timers.prune();
  }
}
