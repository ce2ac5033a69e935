import { isDeepStrictEqual } from 'node:util';
import type { Json, SourceLocation } from '@driverbench/protocol';
import type { Causality } from '@driverbench/sdk/boundary';
import type { StateMessage } from '../bus/messages.ts';
import { refusal } from '../core/failure.ts';
import type { Trace } from '../trace/trace.ts';

const KEY_LIMIT = 100_000;
/** In characters of JSON. The sandbox's memory is no bound: many keys can hold one value. */
const SIZE_LIMIT = 32 * 1024 * 1024;

/** Gets each change as it is, and as the trace shows it. */
export type StateListener = (change: StateMessage, masked: StateMessage) => void;

/** A module's state outside its sandbox, as JSON. */
export class PublishedState {
  readonly #values = new Map<string, Json>();
  #size = 0;
  /** Keys whose values were changed in place and not published. */
  mutated: string[] = [];

  constructor(
    private readonly trace: Trace,
    private readonly listener: StateListener,
  ) {}

  get values(): ReadonlyMap<string, Json> {
    return this.#values;
  }

  /** Roughly, in characters of JSON. */
  get size(): number {
    return this.#size;
  }

  /** The sandbox has found that it is a change, or was told to publish it anyway. */
  publish(
    key: string,
    value: Json | undefined,
    { cause, hops }: Causality = {},
    source?: SourceLocation,
  ): void {
    if (value !== undefined && this.#values.size >= KEY_LIMIT && !this.#values.has(key)) {
      throw refusal(
        'state-limit',
        'driver',
        `The state is at its limit of ${KEY_LIMIT} keys. Delete keys that are no longer needed.`,
      );
    }
    this.#store(key, value, { cause, hops }, source);
    if (this.#size > SIZE_LIMIT) {
      this.#store(key, undefined, { cause });
      throw refusal('state-limit', 'driver', 'The state is over its limit of 32 MiB. Publish less.');
    }
  }

  flagMutated(keys: string[]): void {
    if (isDeepStrictEqual(keys, this.mutated)) return;
    this.mutated = keys;
    this.trace.record({ type: 'mutated', keys });
  }

  /** Has the trace mask these from now on. Whatever holds one is published again, so that readers get it masked. */
  addSecrets(secrets: readonly string[]): void {
    const known = this.trace.mask.secrets;
    const added = known.newAmong(secrets);
    if (added.isEmpty) return;
    const exposed = [...this.#values].filter((entry) => added.isIn(entry));
    // A key that is about to be masked has to be deleted under the name that readers know.
    for (const [key] of exposed) if (added.isIn(key)) this.#store(key, undefined, {});
    known.add(secrets);
    for (const [key, value] of exposed) this.#store(key, value, {});
  }

  clear(): void {
    for (const key of this.#values.keys()) this.#store(key, undefined, {});
  }

  #store(key: string, value: Json | undefined, { cause, hops }: Causality, source?: SourceLocation): void {
    this.#size += sizeOf(key, value) - sizeOf(key, this.#values.get(key));
    if (value === undefined) this.#values.delete(key);
    else this.#values.set(key, value);
    // Recording an event masks it in place.
    const event = { type: 'state' as const, key, value, source };
    const seq = this.trace.record(event, cause);
    if (this.mutated.includes(key)) this.flagMutated(this.mutated.filter((each) => each !== key));

    const entry =
      value === undefined ? undefined : { value, secrets: this.trace.mask.secrets.foundIn([key, value]) };
    const change = { key, entry, cause: seq, hops };
    if (event.key === key && !entry?.secrets.length) this.listener(change, change);
    else
      this.listener(change, {
        ...change,
        key: event.key,
        entry: entry && { value: event.value ?? null, secrets: [] },
      });
  }
}

function sizeOf(key: string, value: Json | undefined): number {
  if (value === undefined) return 0;
  return (
    key.length +
    (typeof value === 'string' ? value.length : typeof value === 'object' ? JSON.stringify(value).length : 8)
  );
}
