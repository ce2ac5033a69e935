import { readFile } from 'node:fs/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Engine, generateFrom, SpecFile } from '@driverbench/testkit';
import { createBirpc } from 'birpc';
import { TurnTracker } from './supervisor/turn-tracker.ts';
import type { ThreadData } from './supervisor/worker-thread.ts';
import type { SpecThreadApi } from './testing-tools/specs/spec-runner.ts';

const port = parentPort;
if (!port) throw new Error('This file runs only as a worker of Driverbench.');

const { kernel, trackerMemory }: ThreadData = workerData;
const tracker = new TurnTracker(trackerMemory);
const tools = {
  engine: await Engine.compile(),
  kernels: { spec: kernel, harness: await readFile(new URL('harness-kernel.js', import.meta.url), 'utf8') },
  onTurn: (inside: boolean) => tracker.mark(inside ? 'spec' : undefined),
};

let file: SpecFile;
const api: SpecThreadApi = {
  open(builds) {
    file = new SpecFile(tools, builds);
    return file.list();
  },
  run: (index) => file.run(index),
  replay: (...request) => generateFrom(tools, ...request),
  async close() {},
};

createBirpc(api, {
  post: (message) => port.postMessage(message),
  on: (listener) => port.on('message', listener),
  timeout: -1,
});
