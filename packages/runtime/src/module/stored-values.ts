import { type Failure, FailureError, type Json, type Outcome, SerialQueue } from '@driverbench/protocol';
import type { Clock } from '../core/clock.ts';
import { failed, failureOf, refusal, succeeded } from '../core/failure.ts';
import { type StateEntry, secretsIn } from '../core/plan.ts';
import type { StorageBackend, StorageChanges, StorageOwner } from '../core/storage-backend.ts';
import type { StorageCalls } from '../sandbox/host-calls.ts';
import type { Trace } from '../trace/trace.ts';

/** In bytes of JSON, keys included. */
const SIZE_LIMIT = 1024 * 1024;
/** The mask never forgets a secret, and looks for each in all that is traced. */
const SECRET_LIMITS = { length: 16 * 1024, perHour: 200 };
const HOUR = 3_600_000;

interface TracedModule {
  trace: Trace;
  addSecrets(secrets: readonly string[]): void;
}

/** A driver's `storage`, from its module's start to its stop. It has one write under way at most. */
export class StoredValues {
  readonly #saved: Map<string, StateEntry>;
  #writing: StorageChanges = new Map();
  #waiting: StorageChanges = new Map();
  /** The number of the batch in `#waiting`. */
  #batch = 0;
  readonly #writes = new SerialQueue();
  /** Of the values as the driver sees them. */
  #size = 0;
  #newSecrets = { count: 0, since: 0 };
  /** Why the values could not be read. The driver must not take that for having none. */
  readonly #failure: Failure | undefined;

  readonly calls: StorageCalls = {
    storageKeys: () => this.#keys(),
    storageValue: (key) => {
      const entry = this.#entry(key);
      return entry ? { value: entry.value } : null;
    },
    changeStorage: (key, entry) => this.#change(key, entry?.value),
  };

  static async open(backend: StorageBackend, owner: StorageOwner, record: TracedModule, clock: Clock) {
    const read = await backend.read(owner).catch((error) => failed(failureOf(error)));
    if (read.ok) record.addSecrets([...read.value.values()].flatMap(({ secrets }) => secrets));
    else record.trace.log('error', read.error.message);
    return new StoredValues(read, (changes) => backend.write(owner, changes), record, clock);
  }

  private constructor(
    read: Outcome<Map<string, StateEntry>>,
    private readonly write: (changes: StorageChanges) => Promise<Outcome<null>>,
    private readonly record: TracedModule,
    private readonly clock: Clock,
  ) {
    this.#saved = read.ok ? read.value : new Map();
    this.#failure = read.ok ? undefined : read.error;
    if (read.ok) this.#measure();
  }

  /** Writes the changes that wait, after any write that is under way. If that fails, they are undone. */
  save(): Promise<Outcome<null>> {
    return this.#writes.run(() => this.#writeBatch());
  }

  async #writeBatch(): Promise<Outcome<null>> {
    const changes = this.#waiting;
    this.#writing = changes;
    this.#waiting = new Map();
    this.#batch++;
    if (changes.size === 0) return succeeded(null);

    const outcome = await this.write(changes).catch((error) => failed(failureOf(error)));
    this.#writing = new Map();
    if (!outcome.ok) this.#measure();
    for (const [key, entry] of outcome.ok ? changes : []) {
      if (entry) this.#saved.set(key, entry);
      else this.#saved.delete(key);
    }
    return outcome;
  }

  #entry(key: string): StateEntry | undefined {
    if (this.#failure) throw new FailureError(this.#failure);
    return [this.#waiting, this.#writing, this.#saved].find((layer) => layer.has(key))?.get(key);
  }

  #keys(): string[] {
    const keys = new Set([this.#saved, this.#writing, this.#waiting].flatMap((layer) => [...layer.keys()]));
    return [...keys].filter((key) => this.#entry(key));
  }

  /** Gives the number of the batch that will write it. */
  #change(key: string, value: Json | undefined): number {
    const old = this.#entry(key);
    const size = this.#size + sizeOf(key, value) - sizeOf(key, old?.value);
    if (size > SIZE_LIMIT && size > this.#size) {
      const message = `Storing "${key.slice(0, 100)}" would take storage over its limit of 1 MiB. Delete keys that are no longer needed.`;
      throw refusal('storage-limit', 'driver', message);
    }

    if (value !== undefined) this.#waiting.set(key, { value, secrets: this.#secretsOf(key, value, old) });
    else if (this.#saved.has(key) || this.#writing.has(key)) this.#waiting.set(key, undefined);
    else this.#waiting.delete(key);
    this.#size = size;
    return this.#batch;
  }

  /** They are stored with the value, which is then still masked once the setting that it came from has changed. */
  #secretsOf(key: string, value: Json, old: StateEntry | undefined): readonly string[] {
    const added = secretsIn([{ [key]: value }]).filter((secret) => !old?.secrets.includes(secret));
    const now = this.clock.now();
    if (Math.abs(now - this.#newSecrets.since) >= HOUR) this.#newSecrets = { count: 0, since: now };
    const count = this.#newSecrets.count + added.length;
    if (count > SECRET_LIMITS.perHour || added.join('').length > SECRET_LIMITS.length) {
      const message = `A $ key may hold 16 KiB, and storage takes ${SECRET_LIMITS.perHour} new secrets an hour. Keep what is no secret under a key without the $.`;
      throw refusal('storage-limit', 'driver', message);
    }
    this.#newSecrets.count = count;
    this.record.addSecrets(added);
    return this.record.trace.mask.secrets.foundIn([key, value]);
  }

  #measure(): void {
    this.#size = this.#keys().reduce((sum, key) => sum + sizeOf(key, this.#entry(key)?.value), 0);
  }
}

function sizeOf(key: string, value: Json | undefined): number {
  return value === undefined ? 0 : Buffer.byteLength(JSON.stringify([key, value]));
}
