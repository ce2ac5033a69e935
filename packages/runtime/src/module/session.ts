import type { CompiledDriver, Failure, Outcome } from '@driverbench/protocol';
import type { Profile } from '@driverbench/sdk/boundary';
import type { CancelTimer } from '../clock.ts';
import { DeviceChannel } from '../device/device-channel.ts';
import { failed, failureOf } from '../failure.ts';
import type { ModulePlan } from '../runtime-api.ts';
import { answerWith, hostCalls } from '../sandbox/host-calls.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { DriverException } from '../sandbox/sandbox-errors.ts';
import { ServiceChannel } from '../service/service-channel.ts';
import { LoopGuard } from '../systems/loop-guard.ts';
import type { Message } from '../systems/peer.ts';
import { Switchboard } from '../systems/switchboard.ts';
import { skippedArguments } from './call-arguments.ts';
import { CallTable, type Reply } from './call-table.ts';
import type { Channel, ChannelHost } from './channel.ts';
import { DriverLog } from './driver-log.ts';
import { EffectRouter } from './effect-router.ts';
import { LineTracker } from './line-tracker.ts';
import { Mailbox } from './mailbox.ts';
import type { ModuleRecord } from './module-record.ts';
import { stageDriver, type Version } from './staging.ts';
import type { Surroundings } from './surroundings.ts';
import { TimerTable } from './timer-table.ts';

/** How long a replaced version has to finish its calls, in milliseconds. */
const RELOAD_GRACE = 10_000;

/** A module from its start to its stop: one sandbox, and each version of the driver that runs in it. */
export class Session {
  channel: Channel | undefined;
  #sandbox!: Sandbox;
  #version: Version | undefined;
  #fault: Failure | undefined;
  readonly #mailbox: Mailbox;
  readonly #log: DriverLog;
  readonly #lines: LineTracker;
  readonly #calls: CallTable;
  readonly #timers: TimerTable;
  readonly #loopGuard: LoopGuard;
  readonly #switchboard: Switchboard;
  readonly #expiries = new Set<CancelTimer>();

