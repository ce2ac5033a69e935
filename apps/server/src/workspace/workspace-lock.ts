import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { mkdir, realpath, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { PRIVATE_FOLDER } from '@driverbench/protocol';
import { z } from 'zod';
import { failure, messageOf, systemCode, writeFailure } from '../core/failure.ts';
import { readPrivateFile } from '../core/private-file.ts';

// The lock is the operating system's, so it ends with the process, however that ends, and no copy of the folder
// has it. The holder's file only says where the server is, and decides nothing.

const HOLDER_FILE = `${PRIVATE_FOLDER}/server.json`;
const holderSchema = z.object({ version: z.literal(1), url: z.string(), pid: z.int(), host: z.string() });

const RETRY_MS = 100;
/** A process that was killed a moment ago may not have let go yet. */
const FEWEST_ATTEMPTS = 5;
/** A server that is starting has yet to say where it is. */
const MOST_ATTEMPTS = 30;

/** The flag of `open` that takes a `flock` on macOS and the BSDs. Node passes it on, but has no name for it. */
const O_EXLOCK = 0x20;

type Release = () => void;

export interface WorkspaceLock {
  /** Leaves this server's address for those that are refused. The private folder must exist. */
  announce(url: string): Promise<void>;
  close(): Promise<void>;
}

/** Takes `folder` for this server alone, creating it if need be, or fails and says which server has it. */
export async function lockWorkspace(folder: string): Promise<WorkspaceLock> {
  const root = resolve(folder);
  await mkdir(root, { recursive: true }).catch((error) => {
    // That it is a file is for `prepareFolder` to explain.
    if (systemCode(error) !== 'EEXIST') throw writeFailure(root, error);
  });
  const file = join(root, HOLDER_FILE);
  const release = await acquire(root, file);
  const forgetHolder = () => rm(file, { force: true }).catch(() => {});
  await forgetHolder();
  return {
    async announce(url) {
      const holder = { version: 1, url, pid: process.pid, host: hostname() };
      // A full disk must not keep the site from running.
      await writeFile(file, `${JSON.stringify(holder, null, 2)}\n`, { mode: 0o600 }).catch(() => {});
    },
    close: () => forgetHolder().then(release),
  };
}

async function acquire(root: string, holderFile: string): Promise<Release> {
  for (let attempt = 1; ; attempt++) {
    const release = await tryLock(root).catch((error) => {
      throw failure('runtime', 'lock-failed', `Cannot lock ${root}: ${messageOf(error)}.`);
    });
    if (release) return release;

    const holder = await readPrivateFile(holderFile, holderSchema).catch(() => 'unreadable');
    const isKnown = typeof holder === 'object';
    if (attempt >= (isKnown ? FEWEST_ATTEMPTS : MOST_ATTEMPTS)) {
      const where = isKnown
        ? ` at ${holder.url} (process ${holder.pid} on ${holder.host})`
        : ", which is still starting or is another user's";
      const message = `${root} is already served by another Driverbench${where}. Use that one, or stop it first.`;
      throw failure('configuration', 'workspace-locked', message);
    }
    await delay(RETRY_MS);
  }
}

/** `undefined` if another server has the lock. */
async function tryLock(root: string): Promise<Release | undefined> {
  if (process.platform === 'linux') return lockOnLinux(root);
  if (process.platform === 'win32') {
    const path = (await realpath(root)).toLowerCase();
    return bindName(`\\\\.\\pipe\\driverbench-${createHash('sha256').update(path).digest('hex')}`);
  }
  try {
    const descriptor = openSync(root, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
    return () => closeSync(descriptor);
  } catch (error) {
    if (systemCode(error) === 'EAGAIN') return undefined;
    // Some network disks have no locks, and a server must still run on them.
    if (/^E(NOTSUP|OPNOTSUPP)$|^Unknown system error/.test(systemCode(error) ?? '')) return () => {};
    throw error;
  }
}

/**
 * An abstract socket is always to be had, but a container with a network of its own does not see it. It does see
 * a `flock`, which Node can take only through the program of that name, where that is installed.
 */
async function lockOnLinux(root: string): Promise<Release | undefined> {
  // While the folder is open, no other can be given its inode.
  const descriptor = openSync(root, 'r');
  const { dev, ino } = fstatSync(descriptor, { bigint: true });
  const unbind = await bindName(`\0driverbench-${dev}-${ino}`);
  const release = () => {
    closeSync(descriptor);
    unbind?.();
  };
  if (unbind && !isFlockedByAnother(descriptor)) return release;
  release();
  return undefined;
}

/** If it is not, this takes the lock: it belongs to the open folder, and so outlasts the program. */
function isFlockedByAnother(descriptor: number): boolean {
  const { status, stderr } = spawnSync('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'pipe', descriptor],
  });
  // BusyBox exits with 1 after any error, but is silent only about this one.
  return status === 1 && stderr.length === 0;
}

/** Only one process can listen on a name. Nothing is served there. */
async function bindName(path: string): Promise<Release | undefined> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen({ path, exclusive: true }), 'listening');
    return () => void server.close();
  } catch (error) {
    if (systemCode(error) === 'EADDRINUSE') return undefined;
    throw error;
  }
}
