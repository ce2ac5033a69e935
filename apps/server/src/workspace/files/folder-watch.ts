import { relative, sep } from 'node:path';
import { watch } from 'chokidar';
import type { Logger } from 'pino';
import { TEMPORARY_SUFFIX } from '../../core/atomic-write.ts';
import { isPrivateName } from './file-path.ts';

/** Changes this close together, as from a `git checkout` or a file written in parts, are one batch. */
const QUIET_MS = 40;
/** A file that never stops changing, such as a log, must not hold the batch for ever. */
const MAX_WAIT_MS = 500;

export interface FolderWatch {
  /** The files that were there at the start. */
  initial: string[];
  close(): Promise<void>;
}

/** Reports the workspace paths of files that may have changed, come or gone. */
export async function watchFolder(
  root: string,
  onBatch: (paths: string[]) => void,
  log: Logger,
): Promise<FolderWatch> {
  const namesOf = (file: string) => relative(root, file).split(sep);
  const watcher = watch(root, {
    followSymlinks: false,
    ignorePermissionErrors: true,
    ignored: (file) =>
      file.endsWith(TEMPORARY_SUFFIX) ||
      namesOf(file).some((name) => name === 'node_modules' || isPrivateName(name)),
  });
  watcher.on('error', (error) => log.warn({ err: error }, 'Changes on disk may go unnoticed'));

  const pending = new Set<string>();
  const take = () => {
    const paths = [...pending];
    pending.clear();
    return paths;
  };
  let started = false;
  let timer: NodeJS.Timeout | undefined;
  let deadline = 0;

  watcher.on('all', (event, file) => {
    if (event === 'addDir' || event === 'unlinkDir') return;
    if (pending.size === 0) deadline = performance.now() + MAX_WAIT_MS;
    pending.add(namesOf(file).join('/'));
    if (!started) return;
    clearTimeout(timer);
    timer = setTimeout(() => onBatch(take()), Math.max(0, Math.min(QUIET_MS, deadline - performance.now())));
  });

  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  started = true;
  return {
    initial: take(),
    close() {
      clearTimeout(timer);
      return watcher.close();
    },
  };
}
