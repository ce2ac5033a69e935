import type { Command, CommandOptions, ReplyHandler } from '../api/command.ts';
import { type Frame, LazyFrame } from '../api/frame.ts';
import { DriverError } from '../boundary/driver-error.ts';
import { callHost } from '../boundary/host-calls.ts';
import type { Attempt, Binary, ConnectedOrigin, InputOf, Judgement } from '../boundary/messages.ts';
import type { Data } from '../bytes/data.ts';
import type { Instance } from '../kernel/instance.ts';
import type { OperationHooks, Operations } from '../kernel/operations.ts';
import type { Outbox } from '../kernel/outbox.ts';
import { currentScope } from '../kernel/tracked-promise.ts';
import { declareOptions, encodeCommand } from './command-options.ts';
import { endsReply, GatheredReply, matches } from './reply-matching.ts';
import type { Verdicts } from './verdicts.ts';

const OPTIONS_REMEMBERED = 100;
const NOTHING_GATHERED: readonly string[] = Object.freeze([]);

interface Sent {
  instance: Instance;
  data: Binary;
  text: string;
  options: CommandOptions;
  gathered?: GatheredReply;
  value?: unknown;
}

/** The sandbox's half of the command queue: it makes commands, and gives each frame to its handler. */
export class Commands {
  /** True from a frame's arrival until the promise jobs that its handler started have run. */
  receiving = false;
  /** The number of the latest `connected` call that was not for a follow-up connection. */
  firstConnection = 0;
  readonly #sent = new Map<number, Sent>();
  readonly #validOptions = new Set<string>();
  readonly #stackHooks: OperationHooks = {
    traced: true,
    onSettle: (id) => {
      const { value } = this.#find(id);
      this.#sent.delete(id);
      return value;
    },
  };
  readonly #lazyStackHooks: OperationHooks = { ...this.#stackHooks, lazyStack: true };

  constructor(
    private readonly outbox: Outbox,
    private readonly verdicts: Verdicts,
    private readonly operations: Operations,
  ) {}

  send(instance: Instance, data: Data, options: CommandOptions): Promise<unknown> {
    // Like a wait, a long poll ends with its version. So does the loop around it, even one that catches errors.
    if (options.cancelWith !== undefined && instance.phase === 'retired') return new Promise(() => {});
    const binary = encodeCommand(data, options);
    const sent: Sent = {
      instance,
      data: binary,
      text: typeof data === 'string' && !options.hexString ? data : binary,
      options,
    };
    const checked = this.#check(options);
    const origin = this.#origin();

    const effectOf = (id: number) => {
      this.#sent.set(id, sent);
      return {
        type: 'send',
        id,
        data: binary,
        options: checked,
        whileReceiving: this.receiving,
        origin,
      } as const;
    };
    // A command that a handler sends may deadlock, which is marked at its line whoever watches.
    return this.operations.open(
      instance,
      effectOf,
      this.verdicts.isJudging ? this.#stackHooks : this.#lazyStackHooks,
    );
  }

  describe({ id, tries }: Attempt): Command {
    const { data, text, options, gathered } = this.#find(id);
    return Object.assign(new LazyFrame(data, text), {
      name: options.name,
      options,
      tries,
      context: options.context,
      gathered: gathered?.tries === tries ? gathered.texts : NOTHING_GATHERED,
    });
  }

  /** Gives a frame to the handler of the command that it may answer, and sends the host the verdict. */
  judge({ data, text }: InputOf<'frame'>, attempt: Attempt, running: Instance, received: ReplyHandler): void {
    this.#judge(new LazyFrame(data, text), attempt, running, received, 'ignore');
  }

  /** Gives a frame to the first of `candidates` that it matches. False if there is none. */
  match(
    { data, text }: InputOf<'frame'>,
    candidates: Attempt[],
    running: Instance,
    received: ReplyHandler,
  ): boolean {
    const frame = new LazyFrame(data, text);
    const attempt = candidates.find((candidate) => this.#matches(frame, candidate));
    if (!attempt) return false;

    const sent = this.#find(attempt.id);
    const { until } = sent.options;
    let complete: boolean;
    try {
      if (until !== undefined) {
        if (sent.gathered?.tries !== attempt.tries) sent.gathered = new GatheredReply(attempt.tries);
        sent.gathered.add(frame);
      }
      complete = endsReply(sent.options, frame);
    } catch (error) {
      this.outbox.emit({ type: 'matched', attempt, complete: false });
      this.verdicts.fail(attempt, error);
      return true;
    }

    this.outbox.emit({ type: 'matched', attempt, complete });
    if (!complete) return true;
    sent.value = sent.gathered?.texts ?? frame.text;
    // `received` is written for single frames, and would take the last of many for the whole reply.
    this.#judge(frame, attempt, running, until === undefined ? received : () => 'success', 'success');
    return true;
  }

  reportDeadlocks(): void {
    this.verdicts.reportDeadlocks(this.#sent);
  }

  /** A `match` that throws fails its command, and leaves the frame for the others. */
  #matches(frame: Frame, attempt: Attempt): boolean {
    try {
      return matches(this.#find(attempt.id).options, frame);
    } catch (error) {
      this.verdicts.fail(attempt, error);
      return false;
    }
  }

  #judge(
    frame: Frame,
    attempt: Attempt,
    running: Instance,
    received: ReplyHandler,
    byDefault: Judgement,
  ): void {
    const sent = this.#find(attempt.id);
    const own = !sent.instance.expired && sent.options.onReceive;
    const handler = own || received;
    // One frame is judged at a time, so any earlier handler's verdict is void.
    this.verdicts.forget();
    this.verdicts.judge(
      attempt,
      sent,
      own ? sent.instance : running,
      () => handler(frame, this.describe(attempt)),
      byDefault,
    );
  }

  #origin(): ConnectedOrigin | undefined {
    const { connection } = currentScope();
    if (connection === undefined) return undefined;
    return connection > this.firstConnection ? 'follow-up' : 'first';
  }

  /** Gives the options as JSON. New ones are checked at once, so that a mistake is thrown at its line. */
  #check(options: CommandOptions): string {
    const json = JSON.stringify(declareOptions(options));
    if (this.#validOptions.has(json)) return json;
    callHost('check', 'send', JSON.parse(json));
    if (this.#validOptions.size === OPTIONS_REMEMBERED) this.#validOptions.clear();
    this.#validOptions.add(json);
    return json;
  }

  #find(id: number): Sent {
    const sent = this.#sent.get(id);
    if (!sent) throw new DriverError('unknown-command', `There is no command ${id}.`, 'runtime');
    return sent;
  }
}
