import type { CompiledDriver, Json, Outcome, TraceEvent, TraceUpdate } from '@driverbench/protocol';
import { type Link, protocolOf, suggestedPort } from '@driverbench/protocol';
import {
  Bus,
  type Engine,
  HostedModule,
  type ModulePlan,
  refusal,
  Sandbox,
  type StateEntry,
  SystemDirectory,
  secretsIn,
  succeeded,
} from '@driverbench/runtime/internal';
import { MockModule } from './mock-module.ts';
import { seededRandom, VirtualClock } from './virtual-clock.ts';
import { VirtualHttp } from './virtual-http.ts';
import { VirtualNetwork } from './virtual-network.ts';

/** Reserved for documentation (RFC 5737). Nothing is ever sent to it. */
const HOST = '192.0.2.1';
/** For a driver that suggests none. */
const PORT = 4999;

export interface HarnessSetup {
  engine: Engine;
  /** dist/harness-kernel.js: the driver's kernel, with `Date` and `Math.random` on the harness's clock and seed. */
  kernel: string;
  build: CompiledDriver;
  plan: Pick<ModulePlan, 'id' | 'driver'> & Partial<ModulePlan>;
  /** The state of each mock module, by its place, such as `Display_2`. */
  mocks?: Record<string, Record<string, Json>> | undefined;
  /** What the driver finds in its storage. */
  storage?: Record<string, Json> | undefined;
  /** Called with each trace event, in order, soon after it. */
  onEvent?(event: TraceEvent): void;
  /** Called as the driver's code is entered and left: for a watchdog. */
  onTurn?: ((inside: boolean) => void) | undefined;
}

/** One real module with nothing real around it: a virtual clock, seeded randomness, a virtual network and mock modules. */
export class Harness {
  readonly clock = new VirtualClock();
  readonly network = new VirtualNetwork(this.clock);
  readonly http = new VirtualHttp();
  readonly module: HostedModule;
  /** By full place. */
  readonly mocks = new Map<string, MockModule>();
  readonly #bus = new Bus();
  #revision = 0;
  #reported = 0;

  constructor(private readonly setup: HarnessSetup) {
    const { clock, network, http } = this;
    for (const [name, state] of Object.entries(setup.mocks ?? {})) {
      const [genericName, index] = placeOf(name);
      // A system has no gaps: a second display means that there is a first.
      for (let each = 1; each <= index; each++) {
        const id = `${genericName}_${each}`;
        if (!this.mocks.has(id)) this.mocks.set(id, new MockModule(id, clock, this.#bus));
      }
      for (const [key, value] of Object.entries(state)) this.mock(name).publish(key, value);
    }

    const plan = { host: HOST, uri: `http://${HOST}`, ...setup.plan };
    const systems = [{ id: 'bench', modules: [...this.mocks.keys(), plan.id] }];
    const stored = Object.entries(setup.storage ?? {}).map(
      ([key, value]) => [key, { value, secrets: secretsIn([{ [key]: value }]) }] as const,
    );
    // The module reads once, and keeps what it writes.
    const storage = { read: async () => succeeded(new Map(stored)), write: async () => succeeded(null) };
    this.module = new HostedModule(
      { plan, systems },
      {
        environment: { clock, network, http, storage, randomBytes: seededRandom('driver') },
        bus: this.#bus,
        createSandbox: (host) => Sandbox.create(setup.engine, setup.kernel, host),
        createSimulatorSandbox: () => Promise.reject(new Error('A harness has no simulator.')),
        defineSetting: (_, key, value) => this.configure({ [key]: value }).then(() => succeeded(null)),
        onTurn: (id) => setup.onTurn?.(id !== undefined),
        onState() {},
        // A fault has to stay, to be seen.
        restart() {},
        onSummary() {},
      },
    );
    // So that its trace has the driver's lines.
    this.module.record.watchFor(Infinity);
  }

  get settings(): Record<string, Json> {
    return this.module.assignment.plan.settings ?? {};
  }

  get link(): Link {
    return this.module.session?.channel?.view.link ?? { phase: 'none' };
  }

  /** The driver's state, or a mock's, as a person would see it. */
  stateOf(mock?: string): ReadonlyMap<string, StateEntry> {
    return this.#bus.maskedState.of(mock ? this.mock(mock).id : this.module.record.id);
  }

  /** All that the ring still holds, with the module as it was before that and as it is now. */
  get trace(): TraceUpdate {
    return this.module.traceSince(0);
  }

  /** Starts the driver, or reloads it. */
  async load(): Promise<void> {
    this.#revision++;
    await this.#apply({});
    await this.until(() => true, 0);
  }

  configure(changes: Record<string, Json>): Promise<void> {
    const plain = (key: string) => key.replace(/^\$/, '');
    const changed = Object.keys(changes).map(plain);
    const kept = Object.entries(this.settings).filter(([key]) => !changed.includes(plain(key)));
    return this.#apply({ settings: { ...Object.fromEntries(kept), ...changes } });
  }

  exec(method: string, args: Json[], reply: (outcome: Outcome<Json>) => void): void {
    this.module.invoke({ type: 'call', method, args, privileged: true }, reply);
  }

  mock(name: string): MockModule {
    const mock = this.mocks.get(placeOf(name).join('_'));
    if (mock) return mock;
    throw refusal('mock-not-found', 'driver', `There is no mock "${name}". Add it to the spec's \`mocks\`.`);
  }

  setReachable(reachable: boolean): void {
    this.network.setReachable(reachable);
    this.http.setReachable(reachable);
  }

  /** Lets up to `timeout` milliseconds pass, and says whether `condition` came true in them. */
  until(condition: () => boolean, timeout: number): Promise<boolean> {
    return this.clock.advance(timeout, () => {
      const { trace } = this.module.record;
      for (const event of trace.read(this.#reported, trace.lastSeq).events) this.setup.onEvent?.(event);
      this.#reported = trace.lastSeq;
      return condition();
    });
  }

  /** Ends at once, with no `onUnload`: the driver may be what will not stop. */
  close(): void {
    this.module.session?.close({
      code: 'module-not-running',
      owner: 'runtime',
      message: 'The harness closed.',
    });
    this.clock.halt();
  }

  async #apply(changes: Partial<ModulePlan>): Promise<void> {
    const { module } = this;
    const { plan, systems } = module.assignment;
    await this.#bus.whileLoading(async () => {
      const driver = { revision: this.#revision, build: succeeded(this.setup.build) };
      await module.prepare({ plan: { ...plan, ...changes }, systems }, driver);
      // Only the constructed driver can say whether it has a port of its own.
      const meta = module.declaration?.meta ?? {};
      module.assignment.plan.port ??= suggestedPort(protocolOf(plan, meta), meta) ?? PORT;
      this.#bus.redirect(
        new SystemDirectory(systems, (id) => (this.mocks.has(id) ? placeOf(id)[0] : module.genericName)),
      );
      await module.commit();
    });
  }
}

function placeOf(name: string): [genericName: string, index: number] {
  const [, genericName = name, index = 1] = /^(.+)_([1-9]\d{0,2})$/.exec(name) ?? [];
  return [genericName, Number(index)];
}
