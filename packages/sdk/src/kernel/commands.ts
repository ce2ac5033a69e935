import type { Command, CommandOptions, ReplyHandler } from '../api/command.ts';
import { DriverError } from '../api/driver-error.ts';
import { LazyFrame } from '../api/frame.ts';
import type { Attempt, Binary, InputOf, Judgement } from '../boundary.ts';
import { type Data, fromHex, toBinary } from '../bytes/data.ts';
import { describe } from './description.ts';
import type { Instance } from './instance.ts';
import { type Outbox, toThrown } from './outbox.ts';
import type { Requests } from './requests.ts';
import { isThenable, WatchedPromise } from './watched-promise.ts';

const JUDGEMENTS: unknown[] = ['success', 'retry', 'abort', 'ignore'] satisfies Judgement[];

interface Sent {
  instance: Instance;
  data: Binary;
  text: string;
  options: CommandOptions;
  /** From the verdict `{ value }`. It stays in the sandbox, so it can be anything. */
  value?: unknown;
}

/** The sandbox's half of the command queue: it makes commands, and turns a handler's result into a verdict. */
export class Commands {
  /** True from a frame's arrival until the promise jobs that its handler started have run. */
  receiving = false;
  readonly #sent = new Map<number, Sent>();
  /** The async handler whose verdict the command in flight waits for. */
  #awaitedVerdict: unknown;

  constructor(
    private readonly outbox: Outbox,
    private readonly requests: Requests,
  ) {}

  send(instance: Instance, data: Data, options: CommandOptions): Promise<unknown> {
    const isText = typeof data === 'string';
    const binary = isText && options.hexString ? toBinary(fromHex(data)) : toBinary(data, options.encoding);
    const sent: Sent = {
      instance,
      data: binary,
      text: isText && !options.hexString ? data : binary,
      options,
    };
    const { onReceive } = options;

    let sentId = 0;
    const effectOf = (id: number) => {
      sentId = id;
      this.#sent.set(id, sent);
      const plain = { ...options, onReceive: onReceive && typeof onReceive };
      return { type: 'send', id, data: binary, options: plain, whileReceiving: this.receiving } as const;
    };
    const onSettle = () => {
      this.#sent.delete(sentId);
      return sent.value;
    };
    return this.requests.open(instance, effectOf, { traced: true, onSettle });
  }

  describe({ id, tries }: Attempt): Command {
    const { data, text, options } = this.#find(id);
    return Object.assign(new LazyFrame(data, text), { name: options.name, options, tries });
  }

  /** Gives a frame to the handler of the command that it may answer, and sends the host the verdict. */
  judge({ data, text }: InputOf<'frame'>, attempt: Attempt, received: ReplyHandler): void {
    const sent = this.#find(attempt.id);
    const handler = (!sent.instance.expired && sent.options.onReceive) || received;

    const fail = (error: unknown) => {
      this.outbox.report(error);
      this.outbox.emit({ type: 'verdict', attempt, judgement: 'abort', error: toThrown(error) });
    };
    const conclude = (verdict: unknown) => {
      const hasValue = typeof verdict === 'object' && verdict !== null && 'value' in verdict;
      if (hasValue) sent.value = verdict.value;
      const judgement = hasValue ? 'success' : (verdict ?? 'ignore');
      if (!JUDGEMENTS.includes(judgement)) return fail(invalidVerdict(verdict));
      this.outbox.emit({ type: 'verdict', attempt, judgement: judgement as Judgement });
    };

    this.#awaitedVerdict = undefined;
    try {
      const verdict = handler(new LazyFrame(data, text), this.describe(attempt));
      if (isThenable(verdict)) this.#awaitedVerdict = verdict.then(conclude, fail);
      else conclude(verdict);
    } catch (error) {
      fail(error);
    }
  }

  /** Call when no promise job is due: what the handler still waits for then, it cannot get by itself. */
  reportDeadlocks(): void {
    if (!this.#awaitedVerdict) return;
    const blockers = WatchedPromise.blockersOf(this.#awaitedVerdict);
    if (blockers.size === 1) this.#awaitedVerdict = undefined;
    for (const id of this.requests.idsOf(blockers)) {
      if (this.#sent.has(id)) this.outbox.emit({ type: 'deadlock', id });
    }
  }

  #find(id: number): Sent {
    const sent = this.#sent.get(id);
    if (!sent) throw new DriverError('unknown-command', `There is no command ${id}.`, 'runtime');
    return sent;
  }
}

function invalidVerdict(verdict: unknown): DriverError {
  return new DriverError(
    'invalid-verdict',
    `A reply handler returned ${describe(verdict)}. Return 'success', { value }, 'retry', 'abort', 'ignore' or nothing.`,
  );
}
