import type { StateAddress } from '@driverbench/protocol';
import type { Bus } from '../bus/bus.ts';
import type { Clock } from '../core/clock.ts';
import type { RuntimeOptions } from './runtime-api.ts';

type OnChanges = NonNullable<RuntimeOptions['onChanges']>;

/** API clients' subscriptions to state. Their changes leave in batches. */
export class ClientBindings {
  readonly #stops = new Map<number, () => void>();
  readonly #unsent: Parameters<OnChanges>[0] = [];

  constructor(
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly onChanges: OnChanges,
  ) {}

  bind(binding: number, address: StateAddress, client: string): void {
    const { bus } = this;
    const { key } = address;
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
