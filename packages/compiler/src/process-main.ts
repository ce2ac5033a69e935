import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { readFileSync, readSync, writeSync } from 'node:fs';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { killGroup, type Reply, type Step } from './compiler-process.ts';
import type { Usage } from './limits.ts';
import type { ToolchainOptions } from './toolchain.ts';

// This file runs as dist/compiler.js, in two threads: TypeScript never yields, so another has to stay in touch.
if (isMainThread) serveSteps();
else reportUsage(workerData);

/** The first message has the options, and each later one a step. */
function serveSteps(): void {
  process.title = 'driverbench-compiler';
  const exit = () => killGroup(process.pid);
  // An orderly exit would wait for the other thread, which is blocked in a read.
  process.on('exit', exit);
  const esbuildPid = new Int32Array(new SharedArrayBuffer(4));
  new Worker(import.meta.filename, { workerData: esbuildPid, stdout: true, stderr: true }).on('exit', exit);
  followEsbuild(esbuildPid);

  process.once('message', (options: ToolchainOptions) => {
    const loading = import('./toolchain.ts').then(({ Toolchain }) => new Toolchain(options));
    process.on('message', async ({ name, args }: Step) => {
      const reply: Reply = await loading
        .then(async (toolchain) => ({ value: await Reflect.apply(toolchain[name], toolchain, args) }))
        .catch((error) => ({ error: error instanceof Error ? error.message : String(error) }));
      process.send?.(reply);
    });
  });
}

/** esbuild's helper is the only process that this one starts. Once it has died, only `stop` lets another start. */
function followEsbuild(pid: Int32Array): void {
  subscribe('child_process', (message) => {
    const { process: helper } = message as { process: ChildProcess };
    helper.once('spawn', () => Atomics.store(pid, 0, helper.pid ?? 0));
    helper.once('exit', async () => {
      Atomics.store(pid, 0, 0);
      await (await import('esbuild')).stop();
    });
  });
}

/** Answers each byte from the parent with a line of usage. The pipe closes however the parent ends, and so do we. */
function reportUsage(esbuildPid: Int32Array): void {
  try {
    while (readSync(0, Buffer.alloc(64)) > 0) {
      const { user, system } = process.cpuUsage();
      const helper = usageOf(Atomics.load(esbuildPid, 0));
      const cpuMs = (user + system) / 1000 + helper.cpuMs;
      writeSync(1, `${cpuMs} ${process.memoryUsage.rss() / 2 ** 20 + helper.memoryMb}\n`);
    }
  } finally {
    killGroup(process.pid);
  }
}

/** Only Linux tells this cheaply. Elsewhere a long bundle looks like a stall, and ends as one. */
function usageOf(pid: number): Usage {
  try {
    // After the name come the fields from the third on. The 14th and 15th are user and system time, in 10 ms.
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? [];
    const residentKb = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0;
    return { cpuMs: (Number(fields[11]) + Number(fields[12])) * 10, memoryMb: Number(residentKb) / 1024 };
  } catch {
    return { cpuMs: 0, memoryMb: 0 };
  }
}
