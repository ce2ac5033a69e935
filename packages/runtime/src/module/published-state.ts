import { isDeepStrictEqual } from 'node:util';
import type { Json, SourceLocation } from '@driverbench/protocol';
import type { Lineage } from '@driverbench/sdk/boundary';
import { refusal } from '../failure.ts';
import type { Trace } from '../trace/trace.ts';

const KEY_LIMIT = 100_000;
/** In characters of JSON. The sandbox's memory is no bound: many keys can hold one value. */
const SIZE_LIMIT = 32 * 1024 * 1024;

export type StateListener = (key: string, value: Json | undefined, lineage: Lineage) => void;

/** A module's state as everyone outside its sandbox sees it: JSON, with secrets masked. */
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

  /** The sandbox has found that it is a change, or was told to publish it anyway. */
  publish(
    rawKey: string,
    rawValue: Json | undefined,
    { cause, hops }: Lineage = {},
    source?: SourceLocation,
  ): void {
    const { secrets } = this.trace.mask;
    const key = secrets.text(rawKey);
    const value = secrets.json(rawValue);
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

  flagMutated(rawKeys: string[]): void {
    const keys = rawKeys.map((key) => this.trace.mask.secrets.text(key));
    if (isDeepStrictEqual(keys, this.mutated)) return;
    this.mutated = keys;
    this.trace.record({ type: 'mutated', keys });
  }

  /** Masks what was published before a secret was known. */
  remask(): void {
    const { secrets } = this.trace.mask;
    for (const [key, value] of [...this.#values]) {
      if (secrets.text(key) !== key) this.#store(key, undefined, {});
      if (secrets.text(key) !== key || !isDeepStrictEqual(secrets.json(value), value))
        this.publish(key, value);
    }
  }

  clear(): void {
    for (const key of this.#values.keys()) this.#store(key, undefined, {});
  }

  #store(key: string, value: Json | undefined, { cause, hops }: Lineage, source?: SourceLocation): void {
    this.#size += sizeOf(key, value) - sizeOf(key, this.#values.get(key));
    if (value === undefined) this.#values.delete(key);
    else this.#values.set(key, value);
    const seq = this.trace.record({ type: 'state', key, value, source }, cause);
    if (this.mutated.includes(key)) this.flagMutated(this.mutated.filter((each) => each !== key));
    this.listener(key, value, { cause: seq, hops });
  }
}

function sizeOf(key: string, value: Json | undefined): number {
  if (value === undefined) return 0;
  return (
    key.length +
    (typeof value === 'string' ? value.length : typeof value === 'object' ? JSON.stringify(value).length : 8)
  );
}
