import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { systemCode } from './failure.ts';

export const TEMPORARY_SUFFIX = '.driverbench-tmp';

/** On Windows, a virus scanner or an indexer that is reading a file keeps it from being replaced for a moment. */
const REPLACE_PAUSES_MS = process.platform === 'win32' ? [10, 50, 200, 500] : [];

/** The id of the process that made a temporary file, or `undefined` if the name is not that of one. */
function writerOf(name: string): number | undefined {
  const pid = name.endsWith(TEMPORARY_SUFFIX) ? /^\.([1-9]\d*)-/.exec(name)?.[1] : undefined;
  return pid === undefined ? undefined : Number(pid);
}

/**
 * Replaces `file` whole or not at all, creating its folder, and resolves once it would survive a power cut.
 * Without `mode`, an existing file keeps its own. `move` is the last step, which may still refuse.
 */
export async function writeAtomically(
  file: string,
  content: string | Uint8Array,
  mode?: number,
  move: (temporary: string, file: string) => void | Promise<void> = rename,
): Promise<void> {
  const folder = dirname(file);
  await mkdir(folder, { recursive: true });
  const previous = await stat(file).catch(() => undefined);
  const temporary = join(folder, `.${process.pid}-${randomBytes(6).toString('hex')}${TEMPORARY_SUFFIX}`);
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
    await retryWhileBusy(async () => move(temporary, file));
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  // Windows and some network disks cannot sync a folder.
  await syncFolder(folder).catch(() => {});
}

async function retryWhileBusy(
  work: () => Promise<void>,
  [pause, ...later] = REPLACE_PAUSES_MS,
): Promise<void> {
  await work().catch(async (error) => {
    if (pause === undefined || !['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error) ?? '')) throw error;
    await delay(pause);
    await retryWhileBusy(work, later);
  });
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Removes the temporary files of writes that a crash cut short. Call it before this process writes any. */
export async function removeStaleTemporaryFiles(folder: string): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    const writer = writerOf(entry.name);
    if (entry.isDirectory() && !['node_modules', '.git'].includes(entry.name))
      await removeStaleTemporaryFiles(path);
    else if (writer !== undefined && !isAnotherProcess(writer)) await rm(path).catch(() => {});
  }
}

/** In a container, each start may have the id of the last. */
function isAnotherProcess(pid: number): boolean {
  try {
    // Signal 0 only asks, on Windows too.
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}
