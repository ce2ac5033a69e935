import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { FailureError, type Json, type Outcome, PRIVATE_FOLDER, SerialQueue } from '@driverbench/protocol';
import type { StateEntry, StorageBackend, StorageChanges, StorageOwner } from '@driverbench/runtime';
import { z } from 'zod';
import { failure, messageOf, writeFailure } from '../core/failure.ts';
import { readPrivateFile, writePrivateFile } from '../core/private-file.ts';

const VERSION = 1;
const fileSchema = z.object({ version: z.literal(VERSION), encrypted: z.string() });
/** What is encrypted. A value is not parsed again, since that would drop a member called `__proto__`. */
const entriesSchema = z.array(
  z.tuple([z.string(), z.object({ value: z.custom<Json>(), secrets: z.array(z.string()) })]),
);

/** After a write, a file rests for this long, and as long again for each 20,000 bytes: about 1 MB/s at most. */
const PAUSE_MS = 20;
const BYTES_PER_PAUSE = 20_000;
/** In characters. File systems take names of 255 bytes. */
const LONGEST_NAME = 150;

/** Turns a value to and from the stored form of a secret, as the vault does. */
export interface Encryption {
  seal(value: Json): Promise<Json>;
  open(stored: Json): Promise<Json>;
}

/** Modules' `storage`, each in an encrypted file of the private folder. */
export class StorageFiles implements StorageBackend {
  /** By path: the work that is queued for a file, and when it may next be written. */
  private readonly queues = new Map<string, { tasks: SerialQueue; restsUntil: number }>();
  /** One file is written at a time, which leaves Node's few I/O threads free for saves and name lookups. */
  private readonly writes = new SerialQueue();

  constructor(
    private readonly root: string,
    private readonly encryption: Encryption,
  ) {}

  read(owner: StorageOwner): Promise<Outcome<Map<string, StateEntry>>> {
    const path = pathOf(owner);
    return this.enqueue(path, () => this.load(path));
  }

  write(owner: StorageOwner, changes: StorageChanges): Promise<Outcome<null>> {
    const path = pathOf(owner);
    return this.enqueue(path, async (queue) => {
      await delay(Math.max(0, queue.restsUntil - performance.now()));
      const written = this.writes.run(() => this.update(path, changes));
      // A write that fails has to rest too, or a driver could retry it flat out.
      const size = written.catch(() => 0);
      queue.restsUntil = PAUSE_MS * (1 + (await size) / BYTES_PER_PAUSE) + performance.now();
      await written;
      return null;
    });
  }

  /** Deletes all that a module has stored, so that a new one with its id does not get it. */
  async remove(module: string): Promise<void> {
    for (const simulated of [false, true]) {
      const path = pathOf({ module, simulated });
      const outcome = await this.enqueue(path, () => rm(join(this.root, path), { force: true }));
      if (!outcome.ok) throw writeFailure(path, outcome.error.message);
    }
  }

  private enqueue<Value>(
    path: string,
    work: (queue: { restsUntil: number }) => Promise<Value>,
  ): Promise<Outcome<Value>> {
    const queue = this.queues.get(path) ?? { tasks: new SerialQueue(), restsUntil: 0 };
    this.queues.set(path, queue);
    return queue.tasks
      .run(() => work(queue))
      .then((value): Outcome<Value> => ({ ok: true, value }), outcomeOf);
  }

  /** Gives the size written. It reads the file first, so one that has become unreadable is not overwritten. */
  private async update(path: string, changes: StorageChanges): Promise<number> {
    const merged = new Map([...(await this.load(path)), ...changes]);
    const entries = [...merged].flatMap(([key, entry]): Json[] =>
      entry ? [[key, { value: entry.value, secrets: [...entry.secrets] }]] : [],
    );
    const content = { version: VERSION, ...((await this.encryption.seal(entries)) as { encrypted: string }) };
    await writePrivateFile(join(this.root, path), content);
    return content.encrypted.length;
  }

  private async load(path: string): Promise<Map<string, StateEntry>> {
    const unreadable = (problem: string) => {
      const message = `${path} ${problem}, or move it away to start with no values. Then restart the module.`;
      return failure('configuration', 'storage-unreadable', message);
    };
    const file = await readPrivateFile(join(this.root, path), fileSchema);
    if (file === 'missing') return new Map();
    const opened =
      file !== 'damaged' &&
      (await this.encryption.open({ encrypted: file.encrypted }).catch((error) => {
        if (error instanceof FailureError && error.failure.code.endsWith('-secret-key'))
          throw unreadable(`cannot be decrypted (${error.failure.code}). Restore the key to secrets`);
      }));
    const { data } = entriesSchema.safeParse(opened);
    if (data) return new Map(data);
    throw unreadable('is damaged or from a newer Driverbench. Restore it from a backup');
  }
}

/** A `+` marks each capital, since many disks ignore case. The prefix keeps clear of Windows's `con` and `nul`. */
function pathOf({ module, simulated }: StorageOwner): string {
  let name = module.replace(/[A-Z]/g, (capital) => `+${capital.toLowerCase()}`);
  if (name.length > LONGEST_NAME)
    name = `${name.slice(0, LONGEST_NAME)}@${createHash('sha256').update(module).digest('hex')}`;
  return `${PRIVATE_FOLDER}/storage/${simulated ? 'simulated' : 'real'}-${name}.json`;
}

function outcomeOf(error: unknown): Outcome<never> {
  if (error instanceof FailureError) return { ok: false, error: error.failure };
  return { ok: false, error: { code: 'write-failed', owner: 'runtime', message: messageOf(error) } };
}
