import type { Command, CommandOptions, ReplyHandler } from '../api/command.ts';
import { DriverError } from '../api/driver-error.ts';
import { LazyFrame } from '../api/frame.ts';
import type { Attempt, Binary, InputOf } from '../boundary.ts';
import { type Data, fromHex, toBinary } from '../bytes/data.ts';
import type { Instance } from './instance.ts';
import type { Requests } from './requests.ts';
import type { Verdicts } from './verdicts.ts';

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

  constructor(
    private readonly verdicts: Verdicts,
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
    // One command is in flight at a time, so any earlier handler's verdict is void.
    this.verdicts.forget();
    this.verdicts.judge(attempt, sent, () => handler(new LazyFrame(data, text), this.describe(attempt)));
  }

  reportDeadlocks(): void {
    this.verdicts.reportDeadlocks(this.#sent);
  }

  #find(id: number): Sent {
    const sent = this.#sent.get(id);
    if (!sent) throw new DriverError('unknown-command', `There is no command ${id}.`, 'runtime');
    return sent;
  }
}
