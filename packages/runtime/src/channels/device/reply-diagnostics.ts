import { readable } from '@driverbench/sdk/boundary';
import { binaryOf, bytesOf, hexOf } from '../../core/encoding.ts';
import type { ChannelHost } from '../channel.ts';
import { type Command, MAX_WAITS_REMEDY } from '../queue/command.ts';
import type { Frame } from './framing.ts';

/** In bytes or characters. */
const QUOTE_LIMIT = 200;
/** The least time between two warnings about `maxWaits`, in milliseconds. */
const WARNING_INTERVAL = 600_000;

/** Tells a developer what became of a reply. Secrets are masked before a quote is cut or escaped, which would hide them from the mask. */
export class ReplyDiagnostics {
  #warnedAt = -Infinity;

  constructor(private readonly host: Pick<ChannelHost, 'clock' | 'trace'>) {}

  /** A new version of the driver is warned afresh. */
  reset(): void {
    this.#warnedAt = -Infinity;
  }

  quote({ data, text }: Frame): string {
    if (text === undefined) return `The device said ${this.#readable(bytesOf(data))}.`;
    const masked = this.host.trace.mask.secrets.text(text);
    const rest = masked.length > QUOTE_LIMIT ? ` and ${masked.length - QUOTE_LIMIT} more characters` : '';
    return `The device said ${JSON.stringify(masked.slice(0, QUOTE_LIMIT))}${rest}.`;
  }

  warnOfMaxWaits({ data, options }: Command, cause: number | undefined): void {
    const now = this.host.clock.now();
    if (Math.abs(now - this.#warnedAt) < WARNING_INTERVAL) return;
    this.#warnedAt = now;
    this.host.trace.log(
      'warn',
      `The command ${this.#readable(data)} is being sent again, because the driver ignored more frames than its maxWaits of ${options.maxWaits}. ${MAX_WAITS_REMEDY}`,
      cause,
    );
  }

  #readable(bytes: Uint8Array): string {
    const masked = this.host.trace.mask.secrets.hex(hexOf(bytes), { unfinished: true });
    return readable(binaryOf(Buffer.from(masked, 'hex')), QUOTE_LIMIT);
  }
}
