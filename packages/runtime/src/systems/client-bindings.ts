import type { StateAddress } from '@driverbench/protocol';
import type { Clock } from '../clock.ts';
import type { RuntimeOptions } from '../runtime-api.ts';
import type { Exchange } from './exchange.ts';

type OnChanges = NonNullable<RuntimeOptions['onChanges']>;

/** API clients' subscriptions to state. Their changes leave in batches. */
export class ClientBindings {
  readonly #stops = new Map<number, () => void>();
  readonly #unsent: Parameters<OnChanges>[0] = [];

  constructor(
    private readonly exchange: Exchange,
    private readonly clock: Clock,
    private readonly onChanges: OnChanges,
  ) {}

  bind(binding: number, address: StateAddress, client: string): void {
    const { exchange } = this;
    const { key } = address;
    this.unbind(binding);
    const stop = exchange.watch({
      key,
      subscriber: client,
      locate: (directory) =>
        'module' in address
          ? exchange.peer(address.module) && directory.placeOf(address.module)
          : directory.find(address.system, address.name, address.index),
      deliver: ({ place, value, oldValue }) => {
        const waiting = this.#unsent.push({ binding, module: place.modId, key, value, oldValue });
        if (waiting === 1) this.clock.after(0, () => this.onChanges(this.#unsent.splice(0)));
      },
    });
    this.#stops.set(binding, stop);
  }

  unbind(binding: number): void {
    this.#stops.get(binding)?.();
    this.#stops.delete(binding);
  }
}
