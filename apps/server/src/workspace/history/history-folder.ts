import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PRIVATE_FOLDER } from '@driverbench/protocol';
import { z } from 'zod';
import { readPrivateFile, writePrivateFile } from '../../core/private-file.ts';

const INDEX = 'index.json';

const entrySchema = z.object({
  id: z.int().positive(),
  path: z.string(),
  time: z.number(),
  etag: z.string(),
  bytes: z.int(),
  /** When the file was found gone, if this was its last version. */
  deleted: z.number().optional(),
  /** The server wrote over another program's version, or the other way round, so this may be an edit's only copy. */
  overwritten: z.literal(true).optional(),
});
export type Entry = z.infer<typeof entrySchema>;

const indexSchema = z.object({ version: z.literal(1), entries: z.array(entrySchema) });

/** History on disk: an index, and each version's text in a file named for its id. */
export class HistoryFolder {
  private readonly folder: string;

  constructor(root: string) {
    this.folder = join(root, PRIVATE_FOLDER, 'history');
  }

  /** A history that is damaged, or from a newer Driverbench, is set aside whole. */
  async open(): Promise<Entry[]> {
    const index = await readPrivateFile(join(this.folder, INDEX), indexSchema);
    if (index === 'damaged') await rename(this.folder, `${this.folder}-unreadable-${Date.now()}`);
    if (typeof index === 'string') return [];

    // A crash can come between a text and the index, either way round.
    const orphans = new Set((await readdir(this.folder)).filter((name) => /^\d+$/.test(name)).map(Number));
    const entries = index.entries.filter(({ id }) => orphans.delete(id));
    await this.remove([...orphans]);
    return entries;
  }

  read(id: number): Promise<string> {
    return readFile(join(this.folder, String(id)), 'utf8');
  }

  async write(id: number, text: string): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    await writeFile(join(this.folder, String(id)), text, { mode: 0o600 });
  }

  async remove(ids: number[]): Promise<void> {
    for (const id of ids) await rm(join(this.folder, String(id)), { force: true });
  }

  writeIndex(entries: Entry[]): Promise<void> {
    return writePrivateFile(join(this.folder, INDEX), { version: 1, entries });
  }
}
