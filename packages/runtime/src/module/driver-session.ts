import type { CompiledDriver, Failure, Outcome } from '@driverbench/protocol';
import type { ModuleInfo } from '@driverbench/sdk/boundary';
import { BusClient } from '../bus/bus-client.ts';
import { LoopGuard } from '../bus/loop-guard.ts';
import type { BusRequest } from '../bus/messages.ts';
import type { Channel, ChannelHost } from '../channels/channel.ts';
import { DeviceChannel } from '../channels/device/device-channel.ts';
import { ServiceChannel } from '../channels/service/service-channel.ts';
import type { CancelTimer } from '../core/clock.ts';
import { failed, failureOf } from '../core/failure.ts';
import { Mailbox } from '../core/mailbox.ts';
import type { ModulePlan } from '../core/plan.ts';
import { TimerTable } from '../core/timer-table.ts';
import { answerWith, hostCalls } from '../sandbox/host-calls.ts';
import { DriverException } from '../sandbox/limits.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { DriverLog } from './driver-log.ts';
import { EffectRouter } from './effect-router.ts';
import { IncomingCalls, type Reply } from './incoming-calls.ts';
import { LineTracker } from './line-tracker.ts';
import type { ModuleContext } from './module-context.ts';
import type { ModuleRecord } from './module-record.ts';
import { stageDriver, type Version } from './staging.ts';

/** How long a replaced version has to finish its calls, in milliseconds. */
const RELOAD_GRACE = 10_000;

/** A module from its start to its stop: one sandbox, and each version of the driver that runs in it. */
export class DriverSession {
  channel: Channel | undefined;
  #sandbox!: Sandbox;
  #version: Version | undefined;
  #fault: Failure | undefined;
  readonly #mailbox: Mailbox;
  readonly #log: DriverLog;
  readonly #lines: LineTracker;
  readonly #calls: IncomingCalls;
  readonly #timers: TimerTable;
  readonly #busClient: BusClient;
  readonly #expiries = new Set<CancelTimer>();

