import { type ChildProcessByStdio, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';

/** A Node process under measurement, with a folder of its own. */
export class Child {
  readonly folder = mkdtempSync(join(tmpdir(), 'driverbench-bench-'));
  #process: ChildProcessByStdio<null, Readable, null> | undefined;

  /** Gives its standard output. */
  start(args: string[]): Readable {
    this.#process = spawn(process.execPath, args, { cwd: this.folder, stdio: ['ignore', 'pipe', 'inherit'] });
    return this.#process.stdout.resume();
  }

  /** Resident memory, in MB, with that of the processes below it. */
  async memory(): Promise<number> {
    return ((await this.#processTree()).reduce((sum, { kibibytes }) => sum + kibibytes, 0) * 1024) / 1e6;
  }

  /** The ids of the processes that it has started, and of theirs. */
  async descendants(): Promise<number[]> {
    return (await this.#processTree()).slice(1).map(({ pid }) => pid);
  }

  async stop(): Promise<void> {
    if (this.#process?.exitCode === null && this.#process.kill()) await once(this.#process, 'exit');
    rmSync(this.folder, { recursive: true });
  }

  /** Its own process comes first. */
  async #processTree() {
    const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
    const rows = [...stdout.matchAll(/(\d+) +(\d+) +(\d+)/g)].map(([, pid, parent, kibibytes]) => ({
      pid: Number(pid),
      parent: Number(parent),
      kibibytes: Number(kibibytes),
    }));
    const tree = rows.filter(({ pid }) => pid === this.#process?.pid);
    // An array's loop visits what is added during it.
    for (const { pid } of tree) tree.push(...rows.filter(({ parent }) => parent === pid));
    return tree;
  }
}
