import { DriverError } from '../boundary/driver-error.ts';
import type { ModuleInfo } from '../boundary/messages.ts';
import type { SimulatorInput, SimulatorMessages } from '../boundary/simulator-messages.ts';
import type { Kernel } from '../kernel/dispatcher.ts';
import { Instance } from '../kernel/instance.ts';
import { Outbox } from '../kernel/outbox.ts';
import { Timers } from '../kernel/timers.ts';
import { BufferMirror, PatternSearch } from '../kernel/tokenizer-hooks.ts';
import { deviceFactory, type SimulatorOptions } from './api.ts';
import { Simulation, type SimulatorParts } from './simulation.ts';

/** How long a replaced version has to finish a reply that it is waiting to send, in milliseconds. */
const RELOAD_GRACE = 10_000;

/** Runs a module's simulator: each version in turn, on the same state and connections. */
export class SimulatorKernel implements Kernel<SimulatorInput> {
  readonly outbox = new Outbox();
  readonly #timers = new Timers(this.outbox, (instance) => !instance.expired);
  readonly #expiry = { through: 0 };
  readonly #patterns = new PatternSearch();
  readonly #mirrors = new Map<number | undefined, BufferMirror>();
  readonly #parts: SimulatorParts = {
    outbox: this.outbox,
    timers: this.#timers,
    state: {},
    connections: new Map(),
  };
  #candidate: Simulation | undefined;
  #running!: Simulation;

  readonly queries: Kernel<SimulatorInput>['queries'] = {
    search: (...args) => this.#patterns.search(...args),
    measure: (keep, append, connection) => {
      const mirror = this.#mirrors.get(connection) ?? new BufferMirror();
      this.#mirrors.set(connection, mirror);
      return mirror.measure(keep, append, (bytes) => this.#running.options.tokenize?.callback?.(bytes));
    },
  };

  load(runBundle: () => object, version: number, { settings }: ModuleInfo): SimulatorMessages['declaration'] {
    const instance = new Instance(version, this.#expiry);
    let simulation: Simulation | undefined;
    const make = (options: SimulatorOptions<object>) => {
      if (simulation) throw new TypeError('A simulator plays one device. Call simulator() once.');
      simulation = new Simulation(this.#parts, instance, options, settings);
      return simulation.device;
    };
    deviceFactory.provide(make, runBundle);
    if (!simulation) {
      throw new DriverError(
        'not-a-simulator',
        "The file never calls simulator(). Import it from 'driverbench/simulator'.",
      );
    }
    this.#candidate = simulation;
    return simulation.declaration;
  }

  handle(input: SimulatorInput): unknown {
    const { connections } = this.#parts;
    switch (input.type) {
      case 'activate':
        return this.#activate();
      case 'timer':
        return this.#timers.fire(input.id);
      case 'opened':
        connections.set(input.connection, {});
        return this.#running.handleConnect(input.connection);
      case 'message':
        return connections.has(input.connection) && this.#running.handleMessage(input.connection, input.data);
      case 'closed':
        this.#mirrors.delete(input.connection);
        return this.#running.handleDisconnect(input.connection);
      case 'httpRequest':
        return this.#running.handleHttpRequest(input.id, input.request);
    }
  }

  onIdle(): void {
    this.outbox.reportUnhandled();
  }

  async #activate(): Promise<void> {
    const old = this.#running?.instance;
    this.#running = this.#candidate as Simulation;
    const { instance } = this.#running;
    if (old) old.phase = 'retired';
    this.#timers.prune();
    for (const action of instance.activate()) this.outbox.runGuarded(action);
    if (!old) return;

    await this.#timers.scheduleFor(instance).wait(RELOAD_GRACE);
    this.#expiry.through = old.version;
    this.#timers.prune();
  }
}
