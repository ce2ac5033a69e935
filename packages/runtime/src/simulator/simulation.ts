import { isDeepStrictEqual } from 'node:util';
import {
  type CompiledDriver,
  companionFile,
  type Failure,
  type Faults,
  NO_FAULTS,
  type Outcome,
} from '@driverbench/protocol';
import type { ModuleRecord } from '../module/module-record.ts';
import { mergeSettings } from '../module/settings.ts';
import type { Surroundings } from '../module/surroundings.ts';
import type { DriverPlan, ModulePlan } from '../runtime-api.ts';
import { FrontDesk } from './front-desk.ts';
import { redirected } from './redirection.ts';
import { LOG_PREFIX, SimulatorSession } from './simulator-session.ts';

/** The device of one simulated module. It keeps its port and its faults, whatever becomes of its code. */
export class Simulation {
  faults = NO_FAULTS;
  /** Why the latest code is not the code that plays. */
  loadFailure: Failure | undefined;
  /** Whether the latest `prepare` loaded new code. */
  reloaded = false;
  #desk!: FrontDesk;
  #session: SimulatorSession | undefined;
  /** The latest good build, or else the reason that there is none. */
  #build: Outcome<CompiledDriver> | undefined;
  #given: { file: string; revision: number; settings: unknown } | undefined;

  private constructor(
    private readonly record: ModuleRecord,
    private readonly surroundings: Surroundings,
  ) {}

  static async open(record: ModuleRecord, surroundings: Surroundings, isHttp: () => boolean) {
    const simulation = new Simulation(record, surroundings);
    simulation.#desk = await FrontDesk.open(
      {
        converse: (caller) => simulation.#session?.converse(caller, { http: isHttp() }),
        warn: (message) => record.trace.log('warn', LOG_PREFIX + message),
      },
      surroundings.environment,
    );
    return simulation;
  }

  /** Loads the simulator if its code or its settings are new, and gives the plan that points the module at it. */
  async prepare(plan: ModulePlan, { revision, build, formerPath }: DriverPlan): Promise<ModulePlan> {
    this.reloaded = false;
    // The simulator may be what the module is being held for.
    if (plan.fault) this.reset();
    if (plan.fault) return redirected(plan, this.#desk.port);

    const settings = mergeSettings([plan.settings]);
    const file = companionFile(plan.driver, 'simulator');
    if (this.#given && ![file, formerPath].includes(this.#given.file)) {
      this.reset();
      this.#build = undefined;
    }
    const revised = revision !== this.#given?.revision;
    const due = (revised && build.ok) || !isDeepStrictEqual(settings, this.#given?.settings);
    this.#given = { file, revision, settings };
    if (build.ok || !this.#build?.ok) this.#build = build;
    if (revised) this.loadFailure = undefined;

    if (due && this.#build.ok) {
      const session =
        this.#session ?? (await SimulatorSession.open(this.record, this.surroundings, () => this.#end()));
      const place = this.surroundings.exchange.directory.placeOf(plan.id);
      this.#session = session;
      const failure = session.load(this.#build.value, { place, settings, secrets: [] });
      this.loadFailure = failure && this.record.trace.mask.failure(failure);
      this.reloaded = revised && !failure;
    }

    const cause = this.#session?.isPlaying
      ? undefined
      : this.#build.ok
        ? this.loadFailure
        : this.#build.error;
    const fault: Failure | undefined = cause && {
      ...cause,
      code: 'simulator-failed',
      message: `The simulator ${file} did not load. ${cause.message}`,
    };
    return { ...redirected(plan, this.#desk.port), ...(fault && { fault }) };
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
    this.#desk.setFaults(faults);
  }

  /** Makes the next `prepare` start the device from nothing. */
  reset(): void {
    this.#given = undefined;
    this.#end();
  }

  close(): void {
    this.#end();
    this.#desk.close();
  }

  #end(): void {
    this.#session?.close();
    this.#session = undefined;
    this.#desk.dropAll();
  }
}
