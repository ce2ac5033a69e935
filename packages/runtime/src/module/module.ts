import { isDeepStrictEqual } from 'node:util';
import type { CompiledDriver, Failure, Outcome } from '@driverbench/protocol';
import type { Profile } from '@driverbench/sdk/boundary';
import type { DriverSpec } from '../driver/declaration.ts';
import { failed, failureOf } from '../failure.ts';
import type { DriverPlan, Inheritance } from '../runtime-api.ts';
import type { Simulation } from '../simulator/simulation.ts';
import type { Message, Peer } from '../systems/peer.ts';
import { type Assignment, checkAssignment, profileOf } from './assignment.ts';
import { denialOf } from './call-rules.ts';
import type { Reply } from './call-table.ts';
import { ModuleRecord } from './module-record.ts';
import { Recovery } from './recovery.ts';
import { Session } from './session.ts';
import type { Version } from './staging.ts';
import type { Surroundings } from './surroundings.ts';

/**
 * Keeps one module as the workspace wants it. A change takes two steps, `prepare` and `commit`,
 * so that every module's generic name is known before any driver's `onLoad` looks for it.
 */
export class Module implements Peer {
  readonly record: ModuleRecord;
  session: Session | undefined;
  simulation: Simulation | undefined;
  /** Why the latest code is not the code that runs. */
  loadFailure: Failure | undefined;
  /** Of the latest version that could be constructed. */
  spec: DriverSpec | undefined;
  #revision: number | undefined;
  /** The latest good build, or else the reason that there is none. */
  #build: Outcome<CompiledDriver> | undefined;
  #wanted: 'running' | 'stopped' | 'started' = 'started';
  /** Until then the assignment is provisional: a simulated module's has yet to be redirected. */
  #prepared = false;
  #staged: Version | undefined;
  #told: { assignment: Assignment; profile: Profile } | undefined;
  #inheritedName: string | undefined;
  readonly #recovery: Recovery;

  constructor(
    public assignment: Assignment,
    private readonly surroundings: Surroundings,
    inheritance?: Inheritance,
  ) {
    const { id } = assignment.plan;
    this.record = new ModuleRecord(id, surroundings.environment.clock, {
      onState(key, value, lineage) {
        surroundings.onState(id, key, value);
        surroundings.exchange.published(id, key, value, lineage);
      },
      onSummary: surroundings.onSummary,
      onNotice: (notice) => surroundings.onNotice?.(id, notice),
    });
    this.#recovery = new Recovery(surroundings.environment.clock, () => surroundings.restart(id));

    this.#inheritedName = inheritance?.genericName;
    if (inheritance?.stopped) this.#wanted = 'stopped';
    for (const [key, value] of inheritance?.state ?? [])
      this.record.state.publish(key, key === 'connected' ? false : value);
  }

  get genericName(): string | undefined {
    return this.assignment.plan.genericName ?? this.spec?.genericName ?? this.#inheritedName;
  }

  /** The latest good build. */
  get build(): CompiledDriver | undefined {
    return this.#build?.ok ? this.#build.value : undefined;
  }

  get stateValues() {
    return this.record.state.values;
  }

  get subscriptions() {
    return this.record.subscriptions;
  }

  /** It takes effect with the next `prepare`. */
  async control(action: 'start' | 'stop' | 'restart'): Promise<void> {
    if (action !== 'start') await this.stop();
    if (action === 'restart') {
      this.record.state.clear();
      this.simulation?.reset();
    }
    this.#wanted = action === 'stop' ? 'stopped' : 'started';
  }

