import type { Failure } from '@driverbench/protocol';
import type { EffectOf } from '@driverbench/sdk/boundary';
import { bytesOf } from '../../core/encoding.ts';
import { commandOptionsReader } from '../../core/options/command-options.ts';
import type { Config } from '../../core/options/declaration.ts';
import { DriverException, SandboxFault } from '../../sandbox/limits.ts';
import type { ChannelHost } from '../channel.ts';
import type { ConnectionStatus } from '../connection-status.ts';
import { type CommandFailureCode, isLongPoll, type QueueOwner } from '../queue/command.ts';
import { CommandQueue } from '../queue/command-queue.ts';
import { type DeviceCommand, FollowUpConnections } from './follow-up-connections.ts';
import { ForcedReconnects } from './forced-reconnects.ts';
import type { Closure, DeviceLink, TracedConnection } from './link.ts';
import type { ReceiveQueue } from './receive-queue.ts';
import { ReplyDiagnostics } from './reply-diagnostics.ts';

/** What the commands need of their channel. */
interface CommandChannel {
  config(): Config;
  isMakeBreak(): boolean;
  /** The open connection, once `connected` has run for it. */
  connection(): TracedConnection | undefined;
  receiveQueue(): Pick<ReceiveQueue, 'isEmpty' | 'lastFrame'>;
  transmitting(): void;
  hangUp(closure: Closure, cause: number | undefined): void;
}

/** Carries a device's commands over its link, and says what the end of either means for the other. */
export class DeviceCommands implements QueueOwner<DeviceCommand> {
  readonly queue: CommandQueue<DeviceCommand>;
  readonly #followUps: FollowUpConnections;
  readonly #reconnects: ForcedReconnects;
  readonly #diagnostics: ReplyDiagnostics;
  readonly #readOptions = commandOptionsReader();
  /** The device has hung up on a connection that `forceDisconnect` was about to close. That is no outage. */
  #isLossExpected = false;

  constructor(
    private readonly host: ChannelHost,
    private readonly link: DeviceLink,
    private readonly status: ConnectionStatus,
    private readonly channel: CommandChannel,
  ) {
    this.queue = new CommandQueue(this, host.clock, host.trace);
    this.#followUps = new FollowUpConnections(this.queue);
    this.#reconnects = new ForcedReconnects(this.queue, host.clock);
    this.#diagnostics = new ReplyDiagnostics(host);
  }

  /** A new version of the driver is taking over. */
  reloaded(): void {
    this.#diagnostics.reset();
    this.queue.withdraw(isLongPoll, 'reloaded', undefined);
    this.queue.transmissions.cancelLongPolls(undefined);
  }

  /** Says whether the connection is a follow-up. */
  opened(): boolean {
    this.queue.goOnline();
    return this.channel.isMakeBreak() ? this.#followUps.opened() : this.#reconnects.opened();
  }

  closed(closure: Closure, cause: number): void {
    const lost = closure.kind === 'lost' && !this.#isLossExpected;
    this.#isLossExpected = false;
    if (lost)
      this.queue.goOffline(closure.reason, cause, { clear: this.channel.config().clearQueueOnDisconnect });
    else this.queue.interrupt(cause);
    this.queue.withdraw(isLongPoll, 'disconnected', cause);
    if (this.channel.isMakeBreak()) this.#followUps.closed(cause, { orderly: closure.kind === 'idle' });
    else this.#reconnects.closed({ lost });
  }

  send(
    { id, data, options: given, whileReceiving, origin }: EffectOf<'send'>,
    cause: number | undefined,
  ): void {
    const options = this.#readOptions(given);
    const priority = options.priority + (whileReceiving ? options.priorityBonus : 0);
    const exclusive = options.forceDisconnect || (options.wait && !options.match);
    const command = { id, data: bytesOf(data), options, priority, exclusive, origin, tries: 0, cause };
    const isSkipped = this.channel.isMakeBreak()
      ? this.#followUps.skips(command)
      : !this.#reconnects.admit(command);
    if (isSkipped) this.queue.refuse(command, 'skipped');
    else this.queue.add(command);
  }

  /** What a handler sends waits for its verdict, so that a command that would deadlock never leaves. */
  canTransmit(): boolean {
    if (this.queue.transmissions.isJudging || this.host.isYielding()) return false;
    return this.channel.connection()?.stalled === false;
  }

  transmit({ id, tries, data }: DeviceCommand, cause: number): Failure | undefined {
    this.channel.transmitting();
    try {
      const bytes = this.channel.config().beforeTransmit
        ? bytesOf(this.host.ask('beforeTransmit', { id, tries }))
        : data;
      this.link.connection?.write(bytes, cause);
      return undefined;
    } catch (error) {
      if (error instanceof DriverException && !(error instanceof SandboxFault))
        return this.host.report(error.thrown, cause);
      throw error;
    } finally {
      // Each call has a time budget of its own, and a thousand commands may be ready to go.
      if (this.channel.config().beforeTransmit) this.host.yieldIfDue(() => this.queue.pump());
    }
  }

  cancel({ options }: DeviceCommand, cause: number | undefined): void {
    this.channel.connection()?.write(bytesOf(options.cancelWith ?? ''), cause);
  }

  hasBacklog(): boolean {
    return !this.channel.receiveQueue().isEmpty;
  }

  retrying(command: DeviceCommand, code: CommandFailureCode, cause: number | undefined): void {
    if (code === 'max-waits') this.#diagnostics.warnOfMaxWaits(command, cause);
  }

  quoteReply(): string | undefined {
    const frame = this.channel.receiveQueue().lastFrame;
    return frame && this.#diagnostics.quote(frame);
  }

  /** On a stream, the rest of the reply would be taken for the start of the next. Only a new connection is rid of it. */
  abandoned({ options, tries, origin }: DeviceCommand, cause: number | undefined): void {
    const isHarmless = options.match && !options.cancelWith && tries > options.retries;
    if (isHarmless || !this.channel.connection() || this.link.isDatagram) return;
    this.host.trace.log(
      'warn',
      'Connecting again, so that the rest of an unfinished reply is not taken for the next.',
      cause,
    );
    // `connected` will send it again, and it may well end in the same way.
    this.channel.hangUp({ kind: 'reconnect', backOff: origin !== undefined }, cause);
  }

  settled(command: DeviceCommand, error: Failure | undefined, cause: number): void {
    const { id, tries, options } = command;
    this.#reconnects.settled(command);
    this.host.post({ type: 'settle', cause, id, error });
    const { maxTimeouts } = this.channel.config();

    if (error?.code === 'timeout' && maxTimeouts > 0 && this.status.timedOut() >= maxTimeouts) {
      const message = `The device left ${maxTimeouts} commands in a row unanswered. Check its power and its cable.`;
      if (this.link.isDatagram) this.status.presumeGone(cause);
      else
        this.link.end({ kind: 'lost', reason: { code: 'not-answering', owner: 'device', message } }, cause);
    } else if (options.forceDisconnect && tries > 0 && this.channel.connection()) {
      this.channel.hangUp({ kind: 'reconnect' }, cause);
    } else if (options.forceDisconnect && !error && this.#hasDeviceHungUp) {
      this.#isLossExpected = true;
      this.link.skipPause(cause);
    }
  }

  get #hasDeviceHungUp(): boolean {
    const { view } = this.link;
    return view.phase === 'down' && view.reason.owner !== 'driver';
  }
}
