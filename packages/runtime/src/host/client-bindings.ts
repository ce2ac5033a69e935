import { ChangeFeed, type StateAddress } from '@driverbench/protocol';
import type { Bus } from '../bus/bus.ts';
import type { Clock } from '../core/clock.ts';
import type { RuntimeOptions } from './runtime-api.ts';

type OnChanges = NonNullable<RuntimeOptions['onChanges']>;

/** API clients' subscriptions to state. Their changes leave in batches, no faster than they are taken. */
export class ClientBindings {
  readonly #stops = new Map<number, () => void>();
  /** One for each client, so that what one asks for makes no other miss a change. */
  readonly #feeds = new Map<string, ChangeFeed>();

  constructor(
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly onChanges: OnChanges,
  ) {}

  bind(binding: number, address: StateAddress, client: string): void {
    const { bus } = this;
    const { key } = address;
    const feed = this.#feedOf(client);
    this.unbind(binding);
    const stop = bus.maskedState.subscribe({
      key,
      name: client,
      locate: (directory) =>
        'module' in address
          ? bus.has(address.module)
            ? directory.placeOf(address.module)
            : undefined
          : directory.find(address.system, address.name, address.index),
      deliver: ({ place, value, oldValue }) => {
        const change = { binding, module: place.modId, key, value, oldValue };
        feed.push({ ...change, size: JSON.stringify(change).length, missed: 0 });
      },
    });
    this.#stops.set(binding, () => {
      stop();
      feed.forget(binding);
    });
  }

  unbind(binding: number): void {
    this.#stops.get(binding)?.();
    this.#stops.delete(binding);
  }

  #feedOf(client: string): ChangeFeed {
    const feed =
      this.#feeds.get(client) ??
      new ChangeFeed((changes, acknowledge) => {
        this.clock.after(
          0,
          () => void Promise.resolve(this.onChanges(changes)).then(acknowledge, acknowledge),
        );
      });
    this.#feeds.set(client, feed);
    return feed;
  }
}