  async stop(): Promise<void> {
    await this.session?.unload();
    this.#end({
      code: 'module-not-running',
      owner: 'runtime',
      message: `The module "${this.record.id}" stopped.`,
    });
    this.#recovery.cancel();
    this.record.setStatus('stopped');
  }

  /** Constructs the driver, if it is new or the module has to start. */
  async prepare(assignment: Assignment, { revision, build, formerPath }: DriverPlan): Promise<void> {
    const before = this.assignment;
    // What was queued for a simulator, or learnt from it, must not reach the real device.
    const switched = !assignment.plan.simulate !== !before.plan.simulate;
    const replaced = ![assignment.plan.driver, formerPath].includes(before.plan.driver);
    if (switched || replaced) await this.#forgetDriver();
    else if (before.plan.fault && !assignment.plan.fault) this.record.state.clear();

    const revised = revision !== this.#revision;
    const reassigned = !isDeepStrictEqual(assignment, before);
    this.assignment = assignment;
    this.#revision = revision;
    if (build.ok || !this.#build?.ok) this.#build = build;
    if (revised) this.loadFailure = undefined;
    if (revised && build.ok) this.#recovery.reset();
    if (this.#prepared && !isDeepStrictEqual(assignment.plan, before.plan)) this.record.definitionChanged();
    this.#prepared = true;
    if (this.#wanted === 'stopped') return;

    // A module that its own code faulted stays so until something that concerns it changes.
    const mayHelp = this.#wanted === 'started' || (reassigned && this.#isWorthRetrying(before));
    const due = (revised && (build.ok || !this.#build.ok)) || (!this.session && mayHelp);
    this.#wanted = 'running';
    if (assignment.plan.fault) {
      this.#recovery.cancel();
      if (!isDeepStrictEqual(assignment.plan.fault, this.record.error)) this.#fault(assignment.plan.fault);
    } else if (due) {
      if (this.#build.ok) await this.#stage(this.#build.value);
      else this.#fault(this.#build.error);
    }
  }

  /** Lets what was prepared take over, and says whether that was new code. */
  async commit(): Promise<boolean> {
    const { session, spec, assignment } = this;
    const staged = this.#staged;
    this.#staged = undefined;
    if (!session || !spec) return false;
    try {
      checkAssignment(assignment, spec);
    } catch (error) {
      await session.unload();
      this.#fault(failureOf(error));
      return false;
    }

    const told = { assignment, profile: this.#profile(spec) };
    const isNews = !isDeepStrictEqual(told, this.#told);
    this.#told = told;
    this.record.maskSecrets(told.profile.secrets);
    if (staged) {
      this.record.setStatus('running');
      await session.activate(staged, assignment.plan, told.profile);
    } else if (isNews) {
      await session.update(assignment.plan, told.profile);
    }
    return staged !== undefined;
  }

  /** In place of `commit`: finds what would keep the driver from starting, and does not start it. */
  rehearse(): void {
    try {
      if (this.session && this.spec) checkAssignment(this.assignment, this.spec);
    } catch (error) {
      this.#fault(failureOf(error));
    }
  }

  send(message: Message, reply: Reply): void {
    const { id, status, error, version } = this.record;
    if (!this.session?.hasDriver) {
      const why = error ? ` ${error.message}` : '';
      reply(
        failed({
          code: 'module-not-running',
          owner: 'runtime',
          message: `The module "${id}" is ${status}.${why}`,
        }),
      );
      return;
    }
    if (message.type === 'send' && this.spec?.kind !== 'device') {
      const why = `The module "${id}" has a ${this.spec?.kind} driver. Only a device takes raw bytes.`;
      reply(failed({ code: 'not-a-device', owner: 'caller', message: why }));
      return;
    }
    const denial = message.type === 'call' && denialOf(message, id, version?.methods ?? []);
    if (denial) reply(failed(denial));
    else this.session.send(message, reply);
  }

  #isWorthRetrying(before: Assignment): boolean {
    return (
      this.record.error?.owner === 'configuration' || !isDeepStrictEqual(this.assignment.plan, before.plan)
    );
  }

  async #stage(driver: CompiledDriver): Promise<void> {
    this.#recovery.cancel();
    this.session ??= await Session.open(this.record, this.surroundings, (failure) =>
      this.#fault(this.#recovery.after(failure)),
    );
    const { session } = this;
    const outcome = session.stage(driver, this.#profile(undefined));
    if (outcome.ok) {
      this.#staged = outcome.value;
      this.spec = outcome.value.spec;
      this.loadFailure = undefined;
      return;
    }

    this.loadFailure = this.record.trace.mask.failure(outcome.error);
    if (session !== this.session) return;
    if (!session.hasDriver) return this.#fault(outcome.error);
    const message = `The new version did not load, so the previous one is still running. ${outcome.error.message}`;
    this.record.trace.record({ type: 'log', level: 'error', message, source: outcome.error.source });
  }

  #profile(spec: DriverSpec | undefined): Profile {
    return profileOf(this.assignment, spec, this.surroundings.exchange.directory.placeOf(this.record.id));
  }

  async #forgetDriver(): Promise<void> {
    await this.stop();
    this.record.state.clear();
    this.spec = this.#inheritedName = this.#build = this.#revision = undefined;
  }

  #fault(failure: Failure): void {
    this.#end(failure);
    this.record.setStatus('faulted', failure);
  }

  #end(reason: Failure): void {
    const { session } = this;
    this.session = this.#staged = this.#told = undefined;
    session?.close(reason);
  }
}
