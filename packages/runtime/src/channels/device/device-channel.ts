import type { Failure } from '@driverbench/protocol';
import type { ChannelEffect, EffectOf } from '@driverbench/sdk/boundary';
import type { CancelTimer } from '../../core/clock.ts';
import { bytesOf, hexOf } from '../../core/encoding.ts';
import { failureOf } from '../../core/failure.ts';
import { type CommandOptions, commandOptionsReader } from '../../core/options/command-options.ts';
import { type Config, configSchema, type DeviceDeclaration } from '../../core/options/declaration.ts';
import { checkOptions } from '../../core/options/option-check.ts';
import type { ModulePlan } from '../../core/plan.ts';
import { endpointOf } from '../../net/network.ts';
import { DriverException, SandboxFault } from '../../sandbox/limits.ts';
import { type Channel, type ChannelHost, NO_CHANNEL } from '../channel.ts';
import { ConnectionStatus } from '../connection-status.ts';
import type { Command as AnyCommand } from '../queue/command.ts';
import { CommandQueue } from '../queue/command-queue.ts';
import { Framing } from './framing.ts';
import { type Closure, DeviceLink, type TracedConnection } from './link.ts';
import { ReceiveQueue } from './receive-queue.ts';
import { wake } from './wake.ts';

type Command = AnyCommand<CommandOptions>;

const CLOSED_BY_DRIVER: Failure = {
  code: 'closed-by-driver',
  owner: 'driver',
  message: 'The driver called disconnect().',
};

/** Joins a device driver to its link, tokeniser and command queue. */
export class DeviceChannel implements Channel {
  readonly #link: DeviceLink;
  readonly #framing: Framing;
  readonly #queue: CommandQueue<Command>;
  readonly #receiveQueue: ReceiveQueue;
  readonly #status: ConnectionStatus;
  readonly #readOptions = commandOptionsReader();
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
    this.#link = new DeviceLink(host, {
      opened: (connection, cause) => this.#opened(connection, cause),
      data: (bytes, arrival) => this.#received(bytes, arrival),
      closed: (closure, cause) => this.#receiveQueue.add(() => this.#closed(closure, cause)),
      isOrderlyEnd: (connection) => this.#makeBreak && (connection.heard || this.#queue.isEmpty),
      usesTelnet: () => this.#config.telnet,
    });
    const port = {
      canTransmit: () =>
        this.#readyConnection !== undefined &&
        this.#readyConnection === this.#link.connection &&
        !this.#readyConnection.stalled,
      transmit: (command: Command, cause: number) => this.#transmit(command, cause),
      settled: (command: Command, error: Failure | undefined, cause: number) =>
        this.#settled(command, error, cause),
    };
    this.#queue = new CommandQueue(port, host.clock, host.trace);
    this.#receiveQueue = new ReceiveQueue(host, this.#queue, this.#framing.frames, (paused) =>
      this.#link.connection?.setPaused(paused),
    );
  }

  get view(): Channel['view'] {
    return { link: this.#link.view, queue: this.#queue.view, buffer: hexOf(this.#framing.buffered) };
  }

  declare(declaration: DeviceDeclaration): void {
    this.declaration = declaration;
    this.#config = declaration.config;
  }

  resume(plan: ModulePlan, cause: number): void {
    this.#framing.tokenizeWith(this.declaration.tokenize, cause);
    this.#status.resume(cause);
    this.update(plan);
  }

  update(plan: ModulePlan): void {
    this.plan = plan;
    this.#link.connectTo(endpointOf(plan, this.declaration.meta, this.#config));
  }

  apply(effect: ChannelEffect, cause: number | undefined): void {
    switch (effect.type) {
      case 'send':
        this.#send(effect, cause);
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
    this.#status.up(banner, cause);
    this.host.post(() => {
      this.#readyConnection = connection;
    });
  }

  #received(bytes: Uint8Array, arrival: number): void {
    this.#cancelIdleClose();
    this.#status.heard(arrival);
    const push = (piece: Uint8Array) =>
      this.host.together(() =>
        this.#framing.push(piece, arrival, { filtered: this.#config.beforeBuffering !== undefined }),
      );
    for (const piece of this.#framing.piecesOf(bytes))
      this.#receiveQueue.add(() => push(piece), piece.length);
  }

  #closed(closure: Closure, cause: number): void {
    const { flushBufferOnDisconnect, clearQueueOnDisconnect } = this.#config;
    this.#cancelIdleClose();
    this.#framing.end(cause, { flush: flushBufferOnDisconnect });
    if (closure.kind !== 'idle') this.#status.down(cause);
    if (closure.kind === 'lost')
      this.#queue.goOffline(closure.reason, cause, { clear: clearQueueOnDisconnect });
    else this.#queue.interrupt(cause);
  }

  #send({ id, data, options: given, whileReceiving }: EffectOf<'send'>, cause: number | undefined): void {
    const options = this.#readOptions(given);
    const priority = options.priority + (whileReceiving ? options.priorityBonus : 0);
    this.#queue.add({ id, data: bytesOf(data), options, priority, tries: 0, cause });
  }

  #transmit({ id, tries, data }: Command, cause: number): Failure | undefined {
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

  #settled({ id, tries, options }: Command, error: Failure | undefined, cause: number): void {
    this.host.post({ type: 'settle', cause, id, error });
    const { maxTimeouts } = this.#config;

    if (error?.code === 'timeout' && maxTimeouts > 0 && this.#status.timedOut() >= maxTimeouts) {
      const message = `The device left ${maxTimeouts} commands in a row unanswered. Check its power and its cable.`;
      if (this.#link.isDatagram) this.#status.presumeGone(cause);
      else
        this.#link.end({ kind: 'lost', reason: { code: 'not-answering', owner: 'device', message } }, cause);
    } else if (options.forceDisconnect && tries > 0 && this.#readyConnection === this.#link.connection) {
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