  static async open(record: ModuleRecord, surroundings: Surroundings, onFault: (failure: Failure) => void) {
    const session = new Session(record, surroundings, onFault);
    const calls = hostCalls(session.#switchboard, surroundings.environment);
    session.#sandbox = await surroundings.createSandbox({
      answer: (request) => answerWith(calls, request),
      onEffects: (effects) => session.#mailbox.collect(effects),
      onTurn: (inside) => surroundings.onTurn(inside ? record.id : undefined),
    });
    return session;
  }

  private constructor(
    private readonly record: ModuleRecord,
    private readonly surroundings: Surroundings,
    onFault: (failure: Failure) => void,
  ) {
    const { id, trace, subscriptions: table } = record;
    const { environment, exchange } = surroundings;
    const log = new DriverLog(trace);
    const calls = new CallTable(trace);
    const loopGuard = new LoopGuard(environment.clock, trace);
    const mailbox: Mailbox = new Mailbox(environment.clock, {
      handle: (inputs) => this.#sandbox.run(inputs),
      isBusy: () => this.#sandbox.busy,
      apply: (effect) => router.apply(effect),
      idle: () => this.channel?.advance() ?? false,
      fail: (error) => {
        this.#fault = error instanceof DriverException ? log.exception(error.thrown) : failureOf(error);
        onFault(this.#fault);
      },
    });
    const timers = new TimerTable(mailbox.clock, (timer, schedule, cause) =>
      mailbox.post({ type: 'timer', cause: trace.record({ type: 'timer', schedule }, cause), id: timer }),
    );
    const lines = new LineTracker(record, mailbox, log.maps);
    const isLogic = () => !this.channel;
    const switchboard = new Switchboard({ moduleId: id, exchange, table, mailbox, loopGuard, isLogic });
    const router = new EffectRouter({
      ...{ record, mailbox, log, lines, calls, timers, switchboard, exchange },
      channel: () => this.channel,
      defineSetting: (key, value) => surroundings.defineSetting(id, key, value),
    });

    this.#mailbox = mailbox;
    this.#log = log;
    this.#lines = lines;
    this.#calls = calls;
    this.#timers = timers;
    this.#loopGuard = loopGuard;
    this.#switchboard = switchboard;
  }

  get hasDriver(): boolean {
    return this.#version !== undefined;
  }

  /** Constructs the next version of the driver beside the running one. */
  stage(driver: CompiledDriver, profile: Profile): Outcome<Version> {
    const number = (this.record.version?.number ?? 0) + 1;
    let outcome: Outcome<Version> | undefined;
    this.#mailbox.run(() => {
      outcome = stageDriver(this.#sandbox, this.#log.maps, { number, driver }, profile);
    });
    return outcome ?? failed(this.#fault as Failure);
  }

  /** Lets the staged version take over, between two frames. */
  async activate(version: Version, plan: ModulePlan, profile: Profile): Promise<void> {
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
    if (version.spec.kind !== old?.spec.kind) {
      const value = version.spec.kind === 'logic' ? undefined : false;
      mailbox.post({ type: 'write', cause, key: 'connected', value });
      mailbox.post(() => this.#replaceChannel(version, plan));
    }
    mailbox.post(() => this.channel?.declare(version.spec));
    mailbox.post({ type: 'activate', cause, version: version.number, profile });
    mailbox.post(() => this.channel?.resume(plan, cause));
    await mailbox.flush();
    // For the `connected` that resuming has queued.
    await mailbox.flush();
  }

  /** Tells the running version of a new definition, place or settings. */
  update(plan: ModulePlan, profile: Profile): Promise<void> {
    this.#mailbox.post({ type: 'profile', profile });
    this.#mailbox.post(() => this.channel?.update(plan));
    return this.#mailbox.flush();
  }

  send(message: Message, reply: Reply): void {
    const { caller, hops = 0 } = message;
    const id = this.#calls.open(message.type === 'call' ? message.method : undefined, reply);
    if (id === undefined) return;

    if (message.type === 'signal') {
      this.#mailbox.post({ type: 'signal', key: message.key });
      this.#mailbox.post(() => this.#calls.close(id, {}));
    } else if (message.type === 'send') {
      const cause = this.record.trace.record({ type: 'call', method: 'send', caller, args: [] });
      this.#mailbox.post({ type: 'send', cause, id, data: message.data, wait: message.wait });
    } else if (message.type === 'write') {
      const delay = this.#loopGuard.delayFor(hops, `the write to ${message.key} by ${caller}`);
      this.#mailbox.post({ type: 'write', hops, id, key: message.key, value: message.value }, delay);
    } else {
      const { method, args } = message;
      const cause = this.record.trace.record({ type: 'call', method, caller, args });
      const delay = this.#loopGuard.delayFor(hops, `the call of ${method} by ${caller}`);
      const parameters = this.#version?.methods.find(({ name }) => name === method)?.parameters ?? [];
      const skipped = skippedArguments(parameters, args);
      this.#mailbox.post({ type: 'call', cause, hops, id, method, args, skipped }, delay);
    }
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
    this.#switchboard.close();
    this.#calls.closeAll(reason);
    this.record.state.flagMutated([]);
    if (this.record.setConnected(false) && this.channel) this.record.state.publish('connected', false);
  }

  #retire(cause: number | undefined): void {
    this.#mailbox.dropNotifications();
    this.#mailbox.post({ type: 'unload', cause });
  }

  #replaceChannel({ spec }: Version, plan: ModulePlan): void {
    this.channel?.close();
    if (spec.kind === 'service') this.channel = new ServiceChannel(this.#channelHost(), spec, plan);
    else if (spec.kind === 'device') this.channel = new DeviceChannel(this.#channelHost(), spec, plan);
    else this.channel = undefined;
    // Logic has no link that could be down.
    this.record.setConnected(!this.channel);
  }

  #channelHost(): ChannelHost {
    const { record } = this;
    const mailbox = this.#mailbox;
    return {
      ...this.surroundings.environment,
      clock: mailbox.clock,
      trace: record.trace,
      run: (action) => mailbox.run(action),
      post: (item) => mailbox.post(item),
      ask: this.#sandbox.ask.bind(this.#sandbox),
      together: this.#sandbox.together.bind(this.#sandbox),
      report: (thrown, cause) => this.#log.exception(thrown, cause),
      locate: (thrown) => this.#log.maps.failure(thrown),
      maskSecrets: (secrets) => record.maskSecrets(secrets),
      isCongested: () => this.surroundings.exchange.isCongested(record.id),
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
