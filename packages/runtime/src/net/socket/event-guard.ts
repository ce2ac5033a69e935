import type { Failure } from '@driverbench/protocol';
import type { ConnectionEvents } from '../../core/network.ts';

/** Keeps the promise of `ConnectionEvents`: nothing after `closed` or `close()`, and `drained` only when owed. */
export class EventGuard implements ConnectionEvents {
  #stage: 'connecting' | 'open' | 'ended' = 'connecting';
  #owesDrained = false;

  constructor(private readonly events: ConnectionEvents) {}

  get stage() {
    return this.#stage;
  }

  opened(): void {
    if (this.#stage !== 'connecting') return;
    this.#stage = 'open';
    this.events.opened();
  }

  data(bytes: Uint8Array): void {
    if (this.#stage === 'open') this.events.data(bytes);
  }

  /** Notes what a `write` is about to return. */
  wrote(hasRoom: boolean): boolean {
    this.#owesDrained ||= !hasRoom;
    return hasRoom;
  }

  drained(): void {
    if (this.#stage !== 'open' || !this.#owesDrained) return;
    this.#owesDrained = false;
    this.events.drained();
  }

  closed(reason: Failure): void {
    if (this.#stage === 'ended') return;
    this.shut();
    this.events.closed(reason);
  }

  shut(): void {
    this.#stage = 'ended';
  }
}
