import type { Failure } from '@driverbench/protocol';
import type { ChannelEffect, EffectOf } from '@driverbench/sdk/boundary';
import type { CancelTimer } from '../../core/clock.ts';
import { bytesOf, hexOf } from '../../core/encoding.ts';
import { failureOf } from '../../core/failure.ts';
import { commandOptionsReader } from '../../core/options/command-options.ts';
import { type Config, configSchema, type DeviceDeclaration } from '../../core/options/declaration.ts';
import { checkOptions } from '../../core/options/option-check.ts';
import type { ModulePlan } from '../../core/plan.ts';
import { endpointOf } from '../../net/network.ts';
import { DriverException, SandboxFault } from '../../sandbox/limits.ts';
import { type Channel, type ChannelHost, NO_CHANNEL } from '../channel.ts';
import { ConnectionStatus } from '../connection-status.ts';
import { isLongPoll, type QueueOwner } from '../queue/command.ts';
import { CommandQueue } from '../queue/command-queue.ts';
import { type DeviceCommand, FollowUpConnections } from './follow-up-connections.ts';
import { Framing } from './framing.ts';
import { type Closure, DeviceLink, type TracedConnection } from './link.ts';
import { ReceiveQueue } from './receive-queue.ts';
import { ReplyDiagnostics } from './reply-diagnostics.ts';
import { wake } from './wake.ts';

const CLOSED_BY_DRIVER: Failure = {
  code: 'closed-by-driver',
  owner: 'driver',
  message: 'The driver called disconnect().',
};

/** Joins a device driver to its link, tokeniser and command queue. */
export class DeviceChannel implements Channel {
  readonly #link: DeviceLink;
  readonly #framing: Framing;
  readonly #queue: CommandQueue<DeviceCommand>;
  readonly #receiveQueue: ReceiveQueue;
  readonly #status: ConnectionStatus;
  readonly #followUps: FollowUpConnections;
  readonly #diagnostics: ReplyDiagnostics;
  readonly #readOptions = commandOptionsReader();
  readonly #isFiltered = () => this.#config.beforeBuffering !== undefined;
  #config: Config;
  /** The connection that `connected` has run for. Commands go on no other, so that a login can go first. */
  #readyConnection: TracedConnection | undefined;
  #cancelIdleTimer: CancelTimer | undefined;

