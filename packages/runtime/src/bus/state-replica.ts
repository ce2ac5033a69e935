import { isDeepStrictEqual } from 'node:util';
import type { Json, SourceLocation } from '@driverbench/protocol';
import type { Causality, Place } from '@driverbench/sdk/boundary';
import type { StateEntry } from '../core/plan.ts';
import type { StateMessage, SubscriberMessage } from './messages.ts';
import type { SystemDirectory } from './system-directory.ts';
export interface Change {
  place: Place;
  value: Json | undefined;
  oldValue: Json | undefined;
  /** Those that `value` holds. */
  secrets: readonly string[] | undefined;
  hops: number | undefined;
}

/** A subscription to a state key of whichever module `locate` finds. */
export interface Subscriber {
  key: string;
  /** As that module's Subscriptions panel shows it. */
  name: string;
  source?: SourceLocation | undefined;
  locate(directory: SystemDirectory): Place | undefined;
  deliver(change: Change): void;
  isCongested?(): boolean;
}

export interface ReplicaOwner {
  directory(): SystemDirectory;
  /** No two subscriptions on a bus share an id. */
  nextId(): number;
  tell(moduleId: string, message: SubscriberMessage): void;
}

interface Binding {
  id: number;
  subscriber: Subscriber;
  place?: Place | undefined;
  lastValue?: Json | undefined;
}

const NO_STATE: ReadonlyMap<string, StateEntry> = new Map();

/** A copy of modules' state that is built from their messages, and those who subscribe to it. */
export class StateReplica {
  /** By module, then by key. */
  readonly #entries = new Map<string, Map<string, StateEntry>>();
  readonly #bound = new Map<string, Map<string, Set<Binding>>>();
  readonly #bindings = new Set<Binding>();

  constructor(private readonly owner: ReplicaOwner) {}

  of(moduleId: string | undefined): ReadonlyMap<string, StateEntry> {
    return (moduleId !== undefined && this.#entries.get(moduleId)) || NO_STATE;
  }

  apply(moduleId: string, message: StateMessage): void {
    const { key, entry } = message;
    const entries = this.#entries.get(moduleId);
    if (!entry) entries?.delete(key);
    else if (entries) entries.set(key, entry);
    else this.#entries.set(moduleId, new Map([[key, entry]]));

    const bindings = this.#bound.get(moduleId)?.get(key);
    if (bindings) for (const binding of bindings) this.#notify(binding, binding.place, entry, message);
  }

  forget(moduleId: string): void {
    this.#entries.delete(moduleId);
  }

  /** Delivers the key's value, if it has one, and then each change. Gives the function that ends it. */
  subscribe(subscriber: Subscriber): () => void {
    const binding = { id: this.owner.nextId(), subscriber };
    this.#bindings.add(binding);
    this.#bind(binding);
    return () => {
      this.#bindings.delete(binding);
      this.#unbind(binding);
    };
  }

  /** For when the directory has changed. */
  rebind(): void {
    for (const binding of this.#bindings) this.#bind(binding);
  }

  /** Whether a subscriber to this module has fallen behind. */
  isCongested(moduleId: string): boolean {
    for (const bindings of this.#bound.get(moduleId)?.values() ?? []) {
      for (const { subscriber } of bindings) if (subscriber.isCongested?.()) return true;
    }
    return false;
  }

  #bind(binding: Binding): void {
    const { id, subscriber, place: previous } = binding;
    const { key, name, source } = subscriber;
    const place = subscriber.locate(this.owner.directory());
    if (previous && place?.modId === previous.modId) {
      binding.place = place;
      return;
    }
    this.#unbind(binding);

    if (place) {
      binding.place = place;
      this.owner.tell(place.modId, { type: 'subscribed', id, key, subscriber: name, source });
      const byKey = this.#bound.get(place.modId) ?? new Map();
      this.#bound.set(place.modId, byKey.set(key, (byKey.get(key) ?? new Set()).add(binding)));
    }
    const entry = this.of(place?.modId).get(key);
    if (!isDeepStrictEqual(entry?.value, binding.lastValue))
      this.#notify(binding, place ?? previous, entry, {});
  }

  #unbind(binding: Binding): void {
    const { id, place, subscriber } = binding;
    if (!place) return;
    const byKey = this.#bound.get(place.modId);
    const bindings = byKey?.get(subscriber.key);
    if (bindings?.delete(binding) && bindings.size === 0) byKey?.delete(subscriber.key);
    if (byKey?.size === 0) this.#bound.delete(place.modId);
    this.owner.tell(place.modId, { type: 'unsubscribed', id });
    binding.place = undefined;
  }

  #notify(
    binding: Binding,
    place: Place | undefined,
    entry: StateEntry | undefined,
    { cause, hops }: Causality,
  ): void {
    const { id, subscriber, lastValue: oldValue } = binding;
    const value = entry?.value;
    binding.lastValue = value;
    if (binding.place) this.owner.tell(binding.place.modId, { type: 'notified', id, value, cause });
    if (place) subscriber.deliver({ place, value, oldValue, secrets: entry?.secrets, hops });
  }
}
