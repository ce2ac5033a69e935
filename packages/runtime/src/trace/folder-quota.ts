import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** In bytes, for all of a workspace's recordings. */
const TOTAL_LIMIT = 1024 ** 3;

/** The room that is left in the folder of recordings. Those that are under way share it. */
export class FolderQuota {
  #used = 0;

  constructor(readonly limit = TOTAL_LIMIT) {}

  get room(): number {
    return this.limit - this.#used;
  }

  use(bytes: number): void {
    this.#used += bytes;
  }

  /** Takes in the files that have been copied in or deleted. */
  async measure(folder: string): Promise<void> {
    const before = this.#used;
    let total = 0;
    for (const name of await readdir(folder).catch(() => []))
      total += (await stat(join(folder, name)).catch(() => undefined))?.size ?? 0;
    // What was written meanwhile may count twice until the next time, which errs on the safe side.
    this.#used = total + Math.max(0, this.#used - before);
  }
}
