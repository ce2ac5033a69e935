import { isDeepStrictEqual } from 'node:util';
import {
  companionFile,
  type Failure,
  type Faults,
  LINK_PROTOCOLS,
  NO_FAULTS,
  protocolOf,
} from '@driverbench/protocol';
import { type DriverPlan, type ModulePlan, mergeSettings } from '../core/plan.ts';
import type { ModuleContext } from '../module/module-context.ts';
import type { ModuleRecord } from '../module/module-record.ts';
import { LatestBuild } from '../module/staging.ts';
import { LOOPBACK } from '../net/network.ts';
import { SimulatorServer } from './simulator-server.ts';
import { LOG_PREFIX, SimulatorSession } from './simulator-session.ts';

/** The device of one simulated module. It keeps its port and its faults, whatever becomes of its code. */
export class Simulation {
  faults = NO_FAULTS;
  build = new LatestBuild();
  /** Whether the latest `prepare` loaded new code. */
  reloaded = false;
  #server!: SimulatorServer;
  #session: SimulatorSession | undefined;
  #given: { file: string; settings: unknown } | undefined;

  private constructor(
    private readonly record: ModuleRecord,
    private readonly context: ModuleContext,
  ) {}

  static async open(record: ModuleRecord, context: ModuleContext, isHttp: () => boolean) {
    const simulation = new Simulation(record, context);
    simulation.#server = await SimulatorServer.open(
      {
        accept: (client) => simulation.#session?.accept(client, { http: isHttp() }),
        warn: (message) => record.trace.log('warn', LOG_PREFIX + message),
      },
      context.environment,
    );
    return simulation;
  }

  /** Loads the simulator if its code or its settings are new, and gives the plan that points the module at it. */
  async prepare(plan: ModulePlan, simulator: DriverPlan): Promise<ModulePlan> {
    this.reloaded = false;
    // The simulator may be what the module is being held for.
    if (plan.fault) this.reset();
    if (plan.fault) return simulatedPlan(plan, this.#server.port);

    const settings = mergeSettings([plan.settings]);
    const file = companionFile(plan.driver, 'simulator');
    if (this.#given && ![file, simulator.formerPath].includes(this.#given.file)) {
      this.reset();
      this.build = new LatestBuild();
    }
    const isNewCode = this.build.update(simulator) && simulator.build.ok;
    const isDue = isNewCode || !isDeepStrictEqual(settings, this.#given?.settings);
    const { outcome } = this.build;
    this.#given = { file, settings };

    if (isDue && outcome.ok) {
      const session =
        this.#session ?? (await SimulatorSession.open(this.record, this.context, () => this.#end()));
      const place = this.context.bus.directory.placeOf(plan.id);
      this.#session = session;
      this.build.loadFailure = session.load(outcome.value, { place, settings, secrets: [] });
      this.reloaded = isNewCode && !this.build.loadFailure;
    }

    const cause = this.#session?.isLoaded ? undefined : outcome.ok ? this.build.loadFailure : outcome.error;
    const fault: Failure | undefined = cause && {
      ...cause,
      code: 'simulator-failed',
      message: `The simulator ${file} did not load. ${cause.message}`,
    };
    return { ...simulatedPlan(plan, this.#server.port), ...(fault && { fault }) };
  }

  setFaults(faults: Faults): void {
    this.faults = faults;
    const names = Object.entries(faults).flatMap(([name, value]) =>
      value === true ? name : value ? `${name} ${value} ms` : [],
    );
    this.record.definitionChanged(
      `${LOG_PREFIX}${names.length > 0 ? `Faults on: ${names.join(', ')}.` : 'Faults off.'}`,
      'info',
    );
    this.#server.setFaults(faults);
  }

  /** Makes the next `prepare` start the device from nothing. */
  reset(): void {
    this.#given = this.build.revision = undefined;
    this.#end();
  }

  close(): void {
    this.#end();
    this.#server.close();
  }

  #end(): void {
    this.#session?.close();
    this.#session = undefined;
    this.#server.dropAll();
  }
}

/**
 * The plan of a module that talks to its simulator. It is built from what may stay, not from what must go,
 * so that no way to real equipment is left in it.
 */
function simulatedPlan(plan: ModulePlan, port: number): ModulePlan {
  const { id, driver, name, genericName, makeBreak, settings, fault, simulate, uri, workspaceFolder } = plan;
  const protocol = (plan.protocol ?? plan.tls) && LINK_PROTOCOLS[protocolOf(plan)].plain;
  const { username, password, pathname } = new URL(uri && URL.canParse(uri) ? uri : 'http://none');
  const local = Object.assign(new URL(`http://${LOOPBACK}:${port}`), { username, password, pathname });
  return {
    ...{ id, driver, name, genericName, makeBreak, settings, fault, simulate, protocol, port },
    host: LOOPBACK,
    uri: local.href,
    workspaceFolder,
  };
}
