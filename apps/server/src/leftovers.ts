import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writerOf } from './atomic-write.ts';
import { systemCode } from './failure.ts';

/** Removes the temporary files of writes that a crash cut short. Call it before this process writes any. */
export async function clearLeftovers(folder: string): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    const writer = writerOf(entry.name);
    if (entry.isDirectory() && !['node_modules', '.git'].includes(entry.name)) await clearLeftovers(path);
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
