import { isDeepStrictEqual } from 'node:util';
import type { Json, SourceLocation } from '@driverbench/protocol';
import type { Lineage, Place } from '@driverbench/sdk/boundary';
import type { SubscriptionRow } from '../module/subscription-table.ts';
import { Directory } from './directory.ts';
import type { Peer } from './peer.ts';

export interface Change {
  place: Place;
  value: Json | undefined;
  oldValue: Json | undefined;
  hops: number | undefined;
}

/** An interest in a state key of whichever module `locate` finds. */
export interface Watch {
  key: string;
  /** Who is interested, as the watched module's Subscriptions panel shows it. */
  subscriber: string;
  source?: SourceLocation | undefined;
  locate(directory: Directory): Place | undefined;
  deliver(change: Change): void;
  isCongested?(): boolean;
}

interface Binding {
  watch: Watch;
  target?: { place: Place; row: SubscriptionRow } | undefined;
  lastValue?: Json | undefined;
}

/** The one way between modules: it finds them, and carries changes of state to whoever watches. */
export class Exchange {
  directory = new Directory();
  readonly #bindings = new Set<Binding>();
  /** By module, then by key. */
  readonly #bound = new Map<string, Map<string, Set<Binding>>>();
  /** Set while modules are being loaded. */
  #awaitingLoad: (() => void)[] | undefined;

  constructor(readonly peer: (moduleId: string) => Peer | undefined) {}

  /** Points each watch at the module that now holds its place. */
  redirect(directory: Directory): void {
    this.directory = directory;
    for (const binding of this.#bindings) this.#bind(binding, binding.watch.locate(directory));
  }

  /** Gives the function that ends it. */
  watch(watch: Watch): () => void {
    const binding = { watch };
    this.#bindings.add(binding);
    this.#bind(binding, watch.locate(this.directory));
    return () => {
      this.#bindings.delete(binding);
      this.#unbind(binding);
    };
  }

  published(moduleId: string, key: string, value: Json | undefined, lineage: Lineage): void {
    const bindings = this.#bound.get(moduleId)?.get(key);
    if (bindings)
      for (const binding of bindings) this.#notify(binding, binding.target?.place, value, lineage);
  }

  isCongested(moduleId: string): boolean {
    for (const bindings of this.#bound.get(moduleId)?.values() ?? []) {
      for (const { watch } of bindings) if (watch.isCongested?.()) return true;
    }
    return false;
  }

  async whileLoading(load: () => Promise<void>): Promise<void> {
    const waiting: (() => void)[] = [];
    this.#awaitingLoad = waiting;
    try {
      await load();
    } finally {
      this.#awaitingLoad = undefined;
      for (const action of waiting) action();
    }
  }

  afterLoading(action: () => void): void {
    if (this.#awaitingLoad) this.#awaitingLoad.push(action);
    else action();
  }

  #bind(binding: Binding, place: Place | undefined): void {
    const previous = binding.target?.place;
    if (binding.target && place?.modId === previous?.modId) {
      binding.target.place = place as Place;
      return;
    }
    this.#unbind(binding);

    const { key, subscriber, source } = binding.watch;
    const peer = place && this.peer(place.modId);
    if (peer) {
      binding.target = {
        place,
        row: peer.subscriptions.add({ key, direction: 'incoming', peer: subscriber, source }),
      };
      const byKey = this.#bound.get(place.modId) ?? new Map();
      this.#bound.set(place.modId, byKey.set(key, (byKey.get(key) ?? new Set()).add(binding)));
    }
    const value = peer?.stateValues.get(key);
    if (!isDeepStrictEqual(value, binding.lastValue)) this.#notify(binding, place ?? previous, value, {});
  }

  #unbind(binding: Binding): void {
    if (!binding.target) return;
    const { place, row } = binding.target;
    const byKey = this.#bound.get(place.modId);
    const bindings = byKey?.get(binding.watch.key);
    if (bindings?.delete(binding) && bindings.size === 0) byKey?.delete(binding.watch.key);
    if (byKey?.size === 0) this.#bound.delete(place.modId);
    row.remove();
    binding.target = undefined;
  }

  #notify(
    binding: Binding,
    place: Place | undefined,
    value: Json | undefined,
    { cause, hops }: Lineage,
  ): void {
    const oldValue = binding.lastValue;
    binding.lastValue = value;
    binding.target?.row.notified(value, cause);
    if (place) binding.watch.deliver({ place, value, oldValue, hops });
  }
}
