import type { CompiledDriver, Failure } from '@driverbench/protocol';
import type { HttpResponseMessage, Profile, SimulatorDialect } from '@driverbench/sdk/boundary';
import { readable } from '@driverbench/sdk/boundary';
import type { Tokenizer } from '@driverbench/tokenizer';
import { sandboxedTokenizer } from '../device/sandboxed-tokenizer.ts';
import { type Tokenize, tokenizeSchema } from '../driver/declaration.ts';
import { checkOptions, OptionError } from '../driver/option-check.ts';
import { binaryOf, bytesOf } from '../encoding.ts';
import { failureOf } from '../failure.ts';
import { DriverLog } from '../module/driver-log.ts';
import { Mailbox } from '../module/mailbox.ts';
import type { ModuleRecord } from '../module/module-record.ts';
import type { Surroundings } from '../module/surroundings.ts';
import { TimerTable } from '../module/timer-table.ts';
import { answerWith, hostCalls, NO_SYSTEMS } from '../sandbox/host-calls.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { DriverException, SandboxFault } from '../sandbox/sandbox-errors.ts';
import type { Caller, Conversation } from './front-desk.ts';
import { httpConversation } from './http-conversation.ts';

/** What marks a simulator's lines in its module's Log. */
export const LOG_PREFIX = 'Simulator: ';

/** A simulator from its start to its end: one sandbox, and each version that plays in it. */
export class SimulatorSession {
  #sandbox!: Sandbox<SimulatorDialect>;
  #version = 0;
  #lastId = 0;
  #fault: Failure | undefined;
  /** Set once a version has loaded. `stack` is that of its call to `simulator`. */
  #script: { tokenize: Tokenize; stack: string } | undefined;
  readonly #log: DriverLog;
  readonly #mailbox: Mailbox<SimulatorDialect>;
  readonly #timers: TimerTable;
  readonly #lines = new Map<number, { caller: Caller; tokenizer: Tokenizer }>();
  readonly #exchanges = new Map<number, (response: HttpResponseMessage) => void>();

  static async open(record: ModuleRecord, surroundings: Surroundings, onFault: () => void) {
    const session = new SimulatorSession(record, surroundings, onFault);
    const calls = hostCalls(NO_SYSTEMS, surroundings.environment);
    session.#sandbox = await surroundings.createSimulatorSandbox({
      answer: (request) => answerWith(calls, request),
      onEffects: (effects) => session.#mailbox.collect(effects),
      onTurn: (inside) => surroundings.onTurn(inside ? record.id : undefined),
    });
    return session;
  }

  private constructor({ trace }: ModuleRecord, { environment }: Surroundings, onFault: () => void) {
    this.#log = new DriverLog(trace, LOG_PREFIX);
    this.#mailbox = new Mailbox<SimulatorDialect>(environment.clock, {
      handle: (inputs) => this.#sandbox.run(inputs),
      isBusy: () => this.#sandbox.busy,
      apply: (effect) => this.#apply(effect),
      idle: () => false,
      fail: (error) => {
        const thrown =
          error instanceof SandboxFault ? error.blaming('simulator') : { ...failureOf(error), stack: '' };
        const message = `${thrown.message} Save it or restart the module to run it again.`;
        this.#fault = this.#log.exception({ ...thrown, message });
        onFault();
      },
    });
    this.#timers = new TimerTable(this.#mailbox.clock, (id) => this.#mailbox.post({ type: 'timer', id }));
  }

  get isPlaying(): boolean {
    return this.#script !== undefined;
  }

  /** Lets a new version take over, or says why it cannot. */
  load(build: CompiledDriver, profile: Profile): Failure | undefined {
    const version = ++this.#version;
    let failure: Failure | undefined;
    this.#log.maps.add(version, build);
    this.#mailbox.run(() => {
      let stack = '';
      try {
        const declaration = this.#sandbox.load(build.code, version, profile);
        stack = declaration.stack;
        const tokenize = checkOptions('tokenize', tokenizeSchema, declaration.tokenize);
        this.#tokenizerFor(0, tokenize);
        this.#script = { tokenize, stack };
        this.#mailbox.post({ type: 'activate', version, profile });
        this.#mailbox.post(() => this.#retokenize(tokenize));
      } catch (error) {
        if (error instanceof OptionError) failure = this.#log.exception({ ...error.failure, stack });
        else if (!(error instanceof DriverException) || error instanceof SandboxFault) throw error;
        else failure = this.#log.exception(error.thrown);
      }
    });
    return failure ?? this.#fault;
  }

  converse(caller: Caller, { http }: { http: boolean }): Conversation | undefined {
    if (!this.#script) return undefined;
    if (http) return this.#serveHttp(caller);
    const connection = ++this.#lastId;
    this.#lines.set(connection, { caller, tokenizer: this.#tokenizerFor(connection, this.#script.tokenize) });
    this.#mailbox.post({ type: 'opened', connection });
    return {
      data: (bytes) => this.#mailbox.run(() => this.#sandbox.together(() => this.#cut(connection, bytes))),
      closed: () => {
        this.#lines.delete(connection);
        this.#mailbox.post({ type: 'closed', connection });
      },
    };
  }

  close(): void {
    this.#mailbox.close();
    this.#timers.close();
  }

  #serveHttp(caller: Caller): Conversation {
    const unanswered = new Set<number>();
    const conversation = httpConversation(caller, (request, respond) => {
      const id = ++this.#lastId;
      unanswered.add(id);
      this.#exchanges.set(id, (response) => unanswered.delete(id) && respond(response));
      this.#mailbox.post({ type: 'httpRequest', id, request });
    });
    return {
      data: conversation.data,
      closed: () => {
        for (const id of unanswered) this.#exchanges.delete(id);
        conversation.closed();
      },
    };
  }

  #apply(effect: SimulatorDialect['effect']): unknown {
    switch (effect.type) {
      case 'transmit':
        return this.#lines.get(effect.connection)?.caller.write(bytesOf(effect.data));
      case 'hangUp':
        return this.#lines.get(effect.connection)?.caller.end();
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
      case 'lineage':
        return;
    }
  }

  #tokenizerFor(connection: number, tokenize: Tokenize): Tokenizer {
    return sandboxedTokenizer(tokenize, this.#sandbox.ask.bind(this.#sandbox), connection);
  }

  #retokenize(tokenize: Tokenize): void {
    for (const [connection, line] of this.#lines) {
      const unread = line.tokenizer.flush();
      line.tokenizer = this.#tokenizerFor(connection, tokenize);
      this.#cut(connection, unread);
    }
  }

  #cut(connection: number, bytes: Uint8Array): void {
    for (const token of this.#lines.get(connection)?.tokenizer.push(bytes) ?? []) {
      const data = binaryOf(token.bytes);
      if (token.kind === 'frame') this.#mailbox.post({ type: 'message', connection, data });
      if (token.kind !== 'discard') continue;
      if (token.error instanceof SandboxFault) throw token.error;
      if (token.error instanceof DriverException) this.#log.exception(token.error.thrown);
      const message = `The tokeniser discarded ${readable(data)} (${token.reason}).`;
      this.#log.write({ type: 'log', level: 'warn', message, stack: this.#script?.stack ?? '' }, undefined);
    }
  }
}
