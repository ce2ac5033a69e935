import { DriverError } from '../api/driver-error.ts';
import { deviceMaker } from '../api/simulator.ts';
import type { Profile } from '../boundary.ts';
import type { Guest } from '../kernel/dispatcher.ts';
import { Instance } from '../kernel/instance.ts';
import { type Bundle, runBundle } from '../kernel/loader.ts';
import { createLogger } from '../kernel/log-writer.ts';
import { Outbox } from '../kernel/outbox.ts';
import { BufferMirror, PatternSearch } from '../kernel/stream-hooks.ts';
import { Timers } from '../kernel/timers.ts';
import * as api from '../simulator.ts';
import type { SimulatorDialect, SimulatorInput } from '../simulator-boundary.ts';
import { type Lasting, Player } from './player.ts';

/** How long a replaced version has to finish a reply that it is waiting to send, in milliseconds. */
const RELOAD_GRACE = 10_000;

/** Runs a module's simulator: each version in turn, on the same state and connections. */
export class SimulatorKernel implements Guest<SimulatorInput> {
  readonly outbox = new Outbox();
  readonly logger = createLogger(this.outbox);
  readonly #timers = new Timers(this.outbox, (instance) => !instance.expired);
  readonly #expiry = { through: 0 };
  readonly #patterns = new PatternSearch();
  readonly #mirrors = new Map<number | undefined, BufferMirror>();
  readonly #lasting: Lasting = {
    outbox: this.outbox,
    logger: this.logger,
    timers: this.#timers,
    state: {},
    connections: new Map(),
  };
  #candidate: Player | undefined;
  #running!: Player;

  readonly questions: Guest<SimulatorInput>['questions'] = {
    search: (...args) => this.#patterns.search(...args),
    measure: (keep, append, connection) => {
      const mirror = this.#mirrors.get(connection) ?? new BufferMirror();
      this.#mirrors.set(connection, mirror);
      return mirror.measure(keep, append, (bytes) => this.#running.options.tokenize?.callback?.(bytes));
    },
  };

  load(bundle: Bundle, version: number, { settings }: Profile): SimulatorDialect['declaration'] {
    const instance = new Instance(version, this.#expiry);
    let player: Player | undefined;
    const make = (options: api.SimulatorOptions<object>) => {
      if (player) throw new TypeError('A simulator plays one device. Call simulator() once.');
      player = new Player(this.#lasting, instance, options, settings);
      return player.device;
    };
    deviceMaker.during(make, () => runBundle(bundle, { 'driverbench/simulator': api }));
    if (!player) {
      throw new DriverError(
        'not-a-simulator',
        "The file never calls simulator(). Import it from 'driverbench/simulator'.",
      );
    }
    this.#candidate = player;
    return player.declaration;
  }

  handle(input: SimulatorInput): unknown {
    const { connections } = this.#lasting;
    switch (input.type) {
      case 'activate':
        return this.#activate();
      case 'timer':
        return this.#timers.fire(input.id);
      case 'opened':
        connections.set(input.connection, {});
        return this.#running.greet(input.connection);
      case 'message':
        return connections.has(input.connection) && this.#running.answer(input.connection, input.data);
      case 'closed':
        this.#mirrors.delete(input.connection);
        return this.#running.part(input.connection);
      case 'httpRequest':
        return this.#running.serve(input.id, input.request);
    }
  }

  atRest(): void {
    this.outbox.reportUnhandled();
  }

  async #activate(): Promise<void> {
    const old = this.#running?.instance;
    this.#running = this.#candidate as Player;
    const { instance } = this.#running;
    if (old) old.phase = 'retired';
    this.#timers.prune();
    for (const action of instance.activate()) this.outbox.contain(action);
    if (!old) return;

    await this.#timers.scheduleFor(instance).wait(RELOAD_GRACE);
    this.#expiry.through = old.version;
    this.#timers.prune();
  }
}
