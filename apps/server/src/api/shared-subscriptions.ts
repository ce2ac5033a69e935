import { type BoundChange, ChangeFeed, type StateAddress } from '@driverbench/protocol';
import { failure } from '../core/failure.ts';
import { MAX_TOKEN_KEYS } from '../core/limits.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';

/** What telling one listener counts for in the feed, beside the change's size. */
const LISTENER_COST = 16;
/** A subscription ends at most this often. Each new start has the runtime send the whole value. */
const RESTART_PAUSE_MS = 1000;

type Listener = (change: BoundChange) => void;

interface Subscription {
  id: number;
  address: StateAddress;
  listeners: Set<Listener>;
  /** Set while the runtime has it. */
  stop?: () => void;
  /** The last change that the listeners were told. */
  last?: BoundChange;
  pause?: NodeJS.Timeout;
}

/**
 * One token's subscriptions in the runtime. However many bindings name a key, its module has one subscriber to
 * trace, and each value crosses from the runtime's thread once.
 */
class TokenSubscriptions {
  /** By module or place, and then by key. */
  private readonly byTarget = new Map<string, Map<string, Subscription>>();
  private readonly byId = new Map<number, Subscription>();
  private lastId = 0;
  /** Spreads the work of telling many listeners over turns of the event loop. */
  private readonly feed = new ChangeFeed((changes, acknowledge) => {
    for (const change of changes) this.deliver(change);
    setImmediate(acknowledge);
  });

  constructor(
    private readonly runtime: Pick<Supervisor, 'bind'>,
    private readonly tokenName: string,
  ) {}

  /** Tells `listener` the key's value, if it has one, and then each change. Gives the function that ends that. */
  listen(address: StateAddress, listener: Listener): () => void {
    const subscription = this.subscriptionTo(address);
    const { id, listeners, last } = subscription;
    listeners.add(listener);
    if (last?.value !== undefined) listener({ ...last, oldValue: undefined, missed: 0 });
    subscription.stop ??= this.runtime.bind({
      address,
      client: this.tokenName,
      onChange: (change) =>
        this.feed.push({ ...change, binding: id }, change.size + listeners.size * LISTENER_COST),
    });
    return () => {
      listeners.delete(listener);
      this.endIfUnused(subscription);
    };
  }

  private subscriptionTo(address: StateAddress): Subscription {
    const target = targetOf(address);
    const byKey = this.byTarget.get(target) ?? new Map<string, Subscription>();
    const existing = byKey.get(address.key);
    if (existing) return existing;
    if (byKey.size >= MAX_TOKEN_KEYS) {
      const message = `A token may bind ${MAX_TOKEN_KEYS} different keys of one module. Unbind some first.`;
      throw failure('caller', 'binding-limit', message);
    }
    const subscription = { id: ++this.lastId, address, listeners: new Set<Listener>() };
    this.byTarget.set(target, byKey.set(address.key, subscription));
    this.byId.set(subscription.id, subscription);
    return subscription;
  }

  private deliver(change: BoundChange): void {
    const subscription = this.byId.get(change.binding);
    if (!subscription) return;
    subscription.last = change;
    for (const listener of subscription.listeners) listener(change);
  }

  private endIfUnused(subscription: Subscription): void {
    const { id, address, listeners, stop, pause } = subscription;
    if (listeners.size > 0 || pause) return;
    if (stop) {
      stop();
      this.feed.forget(id);
      subscription.stop = subscription.last = undefined;
      subscription.pause = setTimeout(() => {
        subscription.pause = undefined;
        this.endIfUnused(subscription);
      }, RESTART_PAUSE_MS).unref();
    } else {
      const byKey = this.byTarget.get(targetOf(address));
      byKey?.delete(address.key);
      if (byKey?.size === 0) this.byTarget.delete(targetOf(address));
      this.byId.delete(id);
    }
  }
}

export class SharedSubscriptions {
  private readonly byToken = new Map<string, TokenSubscriptions>();

  constructor(private readonly runtime: Pick<Supervisor, 'bind'>) {}

  of(tokenName: string): TokenSubscriptions {
    const subscriptions = this.byToken.get(tokenName) ?? new TokenSubscriptions(this.runtime, tokenName);
    this.byToken.set(tokenName, subscriptions);
    return subscriptions;
  }
}

function targetOf(address: StateAddress): string {
  return JSON.stringify({ ...address, key: undefined });
}
