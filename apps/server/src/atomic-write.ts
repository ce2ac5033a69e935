import { randomBytes } from 'node:crypto';
import { mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export const TEMPORARY_SUFFIX = '.driverbench-tmp';

/**
 * Replaces `file` whole or not at all, creating its folder, and resolves once it would survive a power cut.
 * Without `mode`, an existing file keeps its own.
 */
export async function writeAtomically(
  file: string,
  content: string | Uint8Array,
  mode?: number,
): Promise<void> {
  const folder = dirname(file);
  await mkdir(folder, { recursive: true });
  const previous = await stat(file).catch(() => undefined);
  const temporary = join(folder, `.${randomBytes(6).toString('hex')}${TEMPORARY_SUFFIX}`);
  const handle = await open(temporary, 'wx', mode ?? previous?.mode);
  try {
    try {
      await handle.writeFile(content);
      // Root, as in a container, would otherwise take the file from its owner. Others may not, and need not.
      if (previous) await handle.chown(previous.uid, previous.gid).catch(() => {});
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  // Windows and some network disks cannot sync a folder.
  await syncFolder(folder).catch(() => {});
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}
