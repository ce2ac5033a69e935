import type { Command, CommandOptions, ReplyHandler } from '../api/command.ts';
import { LazyFrame } from '../api/frame.ts';
import { DriverError } from '../boundary/driver-error.ts';
import { callHost } from '../boundary/host-calls.ts';
import type { Attempt, Binary, InputOf } from '../boundary/messages.ts';
import { type Data, fromHex, toBinary } from '../bytes/data.ts';
import type { Instance } from '../kernel/instance.ts';
import type { OperationHooks, Operations } from '../kernel/operations.ts';
import type { Verdicts } from './verdicts.ts';

const OPTIONS_REMEMBERED = 100;

interface Sent {
  instance: Instance;
  data: Binary;
  text: string;
  options: CommandOptions;
  value?: unknown;
}

/** The sandbox's half of the command queue: it makes commands, and gives each frame to its handler. */
export class Commands {
  /** True from a frame's arrival until the promise jobs that its handler started have run. */
  receiving = false;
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
    private readonly verdicts: Verdicts,
    private readonly operations: Operations,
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
    const checked = this.#check(options);

    const effectOf = (id: number) => {
      this.#sent.set(id, sent);
      return { type: 'send', id, data: binary, options: checked, whileReceiving: this.receiving } as const;
    };
    // A command that a handler sends may deadlock, which is marked at its line whoever watches.
    return this.operations.open(
      instance,
      effectOf,
      this.verdicts.isJudging ? this.#stackHooks : this.#lazyStackHooks,
    );
  }

  describe({ id, tries }: Attempt): Command {
    const { data, text, options } = this.#find(id);
    return Object.assign(new LazyFrame(data, text), { name: options.name, options, tries });
  }

  /** Gives a frame to the handler of the command that it may answer, and sends the host the verdict. */
  judge({ data, text }: InputOf<'frame'>, attempt: Attempt, running: Instance, received: ReplyHandler): void {
    const sent = this.#find(attempt.id);
    const own = !sent.instance.expired && sent.options.onReceive;
    const handler = own || received;
    // One command is in flight at a time, so any earlier handler's verdict is void.
    this.verdicts.forget();
    this.verdicts.judge(attempt, sent, own ? sent.instance : running, () =>
      handler(new LazyFrame(data, text), this.describe(attempt)),
    );
  }

  reportDeadlocks(): void {
    this.verdicts.reportDeadlocks(this.#sent);
  }

  /** Gives the options as JSON. New ones are checked at once, so that a mistake is thrown at its line. */
  #check(options: CommandOptions): string {
    const json = JSON.stringify(
      options.onReceive ? { ...options, onReceive: typeof options.onReceive } : options,
    );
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
