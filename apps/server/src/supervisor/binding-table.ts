import type { BoundChange, StateAddress } from '@driverbench/protocol';
import type { RuntimeApi } from '@driverbench/runtime';

export interface Binding {
  address: StateAddress;
  /** What the Subscriptions panel calls the subscriber. */
  client: string;
  onChange(change: BoundChange): void;
}

/** API clients' subscriptions, kept on this side so that they outlive the runtime's thread. */
export class BindingTable {
  private readonly bindings = new Map<number, Binding>();
  private lastId = 0;

  add(binding: Binding): number {
    this.bindings.set(++this.lastId, binding);
    return this.lastId;
  }

  delete(id: number): void {
    this.bindings.delete(id);
  }

  deliver(changes: BoundChange[]): void {
    for (const change of changes) this.bindings.get(change.binding)?.onChange(change);
  }

  async restore(api: RuntimeApi): Promise<void> {
    await Promise.all([...this.bindings].map(([id, { address, client }]) => api.bind(id, address, client)));
  }
}
