import type { Failure } from '@driverbench/protocol';
import type { ChannelEffect, EffectOf } from '@driverbench/sdk/boundary';
import type { CancelTimer } from '../clock.ts';
import { type CommandOptions, commandOptionsReader } from '../driver/command-options.ts';
import { type Config, configSchema, type DeviceSpec } from '../driver/declaration.ts';
import { checkOptions } from '../driver/option-check.ts';
import { bytesOf, hexOf } from '../encoding.ts';
import { failureOf } from '../failure.ts';
import { type Channel, type ChannelHost, OTHER_KIND } from '../module/channel.ts';
import type { Command as AnyCommand } from '../queue/command.ts';
import { CommandQueue } from '../queue/command-queue.ts';
import type { ModulePlan } from '../runtime-api.ts';
import { DriverException, SandboxFault } from '../sandbox/sandbox-errors.ts';
import { endpointOf } from './endpoint.ts';
import { Framing } from './framing.ts';
import { type Closure, Link } from './link.ts';
import { Presence } from './presence.ts';
import { Reception } from './reception.ts';
import { wake } from './wake.ts';
import type { Wire } from './wire.ts';

type Command = AnyCommand<CommandOptions>;

const CLOSED_BY_DRIVER: Failure = {
  code: 'closed-by-driver',
  owner: 'driver',
  message: 'The driver called disconnect().',
};

/** Joins a device driver to its link, tokeniser and command queue. */
export class DeviceChannel implements Channel {
  readonly #link: Link;
  readonly #framing: Framing;
  readonly #queue: CommandQueue<Command>;
  readonly #reception: Reception;
  readonly #presence: Presence;
  readonly #readOptions = commandOptionsReader();
  #config: Config;
  /** The wire that `connected` has run for. Commands go on no other, so that a login can go first. */
  #greeted: Wire | undefined;
  #cancelRest: CancelTimer | undefined;

  constructor(
    private readonly host: ChannelHost,
    private spec: DeviceSpec,
    private plan: ModulePlan,
  ) {
    this.#config = spec.config;
    this.#presence = new Presence(host);
    this.#framing = new Framing(host);
    this.#link = new Link(host, {
      opened: (wire, cause) => this.#opened(wire, cause),
      data: (bytes, arrival) => this.#received(bytes, arrival),
      closed: (closure, cause) => this.#reception.add(() => this.#closed(closure, cause)),
      isOrderlyEnd: (wire) => this.#makeBreak && (wire.heard || this.#queue.isEmpty),
      usesTelnet: () => this.#config.telnet,
    });
    const port = {
      canTransmit: () =>
        this.#greeted !== undefined && this.#greeted === this.#link.wire && !this.#greeted.stalled,
      transmit: (command: Command, cause: number) => this.#transmit(command, cause),
      settled: (command: Command, error: Failure | undefined, cause: number) =>
        this.#settled(command, error, cause),
    };
    this.#queue = new CommandQueue(port, host.clock, host.trace);
    this.#reception = new Reception(host, this.#queue, this.#framing.frames, (paused) =>
      this.#link.wire?.setPaused(paused),
    );
  }

  get view(): Channel['view'] {
    return { link: this.#link.view, queue: this.#queue.view, buffer: hexOf(this.#framing.buffered) };
  }

  declare(spec: DeviceSpec): void {
    this.spec = spec;
    this.#config = spec.config;
  }

  resume(plan: ModulePlan, cause: number): void {
    this.#framing.tokenizeWith(this.spec.tokenize, cause);
    this.#presence.resume(cause);
    this.update(plan);
  }

  update(plan: ModulePlan): void {
    this.plan = plan;
    this.#link.aim(endpointOf(plan, this.spec.meta, this.#config));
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
        this.host.post({ type: 'settle', cause, id: effect.id, error: OTHER_KIND });
        break;
      case 'wake':
        this.#wake(effect, cause);
        break;
    }
  }

  advance(): boolean {
    if (this.#reception.advance()) return true;
    this.#queue.pump();

    if (!this.#makeBreak || !this.#queue.isEmpty) {
      this.#stayAwake();
      this.#link.demand();
    } else if (this.#link.view.phase === 'open' && this.#reception.isEmpty) {
      this.#cancelRest ??= this.host.clock.after(this.#config.inactivityTimeout, () =>
        this.#link.end({ kind: 'rested' }),
      );
    }
    return false;
  }

  close(): void {
    this.#stayAwake();
    this.#link.close();
    this.#reception.close();
    this.#queue.close();
    this.#framing.end(undefined, { flush: true });
  }

  get #makeBreak(): boolean {
    return this.plan.makeBreak ?? this.#config.makeBreak;
  }

  #stayAwake(): void {
    this.#cancelRest?.();
    this.#cancelRest = undefined;
  }

  #hangUp(closure: Closure, cause: number | undefined): void {
    if (this.#link.wire) this.#link.end(this.#makeBreak ? { kind: 'rested' } : closure, cause);
  }

  #opened(wire: Wire, cause: number | undefined): void {
    const { waitReady, readyTimeout } = this.#config;
    const ready = (because: number | undefined) =>
      wire === this.#link.wire ? this.#link.ready(because) : because;

    if (!waitReady) {
      const seq = ready(cause);
      this.#reception.add(() => this.#greet(wire, '', seq));
      return;
    }
    this.#link.expectReady(readyTimeout);
    this.#reception.add(() =>
      this.#framing.awaitPrompt(waitReady, (banner, read) => this.#greet(wire, banner, ready(read))),
    );
  }

  #greet(wire: Wire, banner: string, cause: number | undefined): void {
    this.#queue.goOnline();
    this.#presence.up(banner, cause);
    this.host.post(() => {
      this.#greeted = wire;
    });
  }

  #received(bytes: Uint8Array, arrival: number): void {
    this.#stayAwake();
    this.#presence.heard(arrival);
    const push = (piece: Uint8Array) =>
      this.host.together(() =>
        this.#framing.push(piece, arrival, { filtered: this.#config.beforeBuffering !== undefined }),
      );
    for (const piece of this.#framing.piecesOf(bytes)) this.#reception.add(() => push(piece), piece.length);
  }

  #closed(closure: Closure, cause: number): void {
    const { flushBufferOnDisconnect, clearQueueOnDisconnect } = this.#config;
    this.#stayAwake();
    this.#framing.end(cause, { flush: flushBufferOnDisconnect });
    if (closure.kind !== 'rested') this.#presence.down(cause);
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
    this.#stayAwake();
    try {
      const bytes = this.#config.beforeTransmit
        ? bytesOf(this.host.ask('beforeTransmit', { id, tries }))
        : data;
      this.#link.wire?.write(bytes, cause);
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

    if (error?.code === 'timeout' && maxTimeouts > 0 && this.#presence.timedOut() >= maxTimeouts) {
      const message = `The device left ${maxTimeouts} commands in a row unanswered. Check its power and its cable.`;
      if (this.#link.isDatagram) this.#presence.presumeGone(cause);
      else
        this.#link.end({ kind: 'lost', reason: { code: 'not-answering', owner: 'device', message } }, cause);
    } else if (options.forceDisconnect && tries > 0 && this.#greeted === this.#link.wire) {
      this.#hangUp({ kind: 'renewed' }, cause);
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
