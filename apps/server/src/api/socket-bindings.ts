import { type BoundChange, ChangeFeed, type StateAddress } from '@driverbench/protocol';
import { failure } from '../core/failure.ts';
import {
  MAX_ADDRESS_LENGTH,
  MAX_SUBSCRIPTIONS,
  MAX_TOKEN_WAITING_BYTES,
  MAX_WAITING_BYTES,
} from '../core/limits.ts';
import type { Client } from './client.ts';
import type { SharedSubscriptions } from './shared-subscriptions.ts';

/** A binding counts against its token's quota once for each this many characters that it names. */
const CHARACTERS_PER_BINDING = 256;
/** A larger batch is built in its turn among the token's reads, so that many cannot hold the thread together. */
const SMALL_BATCH_SIZE = 16 * 1024;

type Send = (changes: BoundChange[], acknowledge: () => void) => void;

/** The state keys that one socket is bound to, and the feed of their changes. */
export class SocketBindings {
  private readonly stops = new Map<number, () => void>();
  private readonly feed: ChangeFeed;
  private lastBinding = 0;

  constructor(
    private readonly subscriptions: SharedSubscriptions,
    private readonly client: Client,
    private readonly send: Send,
  ) {
    this.feed = new ChangeFeed(
      (changes, acknowledge) => this.sendBatch(changes, acknowledge).catch((error) => client.fail(error)),
      () => Math.min(MAX_WAITING_BYTES, MAX_TOKEN_WAITING_BYTES / client.quotas.sockets.used),
    );
  }

  /**
   * Gives the binding's number. Throws `invalid-request` or `binding-limit`.
   * @param replaced A binding that ends once this one has begun, so that the runtime's subscription carries on.
   */
  add(address: StateAddress, replaced?: number): number {
    const { session, quotas } = this.client;
    const { length } = JSON.stringify(address);
    if (length > MAX_ADDRESS_LENGTH) {
      const message = `What a binding names must be under ${MAX_ADDRESS_LENGTH} characters.`;
      throw failure('caller', 'invalid-request', message);
    }
    if (this.stops.size >= MAX_SUBSCRIPTIONS && replaced === undefined) {
      const message = `A socket may have ${MAX_SUBSCRIPTIONS} bindings. Unbind some first.`;
      throw failure('caller', 'binding-limit', message);
    }
    const release = quotas.bindings.take(Math.ceil(length / CHARACTERS_PER_BINDING));
    const binding = ++this.lastBinding;
    try {
      const stop = this.subscriptions
        .of(session.name)
        .listen(address, (change) => this.feed.push({ ...change, binding }));
      this.stops.set(binding, () => {
        stop();
        release();
      });
      if (replaced !== undefined) this.delete(replaced);
      return binding;
    } catch (error) {
      release();
      throw error;
    }
  }

  /** Says whether there was such a binding. */
  delete(binding: number): boolean {
    const stop = this.stops.get(binding);
    if (!stop) return false;
    stop();
    this.feed.forget(binding);
    return this.stops.delete(binding);
  }

  close(): void {
    for (const stop of this.stops.values()) stop();
    this.stops.clear();
    this.feed.forget();
  }

  private async sendBatch(changes: BoundChange[], acknowledge: () => void): Promise<void> {
    const send = () => {
      const stillBound = changes.filter(({ binding }) => this.stops.has(binding));
      if (stillBound.length > 0) this.send(stillBound, acknowledge);
      else acknowledge();
    };
    if (changes.reduce((sum, { size }) => sum + size, 0) <= SMALL_BATCH_SIZE) send();
    else await this.client.quotas.reads.run(send);
  }
}
