import type { CompiledDriver, Failure } from '@driverbench/protocol';
import type { HttpResponseMessage, ModuleInfo, SimulatorMessages } from '@driverbench/sdk/boundary';
import { readable } from '@driverbench/sdk/boundary';
import type { Token, Tokenizer } from '@driverbench/tokenizer';
import type { Clock } from '../core/clock.ts';
import { binaryOf, bytesOf } from '../core/encoding.ts';
import { failureOf } from '../core/failure.ts';
import { Fifo } from '../core/fifo.ts';
import { GapTimer } from '../core/gap-timer.ts';
import { Mailbox } from '../core/mailbox.ts';
import { type Tokenize, tokenizeSchema } from '../core/options/declaration.ts';
import { checkOptions, OptionError } from '../core/options/option-check.ts';
import { TimerTable } from '../core/timer-table.ts';
import { DriverLog } from '../module/driver-log.ts';
import type { ModuleContext } from '../module/module-context.ts';
import type { ModuleRecord } from '../module/module-record.ts';
import type { ClientHandler } from '../net/socket/transport.ts';
import { answerWith, hostCalls, NO_SYSTEMS } from '../sandbox/host-calls.ts';
import { DriverException, SandboxFault } from '../sandbox/limits.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { sandboxedTokenizer } from '../sandbox/sandboxed-tokenizer.ts';
import { BACKLOG_LIMIT } from './fault-injector.ts';
import { serveHttp } from './http-server.ts';
import type { SimulatorClient } from './simulator-server.ts';

/** What marks a simulator's lines in its module's Log. */
export const LOG_PREFIX = 'Simulator: ';
/** What a read costs to keep besides its bytes. */
const STEP_OVERHEAD = 64;

/** A simulator from its start to its end: one sandbox, and each version that runs in it. */
export class SimulatorSession {
  #sandbox!: Sandbox<SimulatorMessages>;
  #version = 0;
  #lastId = 0;
  #fault: Failure | undefined;
  /** Set once a version has loaded. `stack` is that of its call to `simulator`. */
  #loaded: { tokenize: Tokenize; stack: string } | undefined;
  readonly #clock: Clock;
  readonly #log: DriverLog;
  readonly #mailbox: Mailbox<SimulatorMessages>;
  readonly #timers: TimerTable;
  readonly #connections = new Map<
    number,
    { client: SimulatorClient; tokenizer: Tokenizer; gapTimer: GapTimer }
  >();
  /** Reads, silences and hang-ups, in order. They wait for a turn, since the tokeniser may run the simulator's code. */
  readonly #steps = new Fifo<{ step(): void; size: number }>();
  #unreadBytes = 0;
  readonly #exchanges = new Map<number, (response: HttpResponseMessage) => void>();