  static async open(record: ModuleRecord, context: ModuleContext, onFault: (failure: Failure) => void) {
    const session = new DriverSession(record, context, onFault);
    const calls = hostCalls(session.#busClient, context.environment);
    session.#sandbox = await context.createSandbox({
      answer: (request) => answerWith(calls, request),
      onEffects: (effects) => session.#mailbox.collect(effects),
      onTurn: (inside) => context.onTurn(inside ? record.id : undefined),
    });
    return session;
  }

  private constructor(
    private readonly record: ModuleRecord,
    private readonly context: ModuleContext,
    onFault: (failure: Failure) => void,
  ) {
    const { id, trace, subscriptions: table } = record;
    const { environment, bus } = context;
    const log = new DriverLog(trace);
    const loopGuard = new LoopGuard(environment.clock, trace);
    const mailbox: Mailbox = new Mailbox(environment.clock, {
      handle: (inputs) => this.#sandbox.run(inputs),
      isBusy: () => this.#sandbox.busy,
      apply: (effect) => router.apply(effect),
      idle: () => this.channel?.advance() ?? false,
      warn: (message) => trace.log('warn', message),
      fail: (error) => {
        this.#fault = error instanceof DriverException ? log.exception(error.thrown) : failureOf(error);
        onFault(this.#fault);
      },
    });
    const calls = new IncomingCalls(record, mailbox, loopGuard);
    const timers = new TimerTable(mailbox.wallClock, (timer, schedule, cause) =>
      mailbox.post({ type: 'timer', cause: trace.record({ type: 'timer', schedule }, cause), id: timer }),
    );
    const lines = new LineTracker(record, mailbox, log.maps);
    const busClient = new BusClient({
      moduleId: id,
      bus,
      table,
      mailbox,
      loopGuard,
      isLogic: () => !this.channel,
      secrets: trace.mask.secrets,
      addSecrets: (secrets) => record.addSecrets(secrets),
    });
    const router = new EffectRouter({
      ...{ record, mailbox, log, lines, calls, timers, busClient, bus },
      channel: () => this.channel,
      defineSetting: (key, value) => context.defineSetting(id, key, value),
    });

    this.#mailbox = mailbox;
    this.#log = log;
    this.#lines = lines;
    this.#calls = calls;
    this.#timers = timers;
    this.#busClient = busClient;
  }

  get hasDriver(): boolean {
    return this.#version !== undefined;
  }

  /** Constructs the next version of the driver beside the running one. */
  stage(driver: CompiledDriver, moduleInfo: ModuleInfo): Outcome<Version> {
    const number = (this.record.version?.number ?? 0) + 1;
    let outcome: Outcome<Version> | undefined;
    this.#mailbox.run(() => {
      outcome = stageDriver(this.#sandbox, this.#log.maps, { number, driver }, moduleInfo);
    });
    return outcome ?? failed(this.#fault as Failure);
  }

  /** Lets the staged version take over, between two frames. */
  async activate(version: Version, plan: ModulePlan, moduleInfo: ModuleInfo): Promise<void> {
    const mailbox = this.#mailbox;
    const old = this.#version;
    const cause = this.record.loaded(version);
    this.#version = version;
    this.#lines.sync();

    if (old) {
      this.#retire(cause);
      this.#expireLater(old.number);
    } else {
      mailbox.post({ type: 'restore', state: Object.fromEntries(this.record.state.values) });
    }
    if (version.declaration.kind !== old?.declaration.kind) {
      const value = version.declaration.kind === 'logic' ? undefined : false;
      mailbox.post({ type: 'write', cause, key: 'connected', value });
      mailbox.post(() => this.#replaceChannel(version, plan));
    }
    mailbox.post(() => this.channel?.declare(version.declaration));
    mailbox.post({ type: 'activate', cause, version: version.number, moduleInfo });
    mailbox.post(() => this.channel?.resume(plan, cause));
    await mailbox.flush();
    // For the `connected` that resuming has queued.
    await mailbox.flush();
  }

  /** Tells the running version of a new definition, place or settings. */
  update(plan: ModulePlan, moduleInfo: ModuleInfo): Promise<void> {
    this.#mailbox.post({ type: 'moduleInfo', moduleInfo });
    this.#mailbox.post(() => this.channel?.update(plan));
    return this.#mailbox.flush();
  }

  /** False if no version has taken over yet, and then `reply` is never called. */
  request(request: BusRequest, reply: Reply): boolean {
    if (this.#version) this.#calls.receive(request, this.#version, reply);
    return this.hasDriver;
  }

  /** Someone follows the trace. A reader who starts `afresh` is told of every line again. */
  watch(options: { afresh: boolean }): void {
    this.#mailbox.run(() => this.#lines.sync(options));
  }

  findMutations(): void {
    this.#mailbox.run(() => this.record.state.flagMutated(this.#sandbox.ask('mutatedKeys')));
  }

  /** Gives the driver its `onUnload`. */
  async unload(): Promise<void> {
    if (this.#version) this.#retire(undefined);
    await this.#mailbox.flush();
  }

  /** Ends everything at once. Calls under way fail with `reason`. */
  close(reason: Failure): void {
    this.#mailbox.close();
    this.#timers.close();
    for (const cancel of this.#expiries) cancel();
    this.channel?.close();
    this.#busClient.close();
    this.#calls.closeAll(reason);
    this.record.state.flagMutated([]);
    if (this.record.setConnected(false) && this.channel) this.record.state.publish('connected', false);
  }

  #retire(cause: number | undefined): void {
    this.#mailbox.dropNotifications();
    this.#mailbox.post({ type: 'unload', cause });
  }

  #replaceChannel({ declaration }: Version, plan: ModulePlan): void {
    this.channel?.close();
    if (declaration.kind === 'service')
      this.channel = new ServiceChannel(this.#channelHost(), declaration, plan);
    else if (declaration.kind === 'device')
      this.channel = new DeviceChannel(this.#channelHost(), declaration, plan);
    else this.channel = undefined;
    // Logic has no link that could be down.
    this.record.setConnected(!this.channel);
  }

  #channelHost(): ChannelHost {
    const { record } = this;
    const mailbox = this.#mailbox;
    return {
      ...this.context.environment,
      clock: mailbox.clock,
      outerClock: this.context.environment.clock,
      trace: record.trace,
      run: (action) => mailbox.run(action),
      post: (item) => mailbox.post(item),
      yieldIfDue: (continuation) => mailbox.yieldIfDue(continuation),
      isYielding: () => mailbox.isYielding,
      ask: this.#sandbox.ask.bind(this.#sandbox),
      together: this.#sandbox.together.bind(this.#sandbox),
      report: (thrown, cause) => this.#log.exception(thrown, cause),
      locate: (thrown) => this.#log.maps.failure(thrown),
      addSecrets: (secrets) => record.addSecrets(secrets),
      isCongested: () => this.context.bus.state.isCongested(record.id),
      setConnected(value, cause) {
        if (record.setConnected(value, cause))
          mailbox.post({ type: 'write', cause, key: 'connected', value });
      },
    };
  }

  #expireLater(version: number): void {
    const cancel = this.#mailbox.clock.after(RELOAD_GRACE, () => {
      this.#expiries.delete(cancel);
      this.#mailbox.post({ type: 'expire', version });
    });
    this.#expiries.add(cancel);
  }
}
