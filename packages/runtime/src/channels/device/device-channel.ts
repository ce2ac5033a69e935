import type { Failure } from '@driverbench/protocol';
import type { ChannelEffect, EffectOf } from '@driverbench/sdk/boundary';
import type { CancelTimer } from '../../core/clock.ts';
import { hexOf } from '../../core/encoding.ts';
import { failureOf } from '../../core/failure.ts';
import { type Config, configSchema, type DeviceDeclaration } from '../../core/options/declaration.ts';
import { checkOptions } from '../../core/options/option-check.ts';
import type { ModulePlan } from '../../core/plan.ts';
import { endpointOf } from '../../net/network.ts';
import { type Channel, type ChannelHost, NO_CHANNEL } from '../channel.ts';
import { ConnectionStatus } from '../connection-status.ts';
import { DeviceCommands } from './device-commands.ts';
import { Framing } from './framing.ts';
import { type Closure, DeviceLink, type TracedConnection } from './link.ts';
import { ReceiveQueue } from './receive-queue.ts';
import { wake } from './wake.ts';

const CLOSED_BY_DRIVER: Failure = {
  code: 'closed-by-driver',
  owner: 'driver',
  message: 'The driver called disconnect().',
};

/** Joins a device driver to its link, tokeniser and commands, and takes each connection from opened to closed. */
export class DeviceChannel implements Channel {
  readonly #link: DeviceLink;
  readonly #framing: Framing;
  readonly #commands: DeviceCommands;
  readonly #queue: DeviceCommands['queue'];
  readonly #receiveQueue: ReceiveQueue;
  readonly #status: ConnectionStatus;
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
    this.#link = new DeviceLink(host, {
      opened: (connection, cause) => this.#opened(connection, cause),
      data: (bytes, arrival) => this.#received(bytes, arrival),
      closed: (closure, cause) => this.#receiveQueue.addEnd(() => this.#closed(closure, cause)),
      isOrderlyEnd: (connection) => this.#makeBreak && (connection.heard || this.#queue.isEmpty),
      usesTelnet: () => this.#config.telnet,
    });
    this.#commands = new DeviceCommands(host, this.#link, this.#status, {
      config: () => this.#config,
      isMakeBreak: () => this.#makeBreak,
      connection: () => (this.#readyConnection === this.#link.connection ? this.#readyConnection : undefined),
      receiveQueue: () => this.#receiveQueue,
      transmitting: () => this.#cancelIdleClose(),
      hangUp: (closure, cause) => this.#hangUp(closure, cause),
    });
    this.#queue = this.#commands.queue;
    this.#receiveQueue = new ReceiveQueue(host, this.#queue.transmissions, this.#framing, (paused) =>
      this.#link.connection?.setPaused(paused),
    );
  }

  get view(): Channel['view'] {
    return { link: this.#link.view, queue: this.#queue.view, buffer: hexOf(this.#framing.buffered) };
  }

  declare(declaration: DeviceDeclaration): void {
    this.declaration = declaration;
    this.#config = declaration.config;
    this.#commands.reloaded();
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
        this.#commands.send(effect, cause);
        break;
      case 'matched':
        this.#queue.transmissions.matched(effect.attempt, effect.complete, cause);
        break;
      case 'verdict':
        this.#queue.transmissions.judge(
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
    this.#status.up(banner, cause, { followUp: this.#commands.opened() });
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
    this.#cancelIdleClose();
    this.#framing.end(cause, { flush: this.#config.flushBufferOnDisconnect });
    if (closure.kind !== 'idle') this.#status.down(cause);
    this.#commands.closed(closure, cause);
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