  static async open(record: ModuleRecord, context: ModuleContext, onFault: () => void) {
    const session = new SimulatorSession(record, context, onFault);
    const calls = hostCalls(NO_SYSTEMS, context.environment);
    session.#sandbox = await context.createSimulatorSandbox({
      answer: (request) => answerWith(calls, request),
      onEffects: (effects) => session.#mailbox.collect(effects),
      onTurn: (inside) => context.onTurn(inside ? record.id : undefined),
    });
    return session;
  }

  private constructor({ trace }: ModuleRecord, { environment }: ModuleContext, onFault: () => void) {
    this.#clock = environment.clock;
    this.#log = new DriverLog(trace, LOG_PREFIX);
    this.#mailbox = new Mailbox<SimulatorMessages>(environment.clock, {
      handle: (inputs) => this.#sandbox.run(inputs),
      isBusy: () => this.#sandbox.busy,
      apply: (effect) => this.#apply(effect),
      idle: () => this.#takeStep(),
      warn: (message) => trace.log('warn', LOG_PREFIX + message),
      fail: (error) => {
        const thrown =
          error instanceof SandboxFault ? error.blaming('simulator') : { ...failureOf(error), stack: '' };
        const message = `${thrown.message} Save it or restart the module to run it again.`;
        this.#fault = this.#log.exception({ ...thrown, message });
        onFault();
      },
    });
    this.#timers = new TimerTable(this.#mailbox.wallClock, (id) => this.#mailbox.post({ type: 'timer', id }));
  }

  get isLoaded(): boolean {
    return this.#loaded !== undefined;
  }

  /** Lets a new version take over, or says why it cannot. */
  load(build: CompiledDriver, moduleInfo: ModuleInfo): Failure | undefined {
    const version = ++this.#version;
    let failure: Failure | undefined;
    this.#log.maps.add(version, build);
    this.#mailbox.run(() => {
      let stack = '';
      try {
        const declaration = this.#sandbox.load(build.code, version, moduleInfo);
        stack = declaration.stack;
        const tokenize = checkOptions('tokenize', tokenizeSchema, declaration.tokenize);
        this.#tokenizerFor(0, tokenize);
        this.#loaded = { tokenize, stack };
        this.#mailbox.post({ type: 'activate', version, moduleInfo });
        this.#mailbox.post(() => this.#sandbox.together(() => this.#retokenize(tokenize)));
      } catch (error) {
        if (error instanceof OptionError) failure = this.#log.exception({ ...error.failure, stack });
        else if (!(error instanceof DriverException) || error instanceof SandboxFault) throw error;
        else failure = this.#log.exception(error.thrown);
      }
    });
    return failure ?? this.#fault;
  }

  accept(client: SimulatorClient, { http }: { http: boolean }): ClientHandler | undefined {
    if (!this.#loaded) return undefined;
    if (http) return this.#acceptHttp(client);
    const connection = ++this.#lastId;
    const gapTimer = new GapTimer(this.#clock, (action) => this.#mailbox.run(action));
    this.#connections.set(connection, {
      client,
      gapTimer,
      tokenizer: this.#tokenizerFor(connection, this.#loaded.tokenize),
    });
    this.#mailbox.post({ type: 'opened', connection });
    return {
      data: (bytes) => {
        if (this.#unreadBytes > BACKLOG_LIMIT) return this.#dropFlooding(client);
        gapTimer.restart(this.#loaded?.tokenize.gap, () => this.#addSilence(connection));
        this.#addStep(() => this.#cut(connection, bytes), bytes.length);
      },
      closed: () => {
        gapTimer.stop();
        // A driver that hangs up straight after its request has ended that frame too.
        if (this.#loaded?.tokenize.gap) this.#addSilence(connection);
        this.#addStep(() => {
          this.#connections.delete(connection);
          this.#mailbox.post({ type: 'closed', connection });
        });
      },
    };
  }

  close(): void {
    this.#mailbox.close();
    this.#timers.close();
    for (const { gapTimer } of this.#connections.values()) gapTimer.stop();
  }

  #acceptHttp(client: SimulatorClient): ClientHandler {
    const unanswered = new Set<number>();
    const handler = serveHttp(client, (request, respond) => {
      const id = ++this.#lastId;
      unanswered.add(id);
      this.#exchanges.set(id, (response) => unanswered.delete(id) && respond(response));
      this.#mailbox.post({ type: 'httpRequest', id, request });
    });
    return {
      data: handler.data,
      closed: () => {
        for (const id of unanswered) this.#exchanges.delete(id);
        handler.closed();
      },
    };
  }

  #apply(effect: SimulatorMessages['effect']): unknown {
    switch (effect.type) {
      case 'transmit':
        return this.#connections.get(effect.connection)?.client.write(bytesOf(effect.data));
      case 'hangUp':
        return this.#connections.get(effect.connection)?.client.end();
      case 'httpResponse':
        this.#exchanges.get(effect.id)?.(effect.response);
        return this.#exchanges.delete(effect.id);
      case 'startTimer':
        return this.#timers.start(effect.id, effect.rule);
      case 'stopTimer':
        return this.#timers.stop(effect.id);
      case 'log':
        return this.#log.write(effect, undefined);
      case 'exception':
        return this.#log.exception(effect.error);
      case 'causality':
        return;
    }
  }

  #tokenizerFor(connection: number, tokenize: Tokenize): Tokenizer {
    return sandboxedTokenizer(tokenize, this.#sandbox.ask.bind(this.#sandbox), connection);
  }

  #retokenize(tokenize: Tokenize): void {
    for (const [connection, open] of this.#connections) {
      const unread = open.tokenizer.flush();
      open.tokenizer = this.#tokenizerFor(connection, tokenize);
      open.gapTimer.restart(tokenize.gap, () => this.#addSilence(connection));
      this.#cut(connection, unread);
    }
  }

  /** Takes `step` in the simulator's own turn, once it has handled all that came before. */
  #addStep(step: () => void, bytes = 0): void {
    const size = bytes + STEP_OVERHEAD;
    this.#mailbox.run(() => {
      this.#steps.push({ step, size });
      this.#unreadBytes += size;
    });
  }

  #takeStep(): boolean {
    const next = this.#steps.shift();
    if (!next) return false;
    this.#unreadBytes -= next.size;
    this.#sandbox.together(next.step);
    return true;
  }

  #dropFlooding(client: SimulatorClient): void {
    const message = `Over ${BACKLOG_LIMIT / 2 ** 20} MiB were waiting to be read, so the link was dropped.`;
    this.#log.write({ type: 'log', level: 'warn', message, stack: '' }, undefined);
    client.destroy();
  }

  #cut(connection: number, bytes: Uint8Array): void {
    this.#deliver(connection, this.#connections.get(connection)?.tokenizer.push(bytes));
  }

  #addSilence(connection: number): void {
    this.#addStep(() => this.#deliver(connection, this.#connections.get(connection)?.tokenizer.endBurst()));
  }

  #deliver(connection: number, tokens: Token[] = []): void {
    for (const token of tokens) {
      const data = binaryOf(token.bytes);
      if (token.kind === 'frame') this.#mailbox.post({ type: 'message', connection, data });
      if (token.kind !== 'discard') continue;
      if (token.error instanceof SandboxFault) throw token.error;
      if (token.error instanceof DriverException) this.#log.exception(token.error.thrown);
      const message = `The tokeniser discarded ${readable(data)} (${token.reason}).`;
      this.#log.write({ type: 'log', level: 'warn', message, stack: this.#loaded?.stack ?? '' }, undefined);
    }
  }
}
