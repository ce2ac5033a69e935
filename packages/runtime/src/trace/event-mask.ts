import type { Failure, QueuedCommand, TraceEvent } from '@driverbench/protocol';
import { SecretMask } from './secret-mask.ts';
import { StreamMask } from './stream-mask.ts';

/** How long readers wait for the rest of what may be a secret, in milliseconds. */
const HOLD = 500;

/** Knows where in each kind of trace event a secret can be. */
export class EventMask {
  readonly secrets = new SecretMask();
  readonly #received = new StreamMask(this.secrets);
  readonly #transmitted = new StreamMask(this.secrets);
  readonly #tokens = new StreamMask(this.secrets);

  /** Changes `event`, now and perhaps again as more bytes follow. */
  apply(event: TraceEvent): void {
    const { secrets } = this;
    if (secrets.isEmpty) return;
    const { seq, time } = event;

    if (event.type === 'framing') {
      event.data = secrets.hex(event.data);
    } else if ('data' in event) {
      const stream =
        event.type === 'rx' ? this.#received : event.type === 'tx' ? this.#transmitted : this.#tokens;
      const show = (hex: string) => {
        if (event.type === 'frame' && hex !== event.data) event.text = undefined;
        event.data = hex;
      };
      stream.append({ seq, time, hex: event.data, show });
    }
    if (event.type === 'frame' || event.type === 'discard') {
      // A pattern can match anything.
      event.indicator &&= secrets.hex(event.indicator);
      event.delimiter &&= secrets.hex(event.delimiter);
    }
    if (event.type === 'buffer') {
      this.#received.repeat({
        seq,
        time,
        hex: event.append,
        show: (append) => Object.assign(event, { append }),
      });
    }
    if (event.type === 'queued') event.command = this.command(event.command);
    if (event.type === 'call') event.args = event.args.map((value) => secrets.json(value));
    if (event.type === 'log') event.message = secrets.text(event.message);
    if (event.type === 'frame' && event.text) event.text = secrets.text(event.text);
    if ('key' in event) event.key = secrets.text(event.key);
    if ('value' in event) event.value = secrets.json(event.value);
    if ('error' in event) event.error &&= this.failure(event.error);
  }

  /** The first event that readers should not see yet, if any. */
  firstHeld(now: number): number {
    const unsure = [this.#received, this.#transmitted, this.#tokens].map(({ firstUnsure }) => firstUnsure);
    return Math.min(...unsure.map((piece) => (piece && now - piece.time < HOLD ? piece.seq : Infinity)));
  }

  failure(failure: Failure): Failure {
    return { ...failure, code: this.secrets.text(failure.code), message: this.secrets.text(failure.message) };
  }

  command(command: QueuedCommand): QueuedCommand {
    return {
      ...command,
      name: command.name && this.secrets.text(command.name),
      data: this.secrets.hex(command.data),
    };
  }
}
