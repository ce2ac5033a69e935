import type { Clock } from '../../core/clock.ts';
import { hexOf } from '../../core/encoding.ts';
import type { CommandQueue } from '../queue/command-queue.ts';
import type { DeviceCommand } from './follow-up-connections.ts';

/** How many new commands the follow-ups in one series may add. A sequence number makes every command look new. */
const NEW_COMMAND_LIMIT = 5;
/** A `connected` that has been idle this long, in milliseconds, is keeping its own pace. */
const PAUSE = 1000;

/**
 * Keeps a link that stays connected from reconnecting for ever. Each `forceDisconnect` command that `connected` sends
 * makes it run again, on a *follow-up* connection. There it may go on to a further step, and may not repeat one.
 */
export class ForcedReconnects {
  /** The bytes of the `forceDisconnect` commands that `connected` has sent in this series of connections. */
  readonly #sent = new Set<string>();
  #added = 0;
  #isFollowUpDue = false;
  #activeAt = -Infinity;

  constructor(
    private readonly queue: Pick<CommandQueue<DeviceCommand>, 'waiting'>,
    private readonly clock: Clock,
  ) {}

  /** Says whether the connection is a follow-up. */
  opened(): boolean {
    const isFollowUp = this.#isFollowUpDue;
    this.#isFollowUpDue = false;
    this.#activeAt = this.clock.now();
    if (!isFollowUp) this.#endSeries();
    return isFollowUp;
  }

  /** Notes a new command. False if it is to be skipped. */
  admit(command: DeviceCommand): boolean {
    if (!isForcedByConnected(command)) return true;
    const bytes = hexOf(command.data);
    if (command.origin === 'follow-up') {
      if (this.clock.now() - this.#activeAt >= PAUSE) this.#endSeries();
      else if (this.#sent.has(bytes) || ++this.#added > NEW_COMMAND_LIMIT) return false;
    }
    this.#sent.add(bytes);
    return true;
  }

  settled(command: DeviceCommand): void {
    if (command.origin === undefined || command.tries === 0) return;
    this.#activeAt = this.clock.now();
    this.#isFollowUpDue ||= command.options.forceDisconnect;
  }

  /** After an outage the device may have restarted, and need every step again. */
  closed({ lost }: { lost: boolean }): void {
    this.#isFollowUpDue = !lost && (this.#isFollowUpDue || this.queue.waiting.some(isForcedByConnected));
  }

  #endSeries(): void {
    this.#sent.clear();
    this.#added = 0;
  }
}

function isForcedByConnected({ origin, options }: DeviceCommand): boolean {
  return origin !== undefined && options.forceDisconnect;
}
