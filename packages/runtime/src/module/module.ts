import { isDeepStrictEqual } from 'node:util';
import type { Failure, Json, Outcome } from '@driverbench/protocol';
import type { ModuleInfo } from '@driverbench/sdk/boundary';
import type { BusReply, BusRequest, Peer, SubscriberMessage } from '../bus/messages.ts';
import { failed } from '../core/failure.ts';
import type { DriverDeclaration } from '../core/options/declaration.ts';
import type { DriverPlan, RestoredModule } from '../core/plan.ts';
import { NO_STORAGE } from '../core/storage-backend.ts';
import { AutoRestart } from './auto-restart.ts';
import { DriverSession } from './driver-session.ts';
import { type Assignment, type ModuleContext, mistakeIn, moduleInfoOf } from './module-context.ts';
import { ModuleRecord } from './module-record.ts';
import { LatestBuild, type Version } from './staging.ts';
import { StoredValues } from './stored-values.ts';

/**
 * ```
 * new ─> starting ─> loading ─> staged <─> running
 *           ^           └─────────┴──────────┤
 *           └──────── stopped, faulted <─────┘
 * ```
 * `prepare` gets as far as `staged`, and `commit` goes on to `running`. A faulted module whose code or
 * definition changes goes straight to `loading`.
 */
type State =
  /** It has had no `prepare`, so its assignment is provisional: a simulated module's has yet to be redirected. */
  | { name: 'new'; keepStopped: boolean }
  /** The next `prepare` constructs its driver. */
  | { name: 'starting' }
  /** It has a sandbox, with no driver in it yet. */
  | { name: 'loading'; session: DriverSession }
  /** A version waits for `commit`. An earlier one may still be running. */
  | { name: 'staged'; session: DriverSession; version: Version }
  /** `applied` is what the driver was last told. */
  | { name: 'running'; session: DriverSession; applied: { assignment: Assignment; moduleInfo: ModuleInfo } }
  /** It stays so until someone starts it, or its definition no longer has `enabled: false`. */
  | { name: 'stopped' }
  /** It stays so until it is started, or something that concerns it changes. */
  | { name: 'faulted' };

/**
 * Keeps one module as the workspace wants it. A change takes two steps, `prepare` and `commit`,
 * so that every module's generic name is known before any driver's `onLoad` looks for it.
 */
export class Module implements Peer {
  readonly record: ModuleRecord;
  build = new LatestBuild();
  /** Of the latest version that could be constructed. */
  declaration: DriverDeclaration | undefined;
  #state: State;
  #restoredName: string | undefined;
  readonly #autoRestart: AutoRestart;

  constructor(
    public assignment: Assignment,
    protected readonly context: ModuleContext,
    restored?: RestoredModule,
  ) {
    const { id } = assignment.plan;
    const { bus, environment } = context;
    this.record = new ModuleRecord(id, environment.clock, {
      onState(change, masked) {
        context.onState(id, change);
        bus.publish(id, change, masked);
      },
      onSummary: context.onSummary,
      onNotice: (notice) => context.onNotice?.(id, notice),
    });
    this.#autoRestart = new AutoRestart(environment.clock, () => context.restart(id));
    this.#state = { name: 'new', keepStopped: restored?.stopped ?? false };
    this.#restoredName = restored?.genericName;
    bus.join(id, this);

    for (const [key, { value, secrets }] of restored?.state ?? []) {
      this.record.addSecrets(secrets);
      this.record.state.publish(key, key === 'connected' ? false : value);
    }
  }

  get genericName(): string | undefined {
    return this.assignment.plan.genericName ?? this.declaration?.genericName ?? this.#restoredName;
  }

  get session(): DriverSession | undefined {
    return 'session' in this.#state ? this.#state.session : undefined;
  }

