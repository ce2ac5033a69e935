import { LazyFrame } from '../api/frame.ts';
import type { Binary, Declaration, Input, InputOf, Profile } from '../boundary.ts';
import { bytesOf } from '../bytes/binary.ts';
import { Instance } from './instance.ts';
import { type Bundle, type LoadedDriver, loadDriver } from './loader.ts';
import type { ModuleParts } from './module-parts.ts';
import { within } from './watched-promise.ts';

/** Which version of the driver is running, and what each input does to it. */
export class Lifecycle {
  readonly #expiry = { through: 0 };
  /** Constructed versions that have yet to take over. A busy module can have several. */
  readonly #candidates = new Map<number, LoadedDriver>();
  #running: LoadedDriver | undefined;

  constructor(private readonly parts: ModuleParts) {}

  get running(): LoadedDriver {
    if (!this.#running) throw new Error('No driver is running.');
    return this.#running;
  }

  load(bundle: Bundle, version: number, profile: Profile): Declaration {
    // A constructor may read settings. A running driver learns of new ones in order, from an input.
    if (!this.#running) this.parts.update(profile);
    const candidate = loadDriver(bundle, this.parts, new Instance(version, this.#expiry));
    this.#candidates.set(version, candidate);
    return candidate.declaration;
  }

  /** A frame that answers no command. */
  receive(data: Binary, text?: string): unknown {
    this.parts.commands.receiving = true;
    return this.#running?.driver.received?.(new LazyFrame(data, text));
  }

  handle(input: Input): unknown {
    const { state, commands, httpRequests, timers, calls, outbox } = this.parts;
    commands.receiving = input.type === 'frame';
    httpRequests.receiving = input.type === 'response';

    switch (input.type) {
      case 'frame':
        if (!input.reply) return this.receive(input.data, input.text);
        return commands.judge(input, input.reply, this.running.instance, (frame, command) =>
          this.running.driver.received?.(frame, command),
        );
      case 'body':
        return httpRequests.collect(input);
      case 'response':
        return httpRequests.judge(input, this.running.instance, (response, request) =>
          this.running.driver.received?.(response, request),
        );
      case 'settle':
        return this.parts.requests.settle(input);
      case 'timer':
        return timers.fire(input.id);
      case 'call':
        return calls.invoke(this.running.instance, this.running.driver, input);
      case 'notify':
        return this.parts.subscriptions.deliverRemote(input);
      case 'write':
        if (input.value === undefined) state.delete(input.key);
        else state.set(input.key, input.value);
        return input.id === undefined || outbox.emit({ type: 'returned', id: input.id });
      case 'signal':
        return state.signal(input.key);
      case 'watch':
        return this.parts.lines.watch(input.watched);
      case 'send':
        return this.#sendTyped(input);
      case 'connected': {
        const { resumed, banner } = input;
        return within({ connection: timers.nextConnection() }, () =>
          this.running.driver.connected?.({ resumed, banner }),
        );
      }
      case 'disconnected':
        timers.nextConnection();
        return this.running.driver.disconnected?.();
      case 'restore':
        return Object.entries(input.state).map(([key, value]) => state.restore(key, value));
      case 'profile':
        return this.parts.update(input.profile) && this.#running?.driver.onUpdate();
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

  /** It is never retried: whoever typed it can see what came of it. */
  #sendTyped({ id, data, wait }: InputOf<'send'>): void {
    const { commands, calls } = this.parts;
    const { instance, statics } = this.running;
    const send = () => commands.send(instance, bytesOf(data), { ...statics.defaults, wait, retries: 0 });
    calls.invoke(instance, { send }, { type: 'call', id, method: 'send', args: [], skipped: [] });
  }

  #activate({ version, profile }: InputOf<'activate'>): unknown {
    this.parts.update(profile);
    this.#running = this.#candidates.get(version);
    this.#candidates.delete(version);
    for (const action of this.running.instance.activate()) this.parts.outbox.contain(action);
    return this.running.driver.onLoad();
  }

  #unload(): void {
    const { driver, instance } = this.running;
    const { outbox, subscriptions, timers } = this.parts;
    outbox.contain(() => driver.onUnload());
    instance.phase = 'retired';
    subscriptions.removeAll();
    timers.prune();
  }
}
