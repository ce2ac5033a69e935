import { type ChildProcessByStdio, execFile, execFileSync, spawn } from 'node:child_process';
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

  /** Resident memory, in MB. */
  memory(): number {
    const kibibytes = execFileSync('ps', ['-o', 'rss=', '-p', String(this.#process?.pid)], {
      encoding: 'utf8',
    });
    return (Number(kibibytes) * 1024) / 1e6;
  }

  /** The ids of the processes that it has started, and of theirs. */
  async descendants(): Promise<number[]> {
    const { stdout: table } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=']);
    const rows = [...table.matchAll(/(\d+)\s+(\d+)/g)].map((row) => row.slice(1).map(Number));
    const below = (parent: number | undefined): number[] =>
      rows.flatMap(([pid = 0, ppid]) => (ppid === parent ? [pid, ...below(pid)] : []));
    return below(this.#process?.pid);
  }

  async stop(): Promise<void> {
    if (this.#process?.exitCode === null && this.#process.kill()) await once(this.#process, 'exit');
    rmSync(this.folder, { recursive: true });
  }
}
