import { closeSync, fstatSync, openSync, readSync, renameSync, statSync } from 'node:fs';
import { systemCode } from '../../core/failure.ts';
import { MAX_FILE_BYTES } from '../../core/limits.ts';

/** A program that opened a file just before it was replaced still writes to the old one. It is given this long. */
const HOLD_MS = 2000;
const POLL_MS = 100;
/** How often to start again when another program has put a new file in place of the one that was checked. */
const ATTEMPTS = 10;

interface Replacement {
  /** Throws if a file with this content, or the absence of one, must be left alone. */
  check(bytes: Buffer | undefined): void;
  /** Replaces or removes the file. */
  action(): void;
  /** Hears what the old file held, and again if that changes. */
  onContent(bytes: Buffer): void;
}

/**
 * Replaces files that other programs may be writing, and keeps each old one open to see what still arrives in it.
 * It is synchronous, so that only microseconds pass between the check and the replacement.
 */
export class ReplacedFiles {
  private readonly held = new Set<() => void>();

  replace(file: string, { check, action, onContent }: Replacement): void {
    const old = openChecked(file, check);
    if (!old) {
      action();
      return;
    }
    const { descriptor, bytes } = old;
    // Windows replaces no file that is open, whether here or in the program that would write to it late.
    const canHold = process.platform !== 'win32';
    if (!canHold) closeSync(descriptor);
    try {
      action();
    } catch (error) {
      if (canHold) closeSync(descriptor);
      throw error;
    }
    onContent(bytes);
    if (canHold) this.hold(descriptor, bytes, onContent);
  }

  /** Takes a last look at each old file. */
  close(): void {
    for (const release of this.held) release();
  }

  private hold(descriptor: number, bytes: Buffer, onContent: Replacement['onContent']): void {
    let last = bytes;
    const look = () => {
      try {
        const now = contentOf(descriptor);
        if (!now.equals(last)) onContent(now);
        last = now;
      } catch {
        // A network disk may let go of a file that has no name, open or not.
      }
    };
    const release = () => {
      clearInterval(poll);
      clearTimeout(end);
      this.held.delete(release);
      look();
      closeSync(descriptor);
    };
    const poll = setInterval(look, POLL_MS).unref();
    const end = setTimeout(release, HOLD_MS).unref();
    this.held.add(release);
    look();
  }
}

/** The file that is at `file` as this returns, once it has passed `check`. */
function openChecked(file: string, check: Replacement['check']) {
  for (let attempt = 1; ; attempt++) {
    const descriptor = openIfPresent(file);
    if (descriptor === undefined) return void check(undefined);
    let isCurrent = false;
    try {
      const bytes = contentOf(descriptor);
      check(bytes);
      const { ino } = fstatSync(descriptor);
      waitForRenames(file);
      isCurrent = statSync(file, { throwIfNoEntry: false })?.ino === ino || attempt === ATTEMPTS;
      if (isCurrent) return { descriptor, bytes };
    } finally {
      if (!isCurrent) closeSync(descriptor);
    }
  }
}

/**
 * An editor's rename onto `file` can take milliseconds, during which `stat` still finds the old file. Renaming a
 * file to itself changes nothing, but on Linux it waits for the folder's lock, and so for that rename.
 */
function waitForRenames(file: string): void {
  try {
    if (process.platform === 'linux') renameSync(file, file);
  } catch {
    // It has gone, or cannot be replaced, and the next steps find that out.
  }
}

function openIfPresent(file: string): number | undefined {
  try {
    return openSync(file, 'r');
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function contentOf(descriptor: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, MAX_FILE_BYTES));
  return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, 0));
}