  get #stopReason(): Failure {
    return {
      code: 'module-not-running',
      owner: 'runtime',
      message: `The module "${this.record.id}" stopped.`,
    };
  }

  /** A start takes effect with the next `prepare`. */
  async control(action: 'start' | 'stop' | 'restart'): Promise<void> {
    if (action !== 'start') await this.stop();
    if (action === 'restart') this.record.state.clear();
    if (action !== 'stop' && !this.session) this.#state = { name: 'starting' };
  }

  async stop(): Promise<void> {
    await this.session?.unload();
    this.#end('stopped', this.#stopReason);
    this.#autoRestart.cancel();
    this.record.setStatus('stopped');
    await this.record.storage?.save();
  }

  /** Constructs the driver, if it is new or the module has to start. */
  async prepare(assignment: Assignment, driver: DriverPlan): Promise<void> {
    const { plan } = assignment;
    const before = this.assignment;
    // What was queued for a simulator, or learnt from it, must not reach the real device.
    const switched = !plan.simulate !== !before.plan.simulate;
    const replaced = ![plan.driver, driver.formerPath].includes(before.plan.driver);
    if (switched || replaced) await this.#forgetDriver();
    else if (before.plan.fault && !plan.fault) this.record.state.clear();

    this.assignment = assignment;
    const isNewBuild = this.build.update(driver);
    const isRedefined = !isDeepStrictEqual(plan, before.plan);
    if (isNewBuild && driver.build.ok) this.#autoRestart.reset();
    if (this.#state.name === 'new') this.#state = { name: this.#state.keepStopped ? 'stopped' : 'starting' };
    else if (isRedefined) this.record.definitionChanged();

    if (plan.enabled === false) {
      await this.stop();
      // A constructor that stalled the runtime would stall it again.
      if (plan.fault?.code !== 'watchdog' && (isNewBuild || isRedefined)) await this.#readDeclaration();
      return;
    }
    if (before.plan.enabled === false) this.#state = { name: 'starting' };

    const { name } = this.#state;
    if (name === 'stopped') return;
    if (plan.fault) return this.#hold(plan.fault);
    // A change to its systems can mend a fault in the workspace, and not one in the driver's own code.
    const mayBeMended =
      isRedefined || (this.record.error?.owner === 'configuration' && !isDeepStrictEqual(assignment, before));
    if (isNewBuild || name === 'starting' || (name === 'faulted' && mayBeMended)) await this.#stage();
  }

  /** Lets what was prepared take over, and says whether that was new code. */
  async commit(): Promise<boolean> {
    const { assignment, declaration } = this;
    const state = this.#state;
    if (state.name !== 'staged' && state.name !== 'running') return false;
    const { session } = state;
    const mistake = this.#mistake();
    if (mistake) {
      await session.unload();
      this.#fault(mistake);
      return false;
    }

    const applied = { assignment, moduleInfo: this.#moduleInfo(declaration) };
    this.#state = { name: 'running', session, applied };
    this.record.setSettingSecrets(applied.moduleInfo.secrets);
    if (state.name === 'staged') {
      this.record.setStatus('running');
      await session.activate(state.version, assignment.plan, applied.moduleInfo);
    } else if (!isDeepStrictEqual(applied, state.applied)) {
      await session.update(assignment.plan, applied.moduleInfo);
    }
    return state.name === 'staged';
  }

  /** In place of `commit`: finds what would keep the driver from starting, and does not start it. */
  dryRun(): void {
    const mistake = this.session && this.#mistake();
    if (mistake) this.#fault(mistake);
  }

  request(request: BusRequest, reply: (reply: BusReply) => void): void {
    const { id, status, error, trace } = this.record;
    const answer = (outcome: Outcome<Json>) => {
      const content = outcome.ok ? outcome.value : [outcome.error.code, outcome.error.message];
      reply({ ...outcome, secrets: trace.mask.secrets.foundIn(content) });
    };
    this.record.addSecrets(request.secrets);
    if (this.session?.request(request, answer)) return;
    const message = `The module "${id}" is ${status}.${error ? ` ${error.message}` : ''}`;
    answer(failed({ code: 'module-not-running', owner: 'runtime', message }));
  }

  tell(message: SubscriberMessage): void {
    this.record.subscriptions.apply(message);
  }

  async #stage(): Promise<void> {
    const build = this.build.outcome;
    if (!build.ok) return this.#fault(build.error);
    this.#autoRestart.cancel();
    const session = this.session ?? (await this.#openSession());
    const staged = session.stage(build.value, this.#moduleInfo(undefined));
    this.build.loadFailure = staged.ok ? undefined : staged.error;
    // Constructing it may have broken the sandbox, which has faulted the module already.
    if (session !== this.session) return;

    if (staged.ok) {
      this.#state = { name: 'staged', session, version: staged.value };
      this.declaration = staged.value.declaration;
    } else if (session.hasDriver) {
      const message = `The new version did not load, so the previous one is still running. ${staged.error.message}`;
      this.record.trace.record({ type: 'log', level: 'error', message, source: staged.error.source });
    } else {
      this.#fault(staged.error);
    }
  }

  /** Constructs the driver without starting it: its generic name holds the module's place in its systems. */
  async #readDeclaration(): Promise<void> {
    const { compiled } = this.build;
    if (!compiled) return;
    const session = await DriverSession.open(this.record, await this.#contextWithStorage(), () => {});
    const staged = session.stage(compiled, this.#moduleInfo(undefined));
    session.close(this.#stopReason);
    this.build.loadFailure = staged.ok ? undefined : staged.error;
    if (staged.ok) this.declaration = staged.value.declaration;
  }

  async #openSession(): Promise<DriverSession> {
    const session = await DriverSession.open(this.record, await this.#contextWithStorage(), (failure) =>
      this.#fault(this.#autoRestart.after(failure)),
    );
    this.#state = { name: 'loading', session };
    return session;
  }

  /** Reads the module's storage afresh, for a new session. */
  async #contextWithStorage(): Promise<ModuleContext> {
    const { record, context } = this;
    const owner = { module: record.id, simulated: this.assignment.plan.simulate === true };
    // A session that faulted may have left changes waiting.
    await record.storage?.save();
    const { storage = NO_STORAGE, clock } = context.environment;
    record.storage = await StoredValues.open(storage, owner, record, clock);
    const environment = { ...context.environment, storageCalls: record.storage.calls };
    return { ...context, environment };
  }

  #mistake(): Failure | undefined {
    return this.declaration && mistakeIn(this.assignment, this.declaration);
  }

  #moduleInfo(declaration: DriverDeclaration | undefined): ModuleInfo {
    return moduleInfoOf(this.assignment, declaration, this.context.bus.directory.placeOf(this.record.id));
  }

  async #forgetDriver(): Promise<void> {
    const wasStopped = this.#state.name === 'stopped';
    await this.stop();
    if (!wasStopped) this.#state = { name: 'starting' };
    this.record.state.clear();
    this.build = new LatestBuild();
    this.declaration = this.#restoredName = undefined;
  }

  /** For a fault that the plan gives. It is traced once, however many plans repeat it. */
  #hold(fault: Failure): void {
    this.#autoRestart.cancel();
    if (isDeepStrictEqual(fault, this.record.error)) this.#end('faulted', fault);
    else this.#fault(fault);
  }

  #fault(failure: Failure): void {
    this.#end('faulted', failure);
    this.record.setStatus('faulted', failure);
  }

  #end(name: 'stopped' | 'faulted', reason: Failure): void {
    const { session } = this;
    this.#state = { name };
    session?.close(reason);
  }
}