  constructor(
    private readonly host: ChannelHost,
    private declaration: DeviceDeclaration,
    private plan: ModulePlan,
  ) {
    this.#config = declaration.config;
    this.#status = new ConnectionStatus(host);
    this.#framing = new Framing(host);
    this.#diagnostics = new ReplyDiagnostics(host);
    this.#link = new DeviceLink(host, {
      opened: (connection, cause) => this.#opened(connection, cause),
      data: (bytes, arrival) => this.#received(bytes, arrival),
      closed: (closure, cause) => this.#receiveQueue.addEnd(() => this.#closed(closure, cause)),
      isOrderlyEnd: (connection) => this.#makeBreak && (connection.heard || this.#queue.isEmpty),
      usesTelnet: () => this.#config.telnet,
    });
    this.#queue = new CommandQueue(this.#queueOwner(), host.clock, host.trace);
    this.#followUps = new FollowUpConnections(this.#queue);
    this.#receiveQueue = new ReceiveQueue(host, this.#queue, this.#framing, (paused) =>
      this.#link.connection?.setPaused(paused),
    );
  }

  get view(): Channel['view'] {
    return { link: this.#link.view, queue: this.#queue.view, buffer: hexOf(this.#framing.buffered) };
  }

  declare(declaration: DeviceDeclaration): void {
    this.declaration = declaration;
    this.#config = declaration.config;
    this.#diagnostics.reset();
    this.#queue.withdraw(isLongPoll, 'reloaded', undefined);
    this.#queue.cancelLongPolls(undefined);
  }

  resume(plan: ModulePlan, cause: number): void {
    const { gap } = this.#framing;
    this.#framing.tokenizeWith(this.declaration.tokenize, cause);
    if (gap !== this.#framing.gap) this.#receiveQueue.timeGap();
    this.#status.resume(cause);
    this.update(plan);
  }

  update(plan: ModulePlan): void {
    this.plan = plan;
    this.#queue.concurrency = this.#config.concurrency;
    this.#link.connectTo(endpointOf(plan, this.declaration.meta, this.#config));
  }

  apply(effect: ChannelEffect, cause: number | undefined): void {
    switch (effect.type) {
      case 'send':
        this.#send(effect, cause);
        break;
      case 'matched':
        this.#queue.matched(effect.attempt, effect.complete, cause);
        break;
      case 'verdict':
        this.#queue.judge(
          effect.attempt,
          effect.judgement,
          cause,
          effect.error && this.host.locate(effect.error),
        );
        break;
      case 'deadlock':
        this.#queue.breakDeadlock(effect.id, cause);
        break;
      case 'config':
        this.#config = checkOptions('config', configSchema, effect.config);
        this.host.post(() => this.update(this.plan));
        break;
      case 'disconnect':
        this.#hangUp({ kind: 'lost', reason: CLOSED_BY_DRIVER }, cause);
        break;
      case 'connectedState':
        this.host.setConnected(effect.connected, cause);
        break;
      case 'request':
        this.host.post({ type: 'settle', cause, id: effect.id, error: NO_CHANNEL });
        break;
      case 'wake':
        this.#wake(effect, cause);
        break;
    }
  }

  advance(): boolean {
    if (this.#receiveQueue.advance()) return true;
    this.#queue.pump();

    if (!this.#makeBreak || !this.#queue.isEmpty) {
      this.#cancelIdleClose();
      this.#link.connectIfIdle();
    } else if (this.#link.view.phase === 'open' && this.#receiveQueue.isEmpty) {
      this.#cancelIdleTimer ??= this.host.clock.after(this.#config.inactivityTimeout, () =>
        this.#link.end({ kind: 'idle' }),
      );
    }
    return false;
  }

  close(): void {
    this.#cancelIdleClose();
    this.#link.close();
    this.#receiveQueue.close();
    this.#queue.close();
    this.#framing.end(undefined, { flush: true });
  }

  get #makeBreak(): boolean {
    return this.plan.makeBreak ?? this.#config.makeBreak;
  }

  /** The open connection, once `connected` has run for it. */
  get #connection(): TracedConnection | undefined {
    return this.#readyConnection === this.#link.connection ? this.#readyConnection : undefined;
  }

  #queueOwner(): QueueOwner<DeviceCommand> {
    return {
      // What a handler sends waits for its verdict, so that a command that would deadlock never leaves.
      canTransmit: () => this.#connection?.stalled === false && !this.#queue.isJudging,
      transmit: (command, cause) => this.#transmit(command, cause),
      cancel: ({ options }, cause) => this.#connection?.write(bytesOf(options.cancelWith ?? ''), cause),
      hasBacklog: () => !this.#receiveQueue.isEmpty,
      abandoned: (command, cause) => this.#abandoned(command, cause),
      retrying: (command, code, cause) => {
        if (code === 'max-waits') this.#diagnostics.warnOfMaxWaits(command, cause);
      },
      quoteReply: () => {
        const frame = this.#receiveQueue.lastFrame;
        return frame && this.#diagnostics.quote(frame);
      },
      settled: (command, error, cause) => this.#settled(command, error, cause),
    };
  }

  #cancelIdleClose(): void {
    this.#cancelIdleTimer?.();
    this.#cancelIdleTimer = undefined;
  }

  #hangUp(closure: Closure, cause: number | undefined): void {
    if (this.#link.connection) this.#link.end(this.#makeBreak ? { kind: 'idle' } : closure, cause);
  }

  #opened(connection: TracedConnection, cause: number | undefined): void {
    const { waitReady, readyTimeout } = this.#config;
    const ready = (because: number | undefined) =>
      connection === this.#link.connection ? this.#link.ready(because) : because;

    if (!waitReady) {
      const seq = ready(cause);
      this.#receiveQueue.add(() => this.#announce(connection, '', seq));
      return;
    }
    this.#link.expectReady(readyTimeout);
    this.#receiveQueue.add(() =>
      this.#framing.awaitPrompt(waitReady, (banner, read) => this.#announce(connection, banner, ready(read))),
    );
  }

  #announce(connection: TracedConnection, banner: string, cause: number | undefined): void {
    this.#queue.goOnline();
    this.#status.up(banner, cause, { followUp: this.#makeBreak && this.#followUps.opened() });
    this.host.post(() => {
      this.#readyConnection = connection;
    });
  }

  #received(bytes: Uint8Array, arrival: number): void {
    this.#cancelIdleClose();
    this.#status.heard(arrival);
    this.#receiveQueue.addRead(bytes, arrival, this.#isFiltered);
  }

  #closed(closure: Closure, cause: number): void {
    const { flushBufferOnDisconnect, clearQueueOnDisconnect } = this.#config;
    this.#cancelIdleClose();
    this.#framing.end(cause, { flush: flushBufferOnDisconnect });
    if (closure.kind !== 'idle') this.#status.down(cause);
    if (closure.kind === 'lost')
      this.#queue.goOffline(closure.reason, cause, { clear: clearQueueOnDisconnect });
    else this.#queue.interrupt(cause);
    this.#queue.withdraw(isLongPoll, 'disconnected', cause);
    this.#followUps.closed(cause, { orderly: closure.kind === 'idle' });
  }

  #send(
    { id, data, options: given, whileReceiving, origin }: EffectOf<'send'>,
    cause: number | undefined,
  ): void {
    const options = this.#readOptions(given);
    const priority = options.priority + (whileReceiving ? options.priorityBonus : 0);
    const exclusive = options.forceDisconnect || (options.wait && !options.match);
    const command = { id, data: bytesOf(data), options, priority, exclusive, origin, tries: 0, cause };
    if (this.#followUps.skips(command)) this.#queue.refuse(command, 'skipped');
    else this.#queue.add(command);
  }

  #transmit({ id, tries, data }: DeviceCommand, cause: number): Failure | undefined {
    this.#cancelIdleClose();
    try {
      const bytes = this.#config.beforeTransmit
        ? bytesOf(this.host.ask('beforeTransmit', { id, tries }))
        : data;
      this.#link.connection?.write(bytes, cause);
      return undefined;
    } catch (error) {
      if (error instanceof DriverException && !(error instanceof SandboxFault))
        return this.host.report(error.thrown, cause);
      throw error;
    }
  }

  /** On a stream, the rest of the reply would be taken for the start of the next. Only a new connection is rid of it. */
  #abandoned({ options, tries }: DeviceCommand, cause: number | undefined): void {
    const isHarmless = options.match && !options.cancelWith && tries > options.retries;
    if (isHarmless || !this.#connection || this.#link.isDatagram) return;
    this.host.trace.log(
      'warn',
      'Connecting again, so that the rest of an unfinished reply is not taken for the next.',
      cause,
    );
    this.#hangUp({ kind: 'reconnect' }, cause);
  }

  #settled({ id, tries, options }: DeviceCommand, error: Failure | undefined, cause: number): void {
    this.host.post({ type: 'settle', cause, id, error });
    const { maxTimeouts } = this.#config;

    if (error?.code === 'timeout' && maxTimeouts > 0 && this.#status.timedOut() >= maxTimeouts) {
      const message = `The device left ${maxTimeouts} commands in a row unanswered. Check its power and its cable.`;
      if (this.#link.isDatagram) this.#status.presumeGone(cause);
      else
        this.#link.end({ kind: 'lost', reason: { code: 'not-answering', owner: 'device', message } }, cause);
    } else if (options.forceDisconnect && tries > 0 && this.#connection) {
      this.#hangUp({ kind: 'reconnect' }, cause);
    }
  }

  #wake(effect: EffectOf<'wake'>, cause: number | undefined): void {
    const { host } = this;
    wake(host.network, this.plan, effect).then(
      (address) => {
        host.trace.log('info', `Sent Wake-on-LAN for ${effect.mac} to ${address}.`, cause);
        host.post({ type: 'settle', cause, id: effect.id });
      },
      (error) => host.post({ type: 'settle', cause, id: effect.id, error: failureOf(error) }),
    );
  }
}
