import type { ConnectedOrigin } from '@driverbench/sdk/boundary';
import type { CommandOptions } from '../../core/options/command-options.ts';
import type { Command } from '../queue/command.ts';
import type { CommandQueue } from '../queue/command-queue.ts';

export interface DeviceCommand extends Command<CommandOptions> {
  readonly origin: ConnectedOrigin | undefined;
}

/**
 * Keeps a make-and-break link from dialling for ever. `connected` runs on every connection, so that a driver can
 * log in, and so could always leave work for one more. A *follow-up* connection is one that is opened for what an
 * earlier connection left. What `connected` sends on it may use that connection, and never another.
 */
export class FollowUpConnections {
  #isOpen = false;
  #leftWork = false;

  constructor(private readonly queue: Pick<CommandQueue<DeviceCommand>, 'waiting' | 'withdraw'>) {}

  /** Says whether the connection is a follow-up. */
  opened(): boolean {
    this.#isOpen = this.#leftWork || this.queue.waiting.some(({ origin }) => origin !== undefined);
    return this.#isOpen;
  }

  /** A command that closes the connection would take it from the one that it was opened for. */
  skips({ origin, options }: DeviceCommand): boolean {
    return origin === 'follow-up' && (options.forceDisconnect || !this.#isOpen);
  }

  /** Call once the commands in flight are back in the queue. */
  closed(cause: number, { orderly }: { orderly: boolean }): void {
    this.queue.withdraw(({ origin }) => origin === 'follow-up', 'skipped', cause);
    this.#isOpen = false;
    this.#leftWork = orderly && this.queue.waiting.length > 0;
  }
}
